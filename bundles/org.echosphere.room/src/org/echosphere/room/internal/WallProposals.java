package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Visibility;
import org.echosphere.room.internal.observed.MeasuredPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * Walls worth trying. A path that is not explained yet proposes a plane for each place in its route
 * where an unknown wall could be, so that a wall shows even if its own first reflection is too
 * weak. Planes that several paths propose come first.
 */
final class WallProposals {
  /** Proposals this close support each other. */
  private static final double ALIKE = Math.cos(Math.toRadians(5));

  private static final double ALIKE_SHARE = 0.04;

  /** How far a proposed route's DOR may be from the measured one. */
  private static final double DOR = Math.cos(Math.toRadians(15));

  /** A DOA errs by at least the first of these, and a normal by at most the second. */
  private static final double LEAST_ANGLE = Math.toRadians(0.5);

  private static final double MOST_TILT = Math.toRadians(15);

  /** Among more faces than this, as in a drawing, routes of three bounces are too many. */
  private static final int MANY_WALLS = 20;

  /** Coarse directions rank the proposals poorly, so this many times as many are tried. */
  private static final int MORE_IF_COARSE = 3;

  /** A proposed face is taken to reach this far from its bounce. */
  private static final double SEED_METRES = 0.2;

  /** Only the best few proposals of each of this many positions ask the others for support. */
  private static final int MOST_PROPOSERS = 24;

  private static final int PER_PROPOSER = 4;

  /** A proposal with the best one that is alike from each position, itself included. */
  private record Ranked(FaceProposal proposal, List<FaceProposal> seconds, double support) {}

  /** The first walls of a route, and the loudspeaker's image in them. */
  private record Start(List<Integer> walls, Vector3 image) {}

  private WallProposals() {}

  /** Starts for some distinct rooms with one more plane, best first. */
  static List<List<PositionFit>> best(
      RoomHypothesis known, List<ArrayPosition> positions, Growth growth) {
    int count = growth.tried() * (known.posterior().isCoarse() ? MORE_IF_COARSE : 1);
    int bounces =
        known.walls().size() > MANY_WALLS ? Math.min(growth.bounces(), 2) : growth.bounces();
    List<PositionFit> room = known.fits();
    List<List<FaceProposal>> all =
        IntStream.range(0, room.size())
            .mapToObj(
                i ->
                    proposals(
                            i,
                            positions.get(i),
                            room.get(i),
                            known.faces(),
                            bounces,
                            growth.passedOver(i))
                        .stream()
                        .filter(
                            proposal ->
                                growth
                                    .allowed()
                                    .test(proposal.wall().seenFrom(known.model().microphone())))
                        .toList())
            .toList();
    List<Plane> whole =
        IntStream.range(0, known.walls().size())
            .filter(
                wall ->
                    known.faces().drawn().has(wall) || !known.faces().extents().get(wall).hasEdge())
            .mapToObj(known.walls()::get)
            .toList();
    int proposers = Math.min(all.size(), MOST_PROPOSERS);
    List<Ranked> ranked =
        IntStream.range(0, proposers)
            .mapToObj(i -> all.get(i * all.size() / proposers))
            .flatMap(
                own ->
                    distinct(ranked(own, whole), Math.max(PER_PROPOSER, 2 * count / proposers))
                        .stream())
            .map(one -> seconded(one, all))
            .toList();
    return distinct(ranked, count).stream().map(one -> start(room, one)).toList();
  }

  private static List<Ranked> ranked(List<FaceProposal> own, List<Plane> whole) {
    FaceProposal[] sorted = own.toArray(new FaceProposal[0]);
    Arrays.sort(sorted, Comparator.comparingDouble(proposal -> proposal.wall().distanceMetres()));
    double[] support = Arrays.stream(sorted).mapToDouble(FaceProposal::weight).toArray();
    for (int i = 0; i < sorted.length; i++) {
      for (int j = i + 1; j < sorted.length && isAsFar(sorted[i].wall(), sorted[j].wall()); j++) {
        if (sorted[i].wall().normal().dot(sorted[j].wall().normal()) > ALIKE
            && sorted[i].seed().measured().index() != sorted[j].seed().measured().index()) {
          support[i] += sorted[j].weight() / 2;
          support[j] += sorted[i].weight() / 2;
        }
      }
    }
    return IntStream.range(0, sorted.length)
        .parallel()
        .mapToObj(i -> ranked(sorted[i], support[i], whole))
        .toList();
  }

  private static Ranked ranked(FaceProposal proposal, double support, List<Plane> whole) {
    PlaneDensity density =
        PlaneDensity.of(
            proposal.model(), proposal.model().walls().size() - 1, proposal.variance(), whole, 1);
    return new Ranked(
        proposal, List.of(proposal), support + Math.max(density.logWhole(), density.logBounded()));
  }

  private static Ranked seconded(Ranked one, List<List<FaceProposal>> all) {
    List<FaceProposal> seconds = new ArrayList<>(one.seconds);
    double support = one.support;
    for (List<FaceProposal> others : all) {
      FaceProposal best = null;
      for (FaceProposal other : others) {
        if (other.position() != one.proposal.position()
            && isAlike(one.proposal.wall(), other.wall())
            && (best == null || other.weight() > best.weight())) {
          best = other;
        }
      }
      if (best != null) {
        seconds.add(best);
        support += best.weight();
      }
    }
    return new Ranked(one.proposal, seconds, support);
  }

  private static List<Ranked> distinct(List<Ranked> ranked, int count) {
    List<Ranked> best = new ArrayList<>();
    for (Ranked one :
        ranked.stream().sorted(Comparator.comparingDouble(any -> -any.support)).toList()) {
      if (best.size() < count
          && best.stream()
              .noneMatch(known -> isAlike(known.proposal.wall(), one.proposal.wall()))) {
        best.add(one);
      }
    }
    return best;
  }

  private static List<PositionFit> start(List<PositionFit> room, Ranked chosen) {
    RoomModel proposed = chosen.proposal.squared();
    return IntStream.range(0, room.size())
        .mapToObj(
            i ->
                new PositionFit(
                    room.get(i).model().withLastOf(proposed),
                    Stream.concat(
                            room.get(i).matches().stream(),
                            chosen.seconds.stream()
                                .filter(second -> second.position() == i)
                                .map(FaceProposal::seed))
                        .toList()))
        .toList();
  }

  static boolean isAlike(Plane one, Plane other) {
    return one.normal().dot(other.normal()) > ALIKE && isAsFar(one, other);
  }

  private static boolean isAsFar(Plane one, Plane other) {
    return Math.abs(one.distanceMetres() - other.distanceMetres())
        < Math.max(0.06, ALIKE_SHARE * Math.abs(one.distanceMetres() + other.distanceMetres()));
  }

  private static List<FaceProposal> proposals(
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
                ALIKE_SHARE * image.length() / 2)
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
            bounce,
            Math.pow(Math.min(MOST_TILT, lever * Math.hypot(measured.deviation(), LEAST_ANGLE)), 2),
            new RouteMatch(measured, route, 0),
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
