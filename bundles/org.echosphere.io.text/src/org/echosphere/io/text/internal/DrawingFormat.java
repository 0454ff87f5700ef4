package org.echosphere.io.text.internal;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.Text;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.room.DrawingFit;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Polygon;

/** A result's place in a drawing as JSON. */
final class DrawingFormat {
  private static final String KEY = "model";

  private DrawingFormat() {}

  /**
   * Adds the fit, if there is one. A survey's origin is that of its places, which may be no
   * microphone's.
   */
  static void write(RoomResult result, JsonObject object) {
    result
        .drawing()
        .ifPresent(
            fit -> {
              JsonObject entry = placement(fit.placement());
              if (result instanceof ReflectionMap map) {
                entry.add(
                    "loudspeaker_m",
                    WallFormat.vector(
                        fit.placement().toDrawing(requireNonNull(map.geometry()).source()), 3));
              }
              if (result instanceof RoomSurvey survey) {
                entry.add(
                    "loudspeakers_m",
                    JsonText.array(
                        survey.positions(),
                        position ->
                            Optional.ofNullable(position.loudspeaker())
                                .<JsonElement>map(
                                    place -> WallFormat.vector(fit.placement().toDrawing(place), 3))
                                .orElse(JsonNull.INSTANCE)));
              }
              entry.add(
                  "alternatives", JsonText.array(fit.alternatives(), DrawingFormat::placement));
              entry.add("unheard", JsonText.array(fit.unheard(), JsonPrimitive::new));
              object.add(KEY, entry);
            });
  }

  private static JsonObject placement(Placement placement) {
    JsonObject entry = new JsonObject();
    entry.add("microphone_m", WallFormat.vector(placement.origin(), 5));
    entry.addProperty("yaw_deg", Double.parseDouble(Text.fixed(placement.yawDeg(), 2)) % 360);
    entry.add("up", WallFormat.vector(placement.turn().up().vector(), 4));
    return entry;
  }

  static Optional<DrawingFit> read(JsonNode result) {
    return result
        .find(KEY)
        .map(
            node ->
                new DrawingFit(
                    readPlacement(node),
                    node.list("alternatives", DrawingFormat::readPlacement),
                    node.list("unheard", JsonNode::text),
                    List.of()));
  }

  private static Placement readPlacement(JsonNode node) {
    Vector3 up = WallFormat.readVector(node.get("up"));
    if (Math.abs(up.length() - 1) > 0.01 || up.z() < 0.5) {
      throw node.fault("has an 'up' that is no unit vector pointing upward");
    }
    Vector3 level = Direction.fromAzimuthElevation(node.get("yaw_deg").number(), 0).vector();
    return new Placement(
        WallFormat.readVector(node.get("microphone_m")),
        Rotation.fromViewAndUp(
            level.minus(Direction.UP.times(level.dot(up) / up.z())).direction(), up.direction()));
  }

  /** Adds what the drawing says of a wall, if it has it. */
  static void write(Wall wall, JsonObject entry) {
    wall.drawn()
        .ifPresent(
            drawn -> {
              entry.add("moved_m", JsonText.number(drawn.movedMetres(), 3));
              entry.add(
                  "pieces_m",
                  JsonText.array(
                      drawn.pieces(),
                      piece ->
                          JsonText.array(piece.corners(), corner -> WallFormat.vector(corner, 5))));
            });
  }

  static Optional<Wall.Drawn> readDrawn(JsonNode wall) {
    return wall.find("moved_m")
        .map(
            moved ->
                new Wall.Drawn(
                    wall.list(
                        "pieces_m",
                        piece ->
                            new Polygon(
                                piece.items().stream().map(WallFormat::readVector).toList())),
                    moved.number()));
  }
}
