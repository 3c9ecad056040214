package dev.errand.http;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;
import okio.Okio;
import okio.Source;

/** A file to upload. OkHttp's own would announce a missing file to the server as an empty one. */
final class FileBody extends RequestBody {
  private final File file;
  private final MediaType type;

  FileBody(File file, MediaType type) {
    this.file = file;
    this.type = type;
  }

  @Override
  public MediaType contentType() {
    return type;
  }

  @Override
  public long contentLength() throws FileNotFoundException {
    if (!file.isFile() || !file.canRead()) {
      String cause = file.exists() ? "it is not a readable file" : "it does not exist";
      throw new FileNotFoundException("Cannot upload " + file + ": " + cause);
    }
    return file.length();
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    try (Source source = Okio.source(file)) {
      sink.writeAll(source);
    }
  }
}
