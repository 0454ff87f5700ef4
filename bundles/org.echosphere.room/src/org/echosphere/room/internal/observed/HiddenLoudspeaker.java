package org.echosphere.room.internal.observed;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * Tests whether the first arrival is a reflection, as it is from a loudspeaker round a corner.
 *
 * <p>The wall that it met stands between the microphone and where it seems to come from, and other
 * paths mirror each other in that wall. Two opposite walls also give such pairs about some plane.
 * But only a real wall gives a pair whose far member lies just as deep behind it as the first
 * arrival: its near member left the loudspeaker itself, and bounced on a face that is square to the
 * wall.
 */
public final class HiddenLoudspeaker {
  /** How many of the clearest paths are paired. */
  private static final int PAIRED = 80;

  /** The microphone and the loudspeaker stand at least this far from the wall. */
  private static final double CLEAR_METRES = 0.4;

  /** Two images agree within this share of their distance. */
  private static final double ALIKE = 0.055;

  /** A wall mirrors at least this many pairs, of which one that is as deep counts as several. */
  private static final int LEAST_PAIRS = 7;

  private static final int AS_DEEP = 4;

  private record Pair(Plane plane, Vector3 far) {}

  private HiddenLoudspeaker() {}

  /**
   * Whether the paths show an upright wall that the first arrival met.
   *
   * @param first where that arrival seems to come from
   * @param upright the normals of some upright faces, to one of which the wall is parallel or
   *     square
   */
  public static boolean isShown(Vector3 first, List<MeasuredPath> later, List<Direction> upright) {
    List<Vector3> images =
        later.stream()
            .sorted(Comparator.comparingDouble(MeasuredPath::logClutter))
            .limit(PAIRED)
            .map(MeasuredPath::seen)
            .map(seen -> seen.doa().times(first.length() + seen.extraMetres()))
            .toList();
    return upright.stream()
        .flatMap(
            normal ->
                IntStream.range(0, 4)
                    .mapToObj(
                        turn -> Direction.fromAzimuthElevation(normal.azimuthDeg() + 90 * turn, 0)))
        .map(
            normal ->
                pairs(images, normal)
                    .filter(
                        pair ->
                            Math.min(pair.plane.distanceMetres(), pair.plane.beyond(first))
                                > CLEAR_METRES)
                    .toList())
        .anyMatch(
            pairs ->
                pairs.stream()
                    .anyMatch(
                        pair ->
                            isAsDeep(pair, first) && support(pair, pairs, first) >= LEAST_PAIRS));
  }

  private static int support(Pair pair, List<Pair> pairs, Vector3 first) {
    return pairs.stream()
        .filter(
            other ->
                Math.abs(other.plane.distanceMetres() - pair.plane.distanceMetres())
                    < ALIKE * other.far.length() / 2)
        .collect(
            Collectors.toMap(Pair::far, other -> isAsDeep(other, first) ? AS_DEEP : 1, Math::max))
        .values()
        .stream()
        .mapToInt(Integer::intValue)
        .sum();
  }

  /**
   * The images that mirror each other in planes with a normal. Their lengths, which are known best,
   * place each plane.
   */
  private static Stream<Pair> pairs(List<Vector3> images, Direction normal) {
    return images.stream()
        .flatMap(
            near ->
                images.stream()
                    .filter(far -> far.length() > near.length())
                    .flatMap(
                        far -> {
                          double depth = near.dot(normal.vector());
                          Plane plane =
                              new Plane(
                                  normal,
                                  (depth + Math.sqrt(depth * depth + far.dot(far) - near.dot(near)))
                                      / 2);
                          return plane.mirror(near).minus(far).length() < ALIKE * far.length()
                              ? Stream.of(new Pair(plane, far))
                              : Stream.empty();
                        }));
  }

  private static boolean isAsDeep(Pair pair, Vector3 first) {
    return Math.abs(pair.plane.beyond(pair.far) - pair.plane.beyond(first))
        < ALIKE * pair.far.length();
  }
}
