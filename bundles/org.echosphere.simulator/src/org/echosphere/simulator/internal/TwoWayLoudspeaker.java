package org.echosphere.simulator.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Radial;

/**
 * An ordinary two-way loudspeaker: a woofer and a tweeter above it, as caps on a rigid sphere. Each
 * is made flat on the monitor's axis, and a fourth-order Linkwitz-Riley crossover joins them.
 */
final class TwoWayLoudspeaker {
  private static final double WOOFER_DEG = 35;
  private static final double TWEETER_DEG = 7;

  /** How far above the axis the tweeter sits. */
  private static final double TWEETER_UP_DEG = 15;

  private final Steering woofer;
  private final Steering tweeter;

  /** What a scene says of it. */
  record Design(Direction aim, double radiusMetres, double crossoverHz) {}

  TwoWayLoudspeaker(Design design, double[] frequenciesHz, double speedOfSound) {
    Direction aim = design.aim;
    woofer = driver(design, aim, WOOFER_DEG, false, frequenciesHz, speedOfSound);
    tweeter =
        driver(
            design,
            Direction.fromAzimuthElevation(aim.azimuthDeg(), aim.elevationDeg() + TWEETER_UP_DEG),
            TWEETER_DEG,
            true,
            frequenciesHz,
            speedOfSound);
  }

  private static Steering driver(
      Design design,
      Direction place,
      double halfAngleDeg,
      boolean treble,
      double[] frequenciesHz,
      double speedOfSound) {
    double[] cap = Radial.cap(Harmonics.MAX_ORDER, Math.toRadians(halfAngleDeg));
    AxialArray array =
        new AxialArray(
            List.of(new Element(place, design.radiusMetres)),
            (wave, radius, order) -> {
              double kr = wave.wavenumber() * radius;
              Complex[] radial = Radial.rigid(order, kr, kr);
              Arrays.setAll(radial, n -> radial[n].times(cap[n] / cap[0]));
              return radial;
            });
    Steering plain = Steering.of(array, frequenciesHz, speedOfSound);
    ComplexVector onAxis = plain.response(design.aim)[0];
    ComplexVector filter =
        ComplexVector.of(
            frequenciesHz.length,
            f -> {
              double x = frequenciesHz[f] / design.crossoverHz;
              Complex butterworth =
                  new Complex(treble ? -x * x : 1, 0)
                      .over(new Complex(1 - x * x, Math.sqrt(2) * x));
              return butterworth.times(butterworth).over(onAxis.get(f));
            });
    return plain.weighted(
        Collections.nCopies(plain.order() + 1, filter).toArray(ComplexVector[]::new));
  }

  /** The spectrum that leaves in a direction. */
  ComplexVector response(Direction dor) {
    ComplexVector sum = woofer.response(dor)[0];
    sum.add(1, tweeter.response(dor)[0]);
    return sum;
  }
}
