/**
 * HTTP requests, uploads and downloads as tasks, on OkHttp. Begin at {@link dev.errand.http.Http}.
 */
@NullMarked
package dev.errand.http;

import org.jspecify.annotations.NullMarked;
