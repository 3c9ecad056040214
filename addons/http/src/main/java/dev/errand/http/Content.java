package dev.errand.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import okhttp3.HttpUrl;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Buffer;
import okio.BufferedSource;
import okio.GzipSource;
import okio.Okio;

/** Reads response bodies. */
final class Content {
  private Content() {}

  /** Returns the body as OkHttp gives it. */
  static BufferedSource raw(Response response) {
    // An empty body that is labelled gzip would fail for want of a gzip header.
    Response network = response.networkResponse();
    boolean empty =
        network != null
            && network.code() != 304
            && isGzipped(network)
            && "0".equals(network.header("Content-Length"));
    return empty ? new Buffer() : body(response).source();
  }

  /** Returns the body, decompressed. */
  static BufferedSource of(Response response) throws IOException {
    BufferedSource source = raw(response);
    // OkHttp leaves gzip alone once the caller has set Accept-Encoding. A range cannot be inflated.
    boolean gzipped = isGzipped(response) && response.code() != 206;
    return gzipped && !source.exhausted() ? Okio.buffer(new GzipSource(source)) : source;
  }

  /** Returns the number of bytes in {@link #raw}, or -1 if that is unknown. */
  static long length(Response response) {
    return body(response).contentLength();
  }

  static byte[] readAll(Response response, long limit) throws IOException {
    try (BufferedSource source = of(response)) {
      if (source.request(limit + 1)) {
        throw new BodyTooLargeException(printable(response.request().url()), limit);
      }
      return source.readByteArray();
    }
  }

  /** Reads an error's body, up to the limit or a broken connection: its status matters more. */
  static byte[] readWhatThereIs(Response response, long limit) {
    Buffer read = new Buffer();
    try (BufferedSource source = of(response)) {
      while (read.size() < limit && source.read(read, limit - read.size()) != -1) {}
    } catch (IOException cutShort) {
      // What arrived before it is in the buffer.
    }
    return read.readByteArray();
  }

  /** Returns {@code url} without the parts that often hold secrets, for names and messages. */
  static String printable(HttpUrl url) {
    return url.newBuilder().username("").password("").query(null).fragment(null).toString();
  }

  private static boolean isGzipped(Response response) {
    return "gzip".equalsIgnoreCase(response.header("Content-Encoding"));
  }

  private static ResponseBody body(Response response) {
    return requireNonNull(response.body(), "An interceptor returned a response with no body");
  }
}
