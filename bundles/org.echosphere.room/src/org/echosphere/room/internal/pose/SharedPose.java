package org.echosphere.room.internal.pose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.echosphere.api.drawing.Placement;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/**
 * The pose of a microphone that several positions share, and each one's own pose there.
 *
 * @param found for each position, unless no pose suits it
 */
public record SharedPose(
    Placement microphone, List<Optional<PoseSearch.Found>> found, List<Placement> alternatives) {
  /** This many positions propose and judge, and this many of their proposals are judged. */
  private static final int MOST_JUDGES = 10;

  private static final int MOST_TRIED = 8;
  private static final int ROUNDS = 3;

  /**
   * The share of a rough place's doubt within which each position may move the microphone, while
   * the place is sought and after that.
   */
  private static final double SOUGHT = 0.5;

  private static final double SETTLED = 0.2;

  private record Tried(Placement microphone, double score) {
    /**
     * This one weighed by how far it is from a rough place, which counts once for all positions.
     */
    Tried near(Vector3 rough) {
      double off = microphone.origin().minus(rough).length() / PoseSearch.ROUGH_METRES;
      return new Tried(microphone, score - off * off / 2);
    }
  }

  /** The pose that suits all positions best, near a rough place if there is one. */
  public static Optional<SharedPose> of(List<PoseSearch> positions, Optional<Vector3> place) {
    int count = Math.min(MOST_JUDGES, positions.size());
    List<PoseSearch> judges =
        IntStream.range(0, count)
            .mapToObj(i -> positions.get(i * positions.size() / count))
            .toList();
    List<List<PoseSearch.Found>> own =
        judges.stream().map(search -> place.map(search::near).orElseGet(search::anywhere)).toList();
    if (positions.size() == 1) {
      return own.getFirst().stream()
          .findFirst()
          .map(
              best ->
                  new SharedPose(
                      best.pose().microphone(),
                      List.of(Optional.of(best)),
                      PoseRanking.alternatives(own.getFirst())));
    }
    List<Pose> proposed = new ArrayList<>();
    own.stream()
        .flatMap(List::stream)
        .map(PoseSearch.Found::pose)
        .sorted(Comparator.comparingDouble(pose -> -support(pose, own)))
        .forEach(
            pose -> {
              if (proposed.size() < MOST_TRIED
                  && proposed.stream().noneMatch(known -> known.isNear(pose.microphone()))) {
                proposed.add(pose);
              }
            });
    List<Tried> tried =
        proposed.stream()
            .map(pose -> settled(pose.microphone(), judges))
            .map(one -> place.map(one::near).orElse(one))
            .sorted(Comparator.comparingDouble(one -> -one.score))
            .toList();
    return tried.stream()
        .findFirst()
        .map(
            best ->
                new SharedPose(
                    best.microphone,
                    best(positions, best.microphone, SETTLED),
                    tried.stream()
                        .filter(
                            other ->
                                other.score > best.score - PoseSearch.CLEARLY * Math.sqrt(count)
                                    && !Pose.areNear(best.microphone, other.microphone))
                        .map(Tried::microphone)
                        .toList()));
  }

  /** The sum of each position's best score near a pose, counted from its worst anywhere. */
  private static double support(Pose pose, List<List<PoseSearch.Found>> own) {
    return own.stream()
        .mapToDouble(
            poses ->
                poses.stream()
                    .filter(found -> pose.isNear(found.pose().microphone()))
                    .mapToDouble(found -> found.pose().score() - poses.getLast().pose().score() + 1)
                    .findFirst()
                    .orElse(0))
        .sum();
  }

  /** A start, moved in rounds to the mean of the positions' own poses near it. */
  private static Tried settled(Placement start, List<PoseSearch> judges) {
    Tried tried = new Tried(start, Double.NEGATIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      List<Pose> poses =
          best(judges, tried.microphone, SOUGHT).stream()
              .flatMap(Optional::stream)
              .map(PoseSearch.Found::pose)
              .toList();
      if (!poses.isEmpty()) {
        Function<Function<Placement, Vector3>, Vector3> mean =
            part -> Vector3.mean(poses.stream().map(Pose::microphone).map(part).toList());
        tried =
            new Tried(
                new Placement(
                    mean.apply(Placement::origin),
                    Rotation.fromViewAndUp(
                        mean.apply(one -> one.turn().front().vector()).direction(),
                        mean.apply(one -> one.turn().up().vector()).direction())),
                poses.stream().mapToDouble(Pose::score).sum());
      }
    }
    return tried;
  }

  private static List<Optional<PoseSearch.Found>> best(
      List<PoseSearch> positions, Placement microphone, double share) {
    return positions.parallelStream()
        .map(search -> search.at(microphone, share).stream().findFirst())
        .toList();
  }
}
