package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Visibility;
import org.echosphere.room.internal.observed.MeasuredPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * The planes that single paths propose. A path that is not explained yet proposes one for each
 * place in its route where an unknown face could be, so that a wall shows even if its own first
 * reflection is too weak.
 */
final class PathProposals {
  /** How far a proposed route's DOR may be from the measured one. */
  private static final double DOR = Math.cos(Math.toRadians(15));

  /** A DOA errs by at least the first of these, and a normal by at most the second. */
  private static final double LEAST_ANGLE = Math.toRadians(0.5);

  private static final double MOST_TILT = Math.toRadians(15);

  /** A proposed face is taken to reach this far from its bounce. */
  private static final double SEED_METRES = 0.2;

  /** The share of its path's length within which a proposed plane is known. */
  private static final double MARGIN_SHARE = 0.02;

  /** The first walls of a route, and the loudspeaker's image in them. */
  private record Start(List<Integer> walls, Vector3 image) {}

  private PathProposals() {}

  /** The proposals of the paths that a fit leaves, with routes of up to some bounces. */
  static List<FaceProposal> of(
      int number,
      ArrayPosition position,
      PositionFit local,
      RoomFaces faces,
      int bounces,
      IntPredicate passedOver) {
    BitSet explained = RouteMatch.paths(local.matches());
    RoomModel model = local.model();
    Visibility visibility = faces.from(model);
    List<Start> starts = starts(model, bounces - 1);
    return position.clutter().all().parallelStream()
        .filter(measured -> !explained.get(measured.index()) && !passedOver.test(measured.index()))
        .<FaceProposal>mapMulti(
            (measured, all) -> {
              PathObservation seen = measured.seen();
              double metres = model.source().length() + seen.extraMetres();
              for (Visibility.Ray after :
                  visibility.traced(
                      seen.doa(),
                      metres,
                      measured.missMetres(metres),
                      bounces - 1,
                      RoomFaces.OPENING / 2)) {
                for (int i = 0;
                    i < starts.size()
                        && starts.get(i).walls.size() + after.walls().size() < bounces;
                    i++) {
                  propose(number, model, visibility, measured, starts.get(i), after).ifPresent(all);
                }
              }
            })
        .toList();
  }

  /** The routes that may come before an unknown face, up to some bounces, shortest first. */
  private static List<Start> starts(RoomModel model, int bounces) {
    List<Start> starts = new ArrayList<>(List.of(new Start(List.of(), model.source())));
    for (int i = 0; i < starts.size() && starts.get(i).walls.size() < bounces; i++) {
      Start start = starts.get(i);
      for (int wall = 0; wall < model.walls().size(); wall++) {
        if (model.walls().get(wall).beyond(start.image) < 0) {
          List<Integer> longer = new ArrayList<>(start.walls);
          longer.add(wall);
          starts.add(new Start(longer, model.walls().get(wall).mirror(start.image)));
        }
      }
    }
    return starts;
  }

  /** The plane that a path would have met between some known walls and some others. */
  private static Optional<FaceProposal> propose(
      int position,
      RoomModel model,
      Visibility visibility,
      MeasuredPath measured,
      Start before,
      Visibility.Ray after) {
    PathObservation seen = measured.seen();
    Vector3 image = after.beyondEnd(0);
    if (image.equals(before.image)) {
      return Optional.empty();
    }
    Plane wall = Plane.bisecting(before.image, image);
    Direction dor = seen.dor();
    if (dor != null
        && dor.dot(model.images().departure(before.walls, wall.mirror(after.heading()))) < DOR) {
      return Optional.empty();
    }
    List<Integer> route = new ArrayList<>(before.walls);
    route.add(model.walls().size());
    route.addAll(after.walls());
    Vector3 bounce = wall.crossing(after.from(), image);
    double visible =
        visibility
            .with(
                wall,
                point -> point.minus(bounce).length() < SEED_METRES ? 1 : 0,
                MARGIN_SHARE * image.length())
            .of(route, RoomFaces.OPENING / 2);
    if (visible == 0) {
      return Optional.empty();
    }
    for (int known = 0; known < model.walls().size(); known++) {
      if (RoomScore.isSameFace(model.walls().get(known), visibility.extent(known), wall, bounce)) {
        return Optional.empty();
      }
    }
    RoomModel extended = model.with(wall);
    // An error of the DOA moves the image sideways, and so turns the line to the one before it.
    double lever =
        (model.source().length() + seen.extraMetres()) / image.minus(before.image).length();
    return Optional.of(
        new FaceProposal(
            position,
            extended,
            extended.fromOrigin(model.walls().size()),
            Math.pow(Math.min(MOST_TILT, lever * Math.hypot(measured.deviation(), LEAST_ANGLE)), 2),
            new RouteMatch(measured, route, 0),
            visible,
            weight(seen, extended.predict(route), route.size()) * Math.pow(visible, 0.1)));
  }

  /**
   * A rough logarithm of the odds for a proposal: highest for a loud path with a short route and
   * the level that it predicts. It only orders the proposals, which are then fitted and scored in
   * full.
   */
  private static double weight(PathObservation seen, PathObservation predicted, int bounces) {
    double loud = Gaussian.logistic((seen.coefficientDb() + 15) / 4);
    double off = (seen.coefficientDb() - predicted.coefficientDb()) / 10;
    return 6 * loud * Math.exp(-off * off) / Math.sqrt(bounces);
  }
}
