package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * A room fitted to all positions' matches by Gauss-Newton steps, with what is left uncertain of it.
 */
final class RoomPosterior {
  private static final int OWN = RoomModel.WALLS;

  private final List<ArrayPosition> positions;
  private final List<PositionFit> fits;
  private final ModelError modelError;
  private final List<NormalEquations> own;
  private final NormalEquations walls;
  private final int shared;

  /** The equations at some fits, which {@link #step} then improves. */
  RoomPosterior(
      List<ArrayPosition> positions,
      List<PositionFit> fits,
      WallPrior prior,
      ModelError modelError) {
    this.positions = positions;
    this.fits = fits;
    this.modelError = modelError;
    RoomModel first = fits.getFirst().model();
    shared = first.unknowns() - OWN;
    NormalEquations sum = new NormalEquations(shared);
    prior.terms(first).forEach(term -> sum.add(term, OWN));
    own = Positions.each(fits.size(), i -> equations(positions.get(i), fits.get(i), modelError));
    own.forEach(sum::add);
    walls = sum.swept(shared);
  }

  private static NormalEquations equations(
      ArrayPosition position, PositionFit local, ModelError modelError) {
    RoomModel model = local.model();
    PathJacobian slopes = new PathJacobian(model);
    NormalEquations normal = new NormalEquations(model.unknowns());
    position.prior().terms(model).forEach(term -> normal.add(term, 0));
    List<RouteMatch> all = new ArrayList<>(local.matches());
    all.add(new RouteMatch(position.clutter().direct(), List.of(), 0));
    for (RouteMatch match : all) {
      PathObservation seen = match.measured().seen();
      PathObservation predicted = model.predict(match.route());
      PathJacobian.Row[] rows = slopes.of(match.route(), predicted, seen);
      double[] errors = seen.minus(predicted);
      double[] variances =
          modelError.variances(model, match.route(), position.prior().offAxis(model, predicted));
      for (int row = 0; row < errors.length; row++) {
        normal.add(
            rows[row].unknowns(),
            rows[row].values(),
            errors[row],
            variances[row] + match.measured().variances()[row]);
      }
    }
    return normal.swept(OWN);
  }

  List<PositionFit> fits() {
    return fits;
  }

  ModelError modelError() {
    return modelError;
  }

  /** The fits after one step. */
  List<PositionFit> step() {
    List<PositionFit> moved = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      double[] step = new double[OWN + shared];
      for (int w = 0; w < shared; w++) {
        step[OWN + w] = walls.step(w);
      }
      for (int k = 0; k < OWN; k++) {
        step[k] = own.get(i).step(k);
        for (int w = OWN; w < step.length; w++) {
          step[k] -= own.get(i).get(k, w) * step[w];
        }
      }
      PositionFit local = fits.get(i);
      moved.add(
          Arrays.stream(step).allMatch(Double::isFinite)
              ? local.with(local.model().moved(step))
              : local);
    }
    return moved;
  }

  /**
   * The logarithm of the density of the matched paths, with the unknowns integrated out by
   * Laplace's method. A wall that one path fixes gains nothing by fitting it.
   */
  double logEvidence() {
    return walls.logEvidence();
  }

  /** The variance of a wall's normal along each axis, in square radians. */
  double tiltVariance(int wall) {
    return (variance(wall, 0) + variance(wall, 1)) / 2;
  }

  /** The variance of one of a wall's unknowns. */
  double variance(int wall, int unknown) {
    int at = RoomModel.at(wall) - OWN + unknown;
    return -walls.get(at, at);
  }

  /** What is uncertain of one position's model. */
  ModelEstimate at(int position) {
    NormalEquations normal = own.get(position);
    double[][] covariance = new double[OWN + shared][OWN + shared];
    for (int w = 0; w < shared; w++) {
      double[] row = covariance[OWN + w];
      for (int v = 0; v < shared; v++) {
        row[OWN + v] = -walls.get(w, v);
      }
      for (int k = 0; k < OWN; k++) {
        row[k] = -normal.product(k, OWN, row);
      }
    }
    for (int k = 0; k < OWN; k++) {
      for (int j = 0; j <= k; j++) {
        covariance[k][j] = -normal.get(k, j);
        for (int w = OWN; w < OWN + shared; w++) {
          covariance[k][j] -= normal.get(k, w) * covariance[w][j];
        }
      }
    }
    RoomModel model = fits.get(position).model();
    return new ModelEstimate(
        model, new PathJacobian(model), positions.get(position).prior(), modelError, covariance);
  }

  /** Whether the directions are as coarse as four capsules give them. */
  boolean isCoarse() {
    return positions.getFirst().directPath().isCoarse();
  }
}
