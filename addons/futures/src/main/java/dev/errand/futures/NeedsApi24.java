package dev.errand.futures;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Exempts from the API 21 check a class that only users of CompletableFuture load. */
@Target(ElementType.TYPE)
@interface NeedsApi24 {}
