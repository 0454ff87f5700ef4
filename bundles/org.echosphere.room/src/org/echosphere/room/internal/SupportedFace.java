package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.geometry.Plane;

/**
 * A proposed face with the paths that speak for it.
 *
 * @param seeds its own proposal and those that are alike, whose paths a fit starts from
 * @param support about the logarithm of its odds
 */
record SupportedFace(FaceProposal proposal, List<FaceProposal> seeds, double support) {
  /** This face with its plane's prior in the support, after some planes that may be whole. */
  SupportedFace withPrior(List<Plane> whole) {
    RoomModel model = proposal.model();
    PlaneDensity density =
        PlaneDensity.of(model, model.walls().size() - 1, proposal.variance(), whole, 1);
    return new SupportedFace(
        proposal, seeds, support + Math.max(density.logWhole(), density.logBounded()));
  }

  /** Whether the path and route that propose another face speak for this one. */
  boolean hasSeedOf(SupportedFace other) {
    return seeds.stream().anyMatch(own -> own.seed().equals(other.proposal.seed()));
  }

  /** The start of a fit with this face. It is square to the room if it may be so. */
  List<PositionFit> addedTo(List<PositionFit> room) {
    RoomModel proposed = proposal.squared().orElse(proposal).model();
    return IntStream.range(0, room.size())
        .mapToObj(
            i ->
                new PositionFit(
                    room.get(i).model().withLastOf(proposed),
                    Stream.concat(
                            room.get(i).matches().stream(),
                            seeds.stream()
                                .filter(seed -> seed.position() == i)
                                .map(FaceProposal::seed))
                        .toList()))
        .toList();
  }
}
