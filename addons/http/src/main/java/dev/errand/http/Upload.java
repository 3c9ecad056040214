package dev.errand.http;

import dev.errand.TaskContext;
import java.io.IOException;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.Buffer;
import okio.BufferedSink;
import okio.ForwardingSink;
import okio.Okio;
import okio.Sink;
import org.jspecify.annotations.Nullable;

/** The body that one run sends, which reports how much of it has been written. */
final class Upload extends RequestBody {
  private static final long BYTES_PER_REPORT = 64 * 1024;

  private final RequestBody content;
  private final @Nullable MediaType type;
  private final long length;

  /** Null for a body that reports no progress. */
  private final @Nullable TaskContext context;

  Upload(RequestBody content, @Nullable MediaType type, @Nullable TaskContext context)
      throws IOException {
    this.content = content;
    this.type = type;
    this.length = content.contentLength();
    this.context = context;
  }

  @Override
  public @Nullable MediaType contentType() {
    return type;
  }

  @Override
  public long contentLength() {
    return length;
  }

  @Override
  public boolean isOneShot() {
    return content.isOneShot();
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    if (context == null) {
      content.writeTo(sink);
      return;
    }
    BufferedSink counted = Okio.buffer(new CountingSink(sink, context, length));
    content.writeTo(counted);
    // A body may close the sink that it is given.
    if (counted.isOpen()) {
      counted.emit();
    }
  }

  private static final class CountingSink extends ForwardingSink {
    private final TaskContext context;
    private final long total;
    private long done;

    CountingSink(Sink sink, TaskContext context, long total) {
      super(sink);
      this.context = context;
      this.total = total;
    }

    @Override
    public void write(Buffer source, long byteCount) throws IOException {
      // A byte array arrives in one call, however long it is.
      for (long left = byteCount; left > 0; ) {
        long count = Math.min(left, BYTES_PER_REPORT);
        super.write(source, count);
        left -= count;
        done += count;
        context.progress(done, total);
      }
    }
  }
}
