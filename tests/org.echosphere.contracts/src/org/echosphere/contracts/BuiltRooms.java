package org.echosphere.contracts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * Seeded rooms that are not convex: furnished, L-shaped, with a pitched roof and a gallery, and
 * theatres. They are otherwise as {@link LivedInRooms}.
 */
public final class BuiltRooms {
  /** The kinds of room, which the seeds take in turn. */
  public enum Kind {
    FURNISHED,
    ELL,
    CHAPEL,
    THEATRE
  }

  /** A scene, and the volume of the air in it. */
  public record Room(Scene scene, double volumeCubicMetres) {
    /** What a simulation of the scene has put into it. */
    public RouteScore.Truth truth(Simulator.Simulation simulation) {
      List<Reflection> paths = simulation.truth();
      Geometry geometry =
          new Geometry(position("speaker").minus(position("mic")), "", simulation.walls());
      List<List<Vector3>> bounces =
          Stream.<List<Vector3>>generate(ArrayList::new).limit(simulation.walls().size()).toList();
      for (Reflection path : paths) {
        List<Integer> route = requireNonNull(path.walls());
        for (int i = 0; i < route.size(); i++) {
          bounces.get(route.get(i)).add(geometry.route(route).get(i + 1));
        }
      }
      return new RouteScore.Truth(
          paths,
          IntStream.range(0, bounces.size())
              .mapToObj(wall -> simulation.walls().get(wall).withContacts(bounces.get(wall)))
              .toList(),
          volumeCubicMetres);
    }

    /** Where the {@code mic} or the {@code speaker} stands. */
    public Vector3 position(String array) {
      return vector(scene.settings().get(array + "_position_m").orElseThrow());
    }

    /**
     * The room as an OBJ file with z up, in which each face is up to 3 cm from its place. Its first
     * few sheets may be left out.
     */
    public String drawing(int lacking) {
      Vector3 size = vector(scene.settings().get("room_m").orElseThrow());
      Stream<List<Vector3>> sheets =
          Arrays.stream(scene.settings().get("faces").orElseThrow().split("; "))
              .skip(lacking)
              .map(face -> Arrays.stream(face.split(" ")).skip(1).map(Room::vector).toList());
      return ObjText.of(
          Stream.concat(ObjText.box(size).stream(), sheets).toList(),
          0.03,
          scene.settings().get("seed").orElseThrow().hashCode());
    }

    private static Vector3 vector(String numbers) {
      return Vector3.of(
          Arrays.stream(numbers.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
    }
  }

  private final Random random;
  private final StringJoiner faces = new StringJoiner("; ");
  private Vector3 size = Vector3.ZERO;
  private Vector3 loudspeaker = Vector3.ZERO;
  private Vector3 microphone = Vector3.ZERO;
  private double lost;

  private BuiltRooms(int seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** The kind of a seed's room. */
  public static Kind kind(int seed) {
    return Kind.values()[seed % Kind.values().length];
  }

  /** The room for a seed. Every third has 12 drivers, and the others a monitor. */
  public static Room of(int seed) {
    BuiltRooms room = new BuiltRooms(seed);
    switch (kind(seed)) {
      case FURNISHED -> room.furnished();
      case ELL -> room.ell(false);
      case CHAPEL -> room.chapel();
      case THEATRE -> room.theatre();
    }
    return room.built(seed, LivedInRooms.hasArray(seed));
  }

  /** An L-shaped room whose monitor is round the corner, and aimed along the first path. */
  public static Room hidden(int seed) {
    BuiltRooms room = new BuiltRooms(seed);
    room.ell(true);
    return room.built(seed, false);
  }

  /**
   * A convex room without a right angle: its side walls fan out, one corner is cut off, and its
   * ceiling may slope. The seeds of theatres give halls.
   */
  public static Room splayed(int seed) {
    BuiltRooms room = new BuiltRooms(seed);
    room.splayed(kind(seed) == Kind.THEATRE);
    return room.built(seed, LivedInRooms.hasArray(seed));
  }

  private void splayed(boolean hall) {
    size = hall ? point(16, 24, 13, 17, 7, 9) : point(6.5, 10, 6, 8, 3.4, 4.4);
    double right = size.y() * any(0.05, 0.28);
    double left = size.y() * any(0.05, 0.28);
    upright(0, 0, size.x(), right);
    upright(0, size.y(), size.x(), size.y() - left);
    Vector3 cut = point(0.15 * size.x(), 0.35 * size.x(), 0.15 * size.y(), 0.35 * size.y(), 0, 0);
    upright(0, cut.y(), cut.x(), 0);
    double drop = random.nextBoolean() ? size.z() * any(0.1, 0.3) : 0;
    if (drop > 0) {
      sloping("plaster", 0, size.x(), 0, size.y(), size.z(), size.z() - drop);
    }
    // The slices across the room are rectangles, and the corner is nearly a prism.
    lost =
        size.x() * ((left + right) * (size.z() / 2 - drop / 3) + size.y() * drop / 2)
            + size.z() * cut.x() * cut.y() / 2 / (1 + right * cut.x() / (size.x() * cut.y()));
    microphone = point(0.3 * size.x(), 0.45 * size.x(), 0.4 * size.y(), 0.6 * size.y(), 1.1, 1.5);
    loudspeaker =
        point(0.7 * size.x(), 0.85 * size.x(), 0.42 * size.y(), 0.58 * size.y(), 1.1, 1.6);
  }

  private void upright(double x0, double y0, double x1, double y1) {
    face("plaster", x0, y0, 0, x1, y1, 0, x1, y1, size.z(), x0, y0, size.z());
  }

  private void furnished() {
    size = point(6, 9, 4.6, 7, 2.7, 3.5);
    microphone =
        point(0.4 * size.x(), 0.55 * size.x(), 0.35 * size.y(), 0.65 * size.y(), 1.15, 1.4);
    loudspeaker = microphone.plus(point(1.6, 2.4, -0.8, 0.8, -0.05, 0.2));
    Vector3 middle = microphone.plus(loudspeaker).times(0.5);
    double half = any(0.35, 0.5);
    double desk = any(0.7, 0.85);
    sloping(
        "wood",
        middle.x() - half,
        middle.x() + half,
        middle.y() - 0.9,
        middle.y() + 0.9,
        desk,
        desk);
    double cloud = size.z() - any(0.3, 0.6);
    sloping(
        "wood",
        middle.x() - 0.7,
        middle.x() + 0.9,
        middle.y() - 1,
        middle.y() + 1,
        cloud + 0.14,
        cloud - 0.14);
    block(
        "plaster",
        new Vector3(0, 0, size.z() - any(0.3, 0.5)),
        new Vector3(any(0.8, 1.4), size.y(), size.z()));
    double cabinet = any(1.5, size.x() - 2);
    block(
        "wood",
        new Vector3(cabinet, 0, 0),
        new Vector3(cabinet + any(1, 1.8), any(0.4, 0.6), any(1.6, 2.1)));
  }

  private void ell(boolean hidden) {
    size = point(9, 12, 7, 9, 2.8, 3.6);
    Vector3 corner = point(0.4 * size.x(), 0.55 * size.x(), 0.45 * size.y(), 0.6 * size.y(), 0, 0);
    block("plaster", corner, size);
    do {
      microphone = point(0.9, size.x() - 0.9, 0.9, corner.y() - 0.9, 1.1, 1.6);
      loudspeaker = point(0.9, corner.x() - 0.9, 0.9, size.y() - 0.9, 1.1, 1.6);
    } while (hidden
        ? pastCorner(corner) < 0.5
        : pastCorner(corner) > -0.5
            || !new Range(2, 5).contains(loudspeaker.minus(microphone).length()));
  }

  /** How far behind the inner corner the direct sound would pass; negative if it is free. */
  private double pastCorner(Vector3 corner) {
    double share = (corner.x() - microphone.x()) / (loudspeaker.x() - microphone.x());
    return share < 0 || share > 1
        ? -1
        : microphone.y() + share * (loudspeaker.y() - microphone.y()) - corner.y();
  }

  private void chapel() {
    double eaves = any(4, 6);
    size = point(14, 20, 8, 11, eaves + 2.5, eaves + 4.5);
    for (double y : new double[] {0, size.y()}) {
      face(
          "wood",
          0,
          y,
          eaves,
          size.x(),
          y,
          eaves,
          size.x(),
          size.y() / 2,
          size.z(),
          0,
          size.y() / 2,
          size.z());
    }
    lost += size.x() * size.y() * (size.z() - eaves) / 2;
    double gallery = any(2.5, 3);
    block("wood", new Vector3(0, 0, gallery), new Vector3(any(2.5, 3.5), size.y(), gallery + 1.1));
    microphone = point(5, 8, 0.3 * size.y(), 0.7 * size.y(), 1.1, 1.5);
    loudspeaker = point(size.x() - 4.5, size.x() - 2, 0.3 * size.y(), 0.7 * size.y(), 1.4, 1.9);
  }

  private void theatre() {
    size = point(22, 28, 14, 19, 9, 11);
    double stage = size.x() - any(5.5, 7);
    double rake = any(1.8, 2.8);
    block("wood", new Vector3(stage, 0, 0), new Vector3(size.x(), size.y(), 0.9));
    sloping("curtain", 0, stage - 1.5, 0, size.y(), rake, 0);
    lost += (stage - 1.5) * size.y() * rake / 2;
    double balcony = any(4, 4.8);
    block(
        "plaster", new Vector3(0, 0, balcony), new Vector3(stage - 2, any(2, 2.6), balcony + 1.1));
    block(
        "plaster",
        new Vector3(0, size.y() - any(2, 2.6), balcony),
        new Vector3(stage - 2, size.y(), balcony + 1.1));
    for (int i = 0; i < 3; i++) {
      double x = stage + 1 - 3.3 * i;
      double z = size.z() - 3 + 0.7 * i;
      double drop = any(0.3, 0.65) * (1 - 0.2 * i);
      sloping("wood", x - 1.3, x + 1.3, 3, size.y() - 3, z + drop, z - drop);
    }
    microphone = point(4, 10, 0.3 * size.y(), 0.7 * size.y(), 1.2, 1.2);
    microphone = microphone.plus(Direction.UP.times(rake * (1 - microphone.x() / (stage - 1.5))));
    loudspeaker = point(stage + 1.5, stage + 3.5, 0.35 * size.y(), 0.65 * size.y(), 2.3, 2.6);
  }

  /** Those sides of a box that do not lie on the room's own. */
  private void block(String material, Vector3 low, Vector3 high) {
    IntStream.range(0, 2)
        .forEach(
            end -> {
              Vector3 at = end == 0 ? low : high;
              if (at.x() > 0 && at.x() < size.x()) {
                face(
                    material, at.x(), low.y(), low.z(), at.x(), high.y(), low.z(), at.x(), high.y(),
                    high.z(), at.x(), low.y(), high.z());
              }
              if (at.y() > 0 && at.y() < size.y()) {
                face(
                    material, low.x(), at.y(), low.z(), high.x(), at.y(), low.z(), high.x(), at.y(),
                    high.z(), low.x(), at.y(), high.z());
              }
              if (at.z() > 0 && at.z() < size.z()) {
                sloping(material, low.x(), high.x(), low.y(), high.y(), at.z(), at.z());
              }
            });
    lost += (high.x() - low.x()) * (high.y() - low.y()) * (high.z() - low.z());
  }

  private void sloping(
      String material, double x0, double x1, double y0, double y1, double z0, double z1) {
    face(material, x0, y0, z0, x1, y0, z1, x1, y1, z1, x0, y1, z0);
  }

  private void face(String material, double... xyz) {
    faces.add(
        material
            + IntStream.range(0, xyz.length)
                .mapToObj(i -> (i % 3 == 0 ? " " : ",") + Text.fixed(xyz[i], 3))
                .collect(Collectors.joining()));
  }

  private Room built(int seed, boolean array) {
    Settings settings =
        LivedInRooms.measured(random, seed, size, loudspeaker, microphone, array, false)
            .with("faces", faces.toString());
    return new Room(Scene.of(settings), size.x() * size.y() * size.z() - lost);
  }

  private Vector3 point(double x0, double x1, double y0, double y1, double z0, double z1) {
    return new Vector3(any(x0, x1), any(y0, y1), any(z0, z1));
  }

  private double any(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
