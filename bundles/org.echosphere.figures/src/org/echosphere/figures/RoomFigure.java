package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.internal.Text;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Surface;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.echosphere.math.internal.Statistics;

/**
 * The room in three dimensions. A ray from the microphone is longer the louder its reflection, and
 * coloured by delay. Where the walls are known, the first-order paths and the selected one are
 * drawn.
 *
 * @param eye from the room toward the viewer
 * @param selected the index of the reflection to stress, or -1
 */
public record RoomFigure(Result result, Direction eye, double zoom, int selected)
    implements Figure {
  /** From behind and to the right, a little above. */
  public static final Direction USUAL_EYE = Direction.fromAzimuthElevation(-118, 24);

  private static final double RANGE_DB = 36;

  @Override
  public String id() {
    return "room";
  }

  @Override
  public String title() {
    return "Room";
  }

  /** The index of the reflection whose ray ends within 12 pixels of a point, or -1. */
  public int reflectionAt(double x, double y, double width, double height) {
    Camera camera = camera(width, height);
    double[] nearness =
        result.reflections().stream()
            .map(path -> camera.project(tip(path)))
            .mapToDouble(tip -> 12 - Math.hypot(tip[0] - x, tip[1] - y))
            .toArray();
    return nearness.length > 0 && nearness[Statistics.argMax(nearness)] > 0
        ? Statistics.argMax(nearness)
        : -1;
  }

  @Override
  public void paint(Surface surface) {
    Camera camera = camera(surface.width(), surface.height());
    Axis delays =
        Axis.linear(
            "Delay (ms)",
            Math.floor(
                result.reflections().stream().mapToDouble(Reflection::delayMs).min().orElse(0)),
            Math.ceil(
                result.reflections().stream().mapToDouble(Reflection::delayMs).max().orElse(1)));
    geometry().ifPresent(geometry -> paintRoom(surface, camera, geometry));
    List<Reflection> paths = result.reflections();
    for (int i :
        IntStream.range(0, paths.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    index -> index == selected ? 2 : paths.get(index).doa().dot(eye)))
            .toList()) {
      int colour =
          i == selected
              ? Palette.SELECTED
              : Palette.scale(0.9 * delays.share(paths.get(i).delayMs()));
      double[] ray = camera.project(Vector3.ZERO, tip(paths.get(i)));
      surface.line(colour, i == selected ? 3.5 : paths.size() > 40 ? 1.2 : 2, ray);
      Box.dot(surface, colour, ray[2], ray[3], i == selected ? 5 : 2.8);
    }
    marker(surface, camera, Vector3.ZERO, "Microphone", Palette.INK, 0);
    geometry()
        .ifPresent(
            geometry -> marker(surface, camera, geometry.source(), "Loudspeaker", Palette.RED, 1));
    paintCompass(surface, camera);
    new Box(0, 12, surface.width() - 72, Math.max(20, surface.height() - 40))
        .colourBar(surface, delays, share -> Palette.scale(0.9 * share));
    surface.text(
        "Ray length: level, over " + Text.number(RANGE_DB) + " dB", Palette.MUTED, 6, 10, 0);
  }

  private void paintRoom(Surface surface, Camera camera, Geometry geometry) {
    List<List<Vector3>> faces = RoomShape.faces(geometry);
    for (int w = 0; w < faces.size(); w++) {
      List<Vector3> face = faces.get(w);
      if (face.isEmpty()) {
        continue;
      }
      Wall wall = geometry.walls().get(w);
      if (wall.normal().dot(eye) < 0) {
        surface.fill(
            Palette.BLUE,
            0.05 + 0.06 * Math.abs(wall.normal().z()),
            camera.project(face.toArray(Vector3[]::new)));
      }
      surface.line(
          0xA8B4BE,
          1,
          camera.project(
              Stream.concat(face.stream(), Stream.of(face.getFirst())).toArray(Vector3[]::new)));
    }
    for (int i = 0; i < result.reflections().size(); i++) {
      List<Integer> met = result.reflections().get(i).walls();
      if (met != null && (met.size() <= 1 || i == selected)) {
        surface.line(
            i == selected ? Palette.SELECTED : 0xD9A679,
            i == selected ? 2 : 1,
            camera.project(geometry.route(met).toArray(Vector3[]::new)));
      }
    }
    for (int w = 0; w < faces.size(); w++) {
      List<Vector3> face = faces.get(w);
      if (face.isEmpty()) {
        continue;
      }
      double[] centre = camera.project(Vector3.mean(face));
      surface.text("W" + (w + 1), Palette.MUTED, centre[0], centre[1], 0.5);
    }
    double metres = Axis.linear("", 0, 70 / camera.scale).ticks(3).getLast();
    double y = surface.height() - 10;
    double right = surface.width() - 84;
    surface.line(Palette.INK, 2, right - metres * camera.scale, y, right, y);
    surface.text(Text.number(metres) + " m", Palette.INK, right - metres * camera.scale - 5, y, 1);
  }

  private static void marker(
      Surface surface, Camera camera, Vector3 position, String label, int colour, int legendLine) {
    double[] point = camera.project(position);
    Box.dot(surface, colour, point[0], point[1], 5);
    Box.dot(surface, colour, 11, 27 + 16 * legendLine, 4);
    surface.text(label, Palette.INK, 20, 27 + 16 * legendLine, 0);
  }

  private static void paintCompass(Surface surface, Camera camera) {
    Camera corner = new Camera(camera.view, Vector3.ZERO, 20, 36, surface.height() - 34);
    Map.of("x", Direction.FRONT, "y", new Direction(0, 1, 0), "z", Direction.UP).entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            axis -> {
              surface.line(
                  Palette.MUTED, 1.3, corner.project(Vector3.ZERO, axis.getValue().vector()));
              double[] end = corner.project(axis.getValue().times(1.35));
              surface.text(axis.getKey(), Palette.INK, end[0], end[1], 0.5);
            });
  }

  private Optional<Geometry> geometry() {
    return Optional.ofNullable(result instanceof ReflectionMap map ? map.geometry() : null);
  }

  private Vector3 tip(Reflection path) {
    return path.doa()
        .times(
            geometry().map(geometry -> 0.55 * geometry.source().length()).orElse(1.0)
                * Math.max(0.08, 1 + path.levelDb() / RANGE_DB));
  }

  /** A parallel projection that fits everything in. */
  private Camera camera(double width, double height) {
    List<Vector3> points = new ArrayList<>(List.of(Vector3.ZERO));
    result.reflections().forEach(path -> points.add(tip(path)));
    geometry()
        .ifPresent(
            geometry -> {
              points.add(geometry.source());
              RoomShape.faces(geometry).forEach(points::addAll);
            });
    Rotation view = Rotation.fromViewAndUp(eye, Direction.UP);
    DoubleSummaryStatistics across =
        points.stream().mapToDouble(point -> point.dot(view.left().vector())).summaryStatistics();
    DoubleSummaryStatistics up =
        points.stream().mapToDouble(point -> point.dot(view.up().vector())).summaryStatistics();
    double scale =
        Math.min(
            Math.max(20, width - 150) / Math.max(0.5, across.getMax() - across.getMin()),
            Math.max(20, height - 60) / Math.max(0.5, up.getMax() - up.getMin()));
    return new Camera(
        view,
        view.apply(
            new Vector3(0, across.getMin() + across.getMax(), up.getMin() + up.getMax())
                .times(0.5)),
        zoom * scale,
        (width - 60) / 2,
        height / 2);
  }

  /** The view's x axis points at the viewer, so its left is the viewer's right. */
  private record Camera(Rotation view, Vector3 centre, double scale, double x, double y) {
    double[] project(Vector3... points) {
      return Arrays.stream(points)
          .map(point -> point.minus(centre))
          .flatMapToDouble(
              point ->
                  DoubleStream.of(
                      x + scale * point.dot(view.left().vector()),
                      y - scale * point.dot(view.up().vector())))
          .toArray();
    }
  }
}
