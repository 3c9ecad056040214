# Errand needs no keep rules. Its nullness annotations are not on an app's class path.
-dontwarn org.jspecify.annotations.**
