package org.echosphere.contracts;

import static org.echosphere.contracts.ServiceContract.test;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.junit.jupiter.api.DynamicTest;

/** What every {@link DirectionEstimator} and every {@link SourceCounter} must do. */
public final class EstimatorContract {
  private EstimatorContract() {}

  /** The tests of an estimator, with its default parameters. */
  public static Stream<DynamicTest> of(DirectionEstimator estimator) {
    return ServiceContract.with(
        estimator,
        test(
            estimator,
            "finds one wave anywhere, at any scale",
            () -> {
              for (Direction wave : Waves.DIRECTIONS) {
                for (double scale : new double[] {1e-30, 1, 1e30}) {
                  assertFinds(
                      estimator,
                      List.of(wave),
                      Waves.crossSpectrum(List.of(wave), 1e-3, scale),
                      0.3);
                }
              }
            }),
        test(
            estimator,
            "finds three uncorrelated waves",
            () ->
                assertFinds(
                    estimator,
                    Waves.DIRECTIONS,
                    Waves.crossSpectrum(Waves.DIRECTIONS, 0.01, 1),
                    5)),
        test(
            estimator,
            "allows for regularised orders",
            () -> {
              double[] weights = {1, 0.9, 0.5, 0.2};
              List<Direction> wave = Waves.DIRECTIONS.subList(1, 2);
              ComplexMatrix plain = Waves.crossSpectrum(wave, 1e-3, 1).matrix();
              assertFinds(
                  estimator,
                  wave,
                  new CrossSpectrum(
                      ComplexMatrix.of(
                          plain.rows(),
                          plain.rows(),
                          (i, j) ->
                              plain
                                  .get(i, j)
                                  .times(
                                      weights[Harmonics.orderOf(i)]
                                          * weights[Harmonics.orderOf(j)])),
                      weights,
                      200,
                      0),
                  0.3);
            }),
        test(
            estimator,
            "gives no twins and no more than it is asked for",
            () -> {
              int asked = Math.min(5, estimator.capacity(Waves.ORDER));
              DirectionEstimator.Estimate estimate =
                  estimator.estimate(
                      Waves.crossSpectrum(Waves.DIRECTIONS, 0.01, 1),
                      asked,
                      Waves.defaults(estimator));
              List<Direction> found = estimate.directions();
              assertTrue(found.size() <= asked);
              for (int i = 0; i < found.size(); i++) {
                for (int j = 0; j < i; j++) {
                  assertTrue(found.get(i).angleDeg(found.get(j)) > 0.4);
                }
              }
              Optional.ofNullable(estimate.spectrum())
                  .ifPresent(
                      spectrum ->
                          assertTrue(
                              Arrays.stream(spectrum.grid(20))
                                  .flatMapToDouble(Arrays::stream)
                                  .allMatch(Double::isFinite)));
            }));
  }

  /** The tests of a counter, with its default parameters. */
  public static Stream<DynamicTest> of(SourceCounter counter) {
    return ServiceContract.with(
        counter,
        test(
            counter,
            "counts clear waves at any scale",
            () -> {
              for (int waves = 1; waves <= Waves.DIRECTIONS.size(); waves++) {
                for (double scale : new double[] {1e-30, 1e30}) {
                  assertEquals(
                      waves,
                      counter.count(
                          Waves.crossSpectrum(Waves.DIRECTIONS.subList(0, waves), 1e-3, scale),
                          Waves.defaults(counter)));
                }
              }
            }),
        test(
            counter,
            "counts waves without any noise",
            () ->
                assertEquals(
                    3,
                    counter.count(
                        Waves.crossSpectrum(Waves.DIRECTIONS, 0, 1), Waves.defaults(counter)))),
        test(
            counter,
            "leaves a noise subspace for repeated eigenvalues and silence",
            () -> {
              for (double scale : new double[] {0, 1}) {
                assertTrue(
                    new Range(0, 8)
                        .contains(
                            counter.count(
                                CrossSpectrum.of(ComplexMatrix.identity(9).times(scale), 100),
                                Waves.defaults(counter))));
              }
            }));
  }

  private static void assertFinds(
      DirectionEstimator estimator,
      List<Direction> waves,
      CrossSpectrum crossSpectrum,
      double toleranceDeg) {
    List<Direction> found =
        estimator.estimate(crossSpectrum, waves.size(), Waves.defaults(estimator)).directions();
    for (Direction wave : waves) {
      assertEquals(
          0,
          found.stream().mapToDouble(wave::angleDeg).min().orElse(180),
          toleranceDeg,
          "degrees from " + wave);
    }
  }
}
