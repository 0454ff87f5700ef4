package org.echosphere.api.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Harmonics;
import org.echosphere.math.HermitianEigen;
import org.echosphere.math.SphericalPolynomial;
import org.jspecify.annotations.Nullable;

/** A smoothed cross-spectrum matrix between the microphone's harmonics, with its eigenstructure. */
public final class CrossSpectrum {
  private final ComplexMatrix matrix;
  private final double[] orderWeights;
  private final double snapshots;
  private final double noiseCeiling;
  private volatile @Nullable HermitianEigen eigen;

  /**
   * A matrix with its context.
   *
   * @param orderWeights what regularisation and whitening multiplied each order by
   * @param snapshots how many independent snapshots were averaged
   * @param noiseCeiling the largest eigenvalue that noise alone would give, or 0 if unknown
   */
  public CrossSpectrum(
      ComplexMatrix matrix, double[] orderWeights, double snapshots, double noiseCeiling) {
    if (matrix.rows() != Harmonics.count(orderWeights.length - 1)) {
      throw new IllegalArgumentException("The matrix needs (N+1)² rows for N+1 weights");
    }
    this.matrix = matrix;
    this.orderWeights = orderWeights.clone();
    this.snapshots = snapshots;
    this.noiseCeiling = noiseCeiling;
  }

  /** A matrix whose steering vectors are the plain harmonics, with unknown noise. */
  public static CrossSpectrum of(ComplexMatrix matrix, double snapshots) {
    double[] ones = new double[Harmonics.orderOf(matrix.rows())];
    Arrays.fill(ones, 1);
    return new CrossSpectrum(matrix, ones, snapshots, 0);
  }

  /** The matrix. */
  public ComplexMatrix matrix() {
    return matrix;
  }

  /** The microphone order N. */
  public int order() {
    return orderWeights.length - 1;
  }

  /** The number of harmonics, (N+1)². */
  public int size() {
    return matrix.rows();
  }

  /** How many independent snapshots were averaged. */
  public double snapshots() {
    return snapshots;
  }

  /** The largest eigenvalue that noise alone would give, or 0 if unknown. */
  public double noiseCeiling() {
    return noiseCeiling;
  }

  /** The steering vector of direction u has the entries weight(k) yₖ(u). */
  public double weight(int harmonic) {
    return orderWeights[Harmonics.orderOf(harmonic)];
  }

  /** All eigenvalues, largest first. */
  public double[] eigenvalues() {
    return decomposition().values();
  }

  /** How many eigenvalues are above rounding error. */
  public int rank() {
    double[] values = eigenvalues();
    return (int) Arrays.stream(values).filter(value -> value > 1e-12 * values[0]).count();
  }

  /** The eigenvectors of the {@code count} largest eigenvalues. */
  public List<ComplexVector> eigenvectors(int count) {
    HermitianEigen known = eigen;
    return IntStream.range(0, count)
        .mapToObj((known != null ? known : HermitianEigen.leading(matrix, count))::vector)
        .toList();
  }

  /**
   * Σ w |vᴴ s(u)|² over vectors v with weights w, where s is the steering vector scaled to length
   * 1.
   */
  public SphericalPolynomial project(List<ComplexVector> vectors, double[] weights) {
    double norm = 0;
    for (int n = 0; n <= order(); n++) {
      norm += (2 * n + 1) * orderWeights[n] * orderWeights[n] / (4 * Math.PI);
    }
    double scale = 1 / Math.sqrt(norm);
    ComplexVector taper = ComplexVector.of(size(), k -> new Complex(weight(k) * scale, 0));
    return SphericalPolynomial.sumOfSquares(
        order(), vectors.stream().map(taper::times).toList(), weights);
  }

  private HermitianEigen decomposition() {
    HermitianEigen known = eigen;
    if (known == null) {
      known = HermitianEigen.of(matrix);
      eigen = known;
    }
    return known;
  }
}
