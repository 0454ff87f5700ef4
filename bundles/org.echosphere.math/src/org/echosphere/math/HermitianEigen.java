package org.echosphere.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Eigenvalues, largest first, and eigenvectors of a positive semi-definite Hermitian matrix.
 *
 * <p>EJML has no Hermitian solver. This is the Lanczos process with full reorthogonalisation, which
 * can stop as soon as the leading vectors are known.
 */
public final class HermitianEigen {
  private static final double CONVERGED = 1e-7;
  private final double[] values;
  private final double[][] mixtures;
  private final List<ComplexVector> basis;

  private HermitianEigen(Tridiagonal reduced, List<ComplexVector> basis, int count, double scale) {
    this.values = Arrays.copyOf(reduced.values(), count);
    for (int i = 0; i < count; i++) {
      values[i] = Math.max(0, values[i]) * scale;
    }
    this.mixtures = reduced.vectors();
    this.basis = basis;
  }

  /** The whole decomposition. */
  public static HermitianEigen of(ComplexMatrix matrix) {
    return leading(matrix, matrix.rows());
  }

  /** The {@code count} largest eigenvalues and their vectors. */
  public static HermitianEigen leading(ComplexMatrix matrix, int count) {
    int size = matrix.rows();
    double trace = matrix.trace();
    double scale = trace > 1e-290 ? trace : 1;
    double unseen = trace / scale;
    double[] diagonal = new double[size];
    double[] coupling = new double[size];
    List<ComplexVector> basis = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(size);
    ComplexVector next = freshVector(size, basis, random);
    for (int step = 0; ; step++) {
      basis.add(next);
      ComplexVector image = new ComplexVector(size);
      for (int i = 0; i < size; i++) {
        image.set(i, matrix.data[i].dot(next).times(1 / scale));
      }
      // The basis holds conjugated vectors, so that the product above runs along rows.
      diagonal[step] = next.dot(image).re();
      unseen -= diagonal[step];
      double length = orthogonalise(image, basis);
      coupling[step] = length > 1e-14 ? length : 0;
      int steps = step + 1;
      if (steps == size
          || steps >= 2 * count + 2 && (steps - 2 * count) % 4 == 2 && steps + 4 < size) {
        Tridiagonal reduced = Tridiagonal.solve(diagonal, coupling, steps);
        if (steps == size || hasConverged(reduced, count, coupling[step], unseen)) {
          return new HermitianEigen(reduced, basis, count, scale);
        }
      }
      next =
          coupling[step] > 0
              ? image.times(new Complex(1 / length, 0))
              : freshVector(size, basis, random);
    }
  }

  /** A repeated eigenvalue hides from the process, but not from the trace that is still unseen. */
  private static boolean hasConverged(
      Tridiagonal reduced, int count, double coupling, double unseen) {
    if (count == 0) {
      return true;
    }
    double weakest = reduced.values()[count - 1];
    for (int i = 0; i < count; i++) {
      double[] vector = reduced.vectors()[i];
      if (coupling * Math.abs(vector[vector.length - 1]) > CONVERGED * weakest) {
        return false;
      }
    }
    return unseen < 0.5 * weakest;
  }

  private static ComplexVector freshVector(
      int size, List<ComplexVector> basis, SplittableRandom random) {
    ComplexVector vector =
        ComplexVector.of(
            size, i -> new Complex(random.nextDouble() - 0.5, random.nextDouble() - 0.5));
    double length = orthogonalise(vector, basis);
    return vector.times(new Complex(1 / length, 0));
  }

  /** Two Gram-Schmidt passes keep the basis orthogonal to rounding. Returns the length left. */
  private static double orthogonalise(ComplexVector vector, List<ComplexVector> basis) {
    for (int pass = 0; pass < 2; pass++) {
      for (int i = basis.size() - 1; i >= 0; i--) {
        vector.add(basis.get(i).dot(vector).times(-1), basis.get(i));
      }
    }
    return Math.sqrt(vector.energy());
  }

  /** The eigenvalues, largest first. */
  public double[] values() {
    return values.clone();
  }

  /** The unit eigenvector of the eigenvalue with this index. */
  public ComplexVector vector(int index) {
    ComplexVector vector = new ComplexVector(basis.getFirst().size());
    for (int i = 0; i < basis.size(); i++) {
      vector.add(mixtures[index][i], basis.get(i));
    }
    for (int i = 0; i < vector.size(); i++) {
      vector.im[i] = -vector.im[i];
    }
    return vector;
  }
}
