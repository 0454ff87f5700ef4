package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * Walls worth trying. A path that is not explained yet proposes a plane for each place in its route
 * where an unknown wall could be, so that a wall shows even if its own first reflection is too
 * weak. Planes that several paths propose come first.
 */
final class Proposals {
  /** Proposals this close support each other. */
  private static final double ALIKE = Math.cos(Math.toRadians(5));

  private static final double ALIKE_SHARE = 0.04;

  /** How far a proposed route's DOR may be from the measured one. */
  private static final double DOR = Math.cos(Math.toRadians(15));

  private static final int MOST_BOUNCES = 3;

  /**
   * A wall, with the path that proposes it. The wall comes last in the layout that the route refers
   * to.
   */
  record Proposal(Wall wall, Match seed, double weight) {}

  private record Ranked(Proposal proposal, double support) {}

  private Proposals() {}

  /** Some distinct proposals, best first. */
  static List<Proposal> best(Hypothesis room, Echoes echoes, int count) {
    Set<Echo> explained = room.matches().stream().map(Match::echo).collect(Collectors.toSet());
    List<Proposal> all = new ArrayList<>();
    for (Echo echo : echoes.all()) {
      if (!explained.contains(echo)) {
        propose(room.layout(), echo, all);
      }
    }
    List<Ranked> ranked = new ArrayList<>();
    for (Proposal proposal : all) {
      double support = proposal.weight;
      for (Proposal other : all) {
        if (isAlike(proposal.wall, other.wall)
            && other.seed.echo().index() != proposal.seed.echo().index()) {
          support += other.weight / 2;
        }
      }
      Wall wall = proposal.wall;
      ranked.add(
          new Ranked(
              proposal,
              support
                  + Prior.logDensity(
                      room.layout().source(), room.walls(), wall, Math.pow(Math.toRadians(2), 2))));
    }
    ranked.sort(Comparator.comparingDouble(one -> -one.support));
    List<Proposal> best = new ArrayList<>();
    for (int i = 0; i < ranked.size() && best.size() < count; i++) {
      Proposal proposal = ranked.get(i).proposal;
      if (best.stream().noneMatch(known -> isAlike(known.wall, proposal.wall))) {
        best.add(proposal);
      }
    }
    return best;
  }

  static boolean isAlike(Wall one, Wall other) {
    return one.normal().dot(other.normal()) > ALIKE
        && Math.abs(one.distanceMetres() - other.distanceMetres())
            < ALIKE_SHARE * (one.distanceMetres() + other.distanceMetres());
  }

  private static void propose(Layout layout, Echo echo, List<Proposal> into) {
    Sighting seen = echo.seen();
    int next = layout.walls().size();
    for (List<Integer> after : new Routes(layout).behind(seen)) {
      Vector3 image = seen.doa().times(layout.source().length() + seen.extraMetres());
      for (int wall : after.reversed()) {
        image = layout.walls().get(wall).mirror(image);
      }
      for (int before = -1;
          before < next && after.size() + (before < 0 ? 1 : 2) <= MOST_BOUNCES;
          before++) {
        List<Integer> route = new ArrayList<>(before < 0 ? List.of() : List.of(before));
        Vector3 mirrored = layout.image(route);
        if (image.minus(mirrored).length() == 0) {
          continue;
        }
        Direction normal = image.minus(mirrored).direction();
        Wall wall = new Wall(normal, image.plus(mirrored).dot(normal.vector()) / 2);
        if (!Prior.admits(layout.source(), layout.walls(), wall)) {
          continue;
        }
        route.add(next);
        route.addAll(after);
        Layout extended = layout.with(wall);
        Sighting predicted = extended.predict(route);
        Direction dor = seen.dor();
        if ((dor == null || dor.dot(requireNonNull(predicted.dor())) > DOR)
            && extended.mirrors().staysInside(route, ALIKE_SHARE * image.length())) {
          into.add(
              new Proposal(wall, new Match(echo, route), weight(seen, predicted, route.size())));
        }
      }
    }
  }

  /**
   * A rough logarithm of the odds for a proposal: highest for a loud path with a short route and
   * the level that it predicts. It only orders the proposals, which are then fitted and scored in
   * full.
   */
  private static double weight(Sighting seen, Sighting predicted, int bounces) {
    double loud = Gaussian.logistic((seen.coefficientDb() + 15) / 4);
    double off = (seen.coefficientDb() - predicted.coefficientDb()) / 10;
    return 6 * loud * Math.exp(-off * off) / Math.sqrt(bounces);
  }
}
