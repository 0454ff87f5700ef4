package org.echosphere.estimators.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Counts up to the last clear step down in the eigenvalues. The largest step alone would often fall
 * after the direct sound.
 */
@Component
public final class EigenvalueGap implements SourceCounter {
  /** A step is clear if it is this share of the largest, and at least the parameter {@code gap}. */
  private static final double SHARE_OF_LARGEST = 0.6;

  /** No model of an array holds so far down that an eigenvalue there could be a reflection. */
  private static final double RANGE_DB = 50;

  /** Below a step this large lie the errors of the model, which have steps of their own. */
  private static final double FLOOR_STEP_DB = 20;

  /**
   * In a real room the reflections form a slope with no step. This near the top, they count anyway,
   * unless there is only one more: that is often the error of the model.
   */
  private static final double LOUD_DB = 10;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "gap",
        "Eigenvalue gap",
        "Counts the eigenvalues above the last clear step",
        "",
        Parameter.number("gap", "dB", 0, 100, "The smallest step that is clear").orElse(5));
  }

  @Override
  public int count(CrossSpectrum crossSpectrum, Arguments arguments) {
    double[] values = crossSpectrum.eigenvalues();
    int rank = crossSpectrum.rank();
    int size = crossSpectrum.size();
    double floor =
        Math.max(2 * crossSpectrum.noiseCeiling(), values[0] * Statistics.powerRatio(-RANGE_DB));
    int aboveNoise = countAbove(values, rank, floor);
    int steps = Math.min(aboveNoise, beforePlunge(rank, size, crossSpectrum.snapshots()));
    double[] gaps =
        IntStream.range(0, Math.max(0, steps))
            .mapToDouble(i -> Statistics.decibels(values[i] / values[i + 1]))
            .toArray();
    int count = 0;
    for (int i = 0; i < gaps.length && (i == 0 || gaps[i - 1] < FLOOR_STEP_DB); i++) {
      if (gaps[i]
          >= Math.max(arguments.number("gap"), SHARE_OF_LARGEST * gaps[Statistics.argMax(gaps)])) {
        count = i + 1;
      }
    }
    // Where the snapshots ran out, one eigenvalue is too few to be a noise floor.
    if (aboveNoise == rank
        && rank < size
        && (count == 0 || count == rank - 1 && crossSpectrum.noiseCeiling() > 0)) {
      return rank;
    }
    int loud = countAbove(values, aboveNoise, values[0] * Statistics.powerRatio(-LOUD_DB));
    return count > 0 || aboveNoise == 0
        ? (loud > count + 1 && 2 * loud < steps ? loud : count)
        : Math.min(aboveNoise, EffectiveRank.of(crossSpectrum));
  }

  /**
   * How many steps to look at. The smallest noise eigenvalues fall steeply by themselves where the
   * snapshots are correlated, or about as many as the channels, so their steps mean nothing.
   */
  private static int beforePlunge(int rank, int size, double snapshots) {
    int limit = rank == size && size > 4 && snapshots < 1.5 * size ? size - 1 - size / 4 : rank - 1;
    return rank > snapshots ? Math.min(limit, (int) Math.ceil(0.7 * snapshots)) : limit;
  }

  private static int countAbove(double[] values, int end, double floor) {
    return (int) Arrays.stream(values, 0, end).filter(value -> value > floor).count();
  }
}
