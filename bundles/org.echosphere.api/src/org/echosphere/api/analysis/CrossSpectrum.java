package org.echosphere.api.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.Text;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Harmonics;
import org.echosphere.math.HermitianEigen;
import org.echosphere.math.SphericalPolynomial;
import org.jspecify.annotations.Nullable;

/**
 * A smoothed cross-spectrum matrix, with its eigenstructure. Its rows are the microphone's
 * harmonics, unless its {@link #manifold} says otherwise.
 */
public final class CrossSpectrum {
  private final ComplexMatrix matrix;
  private final Manifold manifold;
  private final double snapshots;
  private final double noiseCeiling;
  private volatile @Nullable HermitianEigen eigen;

  /**
   * A matrix between harmonics, with its context.
   *
   * @param orderWeights what regularisation and whitening multiplied each order by
   * @param snapshots how many independent snapshots were averaged
   * @param noiseCeiling the largest eigenvalue that noise alone would give, or 0 if unknown
   */
  public CrossSpectrum(
      ComplexMatrix matrix, double[] orderWeights, double snapshots, double noiseCeiling) {
    this(matrix, Manifold.harmonics(orderWeights), snapshots, noiseCeiling);
  }

  /** The same for any rows. */
  public CrossSpectrum(
      ComplexMatrix matrix, Manifold manifold, double snapshots, double noiseCeiling) {
    if (matrix.rows() != manifold.size()) {
      throw new IllegalArgumentException(
          Text.format(
              "The matrix is of another size (%d) than its steering vectors (%d)",
              matrix.rows(), manifold.size()));
    }
    this.matrix = matrix;
    this.manifold = manifold;
    this.snapshots = snapshots;
    this.noiseCeiling = noiseCeiling;
  }

  /** What the rows are. */
  public Manifold manifold() {
    return manifold;
  }

  /** Another matrix with the same steering vectors. The noise is scaled as the diagonal is. */
  public CrossSpectrum with(ComplexMatrix changed) {
    return changed.equals(matrix) ? this : with(changed, manifold, snapshots);
  }

  /**
   * A matrix of any size, whose steering vectors are {@code transform} times the present ones.
   *
   * @param averaged how many parts, such as subarrays, were averaged to make it
   */
  public CrossSpectrum reshaped(ComplexMatrix changed, ComplexMatrix transform, int averaged) {
    return with(changed, manifold.transformed(transform), snapshots * averaged);
  }

  private CrossSpectrum with(ComplexMatrix changed, Manifold rows, double averaged) {
    double scale = changed.trace() / changed.rows() / (matrix.trace() / size() + Double.MIN_NORMAL);
    return new CrossSpectrum(changed, rows, averaged, noiseCeiling * scale);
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

  /** The microphone order N, or else that of the manifold's series. */
  public int order() {
    return manifold.order();
  }

  /** The number of rows: (N+1)² for harmonics. */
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

  /**
   * The steering vector of direction u has the entries weight(k) yₖ(u).
   *
   * @throws InputException if the rows are not harmonics
   */
  public double weight(int harmonic) {
    if (!manifold.isHarmonic()) {
      throw new InputException(
          "The chosen method works only on harmonics, which this focusing or smoothing does not"
              + " give. Use another, such as the estimator music.");
    }
    return manifold.orderWeights()[Harmonics.orderOf(harmonic)];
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
    return SphericalPolynomial.sumOfSquares(order(), manifold.beams(vectors), weights);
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
