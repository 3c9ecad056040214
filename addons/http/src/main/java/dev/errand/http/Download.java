package dev.errand.http;

import dev.errand.TaskContext;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import okhttp3.Response;
import okio.BufferedSource;

/** Saves a body to a temporary file beside its target, and renames that once it is complete. */
final class Download implements Closeable {
  private final File target;
  private final File partial;
  private final FileOutputStream out;

  private Download(File target, File partial) throws IOException {
    this.target = target;
    this.partial = partial;
    try {
      this.out = new FileOutputStream(partial);
    } catch (IOException failure) {
      partial.delete();
      throw failure;
    }
  }

  static Download open(File requested) throws CannotSave {
    try {
      // Through a symbolic link, replace the file and keep the link.
      File target = requested.getCanonicalFile();
      if (target.exists() && !target.isFile()) {
        throw new IOException(target.isDirectory() ? "it is a folder" : "it is no regular file");
      }
      File folder = target.getParentFile();
      if (folder == null || !folder.isDirectory()) {
        throw new IOException("its folder does not exist");
      }
      return new Download(target, File.createTempFile(".errand-", ".part", folder));
    } catch (IOException failure) {
      throw new CannotSave(requested, failure);
    }
  }

  void save(Response response, TaskContext context) throws IOException {
    FileOperations files = FileOperations.best();
    files.copyPermissions(target, partial);

    BufferedSource source = Content.raw(response);
    long total = Content.length(response);
    long done = 0;
    context.progress(done, total);
    byte[] buffer = new byte[8192];
    for (int count; (count = source.read(buffer)) != -1; ) {
      write(buffer, count);
      done += count;
      context.progress(done, total);
    }
    context.progress(done, done);

    try {
      // Without the sync, a power cut after the rename could leave an empty target.
      out.getFD().sync();
      out.close();
      if (!context.isCancelled()) {
        files.replace(partial, target);
        return;
      }
    } catch (IOException failure) {
      throw new CannotSave(target, failure);
    }
    throw new InterruptedIOException("The download was cancelled");
  }

  private void write(byte[] buffer, int count) throws CannotSave {
    try {
      out.write(buffer, 0, count);
    } catch (IOException failure) {
      throw new CannotSave(target, failure);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      partial.delete();
    }
  }

  /** A fault of the disk and not of the network, which no retry mends. */
  static final class CannotSave extends IOException {
    private static final long serialVersionUID = 1L;

    CannotSave(File target, IOException cause) {
      super("Cannot download to " + target + ": " + cause.getMessage(), cause);
    }
  }
}
