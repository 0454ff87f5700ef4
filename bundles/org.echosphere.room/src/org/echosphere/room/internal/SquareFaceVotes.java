package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.echosphere.math.Gaussian;
import org.echosphere.room.internal.observed.MeasuredPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * A Hough transform for faces that are square to the room. Such a face has only its distance left
 * to find. A path's length gives that to centimetres, however coarse its direction is, so the paths
 * of one face vote for one distance.
 */
final class SquareFaceVotes {
  /** The deviation of the distances that a face's paths give. */
  private static final double SPREAD_METRES = 0.06;

  /**
   * Long routes are many, and often blocked: each bounce takes this from the logarithm of the odds.
   */
  private static final double PER_BOUNCE = 0.5;

  private SquareFaceVotes() {}

  /** The square faces that one position's proposals may stand for. */
  static List<SupportedFace> of(
      List<FaceProposal> proposals, ArrayPosition position, ModelError error) {
    List<FaceProposal> votes =
        proposals.stream()
            .flatMap(proposal -> proposal.squared().stream())
            .map(square -> square.withWeight(logOdds(square, position.prior(), error)))
            .filter(square -> square.weight() > 0)
            .toList();
    return votes.stream().map(vote -> counted(vote, votes)).toList();
  }

  /** Those of a proposal's route against clutter, if its face is just there. */
  private static double logOdds(FaceProposal square, LoudspeakerPrior prior, ModelError error) {
    RoomModel model = square.model();
    List<Integer> route = square.seed().route();
    MeasuredPath path = square.seed().measured();
    PathObservation predicted = model.predict(route);
    double[] variances = error.variances(model, route, prior.offAxis(model, predicted));
    variances[PathObservation.LENGTH] += 2 * SPREAD_METRES * SPREAD_METRES;
    variances[PathObservation.LEVEL] += Math.pow(WallPrior.LOSS_SPREAD_DB, 2);
    double[] total = path.variances().clone();
    Arrays.setAll(
        total,
        row ->
            total[row]
                + variances[row]
                + (row < PathObservation.DOA ? 0 : Math.pow(FaceProposal.SQUARE_ANGLE, 2)));
    return Gaussian.logDensity(path.seen().minus(predicted), total)
        - path.logClutter()
        + Math.log(square.visibility())
        - PER_BOUNCE * (route.size() - 1);
  }

  /** A face with the best vote of each path, and of each image. */
  private static SupportedFace counted(FaceProposal face, List<FaceProposal> votes) {
    List<FaceProposal> near = new ArrayList<>();
    for (FaceProposal vote : votes) {
      double off = (vote.wall().distanceMetres() - face.wall().distanceMetres()) / SPREAD_METRES;
      if (vote.weight() > off * off / 2 && WallProposals.isAlike(vote.wall(), face.wall())) {
        near.add(vote.withWeight(vote.weight() - off * off / 2));
      }
    }
    near.sort(Comparator.comparingDouble(vote -> -vote.weight()));
    BitSet voters = new BitSet();
    ImageSet images = new ImageSet(face.model());
    List<FaceProposal> seeds = new ArrayList<>();
    double support = 0;
    for (FaceProposal vote : near) {
      int voter = vote.seed().measured().index();
      if (!voters.get(voter) && images.add(vote.seed().route())) {
        voters.set(voter);
        seeds.add(vote);
        support += vote.weight();
      }
    }
    return new SupportedFace(face, seeds, support);
  }
}
