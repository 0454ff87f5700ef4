package org.echosphere.contracts;

import java.util.List;
import java.util.Random;
import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;

/** Ideal plane waves in the harmonic domain, for the contracts. */
final class Waves {
  static final int ORDER = 3;

  /** One of them is on the seam of the azimuth, and one at a pole. */
  static final List<Direction> DIRECTIONS =
      List.of(
          Direction.fromAzimuthElevation(0, 10),
          Direction.fromAzimuthElevation(125, -40),
          Direction.UP);

  private Waves() {}

  /**
   * The waves' steering vectors, mixed at random into some columns, with noise of this amplitude.
   */
  static ComplexMatrix mixed(List<Direction> directions, int columns, double noise, Random random) {
    return ComplexMatrix.ofReal(Harmonics.at(ORDER, directions))
        .transpose()
        .times(gaussian(directions.size(), columns, random))
        .plus(gaussian(Harmonics.count(ORDER), columns, random).times(noise));
  }

  static CrossSpectrum crossSpectrum(List<Direction> directions, double noise, double scale) {
    return CrossSpectrum.of(
        ComplexMatrix.meanOuterProduct(List.of(mixed(directions, 200, noise, new Random(1))))
            .times(scale),
        200);
  }

  static Arguments defaults(Service service) {
    return Arguments.of(service.descriptor(), Settings.NONE);
  }

  private static ComplexMatrix gaussian(int rows, int columns, Random random) {
    return ComplexMatrix.of(
        rows, columns, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }
}
