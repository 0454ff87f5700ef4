package org.echosphere.api;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a result beyond its fixed fields. A new fact is a new key, so results can grow
 * without a change to any constructor.
 */
public final class Details {
  /** Nothing more is known. */
  public static final Details NONE = new Details(Map.of());

  /** The name of a fact, and its type, which should be immutable. */
  public record Key<T>(String name, Class<T> type) {}

  private final Map<Key<?>, Object> values;

  private Details(Map<Key<?>, Object> values) {
    this.values = Map.copyOf(values);
  }

  /** A fact, if it is known. */
  public <T> Optional<T> get(Key<T> key) {
    return Optional.ofNullable(values.get(key)).map(key.type()::cast);
  }

  /** These details with one fact added or replaced. */
  public <T> Details with(Key<T> key, T value) {
    Map<Key<?>, Object> changed = new HashMap<>(values);
    changed.put(key, value);
    return new Details(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Details details && values.equals(details.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey().name() + "=" + entry.getValue())
        .sorted()
        .toList()
        .toString();
  }
}
