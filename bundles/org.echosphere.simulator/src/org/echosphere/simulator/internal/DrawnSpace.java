package org.echosphere.simulator.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.drawing.Drawing;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.Shoebox;
import org.echosphere.math.Direction;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.FaceSet;
import org.echosphere.math.geometry.Plane;

/**
 * A scene's room from a drawing. Rays give its routes, the surfaces that sound reaches, and its
 * volume by the mean free path.
 */
final class DrawnSpace implements SceneSpace {
  private static final int ROUTE_RAYS = 60_000;
  private static final int MOST_BOUNCES = 8;
  private static final int TAIL_RAYS = 3000;

  /** With more rays than this share leaving at once, the microphone is not in the room. */
  private static final double ESCAPING = 0.5;

  private final FaceSet faces;
  private final Vector3 loudspeaker;
  private final Vector3 microphone;
  private final List<WallMaterial> materials;
  private final BitSet reached = new BitSet();
  private final double freePathMetres;

  /** The room, in which the arrays reach this far from their centres in all. */
  DrawnSpace(Drawing drawing, Arguments arguments, double radiiMetres) {
    faces = drawing.faces();
    for (String key : List.of("room_m", "splay_deg", "faces")) {
      if (arguments.has(key)) {
        throw new InputException("The scene has both a model and " + key + ". Give one of them.");
      }
    }
    loudspeaker = inside(drawing, arguments, "speaker_position_m");
    microphone = inside(drawing, arguments, "mic_position_m");
    if (source().length() <= Math.max(0.01, radiiMetres)) {
      throw new InputException("The scene's loudspeaker and microphone touch. Move them apart.");
    }
    List<WallMaterial> given = WallMaterial.of(arguments);
    materials =
        IntStream.range(0, faces.sides())
            .mapToObj(
                side ->
                    drawing
                        .nameOf(side)
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .flatMap(
                            name ->
                                WallMaterial.names().stream().filter(name::contains).findFirst())
                        .map(WallMaterial::named)
                        .orElse(given.get(nearestOfSix(faces.plane(side).normal()))))
            .toList();
    List<List<FaceSet.Hit>> rays =
        SphereGrid.spiral(TAIL_RAYS).stream()
            .map(way -> faces.trace(microphone, way, Double.POSITIVE_INFINITY, MOST_BOUNCES))
            .toList();
    rays.forEach(hits -> hits.forEach(hit -> reached.set(hit.side())));
    freePathMetres =
        rays.stream()
            .flatMap(hits -> hits.stream().skip(1))
            .mapToDouble(FaceSet.Hit::metres)
            .average()
            .orElse(drawing.bounds().size().length());
  }

  private static Vector3 inside(Drawing drawing, Arguments arguments, String key) {
    Vector3 place = Vector3.of(arguments.numbers(key, 3));
    List<Direction> ways = SphereGrid.spiral(100);
    if (!drawing.bounds().contains(place, 0)
        || ways.stream()
                .filter(way -> drawing.faces().cast(place, way, Double.POSITIVE_INFINITY).isEmpty())
                .count()
            > ESCAPING * ways.size()) {
      throw new InputException(
          "The scene's "
              + key
              + " ("
              + arguments.text(key)
              + ") is not inside the drawing. "
              + drawing.summary());
    }
    return place;
  }

  /**
   * The wall of a box, in the order of {@link Shoebox#walls}, that faces most nearly the same way.
   */
  private static int nearestOfSix(Direction normal) {
    return Statistics.argMax(
        Arrays.stream(RoomShape.Side.values())
            .mapToDouble(side -> side.toward(0).dot(normal))
            .toArray());
  }

  @Override
  public Vector3 source() {
    return loudspeaker.minus(microphone);
  }

  @Override
  public List<Plane> walls() {
    return IntStream.range(0, faces.sides())
        .mapToObj(side -> faces.plane(side).seenFrom(microphone))
        .toList();
  }

  @Override
  public List<WallMaterial> materials() {
    return materials;
  }

  @Override
  public Optional<Shoebox> shoebox() {
    return Optional.empty();
  }

  @Override
  public List<List<Integer>> routes(double metres, int mostBounces) {
    BitSet none = new BitSet();
    return Stream.of(
            Stream.of(List.<Integer>of()),
            IntStream.range(0, mostBounces > 0 ? faces.sides() : 0).mapToObj(List::of),
            faces.routes(List.of(microphone), ROUTE_RAYS, metres, mostBounces).keySet().stream())
        .flatMap(Function.identity())
        .distinct()
        .filter(
            route ->
                faces.image(route, loudspeaker).minus(microphone).length() <= metres
                    && faces.visibility(
                            route,
                            loudspeaker,
                            microphone,
                            0,
                            (from, to) -> faces.free(from, to, 0, none))
                        > 0)
        .toList();
  }

  @Override
  public int mostBounces() {
    return MOST_BOUNCES;
  }

  @Override
  public double volume() {
    return freePathMetres * reached.stream().mapToDouble(this::area).sum() / 4;
  }

  @Override
  public double area(int wall) {
    return reached.get(wall) ? faces.face(wall).area() : 0;
  }
}
