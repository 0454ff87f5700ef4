package org.echosphere.sweeps.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.echosphere.math.Statistics;

/** Faults that only the recording itself shows: deconvolution smears them. */
final class RecordingFaults {

  /** The order of the linear predictor, which follows a sweep but not a jump. */
  private static final int ORDER = 24;

  private static final int BLOCK = 2048;

  /**
   * A jump exceeds the block's usual error of prediction by this factor, and is this share of its
   * signal.
   */
  private static final double JUMP = 14;

  private static final double AUDIBLE = 0.05;

  /** A jump in a block that is this far below the loudest does no harm. */
  private static final double QUIET = Statistics.powerRatio(-35);

  private RecordingFaults() {}

  /**
   * The samples at which a signal of a few tones jumps, as where samples were lost or replaced by
   * silence.
   */
  static List<Integer> jumps(float[] samples) {
    long hop = BLOCK / 2;
    double[] energies = new double[Math.max(0, 2 * samples.length / BLOCK - 1)];
    Arrays.setAll(energies, block -> LongSignals.energy(samples, block * hop, block * hop + BLOCK));
    double loudest = Arrays.stream(energies).max().orElse(0);
    return IntStream.range(0, energies.length)
        .parallel()
        .filter(block -> energies[block] > QUIET * loudest)
        .flatMap(block -> jump(samples, block * BLOCK / 2, energies[block]).stream())
        .boxed()
        .toList();
  }

  /**
   * Burg's lattice leaves the forward errors of prediction. A jump in the block's middle half
   * stands out of them on both sides.
   */
  private static OptionalInt jump(float[] samples, int start, double energy) {
    float[] block = Arrays.copyOfRange(samples, start, start + BLOCK);
    float[] backward = block.clone();
    for (int order = 1; order <= ORDER; order++) {
      double cross = 0;
      double power = 1e-9 * energy;
      for (int i = order; i < BLOCK; i++) {
        cross += (double) block[i] * backward[i - order];
        power += (double) block[i] * block[i] + (double) backward[i - order] * backward[i - order];
      }
      float reflection = (float) (2 * cross / power);
      for (int i = order; i < BLOCK; i++) {
        float forward = block[i];
        block[i] -= reflection * backward[i - order];
        backward[i - order] -= reflection * forward;
      }
    }
    int at = LongSignals.peak(block, BLOCK / 4, 3 * BLOCK / 4);
    double usual =
        Math.max(
            LongSignals.energy(block, ORDER, at - BLOCK / 8) / (at - BLOCK / 8.0 - ORDER),
            LongSignals.energy(block, at + BLOCK / 8, BLOCK) / (7 * BLOCK / 8.0 - at));
    double size = (double) block[at] * block[at];
    return size > JUMP * JUMP * usual && size > AUDIBLE * AUDIBLE * energy / BLOCK
        ? OptionalInt.of(start + at)
        : OptionalInt.empty();
  }
}
