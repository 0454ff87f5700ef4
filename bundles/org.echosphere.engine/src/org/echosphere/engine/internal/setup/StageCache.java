package org.echosphere.engine.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The last value of a stage, with the inputs that it was made from. */
public final class StageCache<T> {
  private record Made<T>(List<?> inputs, T value) {}

  private volatile @Nullable Made<T> last;

  /**
   * The kept value if the inputs are equal to last time's, and else a new one. Inputs may be null.
   */
  public T get(Supplier<T> compute, @Nullable Object... inputs) {
    List<?> key = Arrays.asList(inputs);
    Made<T> made = last;
    if (made == null || !made.inputs.equals(key)) {
      made = new Made<>(key, compute.get());
      last = made;
    }
    return made.value;
  }
}
