package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Patch;
import org.echosphere.math.geometry.Plane;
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

  private static final int MOST_BOUNCES = 3;

  /** A path whose own confidence is lower proposes no object. */
  private static final double DOUBTFUL = 0.05;

  /** Only the best few proposals of each of this many positions ask the others for support. */
  private static final int MOST_PROPOSERS = 24;

  private static final int PER_PROPOSER = 4;

  /**
   * A plane, with the path that proposes it.
   *
   * @param model the position's, with the plane last
   * @param wall the plane, from the room's origin
   */
  private record Proposal(
      int position, RoomModel model, Plane wall, RouteMatch seed, double weight) {}

  /** A proposal with the best one that is alike from each position, itself included. */
  private record Ranked(Proposal proposal, List<Proposal> seconds, double support) {}

  /** What is looked for. */
  enum Sought {
    /** A plane that closes the room. */
    BOUNDARY,
    /** A plane of limited extent, which a path has met alone. */
    OBJECT
  }

  private WallProposals() {}

  /** Starts for some distinct rooms with one more plane, best first. */
  static List<List<PositionFit>> best(
      List<PositionFit> room, List<ArrayPosition> positions, Sought sought, int count) {
    List<List<Proposal>> all =
        IntStream.range(0, room.size())
            .mapToObj(i -> proposals(i, positions.get(i), room.get(i), sought))
            .toList();
    int proposers = Math.min(all.size(), MOST_PROPOSERS);
    List<Ranked> ranked =
        IntStream.range(0, proposers)
            .mapToObj(i -> all.get(i * all.size() / proposers))
            .flatMap(
                own ->
                    distinct(
                        own.stream().map(proposal -> ranked(proposal, own)).toList(),
                        Math.max(PER_PROPOSER, 2 * count / proposers))
                        .stream())
            .map(one -> seconded(one, all))
            .toList();
    return distinct(ranked, count).stream().map(one -> start(room, one)).toList();
  }

  private static Ranked ranked(Proposal proposal, List<Proposal> own) {
    double support = proposal.weight;
    for (Proposal other : own) {
      if (isAlike(proposal.wall, other.wall)
          && other.seed.measured().index() != proposal.seed.measured().index()) {
        support += other.weight / 2;
      }
    }
    return new Ranked(
        proposal,
        List.of(proposal),
        support
            + WallPrior.logDensity(
                proposal.model,
                proposal.model.walls().size() - 1,
                Math.pow(Math.toRadians(2), 2),
                1));
  }

  private static Ranked seconded(Ranked one, List<List<Proposal>> all) {
    List<Proposal> seconds = new ArrayList<>(one.seconds);
    double support = one.support;
    for (List<Proposal> others : all) {
      Proposal best = null;
      for (Proposal other : others) {
        if (other.position != one.proposal.position
            && isAlike(one.proposal.wall, other.wall)
            && (best == null || other.weight > best.weight)) {
          best = other;
        }
      }
      if (best != null) {
        seconds.add(best);
        support += best.weight;
      }
    }
    return new Ranked(one.proposal, seconds, support);
  }

  private static List<Ranked> distinct(List<Ranked> ranked, int count) {
    List<Ranked> best = new ArrayList<>();
    for (Ranked one :
        ranked.stream().sorted(Comparator.comparingDouble(any -> -any.support)).toList()) {
      if (best.size() < count
          && best.stream().noneMatch(known -> isAlike(known.proposal.wall, one.proposal.wall))) {
        best.add(one);
      }
    }
    return best;
  }

  private static List<PositionFit> start(List<PositionFit> room, Ranked chosen) {
    return IntStream.range(0, room.size())
        .mapToObj(
            i ->
                new PositionFit(
                    room.get(i).model().withLastOf(chosen.proposal.model),
                    Stream.concat(
                            room.get(i).matches().stream(),
                            chosen.seconds.stream()
                                .filter(second -> second.position == i)
                                .map(Proposal::seed))
                        .toList()))
        .toList();
  }

  static boolean isAlike(Plane one, Plane other) {
    return one.normal().dot(other.normal()) > ALIKE
        && Math.abs(one.distanceMetres() - other.distanceMetres())
            < ALIKE_SHARE * Math.abs(one.distanceMetres() + other.distanceMetres());
  }

  private static List<Proposal> proposals(
      int number, ArrayPosition position, PositionFit local, Sought sought) {
    BitSet explained = new BitSet();
    local.matches().forEach(match -> explained.set(match.measured().index()));
    List<Proposal> all = new ArrayList<>();
    RoomModel model = local.model();
    for (MeasuredPath measured :
        model.holdsArrays() ? position.clutter().all() : List.<MeasuredPath>of()) {
      if (explained.get(measured.index())) {
        continue;
      }
      if (sought == Sought.OBJECT) {
        if (position.reflections().get(measured.index()).confidence().orElse(1.0) > DOUBTFUL) {
          propose(number, model, measured, List.of(), List.of(), sought).ifPresent(all::add);
        }
        continue;
      }
      for (List<Integer> after : new RouteTracer(model).behind(measured.seen())) {
        for (int before = -1;
            before < model.walls().size() && after.size() + (before < 0 ? 1 : 2) <= MOST_BOUNCES;
            before++) {
          propose(number, model, measured, before < 0 ? List.of() : List.of(before), after, sought)
              .ifPresent(all::add);
        }
      }
    }
    return all;
  }

  /** The plane that a path would have met between some known walls and some others. */
  private static Optional<Proposal> propose(
      int position,
      RoomModel model,
      MeasuredPath measured,
      List<Integer> before,
      List<Integer> after,
      Sought sought) {
    PathObservation seen = measured.seen();
    Vector3 image = seen.doa().times(model.source().length() + seen.extraMetres());
    for (int wall : after.reversed()) {
      image = model.walls().get(wall).mirror(image);
    }
    Vector3 mirrored = model.image(before);
    if (image.minus(mirrored).length() == 0) {
      return Optional.empty();
    }
    Direction normal = image.minus(mirrored).direction();
    Plane wall = new Plane(normal, image.plus(mirrored).dot(normal.vector()) / 2);
    int next = model.walls().size();
    RoomModel extended =
        model.with(wall, sought == Sought.OBJECT ? Patch.around(model.contact(wall)) : Patch.WHOLE);
    if (!WallPrior.admits(extended, next)) {
      return Optional.empty();
    }
    List<Integer> route = new ArrayList<>(before);
    route.add(next);
    route.addAll(after);
    PathObservation predicted = extended.predict(route);
    Direction dor = seen.dor();
    return (dor == null || dor.dot(requireNonNull(predicted.dor())) > DOR)
            && extended.images().staysInside(route, ALIKE_SHARE * image.length())
        ? Optional.of(
            new Proposal(
                position,
                extended,
                extended.fromOrigin(next),
                new RouteMatch(measured, route, 0),
                weight(seen, predicted, route.size())))
        : Optional.empty();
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
