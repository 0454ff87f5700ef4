package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Does the same work for each position of a fit, on all cores if there are many. */
final class Positions {
  /** For fewer, handing work to another thread takes longer than doing it. */
  private static final int MANY = 6;

  private Positions() {}

  /** The results, in the order of the positions. */
  static <T> List<T> each(int count, IntFunction<T> work) {
    if (count >= MANY) {
      return IntStream.range(0, count).parallel().mapToObj(work).toList();
    }
    List<T> results = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      results.add(work.apply(i));
    }
    return results;
  }
}
