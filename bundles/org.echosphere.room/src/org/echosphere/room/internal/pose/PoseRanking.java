package org.echosphere.room.internal.pose;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.drawing.Placement;

/** Tells apart the poses of a list that is sorted, best first. */
final class PoseRanking {
  private PoseRanking() {}

  /** Where else than in the best of some poses the microphone may have stood. */
  static List<Placement> alternatives(List<PoseSearch.Found> poses) {
    Pose best = poses.getFirst().pose();
    Stream<Placement> others =
        poses.stream()
            .map(PoseSearch.Found::pose)
            .filter(other -> other.score() > best.score() - PoseSearch.CLEARLY)
            .map(Pose::microphone);
    // Along a way that no heard surface faces, the place is anywhere.
    Placement slid =
        new Placement(best.microphone().origin().plus(best.placeDoubt()), best.microphone().turn());
    return Stream.concat(others, Stream.of(slid)).filter(other -> !best.isNear(other)).toList();
  }

  /** The best of each group whose poses are alike. */
  static <T> List<T> firstOfEach(List<T> sorted, Function<T, Pose> pose, int most) {
    List<T> firsts = new ArrayList<>();
    for (T one : sorted) {
      if (firsts.size() < most
          && firsts.stream().noneMatch(known -> pose.apply(known).isNear(pose.apply(one)))) {
        firsts.add(one);
      }
    }
    return firsts;
  }
}
