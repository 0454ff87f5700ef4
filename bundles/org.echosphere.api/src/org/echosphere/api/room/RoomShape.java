package org.echosphere.api.room;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ConvexRegion;
import org.echosphere.math.geometry.NotchedRegion;
import org.echosphere.math.geometry.Outline;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Polygon;

/**
 * The faces that some surfaces make, and the room that they close, if they do.
 *
 * @param inside points in the room, such as the microphone's and the loudspeaker's
 */
public record RoomShape(List<Wall> walls, List<Vector3> inside) {
  /** Where nothing bounds a face, it ends this far beyond what sound has met, in metres. */
  private static final double OPEN_MARGIN = 0.5;

  private static final double OBJECT_MARGIN = 0.2;

  /**
   * A closed room has a boundary within this of every direction. A box has one within 55°, and two
   * splayed walls that meet far away close nothing.
   */
  private static final double CLOSED_DEG = 72;

  private static final double FAR_METRES = 1e4;

  private static final double AS_DRAWN = 0.2;

  /** The sides of a room, in the order of {@link Shoebox#walls}. */
  public enum Side {
    /** Toward -x. */
    BACK,
    /** Toward +x. */
    FRONT,
    /** Toward -y. */
    RIGHT,
    /** Toward +y. */
    LEFT,
    /** Downward. */
    FLOOR,
    /** Upward. */
    CEILING;

    /** Where it lies, in a room that is turned counter-clockwise by an angle. */
    public Direction toward(double headingDeg) {
      Direction axis =
          this == FLOOR || this == CEILING
              ? Direction.UP
              : Direction.fromAzimuthElevation(
                  headingDeg + (this == BACK || this == FRONT ? 0 : 90), 0);
      return ordinal() % 2 == 0 ? axis.opposite() : axis;
    }

    /** The word that results use. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A closed room's measures. The lengths pass through its middle along its own axes, and the
   * length is the longer of the two level ones.
   */
  public record Size(
      double lengthMetres, double widthMetres, double heightMetres, double volumeCubicMetres) {}

  /** Copies the lists. */
  public RoomShape {
    walls = List.copyOf(walls);
    inside = List.copyOf(inside);
  }

  /** The walls that are no objects. */
  public List<Wall> boundaries() {
    return walls.stream().filter(Wall::isBoundary).toList();
  }

  /** The walls of the corners that jut into the room, as that of an L-shaped plan does. */
  public List<Wall> innerWalls() {
    return InnerCorners.of(walls, inside).stream().flatMap(List::stream).distinct().toList();
  }

  /** What lies in front of all boundaries but the inner walls. */
  public ConvexRegion region() {
    List<Wall> inner = innerWalls();
    return new ConvexRegion(
        boundaries().stream().filter(wall -> !inner.contains(wall)).map(Wall::plane).toList());
  }

  private NotchedRegion notched(ConvexRegion hull) {
    return new NotchedRegion(
        hull,
        InnerCorners.of(walls, inside).stream()
            .map(corner -> corner.stream().map(Wall::plane).toList())
            .toList());
  }

  /** How far the upright boundaries are turned from the axes, from -45° to 45°. */
  public double headingDeg() {
    Vector3 sum =
        boundaries().stream()
            .filter(MetExtent::isUpright)
            .map(Wall::normal)
            .map(normal -> Direction.fromAzimuthElevation(4 * normal.azimuthDeg(), 0).vector())
            .reduce(Vector3.ZERO, Vector3::plus);
    return Math.toDegrees(Math.atan2(sum.y(), sum.x())) / 4;
  }

  /** Whether the boundaries surround the room, and sound has met enough of each. */
  public boolean isClosed() {
    return isSurrounded() && partlyMet().isEmpty() && isAsDrawn();
  }

  /**
   * Whether each drawn boundary has about the area that the other boundaries leave of its plane,
   * and no drawn object is large enough to wall off part of the room.
   */
  private boolean isAsDrawn() {
    NotchedRegion room = notched(region());
    double objects =
        walls.stream()
            .filter(wall -> !wall.isBoundary())
            .flatMap(wall -> wall.drawn().stream())
            .mapToDouble(drawn -> area(drawn.pieces()))
            .max()
            .orElse(0);
    return boundaries().stream()
        .allMatch(
            wall ->
                wall.drawn().stream()
                    .allMatch(
                        drawn ->
                            Math.abs(
                                        area(drawn.pieces())
                                                / area(
                                                    room.face(wall.plane(), Vector3.mean(inside)))
                                            - 1)
                                    < AS_DRAWN
                                && objects < area(drawn.pieces()) / 3));
  }

  private static double area(List<Polygon> pieces) {
    return pieces.stream().mapToDouble(Polygon::area).sum();
  }

  private boolean isSurrounded() {
    ConvexRegion unit =
        new ConvexRegion(
            region().planes().stream().map(wall -> new Plane(wall.normal(), 1)).toList());
    return !unit.planes().isEmpty()
        && unit.planes().stream()
            .flatMap(wall -> unit.face(wall, Vector3.ZERO).corners().stream())
            .allMatch(corner -> corner.length() * Math.cos(Math.toRadians(CLOSED_DEG)) < 1);
  }

  /**
   * The surfaces of a surrounded room whose extent could change its shape: boundaries that sound
   * has left a long stretch of unmet, so that they may end sooner, and objects as tall as a wall.
   */
  private List<Wall> partlyMet() {
    NotchedRegion room = notched(region());
    List<Wall> inner = innerWalls();
    double heading = headingDeg();
    return walls.stream()
        .filter(wall -> !wall.contacts().isEmpty())
        .filter(
            wall ->
                wall.isBoundary()
                    ? MetExtent.leaveAStretch(
                        wall,
                        Outline.corners(room.face(wall.plane(), Vector3.mean(inside))),
                        heading)
                    : wall.drawn().isEmpty()
                        && !inner.contains(wall)
                        && MetExtent.spanAStorey(wall))
        .toList();
  }

  /** The sides on which no boundary was found. */
  public List<Side> openSides() {
    double heading = headingDeg();
    return isSurrounded()
        ? List.of()
        : Arrays.stream(Side.values())
            .filter(
                side ->
                    region().planes().stream()
                        .noneMatch(wall -> wall.normal().angleDeg(side.toward(heading)) < 40))
            .toList();
  }

  /**
   * For each wall its corners, counter-clockwise as seen from the room; none if the others hide it.
   * A face may be concave. An object, and a boundary toward an open side, end a little beyond the
   * points that sound has met.
   */
  public List<List<Vector3>> faces() {
    return pieces().stream().map(Outline::corners).toList();
  }

  /** The same faces, each as convex pieces that meet edge to edge. */
  public List<List<Polygon>> pieces() {
    ConvexRegion bounds = region();
    if (!isSurrounded()) {
      List<Vector3> known =
          Stream.concat(inside.stream(), walls.stream().flatMap(wall -> met(wall).stream()))
              .toList();
      List<Side> open = openSides();
      for (Side side : Side.values()) {
        bounds =
            bounds.with(
                past(
                    known,
                    side.toward(headingDeg()),
                    open.contains(side) || open.isEmpty() ? OPEN_MARGIN : FAR_METRES / 2));
      }
    }
    NotchedRegion room = notched(bounds);
    Vector3 near = Vector3.mean(inside);
    return walls.stream()
        .map(
            wall ->
                wall.drawn().isPresent()
                    ? wall.drawn().orElseThrow().pieces()
                    : wall.isBoundary()
                        ? room.face(wall.plane(), near)
                        : List.of(new ConvexRegion(around(wall)).face(wall.plane(), near)))
        .toList();
  }

  /**
   * Whether the line between two corners of a face lies on another boundary, and so is a real edge.
   */
  public boolean isEdge(Wall wall, Vector3 from, Vector3 to) {
    return wall.drawn().isPresent()
        || wall.isBoundary()
            && boundaries().stream()
                .anyMatch(
                    other ->
                        !other.equals(wall)
                            && Math.abs(other.beyond(from)) + Math.abs(other.beyond(to)) < 1e-6);
  }

  private List<Plane> around(Wall object) {
    Direction normal = object.normal();
    Direction level =
        Math.abs(normal.z()) < 0.9
            ? normal.tangent(0)
            : normal.vector().cross(Side.FRONT.toward(headingDeg()).vector()).direction();
    Direction across = normal.vector().cross(level.vector()).direction();
    return Stream.concat(
            region().planes().stream(),
            Stream.of(level, level.opposite(), across, across.opposite())
                .map(way -> past(met(object), way, OBJECT_MARGIN)))
        .toList();
  }

  /** The points that sound has met, or else the one nearest to the arrays. */
  private List<Vector3> met(Wall wall) {
    return wall.contacts().isEmpty()
        ? List.of(wall.plane().foot(Vector3.mean(inside)))
        : wall.contacts();
  }

  private static Plane past(List<Vector3> points, Direction way, double margin) {
    return new Plane(way, margin + points.stream().mapToDouble(way.vector()::dot).max().orElse(0));
  }

  /** The mean of the boundaries' corners. */
  public Vector3 middle() {
    List<List<Vector3>> faces = faces();
    return Vector3.mean(
        IntStream.range(0, walls.size())
            .filter(wall -> walls.get(wall).isBoundary())
            .mapToObj(faces::get)
            .flatMap(List::stream)
            .toList());
  }

  /** The measures, if the room is closed. */
  public Optional<Size> size() {
    if (!isClosed()) {
      return Optional.empty();
    }
    Vector3 middle = middle();
    double[] spans =
        Stream.of(Side.FRONT, Side.LEFT, Side.CEILING)
            .map(side -> side.toward(headingDeg()))
            .mapToDouble(
                way -> region().reach(middle, way) + region().reach(middle, way.opposite()))
            .toArray();
    return Optional.of(
        new Size(
            Math.max(spans[0], spans[1]),
            Math.min(spans[0], spans[1]),
            spans[2],
            notched(region()).volume(middle)));
  }

  /** The size or the open sides, and the surfaces that send most, in sentences. */
  public List<String> summary() {
    if (walls.isEmpty()) {
      return List.of();
    }
    String treat =
        walls.stream()
            .filter(wall -> wall.name().isPresent() && wall.earlyShare().isPresent())
            .sorted(Comparator.comparingDouble(wall -> -wall.earlyShare().orElseThrow()))
            .limit(3)
            .map(
                wall ->
                    format(
                        "%s (%.0f%%)",
                        Text.shorten(wall.name().orElseThrow()),
                        100 * wall.earlyShare().orElseThrow()))
            .collect(Collectors.joining(", "));
    String open = openSides().stream().map(Side::word).collect(Collectors.joining(", "));
    return Stream.of(
            size()
                .map(
                    size ->
                        format(
                            "The room is closed: %.2f × %.2f × %.2f m, %.0f m³.",
                            size.lengthMetres,
                            size.widthMetres,
                            size.heightMetres,
                            size.volumeCubicMetres))
                .orElse(
                    walls.stream().anyMatch(wall -> wall.drawn().isPresent())
                        ? ""
                        : open.isEmpty()
                            ? unclosed()
                            : "No boundary was found toward: " + open + "."),
            treat.isEmpty()
                ? ""
                : "Most of the early reflected energy comes by way of: " + treat + ".")
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  private String unclosed() {
    return isSurrounded()
        ? partlyMet().stream()
            .map(wall -> Text.shorten(wall.name().orElse("W" + (walls.indexOf(wall) + 1))))
            .collect(
                Collectors.joining(
                    ", ", "The room may not be closed, because sound met only part of: ", "."))
        : "The boundaries do not close the room.";
  }
}
