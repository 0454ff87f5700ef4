package org.echosphere.estimators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.engine.Keys;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.Vector3;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.osgi.service.component.annotations.Component;

/**
 * Vector-based eigenbeam ESPRIT. Multiplying the harmonics below order N by x, y or z gives
 * mixtures of those up to N. On the signal subspace these three relations are matrices with common
 * eigenvectors, whose eigenvalues are the coordinates of the directions.
 */
@Component
public final class Esprit implements DirectionEstimator {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "esprit",
        "Eigenbeam ESPRIT",
        "Directions from recurrences of the harmonics, with no search; at most N²",
        "Herzog and Habets 2019, Eigenbeam-ESPRIT for DOA-vector estimation");
  }

  @Override
  public int capacity(int order) {
    return order * order;
  }

  @Override
  public Estimate estimate(CrossSpectrum crossSpectrum, int count, Arguments arguments) {
    if (!crossSpectrum.manifold().isHarmonic()) {
      throw Keys.ESTIMATOR.fault(
          "esprit works only on harmonics, which this focusing or smoothing does not give. Use"
              + " music, mvdr or beamformer.");
    }
    int order = crossSpectrum.order();
    DMatrixRMaj subspace = realSubspace(crossSpectrum, count);
    DMatrixRMaj lowerInverse =
        pseudoInverse(CommonOps_DDRM.extract(subspace, 0, order * order, 0, count));
    List<DMatrixRMaj> coordinates =
        IntStream.range(0, 3)
            .mapToObj(axis -> product(lowerInverse, recurrence(order, axis), subspace))
            .toList();
    // Any one mixture can have a repeated eigenvalue, so the best of several is kept.
    List<DMatrixRMaj> best =
        SphereGrid.spiral(12).stream()
            .map(mixture -> diagonalise(coordinates, mixture))
            .min(Comparator.comparingDouble(Esprit::offDiagonalEnergy))
            .orElseThrow();
    List<Direction> directions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Vector3 vector =
          new Vector3(best.get(0).get(i, i), best.get(1).get(i, i), best.get(2).get(i, i));
      if (vector.length() > 1e-6
          && directions.stream().allMatch(known -> known.angleDeg(vector.direction()) > 0.5)) {
        directions.add(vector.direction());
      }
    }
    return new Estimate(directions, null);
  }

  /** Real steering vectors span a real subspace, which keeps the eigenproblems below real. */
  private static DMatrixRMaj realSubspace(CrossSpectrum crossSpectrum, int count) {
    List<ComplexVector> signal = crossSpectrum.eigenvectors(count);
    int size = crossSpectrum.size();
    DMatrixRMaj parts = new DMatrixRMaj(size, 2 * count);
    DMatrixRMaj left = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < count; i++) {
        parts.set(k, 2 * i, signal.get(i).re(k));
        parts.set(k, 2 * i + 1, signal.get(i).im(k));
      }
    }
    SingularOps_DDRM.svd(parts, left, new DGrowArray(), null);
    DMatrixRMaj subspace = CommonOps_DDRM.extract(left, 0, size, 0, count);
    double[] weights = new double[size];
    Arrays.setAll(weights, k -> Math.max(crossSpectrum.weight(k), 1e-9));
    CommonOps_DDRM.divideRows(weights, subspace);
    return subspace;
  }

  private static DMatrixRMaj recurrence(int order, int axis) {
    return new DMatrixRMaj(
        Harmonics.expand(
            order,
            u ->
                Arrays.stream(Harmonics.at(order - 1, u))
                    .map(y -> y * u.vector().toArray()[axis])
                    .toArray()));
  }

  private static List<DMatrixRMaj> diagonalise(List<DMatrixRMaj> coordinates, Direction mixture) {
    int size = coordinates.getFirst().numRows;
    DMatrixRMaj mixed = new DMatrixRMaj(size, size);
    DMatrixRMaj vectors = new DMatrixRMaj(size, size);
    for (int axis = 0; axis < 3; axis++) {
      CommonOps_DDRM.addEquals(mixed, mixture.vector().toArray()[axis], coordinates.get(axis));
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, false);
    if (eigen.decompose(mixed)) {
      for (int i = 0; i < size; i++) {
        // Noise can make a pair complex. It then has no vector, and yields no direction.
        DMatrixRMaj vector = eigen.getEigenVector(i);
        if (vector != null) {
          CommonOps_DDRM.insert(vector, vectors, 0, i);
        }
      }
    }
    DMatrixRMaj inverse = pseudoInverse(vectors);
    return coordinates.stream().map(matrix -> product(inverse, matrix, vectors)).toList();
  }

  /** What is off the diagonal, with a penalty for each column that is no unit direction. */
  private static double offDiagonalEnergy(List<DMatrixRMaj> matrices) {
    double sum =
        matrices.stream().mapToDouble(matrix -> Math.pow(NormOps_DDRM.normF(matrix), 2)).sum();
    for (int i = 0; i < matrices.getFirst().numRows; i++) {
      double diagonal = 0;
      for (DMatrixRMaj matrix : matrices) {
        diagonal += matrix.get(i, i) * matrix.get(i, i);
      }
      sum += 4 * Math.pow(1 - Math.sqrt(diagonal), 2) - diagonal;
    }
    return sum;
  }

  private static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    return CommonOps_DDRM.mult(CommonOps_DDRM.mult(a, b, null), c, null);
  }

  private static DMatrixRMaj pseudoInverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = new DMatrixRMaj(matrix.numCols, matrix.numRows);
    if (NormOps_DDRM.normF(matrix) > 0) {
      CommonOps_DDRM.pinv(matrix, inverse);
    }
    return inverse;
  }
}
