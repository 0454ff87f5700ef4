package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.geometry.Plane;

/**
 * Walls worth trying. Planes that several paths propose come first: as each path gives them, and as
 * they would be if built square.
 */
final class WallProposals {
  /** Proposals this close support each other. */
  private static final double ALIKE = Math.cos(Math.toRadians(5));

  private static final double ALIKE_SHARE = 0.04;

  /** Among more faces than this, as in a drawing, routes of three bounces are too many. */
  private static final int MANY_WALLS = 20;

  /** Coarse directions rank the proposals poorly, so this many times as many are tried. */
  private static final int MORE_IF_COARSE = 3;

  /** Only the best few proposals of each of this many positions ask the others for support. */
  private static final int MOST_PROPOSERS = 24;

  private static final int PER_PROPOSER = 4;

  private WallProposals() {}

  /** Starts for some distinct rooms with one more plane, best first. */
  static List<List<PositionFit>> best(
      RoomHypothesis known, List<ArrayPosition> positions, Growth growth) {
    int count = growth.tried() * (known.posterior().isCoarse() ? MORE_IF_COARSE : 1);
    int bounces =
        known.walls().size() > MANY_WALLS ? Math.min(growth.bounces(), 2) : growth.bounces();
    List<PositionFit> room = known.fits();
    List<List<FaceProposal>> all =
        Positions.each(
            room.size(),
            i ->
                PathProposals.of(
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
                    .toList());
    List<Plane> whole =
        IntStream.range(0, known.walls().size())
            .filter(
                wall ->
                    known.faces().drawn().has(wall) || !known.faces().extents().get(wall).hasEdge())
            .mapToObj(known.walls()::get)
            .toList();
    List<SupportedFace> best =
        room.size() == 1
            ? squareAndFree(
                all.getFirst(),
                positions.getFirst(),
                known.modelError(),
                whole,
                growth.tried() / 2,
                count / 2)
            : distinct(seconded(all, whole, count), count);
    return best.stream().map(one -> one.addedTo(room)).toList();
  }

  /**
   * Some square faces and some others in turns. Those that voted for a square one come last, in
   * case its other votes are false.
   */
  private static List<SupportedFace> squareAndFree(
      List<FaceProposal> own,
      ArrayPosition position,
      ModelError error,
      List<Plane> whole,
      int squares,
      int others) {
    List<SupportedFace> square =
        distinct(withPriors(SquareFaceVotes.of(own, position, error), whole), squares);
    Map<Boolean, List<SupportedFace>> byVoted =
        distinct(withPriors(supported(own), whole), others).stream()
            .collect(
                Collectors.partitioningBy(
                    face -> square.stream().anyMatch(voted -> voted.hasSeedOf(face))));
    List<SupportedFace> free = byVoted.get(false);
    return Stream.concat(
            IntStream.range(0, Math.max(square.size(), free.size()))
                .boxed()
                .flatMap(
                    i -> Stream.of(square, free).flatMap(list -> list.stream().skip(i).limit(1))),
            byVoted.get(true).stream())
        .toList();
  }

  /** One position's proposals, with the weights of those that are alike. */
  private static List<SupportedFace> supported(List<FaceProposal> own) {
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
        .mapToObj(i -> new SupportedFace(sorted[i], List.of(sorted[i]), support[i]))
        .toList();
  }

  private static List<SupportedFace> withPriors(List<SupportedFace> faces, List<Plane> whole) {
    return faces.parallelStream().map(face -> face.withPrior(whole)).toList();
  }

  /** The best few proposals of some positions, with the support of all others. */
  private static List<SupportedFace> seconded(
      List<List<FaceProposal>> all, List<Plane> whole, int count) {
    int proposers = Math.min(all.size(), MOST_PROPOSERS);
    return Positions.each(
            proposers,
            i ->
                distinct(
                        withPriors(supported(all.get(i * all.size() / proposers)), whole),
                        Math.max(PER_PROPOSER, 2 * count / proposers))
                    .stream()
                    .map(one -> seconded(one, all))
                    .toList())
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static SupportedFace seconded(SupportedFace one, List<List<FaceProposal>> all) {
    List<FaceProposal> seeds = new ArrayList<>(one.seeds());
    double support = one.support();
    for (List<FaceProposal> others : all) {
      FaceProposal best = null;
      for (FaceProposal other : others) {
        if (other.position() != one.proposal().position()
            && isAlike(one.proposal().wall(), other.wall())
            && (best == null || other.weight() > best.weight())) {
          best = other;
        }
      }
      if (best != null) {
        seeds.add(best);
        support += best.weight();
      }
    }
    return new SupportedFace(one.proposal(), seeds, support);
  }

  private static List<SupportedFace> distinct(List<SupportedFace> faces, int count) {
    List<SupportedFace> best = new ArrayList<>();
    for (SupportedFace one :
        faces.stream().sorted(Comparator.comparingDouble(any -> -any.support())).toList()) {
      if (best.size() < count
          && best.stream()
              .noneMatch(known -> isAlike(known.proposal().wall(), one.proposal().wall()))) {
        best.add(one);
      }
    }
    return best;
  }

  static boolean isAlike(Plane one, Plane other) {
    return one.normal().dot(other.normal()) > ALIKE && isAsFar(one, other);
  }

  private static boolean isAsFar(Plane one, Plane other) {
    return Math.abs(one.distanceMetres() - other.distanceMetres())
        < Math.max(0.06, ALIKE_SHARE * Math.abs(one.distanceMetres() + other.distanceMetres()));
  }
}
