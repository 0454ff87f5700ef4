package org.echosphere.room.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.echosphere.api.Text;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * Tests whether a position of a survey is an outlier: measured in another room, or not where and
 * how its microphone is said to have stood.
 */
final class PositionOutliers {
  /** Walls agree within these, with a share of their distance. */
  private static final double AGREE_DEG = 8;

  private static final double AGREE_METRES = 0.12;
  private static final double AGREE_SHARE = 0.02;

  /** A turn or a move is believed if it brings this many walls, and all but one, into line. */
  private static final int ALIGNED = 3;

  /** A turn or a move is mentioned from these on. */
  private static final double TURNED_DEG = 3;

  private static final double MOVED_METRES = 0.15;

  /** A room of its own must explain a position better by this many units of the score. */
  private static final double CLEARLY = 4;

  /** The position's own walls, turned about the vertical and seen from another place. */
  private record Alignment(double turnDeg, Vector3 move, long agreeing) {}

  private PositionOutliers() {}

  /** Why the position does not belong, if a room of its own explains it clearly better. */
  static Optional<String> of(
      SourceLocation location, Vector3 givenPlace, Function<RoomFit, RoomSearch> searches) {
    ArrayPosition position = location.position();
    RoomHypothesis own = searches.apply(new RoomFit(List.of(position))).sketched();
    RoomHypothesis held =
        new RoomFit(List.of(position), WallPrior.holding(location.room()))
            .settle(location.fit().fits(), own.modelError());
    if (own.score()
        < Math.max(held.score(), location.fit().score()) + CLEARLY * RoomSearch.unit(own)) {
      return Optional.empty();
    }
    List<Plane> common = location.local().model().walls();
    // A wall on a side that the others have not found contradicts nothing.
    if (own.model().walls().stream()
        .noneMatch(
            wall ->
                common.stream().anyMatch(other -> other.normal().angleDeg(wall.normal()) < 45)
                    && common.stream().noneMatch(other -> agree(wall, other, TURNED_DEG)))) {
      return Optional.empty();
    }
    return Optional.of(cause(own.model().walls(), common, givenPlace))
        .filter(words -> !words.isEmpty());
  }

  private static boolean agree(Plane one, Plane other, double degrees) {
    return one.normal().angleDeg(other.normal()) < degrees
        && Math.abs(one.distanceMetres() - other.distanceMetres())
            < AGREE_METRES + AGREE_SHARE * one.distanceMetres();
  }

  /** Empty if its walls are nearly those of the others after all. */
  private static String cause(List<Plane> own, List<Plane> common, Vector3 microphone) {
    DoubleStream turns =
        own.stream()
            .filter(wall -> !WallPrior.isLying(wall))
            .flatMapToDouble(
                wall ->
                    common.stream()
                        .filter(other -> !WallPrior.isLying(other))
                        .mapToDouble(
                            other ->
                                Math.IEEEremainder(
                                    other.normal().azimuthDeg() - wall.normal().azimuthDeg(),
                                    360)));
    return DoubleStream.concat(DoubleStream.of(0), turns)
        .mapToObj(turn -> aligned(own, common, turn))
        .filter(one -> one.agreeing >= Math.max(ALIGNED, own.size() - 1))
        // A box looks the same when it is turned by half a turn, so the smaller change is taken.
        .min(
            Comparator.comparingLong((Alignment one) -> -one.agreeing)
                .thenComparingDouble(one -> one.move.length() + Math.abs(one.turnDeg) / 180))
        .map(one -> words(one, microphone))
        .orElse(
            "Its reflections do not fit the room of the other positions. Was it measured in another"
                + " room, or with the microphone elsewhere?");
  }

  private static Alignment aligned(List<Plane> own, List<Plane> common, double turnDeg) {
    Rotation turn = Rotation.fromYawPitchRoll(turnDeg, 0, 0);
    List<Plane> turned =
        own.stream()
            .map(wall -> new Plane(turn.apply(wall.normal()), wall.distanceMetres()))
            .toList();
    NormalEquations normal = new NormalEquations(3);
    for (Plane wall : turned) {
      common.stream()
          .filter(other -> other.normal().angleDeg(wall.normal()) < AGREE_DEG)
          .forEach(
              other ->
                  normal.add(
                      new int[] {0, 1, 2},
                      other.normal().vector().toArray(),
                      other.distanceMetres() - wall.distanceMetres(),
                      1));
    }
    normal.swept(3);
    Vector3 move = new Vector3(normal.step(0), normal.step(1), normal.step(2));
    return new Alignment(
        turnDeg,
        move,
        turned.stream()
            .filter(
                wall ->
                    common.stream().anyMatch(other -> agree(wall, other.seenFrom(move), AGREE_DEG)))
            .count());
  }

  private static String words(Alignment alignment, Vector3 microphone) {
    Vector3 heard = microphone.plus(alignment.move);
    List<String> parts = new ArrayList<>();
    if (alignment.move.length() > MOVED_METRES) {
      parts.add(
          format(
              "near (%s, %s, %s) m, which is %.2f m from its given position",
              Text.fixed(heard.x(), 2),
              Text.fixed(heard.y(), 2),
              Text.fixed(heard.z(), 2),
              alignment.move.length()));
    }
    if (Math.abs(alignment.turnDeg) > TURNED_DEG) {
      parts.add(format("turned by %+.0f° against its given yaw", alignment.turnDeg));
    }
    return parts.isEmpty()
        ? ""
        : "By its reflections, the microphone was " + String.join(", and ", parts) + ".";
  }
}
