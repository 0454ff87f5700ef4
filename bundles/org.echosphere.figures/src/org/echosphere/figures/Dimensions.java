package org.echosphere.figures;

import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.api.report.Surface;
import org.echosphere.api.room.RoomShape;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** The lengths between opposite boundaries, drawn beside a plan or a section. */
final class Dimensions {
  private static final double GAP_PIXELS = 26;
  private static final double SQUARE_DEG = 20;

  private Dimensions() {}

  static void paint(Surface surface, Projection camera, RoomShape room, List<Vector3> corners) {
    List<Direction> axes =
        Stream.of(RoomShape.Side.FRONT, RoomShape.Side.LEFT, RoomShape.Side.CEILING)
            .map(side -> side.toward(room.headingDeg()))
            .filter(axis -> Math.abs(axis.dot(camera.eye())) < 0.35)
            .toList();
    for (int k = 0; axes.size() == 2 && !corners.isEmpty() && k < 2; k++) {
      Direction axis = axes.get(k);
      Direction other = axes.get(1 - k);
      Direction out =
          other.dot(camera.view().left()) + other.dot(camera.view().up()) < 0
              ? other
              : other.opposite();
      Vector3 middle = Vector3.mean(corners);
      List<Vector3> ends =
          Stream.of(axis, axis.opposite())
              .flatMap(
                  way ->
                      room.boundaries().stream()
                          .filter(wall -> wall.normal().angleDeg(way) < SQUARE_DEG)
                          .map(wall -> wall.plane().reach(middle, way))
                          .filter(Double::isFinite)
                          .max(Double::compare)
                          .map(metres -> middle.plus(way.times(metres)))
                          .stream())
              .toList();
      Vector3 shift =
          out.times(
              corners.stream()
                      .mapToDouble(corner -> corner.minus(middle).dot(out.vector()))
                      .max()
                      .orElseThrow()
                  + GAP_PIXELS / camera.scale());
      if (ends.size() == 2) {
        line(surface, camera, ends.getFirst().plus(shift), ends.getLast().plus(shift), out);
      }
    }
  }

  private static void line(
      Surface surface, Projection camera, Vector3 from, Vector3 to, Direction out) {
    Vector3 tick = out.times(4 / camera.scale());
    double[] ends = camera.project(from, to);
    surface.line(Palette.MUTED, 1, ends);
    Stream.of(from, to)
        .forEach(
            end -> surface.line(Palette.MUTED, 1, camera.project(end.minus(tick), end.plus(tick))));
    double[] at = camera.project(from.plus(to).times(0.5).plus(tick.times(2.2)));
    String text = Text.fixed(to.minus(from).length(), 2) + " m";
    if (Math.abs(ends[2] - ends[0]) > Math.abs(ends[3] - ends[1])) {
      surface.text(text, Palette.INK, at[0], at[1], 0.5);
    } else {
      surface.upwardText(text, Palette.INK, at[0], at[1]);
    }
  }
}
