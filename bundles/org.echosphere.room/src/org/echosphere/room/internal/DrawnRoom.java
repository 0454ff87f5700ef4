package org.echosphere.room.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.echosphere.api.drawing.Drawing;
import org.echosphere.api.drawing.Placement;
import org.echosphere.math.Vector3;
import org.echosphere.room.internal.pose.Leeway;

/**
 * The wall fit of some positions that starts from a drawing, and adds the faces which that lacks.
 */
record DrawnRoom(
    Drawing drawing, List<ArrayPosition> positions, RoomSearch search, RoomHypothesis room) {
  /** The fit moves the sides that carry most sound, up to this many. */
  private static final int MOST_SIDES = 40;

  /**
   * The drawing holds the faces near it, so each alignment with them goes only part of the way. One
   * that moves the frame by less than the second is the last.
   */
  private static final int ALIGNMENTS = 4;

  private static final double ALIGNED_METRES = 0.005;

  /**
   * The first room, with the drawn faces as they settle and the plainest of those that are lacking.
   *
   * @param frame where the result's axes lie in the drawing
   * @param extraMetres how far after the first arrival the paths reach
   */
  static DrawnRoom of(
      Drawing drawing,
      Placement frame,
      List<PlacedPosition> placed,
      double extraMetres,
      Function<RoomFit, RoomSearch> searches) {
    Map<Integer, Double> shares = new TreeMap<>();
    placed.forEach(
        position ->
            position
                .shares(drawing.faces(), extraMetres)
                .forEach((side, share) -> shares.merge(side, share, Double::sum)));
    DrawnFaces drawn =
        new DrawnFaces(
            drawing.faces(),
            frame,
            shares.keySet().stream()
                .sorted(Comparator.comparingDouble(side -> -shares.get(side)))
                .limit(MOST_SIDES)
                .toList(),
            placed.stream()
                .map(position -> position.found().leeway())
                .sorted(Comparator.comparingDouble(Leeway::wallMetres))
                .toList()
                .get(placed.size() / 2));
    List<ArrayPosition> positions = placed.stream().map(position -> position.in(frame)).toList();
    RoomSearch search = searches.apply(new RoomFit(positions, WallPrior.of(drawn)));
    RoomHypothesis room =
        search
            .fit()
            .settle(
                positions.stream()
                    .map(ArrayPosition::alone)
                    .map(alone -> alone.with(drawn.in(alone.model())))
                    .toList(),
                ModelError.first(positions));
    // A pose takes each path's error as its own, and so gives way to a face with many paths.
    for (int round = 0; round < ALIGNMENTS; round++) {
      Vector3 before = room.faces().drawn().frame().origin();
      DrawnFaces aligned = room.faces().drawn().alignedWith(room);
      search = searches.apply(new RoomFit(positions, WallPrior.of(aligned)));
      room = search.retuned(search.fit().settle(room.fits(), room.modelError()));
      if (aligned.frame().origin().minus(before).length() < ALIGNED_METRES) {
        break;
      }
    }
    return new DrawnRoom(drawing, positions, search, search.sketched(room));
  }

  DrawnFaces drawn() {
    return room.faces().drawn();
  }

  /** What the first room shows. */
  RoomFindings sketch() {
    return new RoomFindings(positions, search.outcome(room, List.of()));
  }

  /** What the likeliest room shows. */
  RoomFindings findings() {
    return new RoomFindings(positions, new FaceTrials(search).run(room));
  }

  /** The most that a drawn face of several paths has moved. */
  double movedMetres() {
    return IntStream.range(0, drawn().size())
        .filter(wall -> room.paths(wall) > 1)
        .mapToDouble(wall -> Math.abs(drawn().plane(wall).beyond(room.bounces(wall))))
        .max()
        .orElse(0);
  }
}
