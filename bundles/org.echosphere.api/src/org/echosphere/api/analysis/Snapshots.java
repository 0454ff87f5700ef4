package org.echosphere.api.analysis;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.math.ComplexMatrix;

/**
 * The matrices A(f) after focusing, and which of their columns are averaged.
 *
 * <p>Rows are the microphone's harmonics, or its elements after another focusing. Columns are the
 * loudspeaker's, with the omnidirectional one (or the steered beam) first. Until a {@link
 * Smoothing} widens the average, it holds just the first column at the middle frequency.
 *
 * @param frequenciesHz evenly spaced, one for each matrix
 */
public record Snapshots(
    List<Double> frequenciesHz,
    List<ComplexMatrix> matrices,
    boolean averagesFrequencies,
    boolean averagesChannels) {
  /** Copies the lists. */
  public Snapshots {
    frequenciesHz = List.copyOf(frequenciesHz);
    matrices = List.copyOf(matrices);
  }

  /** These snapshots, averaged over every frequency. */
  public Snapshots acrossFrequencies() {
    return new Snapshots(frequenciesHz, matrices, true, averagesChannels);
  }

  /** These snapshots, averaged over every loudspeaker channel. */
  public Snapshots acrossChannels() {
    return new Snapshots(frequenciesHz, matrices, averagesFrequencies, true);
  }

  /** These snapshots with other matrices: as many, and with as many rows. */
  public Snapshots with(List<ComplexMatrix> others) {
    return new Snapshots(frequenciesHz, others, averagesFrequencies, averagesChannels);
  }

  /** These snapshots with each matrix changed. */
  public Snapshots map(UnaryOperator<ComplexMatrix> change) {
    return with(matrices.stream().map(change).toList());
  }

  /** The indices of the frequencies in the average. */
  public List<Integer> averagedBins() {
    return averagesFrequencies
        ? IntStream.range(0, matrices.size()).boxed().toList()
        : List.of(matrices.size() / 2);
  }

  /** The mean of a aᴴ over the averaged columns a (paper, eqs. 27, 28 and 33). */
  public ComplexMatrix crossSpectrum() {
    return ComplexMatrix.meanOuterProduct(
        averagedBins().stream()
            .map(matrices::get)
            .map(matrix -> averagesChannels ? matrix : matrix.firstColumns(1))
            .toList());
  }
}
