package org.echosphere.mapping.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.RealMatrix;
import org.echosphere.math.SphereGrid;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The mixtures of an array's channels in which a diffuse field is uncorrelated. On a sphere they
 * are the sampled harmonics, which serve at every frequency; for other arrays they are exact at
 * one.
 *
 * @param mixing from channels to modes; it is orthogonal
 * @param diffuse by mode and frequency, the power of a diffuse field, with a mean of 1 over the
 *     modes
 */
record DiffuseFieldModes(RealMatrix mixing, RealMatrix unmixing, double[][] diffuse) {
  /** The one mode of an ordinary loudspeaker. */
  static DiffuseFieldModes single(int bins) {
    RealMatrix one = new RealMatrix(new double[][] {{1}});
    return new DiffuseFieldModes(
        one, one, new double[][] {DoubleStream.generate(() -> 1).limit(bins).toArray()});
  }

  /** The modes at a wave low enough in the band for the orders to differ clearly in strength. */
  static DiffuseFieldModes of(SphericalArray array, Wave low, Steering steering) {
    ComplexMatrix response = array.modalResponse(low, array.seriesOrder(low));
    ComplexMatrix covariance = response.times(response.adjoint());
    int channels = array.channels();
    DMatrixRMaj real = new DMatrixRMaj(channels, channels);
    Arrays.setAll(real.data, i -> covariance.get(i / channels, i % channels).re());
    var eigen = DecompositionFactory_DDRM.eig(channels, true, true);
    if (!eigen.decompose(real)) {
      throw new IllegalStateException("The array's diffuse-field covariance has no eigenvectors.");
    }
    RealMatrix mixing =
        new RealMatrix(
            IntStream.range(0, channels)
                .mapToObj(k -> requireNonNull(eigen.getEigenVector(k)).data)
                .toArray(double[][]::new));
    return new DiffuseFieldModes(mixing, mixing.transpose(), diffuse(steering, mixing));
  }

  private static double[][] diffuse(Steering steering, RealMatrix mixing) {
    List<Direction> everywhere = SphereGrid.spiral(Math.max(100, 2 * steering.channels()));
    int bins = steering.response(Direction.UP)[0].size();
    ComplexVector[] power = ComplexVector.zeros(steering.channels(), bins);
    for (Direction direction : everywhere) {
      ComplexVector[] response = steering.response(direction, mixing);
      for (int k = 0; k < power.length; k++) {
        power[k].addConjugateProduct(response[k], response[k]);
      }
    }
    ComplexVector mean = new ComplexVector(bins);
    Arrays.stream(power).forEach(mode -> mean.add(1.0 / power.length, mode));
    double[][] relative = new double[power.length][bins];
    for (int k = 0; k < power.length; k++) {
      ComplexVector mode = power[k];
      Arrays.setAll(relative[k], f -> mode.re(f) / (mean.re(f) + Double.MIN_NORMAL));
    }
    return relative;
  }
}
