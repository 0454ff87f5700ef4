package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Extent;
import org.echosphere.math.geometry.Visibility;
import org.echosphere.room.internal.observed.ClutterModel;

/**
 * The paths that a room predicts at one position, but that were not heard. Each speaks against the
 * room, or against the extent of a face that it needs.
 */
final class MissingPaths {
  private static final int COUNTED_BOUNCES = 3;

  /** The share of a wall's first reflections that nothing unknown blocks or hides. */
  private static final double UNBLOCKED = 0.9;

  /** That share for longer routes, in rooms from bare to cluttered. The likeliest is taken. */
  private static final double[] UNBLOCKED_LATER = {0.8, 0.4, 0.15, 0.03};

  /** The share of the reflections that a deep relief leaves. */
  private static final double OVER_RELIEF = 0.6;

  private static final double NEGLIGIBLE = 0.02;

  /**
   * A route that was not heard.
   *
   * @param chance that it would have been, if the faces that no path passes are whole and nothing
   *     unknown is in the way
   * @param covers for each bounce on such a face, the probability that it reaches there otherwise
   */
  private record Missing(List<Integer> route, double chance, double[] covers) {}

  private final RoomModel model;
  private final List<Missing> missing = new ArrayList<>();

  /** For each share of the longer routes, the probability that the matched ones were unblocked. */
  private final double[] allHeard = new double[UNBLOCKED_LATER.length];

  MissingPaths(PositionFit fit, ClutterModel clutter, RoomFaces faces) {
    model = fit.model();
    ImageSet heard = new ImageSet(model);
    Arrays.fill(allHeard, 1);
    for (RouteMatch match : fit.matches()) {
      heard.add(match.route());
      for (int k = 0; k < allHeard.length; k++) {
        allHeard[k] *= unblocked(match.route(), k) * overReliefs(match.route());
      }
    }
    List<Extent> extents =
        faces.extents().stream()
            .<Extent>map(
                extent ->
                    extent.hasEdge()
                        ? point -> extent.cover(point.plus(model.microphone()))
                        : Extent.WHOLE)
            .toList();
    for (Visibility.Route route :
        new Visibility(model.images(), extents, 0.01, faces.drawn().unhindered(model.microphone()))
            .routes(COUNTED_BOUNCES, model.source().length() + clutter.reachMetres(), NEGLIGIBLE)) {
      List<Integer> walls = route.walls();
      double chance =
          heard.add(walls) ? route.visibility() * clutter.audible(model.predict(walls)) : 0;
      if (chance > NEGLIGIBLE) {
        List<Vector3> corners = model.images().corners(walls);
        double[] covers = new double[walls.size()];
        Arrays.setAll(
            covers,
            i ->
                faces.extents().get(walls.get(i)).hasEdge()
                    ? 1
                    : faces
                        .extents()
                        .get(walls.get(i))
                        .cover(corners.get(i + 1).plus(model.microphone())));
        missing.add(new Missing(walls, chance * overReliefs(walls), covers));
      }
    }
  }

  /**
   * The logarithm of the probability that just the matched routes were heard, if just some faces
   * are whole.
   */
  double logProbability(boolean[] whole) {
    // Sums of logarithms as products, which the few hundred factors cannot exhaust.
    double[] unheard = new double[allHeard.length];
    Arrays.fill(unheard, 1);
    for (Missing path : missing) {
      double chance = path.chance;
      for (int i = 0; i < path.covers.length; i++) {
        chance *= whole[path.route.get(i)] ? 1 : path.covers[i];
      }
      for (int k = 0; k < unheard.length; k++) {
        unheard[k] *= 1 - chance * unblocked(path.route, k);
      }
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < unheard.length; k++) {
      best = Math.max(best, Math.log(allHeard[k]) + Math.log(unheard[k]));
    }
    return best;
  }

  private static double unblocked(List<Integer> route, int clutter) {
    return route.size() == 1 ? UNBLOCKED : UNBLOCKED_LATER[clutter];
  }

  private double overReliefs(List<Integer> route) {
    double share = 1;
    for (int i = 0; i < route.size(); i++) {
      share *= model.isLayered(route.get(i)) ? OVER_RELIEF : 1;
    }
    return share;
  }
}
