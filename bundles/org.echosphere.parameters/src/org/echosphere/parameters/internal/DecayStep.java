package org.echosphere.parameters.internal;

import java.util.Arrays;

/**
 * How far a decay lies above its own continuation from some block on: the gap between two parallel
 * lines through the levels before and after. A decay that bends gives hardly a gap.
 *
 * @param deviationDb the gap's standard error
 */
record DecayStep(double gapDb, double deviationDb) {
  /** A smaller step moves no figure noticeably. */
  private static final double LEAST_DB = 1;

  /** Measured rooms have steps of their own, of up to about six standard errors. */
  private static final double DEVIATIONS = 7.5;

  /** The sums of a regression over some blocks, about their means. */
  private record Side(double place, double level, double xx, double xy, double yy) {
    static Side of(double[] levelsDb, int from, int count) {
      double place = from + (count - 1) / 2.0;
      double level = Arrays.stream(levelsDb, from, from + count).sum() / count;
      double xy = 0;
      double yy = 0;
      for (int i = from; i < from + count; i++) {
        xy += (i - place) * (levelsDb[i] - level);
        yy += (levelsDb[i] - level) * (levelsDb[i] - level);
      }
      return new Side(place, level, count * (count * count - 1.0) / 12, xy, yy);
    }
  }

  /**
   * The step into a block, from some blocks before and after. The one just before it is left out,
   * as it may hold part of both.
   */
  static DecayStep at(double[] levelsDb, int block, int before, int after) {
    if (block <= before || block + after > levelsDb.length) {
      return new DecayStep(0, 0);
    }
    Side early = Side.of(levelsDb, block - 1 - before, before);
    Side late = Side.of(levelsDb, block, after);
    double xx = early.xx + late.xx;
    double slope = (early.xy + late.xy) / xx;
    double apart = late.place - early.place;
    double variance = (early.yy + late.yy - slope * slope * xx) / (before + after - 3);
    return new DecayStep(
        late.level - early.level - slope * apart,
        Math.sqrt(variance * (1.0 / before + 1.0 / after + apart * apart / xx)));
  }

  /** Whether no room would have it of its own. */
  boolean isClear() {
    return gapDb > Math.max(LEAST_DB, DEVIATIONS * deviationDb);
  }
}
