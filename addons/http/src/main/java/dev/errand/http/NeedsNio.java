package dev.errand.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Exempts from the API 21 check a class that is used only where {@code java.nio.file} exists. */
@Target(ElementType.TYPE)
@interface NeedsNio {}
