package dev.errand.http;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.Retry;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.UnknownServiceException;
import java.security.cert.CertificateException;
import java.util.Date;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Which failures are worth another attempt, and how soon the server wants it. */
final class TransientFailures {
  private TransientFailures() {}

  static Retry retry(int attempts) {
    return Retry.upTo(attempts)
        .onlyIf(TransientFailures::isTransient)
        .backoff(500, 30_000, MILLISECONDS)
        .waitAtLeast(TransientFailures::retryAfterMillis);
  }

  static boolean isTransient(Throwable failure) {
    if (failure instanceof HttpStatusException) {
      int status = ((HttpStatusException) failure).status();
      return status == 408 || status == 429 || (status >= 500 && status <= 504 && status != 501);
    }
    // A lost connection comes as many types, plain IOException among them, so list the others.
    boolean permanent =
        failure instanceof BodyTooLargeException
            || failure instanceof Download.CannotSave
            || failure instanceof FileNotFoundException
            || failure instanceof UnknownServiceException // Plain text is forbidden.
            || failure instanceof SSLPeerUnverifiedException
            || failure.getCause() instanceof CertificateException;
    return !permanent && (failure instanceof IOException || failure instanceof TimeoutException);
  }

  static long retryAfterMillis(Throwable failure) {
    if (!(failure instanceof HttpStatusException)) {
      return 0;
    }
    HttpStatusException response = (HttpStatusException) failure;
    String retryAfter = response.header("Retry-After");
    if (retryAfter != null && retryAfter.matches("[0-9]{1,18}")) {
      return SECONDS.toMillis(Long.parseLong(retryAfter));
    }
    Date until = parseDate(retryAfter);
    if (until == null) {
      return 0;
    }
    // The server's own clock, where it gives one: a device's may be hours out.
    Date sent = parseDate(response.header("Date"));
    return Math.max(0, millis(until) - (sent != null ? millis(sent) : System.currentTimeMillis()));
  }

  private static @Nullable Date parseDate(@Nullable String text) {
    return text == null
        ? null
        : new Headers.Builder().addUnsafeNonAscii("Date", text).build().getDate("Date");
  }

  @SuppressWarnings("JavaUtilDate") // API 21 has no java.time.
  private static long millis(Date date) {
    return date.getTime();
  }
}
