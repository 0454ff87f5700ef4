package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.room.Wall;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** A layout fitted to some matches by Gauss-Newton steps, with what is left uncertain of it. */
final class Posterior {

  /** Keeps the equations solvable for a wall that has lost its paths. */
  private static final double RIDGE = 1e-2;

  private final Layout layout;
  private final Prior prior;
  private final Slack slack;
  private final Slopes slopes;
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj gradient;
  private double logLikelihood;

  /** The equations at a layout, which {@link #step} then improves. */
  Posterior(Layout layout, Prior prior, Slack slack, List<Match> matches) {
    this.layout = layout;
    this.prior = prior;
    this.slack = slack;
    int size = layout.unknowns();
    slopes = new Slopes(layout);
    covariance = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.scale(RIDGE, covariance);
    gradient = new DMatrixRMaj(size, 1);
    for (Prior.Term term : prior.terms(layout)) {
      add(
          IntStream.range(term.first(), term.first() + term.weights().length).toArray(),
          term.weights(),
          term.error(),
          term.deviation() * term.deviation());
    }
    for (Match match : matches) {
      Sighting seen = match.echo().seen();
      Sighting predicted = layout.predict(match.route());
      Slopes.Row[] rows = slopes.of(match.route(), predicted, seen);
      double[] errors = seen.minus(predicted);
      double[] variances = slack(match.route(), predicted);
      for (int row = 0; row < errors.length; row++) {
        add(
            rows[row].unknowns(),
            rows[row].values(),
            errors[row],
            variances[row] + match.echo().variances()[row]);
      }
    }
    logLikelihood += invert();
  }

  /** Adds an observation, whose unknowns rise, to the lower triangle. */
  private void add(int[] unknowns, double[] values, double error, double variance) {
    double[] normal = covariance.data;
    for (int i = 0; i < unknowns.length; i++) {
      double weighted = values[i] / variance;
      gradient.data[unknowns[i]] += weighted * error;
      int row = unknowns[i] * covariance.numCols;
      for (int j = 0; j <= i; j++) {
        normal[row + unknowns[j]] += weighted * values[j];
      }
    }
    logLikelihood -= (error * error / variance + Math.log(2 * Math.PI * variance)) / 2;
  }

  /**
   * Turns the normal matrix into the covariance, and gives the logarithm of the volume that it
   * spans.
   */
  private double invert() {
    for (int i = 0; i < covariance.numRows; i++) {
      for (int j = 0; j < i; j++) {
        covariance.unsafe_set(j, i, covariance.unsafe_get(i, j));
      }
    }
    var solver = LinearSolverFactory_DDRM.chol(covariance.numRows);
    if (!solver.setA(covariance.copy())) {
      return Double.NEGATIVE_INFINITY;
    }
    solver.invert(covariance);
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = solver.getDecomposition();
    DMatrixRMaj root = cholesky.getT(null);
    return IntStream.range(0, root.numRows)
        .mapToDouble(k -> Math.log(Math.sqrt(2 * Math.PI) / root.get(k, k)))
        .sum();
  }

  Layout layout() {
    return layout;
  }

  Slack slack() {
    return slack;
  }

  /** The layout after one step. */
  Layout step() {
    return layout.moved(CommonOps_DDRM.mult(covariance, gradient, null).data);
  }

  /**
   * The logarithm of the density of the matched paths, with the unknowns integrated out by
   * Laplace's method. A wall that one path fixes gains nothing by fitting it.
   */
  double logEvidence() {
    double sum =
        logLikelihood
            + CommonOps_DDRM.dot(gradient, CommonOps_DDRM.mult(covariance, gradient, null)) / 2;
    List<Wall> walls = layout.walls();
    for (int i = 0; i < walls.size(); i++) {
      if (!Prior.admits(layout.source(), walls.subList(0, i), walls.get(i))) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += Prior.logDensity(layout.source(), walls.subList(0, i), walls.get(i), tiltVariance(i));
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** The variance of the distance to the loudspeaker, in square metres. */
  double distanceVariance() {
    double[] axis = layout.axis().vector().toArray();
    return IntStream.range(0, 9)
        .mapToDouble(
            k ->
                axis[k / 3]
                    * axis[k % 3]
                    * covariance.get(Layout.SOURCE + k / 3, Layout.SOURCE + k % 3))
        .sum();
  }

  /** The variance of a wall's normal along each axis, in square radians. */
  double tiltVariance(int wall) {
    int at = Layout.at(wall);
    return (covariance.get(at, at) + covariance.get(at + 1, at + 1)) / 2;
  }

  private double[] slack(List<Integer> route, Sighting predicted) {
    return slack.variances(
        route.size(),
        prior.ordinary() ? 1 - layout.axis().dot(requireNonNull(predicted.dor())) : 0);
  }

  /**
   * The variances of a route's real path around its prediction, in the axes of a sighting near it.
   */
  double[] doubt(List<Integer> route, Sighting predicted, Sighting near) {
    Slopes.Row[] rows = slopes.of(route, predicted, near);
    double[] variances = Arrays.copyOf(slack(route, predicted), rows.length);
    for (int row = 0; row < rows.length; row++) {
      int[] unknowns = rows[row].unknowns();
      double[] values = rows[row].values();
      for (int i = 0; i < values.length; i++) {
        int start = unknowns[i] * covariance.numCols;
        double below = 0;
        for (int j = 0; j < i; j++) {
          below += values[j] * covariance.data[start + unknowns[j]];
        }
        variances[row] +=
            values[i] * (2 * below + values[i] * covariance.data[start + unknowns[i]]);
      }
    }
    return variances;
  }
}
