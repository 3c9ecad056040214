/**
 * Scopes that follow AndroidX lifecycles. Start with {@link dev.errand.androidx.LifecycleScopes}.
 */
@NullMarked
package dev.errand.androidx;

import org.jspecify.annotations.NullMarked;
