package org.echosphere.engine.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echosphere.api.Notice;
import org.echosphere.api.analysis.Reflection;

/**
 * A window's paths, of which those whose directions do not explain their own sound are not claimed.
 */
record Verified(List<Reflection> paths, List<Notice> warnings) {
  /** Right directions leave under a fifth of the strongest arrival, on measured files too. */
  private static final double MOST_LEFT = 0.3;

  /**
   * With the count at its limit, the subspace does not test the directions, so each must fit
   * closely.
   */
  private static final double MOST_LEFT_AT_LIMIT = 0.05;

  static Verified of(Pairing pairing, List<Pairing.Paired> paired, boolean atLimit) {
    List<Reflection> paths = paired.stream().map(Pairing.Paired::reflection).toList();
    ToDoubleFunction<Reflection> left = path -> pairing.unexplained(paired, path.delayMs());
    boolean allWrong =
        paired.stream()
            .max(Comparator.comparingDouble(Pairing.Paired::windowedDb))
            .filter(strongest -> left.applyAsDouble(strongest.reflection()) > MOST_LEFT)
            .isPresent();
    List<Reflection> doubted =
        paths.stream()
            .filter(path -> allWrong || atLimit && left.applyAsDouble(path) > MOST_LEFT_AT_LIMIT)
            .toList();
    return new Verified(
        paths.stream()
            .map(path -> doubted.contains(path) ? path.judged(Reflection.Kind.SCATTERED, 0) : path)
            .toList(),
        doubted.isEmpty()
            ? List.of()
            : List.of(
                Notice.of(
                    "directions-unexplained",
                    "The sound is not explained by its direction for %d of %d paths. Those may be"
                        + " wrong, and are not claimed. Use a smoothing that separates the paths, a"
                        + " shorter window, or a map.",
                    doubted.size(),
                    paths.size())));
  }
}
