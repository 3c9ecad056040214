package dev.errand.androidx;

import dev.errand.Scope;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the scope of an owner, and keeps neither alive: the owner must hold its scope. Owners are
 * told apart by identity, since a ViewModel may be a data class. There are only ever a few.
 */
final class WeakScopes<K> {
  private final List<Entry<K>> entries = new ArrayList<>();

  @Nullable Scope get(K owner) {
    for (Iterator<Entry<K>> each = entries.iterator(); each.hasNext(); ) {
      Entry<K> entry = each.next();
      K known = entry.owner.get();
      Scope scope = entry.scope.get();
      if (known == null || scope == null) {
        each.remove();
      } else if (known == owner) {
        return scope;
      }
    }
    return null;
  }

  void put(K owner, Scope scope) {
    entries.add(new Entry<>(owner, scope));
  }

  private static final class Entry<K> {
    final WeakReference<K> owner;
    final WeakReference<Scope> scope;

    Entry(K owner, Scope scope) {
      this.owner = new WeakReference<>(owner);
      this.scope = new WeakReference<>(scope);
    }
  }
}
