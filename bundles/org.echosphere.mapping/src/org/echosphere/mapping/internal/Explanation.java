package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.echosphere.math.Statistics;

/** How much of the sound the fitted rays explain, and until when. */
final class Explanation {
  private static final double STRETCH_MS = 3;

  /**
   * A stretch within this much of the loudest one ends the trust at once if it is poorly explained.
   */
  private static final double LOUD = Statistics.powerRatio(-15);

  private static final double POORLY = 0.2;

  private final Baseband baseband;
  private final double untilMs;
  private final double[] data;
  private final double[] left;
  private final int first;
  private final int end;
  private final int stretch;
  private final double noise;

  Explanation(Timeline timeline, double untilMs) {
    this.untilMs = untilMs;
    baseband = timeline.baseband();
    data = timeline.envelope(baseband.signals());
    left = timeline.envelope(timeline.residual());
    first = timeline.first();
    end = Math.clamp((long) Math.ceil(baseband.toTime(untilMs)), first + 1, data.length);
    stretch = (int) Math.ceil(STRETCH_MS * baseband.samplesPerMs());
    noise = sum(left, first / 3, first - 1) / Math.max(1, first - 1 - first / 3);
  }

  /** The explained share of the energy, in the flattened band. */
  double share() {
    return Math.clamp(
        1 - sum(left, first, end) / (sum(data, first, end) + Double.MIN_NORMAL), 0, 1);
  }

  /**
   * The earlier of two times: the first loud stretch that is explained much worse than the direct
   * sound, and the end of the last stretch of which half is explained.
   */
  double trustedUntilMs() {
    double loudest =
        IntStream.range(first, end).mapToDouble(t -> sum(data, t, t + stretch)).max().orElseThrow();
    double poor = Math.max(POORLY, 2 * unexplained(first));
    int forward =
        IntStream.range(first + stretch, end - stretch)
            .filter(t -> sum(data, t, t + stretch) > LOUD * loudest && unexplained(t) > poor)
            .map(t -> t + stretch / 2)
            .findFirst()
            .orElse(end);
    int backward = end;
    while (backward > first + stretch && unexplained(backward - stretch) > 0.5) {
      backward--;
    }
    int trusted = Math.min(forward, backward);
    return trusted == end ? untilMs : baseband.toMs(trusted);
  }

  /**
   * The unexplained share of a stretch. The noise from before the direct sound hides nothing, and
   * does not count.
   */
  private double unexplained(int start) {
    return (sum(left, start, start + stretch) - 2 * noise * stretch)
        / (sum(data, start, start + stretch) + Double.MIN_NORMAL);
  }

  private static double sum(double[] values, int from, int to) {
    return Arrays.stream(
            values,
            Math.clamp(from, 0, values.length),
            Math.clamp(Math.max(from, to), 0, values.length))
        .sum();
  }
}
