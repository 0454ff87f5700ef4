package org.echosphere.room.internal;

import java.util.Arrays;
import java.util.List;

/**
 * One station's layout with its uncertainty.
 *
 * @param covariance of the layout's unknowns; only the lower triangle is filled
 */
record Estimate(Layout layout, Slopes slopes, Prior prior, Slack slack, double[][] covariance) {
  /** The variance of the distance to the loudspeaker, in square metres. */
  double distanceVariance() {
    return variance(
        new int[] {Layout.SOURCE, Layout.SOURCE + 1, Layout.SOURCE + 2},
        layout.axis().vector().toArray());
  }

  /**
   * The variances of a route's real path around its prediction, in the axes of a sighting near it.
   */
  double[] doubt(List<Integer> route, Sighting predicted, Sighting near) {
    Slopes.Row[] rows = slopes.of(route, predicted, near);
    double[] variances =
        Arrays.copyOf(
            slack.variances(layout, route, prior.offAxis(layout, predicted)), rows.length);
    for (int row = 0; row < rows.length; row++) {
      variances[row] += variance(rows[row].unknowns(), rows[row].values());
    }
    return variances;
  }

  private double variance(int[] unknowns, double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      double[] row = covariance[unknowns[i]];
      double below = 0;
      for (int j = 0; j < i; j++) {
        below += values[j] * row[unknowns[j]];
      }
      sum += values[i] * (2 * below + values[i] * row[unknowns[i]]);
    }
    return sum;
  }
}
