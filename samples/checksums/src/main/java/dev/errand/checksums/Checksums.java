package dev.errand.checksums;

import dev.errand.Task;
import dev.errand.TaskContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** The work itself. It returns a task and knows nothing of terminals or threads. */
final class Checksums {
  private static final int PARALLELISM = Runtime.getRuntime().availableProcessors();

  private Checksums() {}

  static Task<List<Entry>> of(Path folder) {
    return Task.call(() -> Listing.of(folder)).then(Checksums::hashAll).named("checksums");
  }

  private static List<Entry> hashAll(List<Entry> entries, TaskContext context) throws Exception {
    // Count bytes, where map alone would count files, so that the bar moves inside a huge one.
    long total = entries.stream().mapToLong(Entry::size).sum();
    AtomicLong done = new AtomicLong();
    LongConsumer onRead = count -> context.progress(done.addAndGet(count), total);
    return Task.map(entries, PARALLELISM, entry -> hash(entry, onRead)).await();
  }

  private static Entry hash(Entry entry, LongConsumer onRead) throws NoSuchAlgorithmException {
    if (!(entry instanceof Entry.Found file)) {
      return entry;
    }
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    ByteBuffer buffer = ByteBuffer.allocate(64 * 1024);
    // A cancel interrupts this thread, which makes the channel's next read throw.
    try (FileChannel channel = FileChannel.open(file.path())) {
      for (int count; (count = channel.read(buffer.clear())) != -1; ) {
        digest.update(buffer.flip());
        onRead.accept(count);
      }
      return new Entry.Hashed(file.name(), HexFormat.of().formatHex(digest.digest()));
    } catch (IOException failure) {
      return new Entry.Unreadable(file.name(), failure);
    }
  }
}
