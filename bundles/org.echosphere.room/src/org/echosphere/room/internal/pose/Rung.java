package org.echosphere.room.internal.pose;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;

/**
 * A length of the first arrival to start from, with its deviation and the logarithm of its prior.
 */
record Rung(double metres, double doubt, double logPrior) {
  private static final double NEAREST_METRES = 0.5;
  private static final double RATIO = 1.25;

  /**
   * The logarithms of the odds for a file that was trimmed, and for a stated distance that is
   * wrong.
   */
  private static final double TRIMMED = -3;

  private static final double MISSTATED = -8;

  /** Lengths at even ratios up to a longest, and the stated one. */
  static List<Rung> ladder(WallFinder.Distance stated, double longest) {
    double told = stated.metres();
    boolean delayed = stated.isFrom(DistanceOrigin.DIRECT_DELAY);
    double each = -Math.log(Math.max(1, Math.log(longest / NEAREST_METRES) / Math.log(RATIO)));
    return Stream.concat(
            DoubleStream.iterate(
                    NEAREST_METRES, metres -> metres < longest, metres -> metres * RATIO)
                .mapToObj(
                    metres ->
                        new Rung(
                            metres,
                            metres * (RATIO - 1) / 2,
                            each + (!delayed ? MISSTATED : metres > RATIO * told ? TRIMMED : 0))),
            Stream.of(new Rung(told, 0.04 + 0.02 * told, delayed ? -1 : 0))
                .filter(rung -> told > 0 && told < longest))
        .toList();
  }
}
