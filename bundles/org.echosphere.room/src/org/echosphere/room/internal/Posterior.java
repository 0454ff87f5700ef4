package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A room fitted to all stations' matches by Gauss-Newton steps, with what is left uncertain of it.
 */
final class Posterior {
  private static final int OWN = Layout.WALLS;

  private final List<Station> stations;
  private final List<View> views;
  private final Slack slack;
  private final List<Normal> own = new ArrayList<>();
  private final Normal walls;
  private final int shared;

  /** The equations at some views, which {@link #step} then improves. */
  Posterior(List<Station> stations, List<View> views, WallPrior prior, Slack slack) {
    this.stations = stations;
    this.views = views;
    this.slack = slack;
    Layout first = views.getFirst().layout();
    shared = first.unknowns() - OWN;
    Normal sum = new Normal(shared);
    prior.beliefs(first).forEach(belief -> sum.add(belief, OWN));
    for (int i = 0; i < views.size(); i++) {
      own.add(equations(stations.get(i), views.get(i), slack));
      sum.add(own.getLast());
    }
    walls = sum.swept(shared);
  }

  private static Normal equations(Station station, View view, Slack slack) {
    Layout layout = view.layout();
    Slopes slopes = new Slopes(layout);
    Normal normal = new Normal(layout.unknowns());
    station.prior().beliefs(layout).forEach(belief -> normal.add(belief, 0));
    List<Match> all = new ArrayList<>(view.matches());
    all.add(new Match(station.echoes().direct(), List.of(), 0));
    for (Match match : all) {
      Sighting seen = match.echo().seen();
      Sighting predicted = layout.predict(match.route());
      Slopes.Row[] rows = slopes.of(match.route(), predicted, seen);
      double[] errors = seen.minus(predicted);
      double[] variances =
          slack.variances(layout, match.route(), station.prior().offAxis(layout, predicted));
      for (int row = 0; row < errors.length; row++) {
        normal.add(
            rows[row].unknowns(),
            rows[row].values(),
            errors[row],
            variances[row] + match.echo().variances()[row]);
      }
    }
    return normal.swept(OWN);
  }

  List<View> views() {
    return views;
  }

  Slack slack() {
    return slack;
  }

  /** The views after one step. */
  List<View> step() {
    List<View> moved = new ArrayList<>();
    for (int i = 0; i < views.size(); i++) {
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
      View view = views.get(i);
      moved.add(
          Arrays.stream(step).allMatch(Double::isFinite)
              ? view.with(view.layout().moved(step))
              : view);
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
    int at = Layout.at(wall) - OWN + unknown;
    return -walls.get(at, at);
  }

  /** What is uncertain of one station's layout. */
  Estimate at(int station) {
    Normal normal = own.get(station);
    double[][] covariance = new double[OWN + shared][OWN + shared];
    for (int w = 0; w < shared; w++) {
      double[] row = covariance[OWN + w];
      for (int v = 0; v < shared; v++) {
        row[OWN + v] = -walls.get(w, v);
      }
      for (int k = 0; k < OWN; k++) {
        for (int v = OWN; v < row.length; v++) {
          row[k] -= normal.get(k, v) * row[v];
        }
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
    Layout layout = views.get(station).layout();
    return new Estimate(
        layout, new Slopes(layout), stations.get(station).prior(), slack, covariance);
  }
}
