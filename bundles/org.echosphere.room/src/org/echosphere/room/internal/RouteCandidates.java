package org.echosphere.room.internal;

import static org.echosphere.room.internal.observed.MeasuredPath.GATE_METRES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Visibility;
import org.echosphere.room.internal.observed.MeasuredPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * The routes through a room that would explain some paths better than clutter does.
 *
 * <p>Routes of few bounces are listed, and matched by their lengths, which stay sharp where
 * directions do not. Longer ones are too many, so rays are traced back along the paths' DOAs.
 */
final class RouteCandidates {
  /** Routes are listed up to this many bounces, if the faces give no more than this many. */
  private static final int LISTED_BOUNCES = 4;

  private static final double MOST_LISTED = 2e4;

  private static final int TRACED_BOUNCES = 10;

  /** A route that is less visible is not tried. It is more than {@link RoomFaces#OPENING}. */
  private static final double LEAST_VISIBLE = 0.04;

  /** A route is not weighed at all if it is further than these from a path. */
  private static final double GATE_DB = 20;

  private static final double GATE_ANGLE = 0.4;

  private final ModelEstimate estimate;
  private final RoomModel model;
  private final Visibility visibility;
  private final int listedBounces;

  RouteCandidates(ModelEstimate estimate, RoomFaces faces) {
    this.estimate = estimate;
    model = estimate.model();
    visibility = faces.from(model);
    listedBounces =
        (int)
            Math.min(
                LISTED_BOUNCES,
                Math.log(MOST_LISTED) / Math.log(Math.max(2, model.walls().size() - 1)));
  }

  /** Whether a route is among those that are listed. */
  boolean isListed(List<Integer> route) {
    return route.size() <= listedBounces;
  }

  /** A match as this room weighs it. */
  RouteMatch weighed(RouteMatch match) {
    return weighed(match.measured(), match.route(), visibility.of(match.route(), LEAST_VISIBLE));
  }

  private RouteMatch weighed(MeasuredPath measured, List<Integer> route, double visible) {
    PathObservation predicted = model.predict(route);
    double[] errors = measured.seen().minus(predicted);
    if (visible <= LEAST_VISIBLE || !isNear(errors)) {
      return new RouteMatch(measured, route, Double.NEGATIVE_INFINITY);
    }
    double[] variances = estimate.doubt(route, predicted, measured.seen());
    for (int row = 0; row < variances.length; row++) {
      variances[row] += measured.variances()[row];
    }
    return new RouteMatch(
        measured,
        route,
        Gaussian.logDensity(errors, variances) + Math.log(visible) - measured.logClutter());
  }

  private static boolean isNear(double[] errors) {
    boolean near =
        Math.abs(errors[PathObservation.LENGTH]) < GATE_METRES
            && Math.abs(errors[PathObservation.LEVEL]) < GATE_DB;
    for (int row = PathObservation.DOR; row < errors.length; row++) {
      near &= Math.abs(errors[row]) < GATE_ANGLE;
    }
    return near;
  }

  /**
   * The matches of some paths with the listed routes.
   *
   * @param paths sorted by delay
   * @param through a face that the routes must meet, or -1
   */
  List<RouteMatch> listed(List<MeasuredPath> paths, int through) {
    List<RouteMatch> matches = new ArrayList<>();
    if (paths.isEmpty()) {
      return matches;
    }
    Gates gates = new Gates(paths, model.source().length());
    for (Visibility.Route route :
        visibility.routes(
            listedBounces,
            gates.metres[paths.size() - 1] + GATE_METRES,
            LEAST_VISIBLE,
            through,
            image -> gates.next(image, 0) >= 0)) {
      for (int i = gates.next(route.image(), 0); i >= 0; i = gates.next(route.image(), i + 1)) {
        keep(weighed(paths.get(i), route.walls(), route.visibility()), matches);
      }
    }
    return matches;
  }

  private static void keep(RouteMatch match, List<RouteMatch> matches) {
    if (match.logOdds() > 0) {
      matches.add(match);
    }
  }

  /** The matches of a path with the routes that are too long to be listed. */
  List<RouteMatch> traced(MeasuredPath measured) {
    List<RouteMatch> matches = new ArrayList<>();
    double metres = model.source().length() + measured.seen().extraMetres();
    List<List<Integer>> routes = traced(measured.seen().doa(), metres, measured.missMetres(metres));
    boolean retraced = false;
    for (int i = 0; i < routes.size(); i++) {
      List<Integer> route = routes.get(i);
      Direction doa = model.image(route).direction();
      if (doa.dot(measured.seen().doa()) > leastCosine(measured)) {
        double visible = visibility.of(route, LEAST_VISIBLE);
        if (visible < 0.5 && !retraced) {
          // The DOA's error may have put the faces in the wrong order. The image's own ray has
          // none.
          retraced = true;
          List<List<Integer>> others = traced(doa, metres, GATE_METRES);
          others.removeAll(routes);
          routes.addAll(others);
        }
        keep(weighed(measured, route, visible), matches);
      }
    }
    return matches;
  }

  /** The long routes of about some length that a ray could have taken. */
  private List<List<Integer>> traced(Direction doa, double metres, double missMetres) {
    List<List<Integer>> routes = new ArrayList<>();
    for (Visibility.Ray ray :
        visibility.traced(doa, metres, missMetres, TRACED_BOUNCES, LEAST_VISIBLE)) {
      // Drawn straight, the ray starts at the microphone's image.
      if (!isListed(ray.walls())
          && Math.abs(ray.beyondEnd(-metres).minus(model.source()).length() - metres)
              <= GATE_METRES) {
        routes.add(ray.walls());
      }
    }
    return routes;
  }

  private static double leastCosine(MeasuredPath path) {
    return Math.cos(Math.min(Math.PI, Math.max(GATE_ANGLE, 3 * path.deviation())));
  }

  /** The lengths and directions within which an image is weighed against each of some paths. */
  private static final class Gates {
    private final double[] metres;
    private final Direction[] doas;
    private final double[] leastCosines;

    Gates(List<MeasuredPath> paths, double directMetres) {
      metres = new double[paths.size()];
      doas = new Direction[paths.size()];
      leastCosines = new double[paths.size()];
      for (int i = 0; i < metres.length; i++) {
        metres[i] = directMetres + paths.get(i).seen().extraMetres();
        doas[i] = paths.get(i).seen().doa();
        leastCosines[i] = leastCosine(paths.get(i));
      }
    }

    /** The first path from some on whose gate holds an image; -1 if there is none. */
    int next(Vector3 image, int from) {
      double length = image.length();
      int found = Arrays.binarySearch(metres, from, metres.length, length - GATE_METRES);
      for (int i = found < 0 ? -found - 1 : found;
          i < metres.length && metres[i] < length + GATE_METRES;
          i++) {
        Direction doa = doas[i];
        if (image.x() * doa.x() + image.y() * doa.y() + image.z() * doa.z()
            > leastCosines[i] * length) {
          return i;
        }
      }
      return -1;
    }
  }
}
