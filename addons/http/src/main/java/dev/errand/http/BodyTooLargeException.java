package dev.errand.http;

import java.io.IOException;

/** A response body was longer than {@link Http#withBodyLimit} allows in memory. */
public final class BodyTooLargeException extends IOException {
  private static final long serialVersionUID = 1L;

  BodyTooLargeException(String url, long limit) {
    super(
        "The body of "
            + url
            + " is longer than the limit of "
            + limit
            + " bytes. Use downloadTo() or stream(), or raise the limit with"
            + " Http.withBodyLimit().");
  }
}
