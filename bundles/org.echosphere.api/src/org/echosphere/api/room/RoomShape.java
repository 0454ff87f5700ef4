package org.echosphere.api.room;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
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
import org.echosphere.math.geometry.Plane;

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

  /**
   * An object may divide the room if sound met it over this height, and this share of the room lies
   * behind its plane.
   */
  private static final double TALL_METRES = 1;

  private static final double DIVIDED_SHARE = 0.2;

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

  /** What lies in front of all boundaries. */
  public ConvexRegion region() {
    return new ConvexRegion(boundaries().stream().map(Wall::plane).toList());
  }

  /** How far the upright boundaries are turned from the axes, from -45° to 45°. */
  public double headingDeg() {
    Vector3 sum =
        boundaries().stream()
            .map(Wall::normal)
            .filter(normal -> Math.abs(normal.z()) < 0.5)
            .map(normal -> Direction.fromAzimuthElevation(4 * normal.azimuthDeg(), 0).vector())
            .reduce(Vector3.ZERO, Vector3::plus);
    return Math.toDegrees(Math.atan2(sum.y(), sum.x())) / 4;
  }

  /**
   * Whether the boundaries surround the room, and no tall object may wall off a large part of it.
   */
  public boolean isClosed() {
    List<Plane> unit = boundaries().stream().map(wall -> new Plane(wall.normal(), 1)).toList();
    return !unit.isEmpty()
        && unit.stream()
            .flatMap(wall -> face(wall, unit).stream())
            .allMatch(corner -> corner.length() * Math.cos(Math.toRadians(CLOSED_DEG)) < 1)
        && walls.stream().noneMatch(this::mayDivide);
  }

  /**
   * Whether an object may be a wall that takes much of the space between the boundaries, as the
   * inner corner of an L-shaped room does.
   */
  private boolean mayDivide(Wall object) {
    if (object.isBoundary() || Math.abs(object.normal().z()) > 0.5 || inside.isEmpty()) {
      return false;
    }
    DoubleSummaryStatistics heights =
        object.contacts().stream().mapToDouble(Vector3::z).summaryStatistics();
    Vector3 point = Vector3.mean(inside);
    ConvexRegion before =
        new ConvexRegion(
            Stream.concat(region().planes().stream(), Stream.of(object.plane())).toList());
    return heights.getMax() - heights.getMin() > TALL_METRES
        && (object.beyond(point) > 0
            || before.volume(point) < (1 - DIVIDED_SHARE) * region().volume(point));
  }

  /** The sides on which no boundary was found. */
  public List<Side> openSides() {
    double heading = headingDeg();
    return isClosed()
        ? List.of()
        : Arrays.stream(Side.values())
            .filter(
                side ->
                    boundaries().stream()
                        .noneMatch(wall -> wall.normal().angleDeg(side.toward(heading)) < 40))
            .toList();
  }

  /**
   * For each wall its corners, counter-clockwise as seen from the room; none if the others hide it.
   * An object, and a boundary toward an open side, end a little beyond the points that sound has
   * met.
   */
  public List<List<Vector3>> faces() {
    List<Plane> bounds = new ArrayList<>(region().planes());
    if (!isClosed()) {
      List<Vector3> known =
          Stream.concat(inside.stream(), walls.stream().flatMap(wall -> met(wall).stream()))
              .toList();
      List<Side> open = openSides();
      for (Side side : Side.values()) {
        bounds.add(
            past(
                known,
                side.toward(headingDeg()),
                open.contains(side) || open.isEmpty() ? OPEN_MARGIN : FAR_METRES / 2));
      }
    }
    return walls.stream()
        .map(wall -> face(wall.plane(), wall.isBoundary() ? bounds : around(wall)))
        .toList();
  }

  /**
   * Whether the line between two corners of a face lies on another boundary, and so is a real edge.
   */
  public boolean isEdge(Wall wall, Vector3 from, Vector3 to) {
    return wall.isBoundary()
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

  private List<Vector3> face(Plane plane, List<Plane> bounds) {
    return new ConvexRegion(bounds).face(plane, Vector3.mean(inside)).corners();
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
            region().volume(middle)));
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
                    open.isEmpty()
                        ? "The boundaries do not close the room."
                        : "No boundary was found toward: " + open + "."),
            treat.isEmpty()
                ? ""
                : "Most of the early reflected energy comes by way of: " + treat + ".")
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }
}
