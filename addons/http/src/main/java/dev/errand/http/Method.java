package dev.errand.http;

/** The request methods, and what each allows. */
enum Method {
  GET,
  HEAD,
  POST,
  PUT,
  PATCH,
  DELETE;

  boolean allowsBody() {
    return this != GET && this != HEAD;
  }

  boolean needsBody() {
    return this == POST || this == PUT || this == PATCH;
  }
}
