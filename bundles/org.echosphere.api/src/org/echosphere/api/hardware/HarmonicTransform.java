package org.echosphere.api.hardware;

import java.util.Arrays;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.jspecify.annotations.Nullable;

/**
 * From an array's element signals to its harmonic signals, which still carry the radial functions.
 */
public final class HarmonicTransform {
  private final SphericalArray array;
  private final int order;

  /** Where all elements share their radial functions, one matrix serves every frequency. */
  private final @Nullable ComplexMatrix fixed;

  /** At one frequency: a plane wave from u makes {@code matrix} give radial[n] Yₙₘ(u). */
  public record At(ComplexMatrix matrix, Complex[] radial) {}

  /** The transform up to an order. */
  public HarmonicTransform(SphericalArray array, int order) {
    this.array = array;
    this.order = order;
    fixed = isUniform(array) ? sampledHarmonics(array, order).pseudoInverse(1e-12) : null;
  }

  /** The transform at one frequency. */
  public At at(Wave wave) {
    if (fixed != null && array instanceof AxialArray axial) {
      return new At(fixed, axial.law().at(wave, array.radiusMetres(), order));
    }
    At balanced = balanced(array, wave, order);
    return new At(balanced.matrix.pseudoInverse(1e-9), balanced.radial);
  }

  static double conditioning(SphericalArray array, int order) {
    if (isUniform(array)) {
      return sampledHarmonics(array, order).conditioning();
    }
    // Judged where kr equals the order, the top of that order's band.
    double frequency =
        array.radiusMetres() > 0
            ? Math.max(1, order) * Wave.DEFAULT_SPEED / (2 * Math.PI * array.radiusMetres())
            : 2000;
    return balanced(array, new Wave(Math.min(frequency, 6000), Wave.DEFAULT_SPEED), order)
        .matrix
        .conditioning();
  }

  private static boolean isUniform(SphericalArray array) {
    return array instanceof AxialArray axial && axial.isUniform();
  }

  private static ComplexMatrix sampledHarmonics(SphericalArray array, int order) {
    return ComplexMatrix.ofReal(
        Harmonics.at(order, array.elements().stream().map(Element::direction).toList()));
  }

  /** The modal response with each order scaled to the same strength, and those strengths. */
  private static At balanced(SphericalArray array, Wave wave, int order) {
    ComplexMatrix modal = array.modalResponse(wave, order);
    double[] strength = Hardware.orderStrengths(modal);
    return new At(
        ComplexMatrix.of(
            modal.rows(),
            modal.columns(),
            (i, k) -> modal.get(i, k).times(1 / (strength[Harmonics.orderOf(k)] + 1e-150))),
        Arrays.stream(strength).mapToObj(value -> new Complex(value, 0)).toArray(Complex[]::new));
  }
}
