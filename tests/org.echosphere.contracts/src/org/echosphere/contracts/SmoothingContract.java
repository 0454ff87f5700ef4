package org.echosphere.contracts;

import static org.echosphere.contracts.ServiceContract.test;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.SphereGrid;
import org.junit.jupiter.api.DynamicTest;

/** What every {@link Smoothing} must do. */
public final class SmoothingContract {
  private SmoothingContract() {}

  /** The tests, on harmonics and with the scheme's default parameters. */
  public static Stream<DynamicTest> of(Smoothing scheme) {
    return ServiceContract.with(
        scheme,
        test(
            scheme,
            "gives a Hermitian matrix with no negative power",
            () -> {
              CrossSpectrum smoothed = smooth(scheme, snapshots(Waves.DIRECTIONS, 12, 1));
              ComplexMatrix matrix = smoothed.matrix();
              assertEquals(
                  0, matrix.plus(matrix.adjoint().times(-1)).energy() / matrix.energy(), 1e-20);
              for (Direction direction : SphereGrid.spiral(50)) {
                ComplexVector steering = smoothed.manifold().steering(direction);
                ComplexMatrix y = ComplexMatrix.of(steering.size(), 1, (i, j) -> steering.get(i));
                assertTrue(y.adjoint().times(matrix).times(y).trace() > -1e-9 * matrix.trace());
              }
            }),
        test(
            scheme,
            "keeps a wave's steering vector",
            () -> {
              Direction wave = Waves.DIRECTIONS.get(1);
              CrossSpectrum smoothed = smooth(scheme, snapshots(List.of(wave), 12, 1));
              ComplexVector leading = smoothed.eigenvectors(1).getFirst();
              ComplexVector y = smoothed.manifold().steering(wave);
              assertEquals(1, leading.dot(y).power() / y.energy(), 1e-6);
            }),
        test(
            scheme,
            "averages what it declares",
            () ->
                scheme
                    .averages(Waves.defaults(scheme))
                    .ifPresent(
                        axes -> {
                          Snapshots after =
                              scheme.select(
                                  snapshots(Waves.DIRECTIONS, 12, 1), Waves.defaults(scheme));
                          assertEquals(
                              axes.contains(Smoothing.Axis.FREQUENCIES),
                              after.averagesFrequencies());
                          assertEquals(
                              axes.contains(Smoothing.Axis.CHANNELS), after.averagesChannels());
                        })),
        test(
            scheme,
            "stays finite on one bin, on tiny values and on silence",
            () -> {
              for (Snapshots odd :
                  List.of(
                      snapshots(Waves.DIRECTIONS, 1, 1),
                      snapshots(Waves.DIRECTIONS, 5, 1e-30),
                      snapshots(Waves.DIRECTIONS, 5, 0))) {
                assertTrue(Double.isFinite(smooth(scheme, odd).matrix().energy()));
              }
            }),
        test(
            scheme,
            "keeps what an earlier scheme chose to average",
            () -> {
              Snapshots before =
                  snapshots(Waves.DIRECTIONS, 12, 1).acrossFrequencies().acrossChannels();
              Snapshots after = scheme.select(before, Waves.defaults(scheme));
              assertTrue(after.averagesFrequencies() && after.averagesChannels());
              assertEquals(before.matrices().size(), after.matrices().size());
              assertTrue(smooth(scheme, before).rank() >= Waves.DIRECTIONS.size());
            }));
  }

  private static Snapshots snapshots(List<Direction> directions, int bins, double scale) {
    Random random = new Random(2);
    return new Snapshots(
        IntStream.range(0, bins).mapToObj(bin -> 1000.0 + 50 * bin).toList(),
        Stream.generate(() -> Waves.mixed(directions, 4, 0, random).times(scale))
            .limit(bins)
            .toList(),
        false,
        false);
  }

  private static CrossSpectrum smooth(Smoothing scheme, Snapshots snapshots) {
    return scheme.reshape(
        CrossSpectrum.of(scheme.select(snapshots, Waves.defaults(scheme)).crossSpectrum(), 48),
        Waves.defaults(scheme));
  }
}
