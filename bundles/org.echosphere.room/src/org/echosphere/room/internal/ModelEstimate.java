package org.echosphere.room.internal;

import java.util.Arrays;
import java.util.List;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * One position's room model with the covariance of its unknowns, from which each predicted path
 * gets its uncertainty.
 *
 * @param covariance of the model's unknowns; only the lower triangle is filled
 */
record ModelEstimate(
    RoomModel model,
    PathJacobian slopes,
    LoudspeakerPrior prior,
    ModelError modelError,
    double[][] covariance) {
  /** The variance of the distance to the loudspeaker, in square metres. */
  double distanceVariance() {
    return variance(
        new int[] {RoomModel.SOURCE, RoomModel.SOURCE + 1, RoomModel.SOURCE + 2},
        model.axis().vector().toArray());
  }

  /**
   * The variances of a route's real path around its prediction, in the axes of an observation near
   * it.
   */
  double[] doubt(List<Integer> route, PathObservation predicted, PathObservation near) {
    PathJacobian.Row[] rows = slopes.of(route, predicted, near);
    double[] variances =
        Arrays.copyOf(
            modelError.variances(model, route, prior.offAxis(model, predicted)), rows.length);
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
