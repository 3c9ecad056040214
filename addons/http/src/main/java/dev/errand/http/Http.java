package dev.errand.http;

import static java.util.Objects.requireNonNull;

import dev.errand.Retry;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * Makes HTTP requests that run as tasks.
 *
 * <pre>{@code
 * Task<String> page = Http.create().get(url).param("q", text).text();
 * }</pre>
 *
 * <p>It is immutable, and any thread may call any of its methods. Each method that takes a URL
 * throws {@link IllegalArgumentException} unless that is a well-formed http or https URL.
 */
public final class Http {
  private static final long DEFAULT_BODY_LIMIT = 16L * 1024 * 1024;
  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** Null stands for the default client. */
  private final @Nullable OkHttpClient client;

  private final long bodyLimit;

  private Http(@Nullable OkHttpClient client, long bodyLimit) {
    this.client = client;
    this.bodyLimit = bodyLimit;
  }

  /** Returns an instance with OkHttp's default settings. All such instances share connections. */
  public static Http create() {
    return new Http(null, DEFAULT_BODY_LIMIT);
  }

  /** Returns an instance that uses the settings, interceptors and connections of {@code client}. */
  public static Http create(OkHttpClient client) {
    return new Http(AtMostOnce.install(requireNonNull(client, "client")), DEFAULT_BODY_LIMIT);
  }

  /**
   * Returns a policy that retries lost connections, timeouts and the statuses 408, 429, 500, 502,
   * 503 and 504. It backs off with jitter from half a second to 30 seconds, and waits at least as
   * long as a {@code Retry-After} header asks.
   *
   * @param attempts the most times to try, counting the first
   */
  public static Retry retryTransient(int attempts) {
    return TransientFailures.retry(attempts);
  }

  /**
   * Returns a copy that holds at most {@code bytes} of a response body in memory, counted after
   * decompression. A longer body fails its task with {@link BodyTooLargeException}. The default is
   * 16 MiB. Downloads and streams have no limit.
   */
  public Http withBodyLimit(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("The body limit must not be negative, but is " + bytes);
    }
    return new Http(client, Math.min(bytes, LONGEST_ARRAY));
  }

  /** Returns a GET request. */
  public HttpRequest get(String url) {
    return HttpRequest.create(this, Method.GET, url);
  }

  /** Returns a HEAD request. */
  public HttpRequest head(String url) {
    return HttpRequest.create(this, Method.HEAD, url);
  }

  /** Returns a POST request, which is never sent again unless its task is given a retry policy. */
  public HttpRequest post(String url) {
    return HttpRequest.create(this, Method.POST, url);
  }

  /** Returns a PUT request. */
  public HttpRequest put(String url) {
    return HttpRequest.create(this, Method.PUT, url);
  }

  /** Returns a PATCH request, which is never sent again unless its task is given a retry policy. */
  public HttpRequest patch(String url) {
    return HttpRequest.create(this, Method.PATCH, url);
  }

  /** Returns a DELETE request. */
  public HttpRequest delete(String url) {
    return HttpRequest.create(this, Method.DELETE, url);
  }

  OkHttpClient client() {
    return client != null ? client : DefaultClient.INSTANCE;
  }

  long bodyLimit() {
    return bodyLimit;
  }

  /** Built by the first request, in the background: a client reads the trust store from disk. */
  private static final class DefaultClient {
    static final OkHttpClient INSTANCE = AtMostOnce.install(new OkHttpClient());
  }
}
