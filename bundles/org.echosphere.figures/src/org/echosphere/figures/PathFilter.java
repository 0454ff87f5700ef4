package org.echosphere.figures;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;

/**
 * Which paths the views show. The direct sound always passes.
 *
 * @param scatter whether scattered arrivals are shown
 * @param belowDb how far below the direct sound a path may be
 * @param afterMs when it may arrive, after the direct sound
 */
public record PathFilter(boolean scatter, double belowDb, Range afterMs) {
  /** Every path. */
  public static final PathFilter ALL =
      new PathFilter(
          true,
          Double.POSITIVE_INFINITY,
          new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

  /** Every path that is not taken for scatter. */
  public static final PathFilter CLAIMED = new PathFilter(false, ALL.belowDb, ALL.afterMs);

  /**
   * The indices of the reflections that pass. In the analysis of one window, none is hidden as
   * scatter.
   */
  public List<Integer> shown(Result result) {
    List<Reflection> paths = result.reflections();
    Optional<Reflection> direct = result.direct();
    double fromMs = direct.map(Reflection::delayMs).orElse(0.0);
    double fromDb = direct.map(Reflection::levelDb).orElse(0.0);
    Set<Integer> listed = Set.copyOf(result.listed());
    return IntStream.range(0, paths.size())
        .filter(
            i -> {
              Reflection path = paths.get(i);
              return direct.equals(Optional.of(path))
                  || (scatter || listed.contains(i))
                      && path.levelDb() >= fromDb - belowDb
                      && afterMs.contains(path.delayMs() - fromMs);
            })
        .boxed()
        .toList();
  }
}
