package org.echosphere.io.text.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.echosphere.api.Octaves;
import org.echosphere.api.room.BounceGuess;
import org.echosphere.api.room.Reflectance;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/** Surfaces, and the room that they make, as JSON. */
final class WallFormat {
  private WallFormat() {}

  /** The walls alone, as a study keeps them. */
  static void write(List<Wall> walls, JsonObject object) {
    object.add("walls", JsonText.array(walls, WallFormat::write));
  }

  /** The walls with what follows from them: their corners, and the room. */
  static void write(RoomShape shape, JsonObject object) {
    List<List<Vector3>> faces = shape.faces();
    JsonArray walls = JsonText.array(shape.walls(), WallFormat::write);
    for (int i = 0; i < faces.size(); i++) {
      JsonArray corners = JsonText.array(faces.get(i), point -> vector(point, 3));
      walls.get(i).getAsJsonObject().add("corners_m", corners);
      walls.get(i).getAsJsonObject().remove("pieces_m");
    }
    object.add("walls", walls);
    JsonObject room = new JsonObject();
    room.addProperty("closed", shape.isClosed());
    room.add(
        "open_sides", JsonText.array(shape.openSides(), side -> new JsonPrimitive(side.word())));
    Optional<RoomShape.Size> size = shape.size();
    room.add("length_m", JsonText.number(size.map(RoomShape.Size::lengthMetres), 3));
    room.add("width_m", JsonText.number(size.map(RoomShape.Size::widthMetres), 3));
    room.add("height_m", JsonText.number(size.map(RoomShape.Size::heightMetres), 3));
    room.add("volume_m3", JsonText.number(size.map(RoomShape.Size::volumeCubicMetres), 1));
    object.add("room", room);
  }

  static JsonObject write(Wall wall) {
    JsonObject entry = new JsonObject();
    wall.name().ifPresent(name -> entry.addProperty("name", name));
    if (wall.name().isPresent() || !wall.isBoundary()) {
      entry.addProperty("kind", wall.kind().word());
    }
    entry.add("normal", vector(wall.normal().vector(), 6));
    entry.add("distance_m", JsonText.number(wall.distanceMetres(), 4));
    wall.confidence()
        .ifPresent(confidence -> entry.add("confidence", JsonText.number(confidence, 3)));
    wall.uncertainty()
        .ifPresent(
            doubt -> {
              JsonObject interval = new JsonObject();
              interval.add("distance_m", JsonText.number(doubt.distanceMetres(), 3));
              interval.add("normal_deg", JsonText.number(doubt.normalDeg(), 2));
              entry.add("uncertainty_95", interval);
            });
    wall.reflectance()
        .ifPresent(
            known -> {
              entry.add("reflection_db", byOctave(known.centresHz(), known.levels()));
              entry.add("reflection_95_db", byOctave(known.centresHz(), known.intervals()));
              entry.addProperty("reflection_holds_directivity", known.holdsDirectivity());
            });
    wall.earlyShare().ifPresent(share -> entry.add("early_share", JsonText.number(share, 3)));
    if (wall.earlyShare().isPresent()) {
      entry.add("points_m", JsonText.array(wall.contacts(), point -> vector(point, 3)));
    }
    DrawingFormat.write(wall, entry);
    return entry;
  }

  private static JsonObject byOctave(List<Integer> centres, Octaves octaves) {
    JsonObject levels = new JsonObject();
    for (Integer centre : centres) {
      Optional<Double> level = Optional.ofNullable(octaves.levelsDb().get(centre));
      levels.add(centre.toString(), JsonText.number(level, 2));
    }
    return levels;
  }

  static Wall read(JsonNode node) {
    Vector3 normal = readVector(node.get("normal"));
    if (Math.abs(normal.length() - 1) > 0.01) {
      throw node.fault("has a normal that is no unit vector");
    }
    Wall wall = new Wall(normal.direction(), node.get("distance_m").number());
    wall = with(wall, node.find("name").map(JsonNode::text), Wall::withName);
    wall = with(wall, node.find("kind").map(WallFormat::kind), Wall::withKind);
    wall = with(wall, node.find("confidence").map(JsonNode::probability), Wall::withConfidence);
    wall =
        with(wall, node.find("uncertainty_95").map(WallFormat::uncertainty), Wall::withUncertainty);
    wall =
        with(
            wall,
            node.find("reflection_db").map(levels -> reflectance(node, levels)),
            Wall::withReflectance);
    wall = with(wall, node.find("early_share").map(JsonNode::probability), Wall::withEarlyShare);
    wall = with(wall, DrawingFormat.readDrawn(node), Wall::withDrawn);
    return node.find("points_m").isPresent()
        ? wall.withContacts(node.list("points_m", WallFormat::readVector))
        : wall;
  }

  private static Wall.Uncertainty uncertainty(JsonNode node) {
    return new Wall.Uncertainty(node.get("distance_m").number(), node.get("normal_deg").number());
  }

  private static <T> Wall with(Wall wall, Optional<T> fact, BiFunction<Wall, T, Wall> add) {
    return fact.map(known -> add.apply(wall, known)).orElse(wall);
  }

  private static Wall.Kind kind(JsonNode node) {
    return Arrays.stream(Wall.Kind.values())
        .filter(kind -> kind.word().equals(node.text()))
        .findFirst()
        .orElseThrow(() -> node.fault("must be boundary or object"));
  }

  private static Reflectance reflectance(JsonNode wall, JsonNode levels) {
    Octaves known = PathEvidenceFormat.octaves(levels);
    Octaves intervals = PathEvidenceFormat.octaves(wall.get("reflection_95_db"));
    if (!known.levelsDb().keySet().equals(intervals.levelsDb().keySet())) {
      throw wall.fault("needs reflection_db and reflection_95_db in the same octaves");
    }
    JsonObject written = levels.value().getAsJsonObject();
    List<Integer> centres =
        Octaves.CENTRES_HZ.stream().filter(centre -> written.has(centre.toString())).toList();
    boolean directivity = wall.get("reflection_holds_directivity").text().equals("true");
    return new Reflectance(centres, known, intervals, directivity);
  }

  static JsonArray vector(Vector3 vector, int decimals) {
    return JsonText.array(
        List.of(vector.x(), vector.y(), vector.z()), value -> JsonText.number(value, decimals));
  }

  static Vector3 readVector(JsonNode node) {
    if (node.items().size() != 3) {
      throw node.fault("must hold x, y and z");
    }
    return Vector3.of(node.items().stream().mapToDouble(JsonNode::number).toArray());
  }

  static JsonObject write(BounceGuess guess) {
    JsonObject entry = new JsonObject();
    entry.addProperty("reflection", guess.reflection());
    entry.add("point_m", vector(guess.point(), 3));
    entry.add("normal", vector(guess.normal().vector(), 3));
    return entry;
  }
}
