package org.echosphere.engine.internal.window;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Manifold;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.echosphere.api.hardware.Wave;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;

/**
 * The cross-spectrum of one window, and whether it was averaged over frequencies and over
 * loudspeaker channels.
 */
record SmoothedSpectrum(
    CrossSpectrum crossSpectrum, boolean overFrequencies, boolean overChannels) {
  /** Focuses the transfer matrices, and puts them through the schemes. */
  static SmoothedSpectrum of(
      TransferMatrices transfer,
      List<Focusing.Focus> foci,
      WindowMethods methods,
      AnalysisWindow window) {
    List<Double> frequenciesHz = transfer.waves().stream().map(Wave::frequencyHz).toList();
    List<ComplexMatrix> matrices =
        IntStream.range(0, foci.size())
            .mapToObj(f -> foci.get(f).transform().times(transfer.matrices().get(f)))
            .toList();
    Snapshots focused = new Snapshots(frequenciesHz, matrices, false, false);
    Snapshots selected = select(methods.schemes(), focused);
    ComplexMatrix matrix = selected.crossSpectrum();
    List<Integer> bins = selected.averagedBins();
    Manifold manifold = mean(bins.stream().map(f -> foci.get(f).manifold()).toList());
    double snapshots =
        (selected.averagesChannels() ? focused.matrices().getFirst().columns() : 1)
            * Math.clamp(window.bandHz().width() * window.timeMs().width() / 1000, 1, bins.size());
    // A scheme that rescales the snapshots rescales their noise too.
    double rescaled =
        selected.matrices().equals(focused.matrices())
            ? 1
            : matrix.trace()
                / (selected.with(focused.matrices()).crossSpectrum().trace() + Double.MIN_NORMAL);
    FocusedNoise noise = FocusedNoise.of(transfer, foci, bins);
    boolean whiten = methods.whiten() && manifold.isHarmonic();
    CrossSpectrum cross =
        new CrossSpectrum(matrix, manifold, snapshots, rescaled * noise.ceiling(snapshots, whiten));
    for (ChosenService<Smoothing> scheme : methods.schemes()) {
      CrossSpectrum before = cross;
      cross = scheme.call((service, arguments) -> finite(service.reshape(before, arguments)));
    }
    return new SmoothedSpectrum(
        whiten && cross.manifold().isHarmonic() ? whitened(cross, noise.whitening()) : cross,
        selected.averagesFrequencies(),
        selected.averagesChannels());
  }

  private static Snapshots select(List<ChosenService<Smoothing>> schemes, Snapshots start) {
    Snapshots selected = start;
    for (ChosenService<Smoothing> scheme : schemes) {
      Snapshots before = selected;
      selected =
          scheme.call((service, arguments) -> checked(before, service.select(before, arguments)));
    }
    return selected;
  }

  private static Snapshots checked(Snapshots before, Snapshots after) {
    if (after.matrices().size() != before.matrices().size()) {
      throw new IllegalArgumentException("it changed the number of snapshots");
    }
    int rows = before.matrices().getFirst().rows();
    if (after.matrices().stream()
        .anyMatch(matrix -> matrix.rows() != rows || Double.isNaN(matrix.energy()))) {
      throw new IllegalArgumentException(
          "it gave a matrix with NaN or of another size. Only reshape may change the size");
    }
    return after;
  }

  private static CrossSpectrum finite(CrossSpectrum cross) {
    if (Double.isNaN(cross.matrix().energy())) {
      throw new IllegalArgumentException("it gave a matrix with NaN");
    }
    return cross;
  }

  /**
   * Harmonics have the mean of their weights. Any other manifold is the same at all frequencies.
   */
  private static Manifold mean(List<Manifold> manifolds) {
    if (!manifolds.getFirst().isHarmonic()) {
      return manifolds.getFirst();
    }
    List<double[]> weights = manifolds.stream().map(Manifold::orderWeights).toList();
    double[] mean = new double[weights.getFirst().length];
    Arrays.setAll(mean, n -> weights.stream().mapToDouble(one -> one[n]).average().orElseThrow());
    return Manifold.harmonics(mean);
  }

  private static CrossSpectrum whitened(CrossSpectrum cross, double[] factors) {
    double[] weights = cross.manifold().orderWeights();
    Arrays.setAll(weights, n -> weights[n] * factors[n]);
    double[] byRow = new double[cross.size()];
    Arrays.setAll(byRow, k -> factors[Harmonics.orderOf(k)]);
    ComplexMatrix matrix =
        ComplexMatrix.of(
            byRow.length,
            byRow.length,
            (i, j) -> cross.matrix().get(i, j).times(byRow[i] * byRow[j]));
    return new CrossSpectrum(matrix, weights, cross.snapshots(), cross.noiseCeiling());
  }
}
