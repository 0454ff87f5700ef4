package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.math.Statistics;

/**
 * How much louder each channel of one array is than its model says. Only real gains are learnt: a
 * phase for each element could mimic any direction.
 */
record ChannelGains(double[] factors) {
  /** A channel further off than this factor is broken, and lifting it would only lift noise. */
  static final double MOST = 4;

  /** A channel that the rays reach with less than this share of the mean energy moves little. */
  private static final double RIDGE = 0.1;

  static ChannelGains even(int channels) {
    return new ChannelGains(DoubleStream.generate(() -> 1).limit(channels).toArray());
  }

  /**
   * The gains after a least-squares step, with a median of 1.
   *
   * @param cross for each channel, the product of the model and the residual
   * @param power for each channel, the model's energy
   */
  ChannelGains stepped(double[] cross, double[] power) {
    double ridge = RIDGE * Arrays.stream(power).average().orElseThrow() + Double.MIN_NORMAL;
    double[] moved =
        IntStream.range(0, cross.length)
            .mapToDouble(c -> factors[c] * Math.max(1 / MOST, 1 + cross[c] / (power[c] + ridge)))
            .toArray();
    double median = Statistics.median(moved);
    return new ChannelGains(
        Arrays.stream(moved).map(factor -> Math.clamp(factor / median, 1 / MOST, MOST)).toArray());
  }

  /** Weights that divide the gains out of signals of this length. */
  double[][] inverse(int length) {
    double[][] weights = new double[factors.length][length];
    for (int c = 0; c < factors.length; c++) {
      Arrays.fill(weights[c], 1 / factors[c]);
    }
    return weights;
  }
}
