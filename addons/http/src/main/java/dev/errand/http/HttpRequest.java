package dev.errand.http;

import static java.util.Objects.requireNonNull;

import dev.errand.Body;
import dev.errand.Step;
import dev.errand.Task;
import dev.errand.TaskContext;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * A request, and the tasks that send it. It is immutable: each setting returns a changed copy. Any
 * thread may call any of its methods, and nothing is sent until a task is started.
 *
 * <p>Every task fails with {@link HttpStatusException} on a status outside 2xx, aborts its socket
 * when cancelled, and closes its response. One that sends a body or a file reports the bytes sent
 * as progress.
 */
public final class HttpRequest {
  private final Http http;
  private final Method method;
  private final HttpUrl url;
  private final Headers headers;
  private final Payload payload;

  private HttpRequest(Http http, Method method, HttpUrl url, Headers headers, Payload payload) {
    this.http = http;
    this.method = method;
    this.url = url;
    this.headers = headers;
    this.payload = payload;
  }

  static HttpRequest create(Http http, Method method, String url) {
    HttpUrl parsed = HttpUrl.get(requireNonNull(url, "url"));
    return new HttpRequest(http, method, parsed, Headers.of(), Payload.empty(method));
  }

  /**
   * Adds a parameter, encoded so that any text arrives unchanged. It is a form field of a POST, PUT
   * or PATCH that has no {@code body}, and otherwise part of the query.
   */
  public HttpRequest param(String name, String value) {
    return with(payload.plusParam(requireNonNull(name, "name"), requireNonNull(value, "value")));
  }

  /** Adds a parameter to the query, whatever the method. */
  public HttpRequest query(String name, String value) {
    HttpUrl longer =
        url.newBuilder()
            .addQueryParameter(requireNonNull(name, "name"), requireNonNull(value, "value"))
            .build();
    return new HttpRequest(http, method, longer, headers, payload);
  }

  /**
   * Sets a header, replacing any of that name. The value is sent as UTF-8.
   *
   * @throws IllegalArgumentException if {@code name} is no header name, or {@code value} holds a
   *     line break or other control character, which HTTP cannot carry
   */
  public HttpRequest header(String name, String value) {
    HeaderSyntax.check(requireNonNull(name, "name"), requireNonNull(value, "value"));
    Headers changed = headers.newBuilder().removeAll(name).addUnsafeNonAscii(name, value).build();
    return new HttpRequest(http, method, url, changed, payload);
  }

  /** Sends {@code text} as the body, in the charset that {@code contentType} names, else UTF-8. */
  public HttpRequest body(String text, String contentType) {
    return body(RequestBody.create(requireNonNull(text, "text"), mediaType(contentType)));
  }

  /** Sends a copy of {@code bytes} as the body. */
  public HttpRequest body(byte[] bytes, String contentType) {
    return body(RequestBody.create(requireNonNull(bytes, "bytes").clone(), mediaType(contentType)));
  }

  /** Streams {@code file} as the body. The file is read when the task runs. */
  public HttpRequest body(File file, String contentType) {
    return body(new FileBody(requireNonNull(file, "file"), mediaType(contentType)));
  }

  /**
   * Sends any OkHttp body, such as one that streams from a content provider.
   *
   * @throws IllegalStateException on a GET or HEAD, or after {@link #file}; so do the other forms
   */
  public HttpRequest body(RequestBody body) {
    return with(payload.withBody(requireNonNull(body, "body")));
  }

  /**
   * Adds {@code file} as the field {@code name} of a {@code multipart/form-data} body, whose other
   * fields are the parameters. The file is streamed when the task runs.
   *
   * @throws IllegalStateException on a GET or HEAD, or after {@code body}
   */
  public HttpRequest file(String name, File file, String contentType) {
    FileBody content = new FileBody(requireNonNull(file, "file"), mediaType(contentType));
    return with(payload.plusFile(requireNonNull(name, "name"), file.getName(), content));
  }

  /** Returns a task for the whole response, held in memory. */
  public Task<HttpResponse> response() {
    return task(this::read);
  }

  /** Returns a task for the body as text, decoded as by {@link HttpResponse#text()}. */
  public Task<String> text() {
    return task(context -> read(context).text());
  }

  /** Returns a task for the body as text in {@code charset}, whatever the server says it is. */
  public Task<String> text(Charset charset) {
    requireNonNull(charset, "charset");
    return task(context -> read(context).text(charset));
  }

  /** Returns a task for the body's bytes. */
  public Task<byte[]> bytes() {
    return task(
        context -> {
          try (Response response = send(context)) {
            return Content.readAll(response, http.bodyLimit());
          }
        });
  }

  /** Returns a task that gives the body's {@link #text()} to {@code parser} in the background. */
  public <T extends @Nullable Object> Task<T> parse(Step<? super String, ? extends T> parser) {
    return text().then(requireNonNull(parser, "parser"));
  }

  /**
   * Returns a task that lets {@code reader} consume the body in the background as it arrives, with
   * no limit on its size. A cancel makes reads fail, and the stream is closed when {@code reader}
   * returns.
   */
  public <T extends @Nullable Object> Task<T> stream(
      Step<? super InputStream, ? extends T> reader) {
    requireNonNull(reader, "reader");
    return task(
        context -> {
          try (Response response = send(context);
              InputStream content = Content.of(response).inputStream()) {
            return reader.apply(content);
          }
        });
  }

  /**
   * Returns a task that streams the body to {@code target}, reports the bytes received as progress,
   * and yields {@code target}. The file is replaced only once the whole body is on disk: after a
   * failure or a cancel before then it is as it was. Its folder must exist.
   *
   * @throws IllegalStateException on a HEAD, which has no body to save
   */
  public Task<File> downloadTo(File target) {
    requireNonNull(target, "target");
    if (method == Method.HEAD) {
      throw new IllegalStateException(this + " has no body to download. Use get().");
    }
    return task(
        context -> {
          // The file comes first, so that nothing is sent if it cannot be written.
          try (Download download = Download.open(target);
              Response response = send(context)) {
            download.save(response, context);
          }
          return target;
        });
  }

  /** Returns the method and URL, less the password and query, which may be secret. */
  @Override
  public String toString() {
    return method + " " + Content.printable(url);
  }

  private HttpRequest with(Payload changed) {
    return new HttpRequest(http, method, url, headers, changed);
  }

  private <T extends @Nullable Object> Task<T> task(Body<T> body) {
    // Call.cancel() does the aborting. An interrupt would also hit what calls share: Okio can
    // then throw halfway through an HTTP/2 frame or a write to the cache's journal.
    return Task.<T>call(body).uninterruptible().named(toString());
  }

  private HttpResponse read(TaskContext context) throws IOException {
    try (Response response = send(context)) {
      return new HttpResponse(response, Content.readAll(response, http.bodyLimit()));
    }
  }

  /** Returns a 2xx response, which the caller must close. */
  private Response send(TaskContext context) throws IOException {
    Request request =
        new Request.Builder()
            .url(payload.addQueryTo(url))
            .headers(headers)
            .method(method.name(), payload.toBody(headers.get("Content-Type"), context))
            .build();
    Call call = http.client().newCall(request);
    context.onCancel(call::cancel);
    Response response = call.execute();
    if (response.isSuccessful()) {
      return response;
    }
    try {
      throw new HttpStatusException(response, Content.readWhatThereIs(response, http.bodyLimit()));
    } finally {
      response.close();
    }
  }

  private static MediaType mediaType(String contentType) {
    HeaderSyntax.check("Content-Type", requireNonNull(contentType, "contentType"));
    return MediaType.get(contentType);
  }
}
