package org.echosphere.engine.internal.window;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Manifold;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;

/**
 * What a focusing does to white noise in the elements, over the frequencies that are averaged. Rows
 * are taken in groups that share their noise: the orders of harmonics, or else all together.
 *
 * @param gains for each group, the power gain
 * @param powers for each group, the noise in one row
 * @param rows for each group, the rows up to and including its own
 */
record FocusedNoise(double[] gains, double[] powers, int[] rows) {
  static FocusedNoise of(TransferMatrices transfer, List<Focusing.Focus> foci, List<Integer> bins) {
    Manifold manifold = foci.getFirst().manifold();
    int[] rows =
        manifold.isHarmonic()
            ? IntStream.rangeClosed(0, manifold.order()).map(Harmonics::count).toArray()
            : new int[] {manifold.size()};
    double[] gains = new double[rows.length];
    double[] powers = new double[rows.length];
    for (int f : bins) {
      ComplexMatrix transform = foci.get(f).transform();
      for (int group = 0; group < rows.length; group++) {
        int first = group == 0 ? 0 : rows[group - 1];
        double gain = transform.energy(first, rows[group]) / (rows[group] - first) / bins.size();
        gains[group] += gain;
        powers[group] += gain * transfer.noisePower()[f];
      }
    }
    return new FocusedNoise(gains, powers, rows);
  }

  /** For each group, the factor that makes its noise equal to the others'. */
  double[] whitening() {
    return Arrays.stream(gains).map(gain -> gain > 0 ? 1 / Math.sqrt(gain) : 1).toArray();
  }

  /**
   * The largest eigenvalue that noise alone gives: the Marchenko-Pastur edge of the noisiest group.
   */
  double ceiling(double snapshots, boolean whitened) {
    double[] factors = whitening();
    double ceiling = 0;
    for (int group = 0; group < rows.length; group++) {
      double power = powers[group] * (whitened ? factors[group] * factors[group] : 1);
      ceiling = Math.max(ceiling, power * Math.pow(1 + Math.sqrt(rows[group] / snapshots), 2));
    }
    return ceiling;
  }
}
