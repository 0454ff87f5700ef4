package org.echosphere.io.text.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.DirectionMap;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.DrawingFit;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/** Results as JSON. */
final class ResultFormat {
  /** Stored maps have cells of 3°, which keeps a study small. */
  private static final int STORED_ROWS = 60;

  private ResultFormat() {}

  /**
   * A result for users, or as a study stores it: with its spectra, and without what can be worked
   * out again.
   */
  static JsonObject write(Result result, boolean stored) {
    JsonObject object = JsonText.document();
    object.add("settings", JsonText.addSettings(new JsonObject(), result.settings()));
    if (result instanceof Analysis analysis) {
      object.add(
          "eigenvalues_db",
          JsonText.array(analysis.eigenvaluesDb(), level -> JsonText.number(level, 3)));
      object.addProperty("signal_eigenvalues", analysis.signalCount());
      if (stored) {
        addMap(object, "doa_map_db", analysis.doaMap());
        addMap(object, "dor_map_db", analysis.dorMap());
      }
    }
    object.add("reflections", JsonText.array(result.reflections(), ResultFormat::reflection));
    if (result instanceof RoomResult room) {
      if (stored) {
        WallFormat.write(room.walls(), object);
      } else {
        WallFormat.write(room.shape(), object);
      }
      DrawingFormat.write(room, object);
    }
    if (result instanceof ReflectionMap map) {
      addRoom(object, map);
      if (!stored) {
        object.add("guesses", JsonText.array(map.guesses(), WallFormat::write));
      }
    }
    if (result instanceof RoomSurvey survey) {

      object.add("positions", JsonText.array(survey.positions(), SurveyFormat::write));
    }
    if (result instanceof RoomParameters parameters) {
      ParameterFormat.write(parameters, object);
    }
    NoticeFormat.write(result.warnings(), stored, object);
    return object;
  }

  private static void addRoom(JsonObject object, ReflectionMap map) {

    Geometry geometry = map.geometry();
    if (geometry != null) {
      JsonObject source = new JsonObject();
      source.add("position_m", WallFormat.vector(geometry.source(), 6));
      source.add("distance_m", JsonText.number(geometry.source().length(), 4));
      source.addProperty("distance_from", geometry.distanceFrom());
      object.add("source", source);
    }
    map.explainedEnergy()
        .ifPresent(share -> object.add("explained_energy", JsonText.number(share, 4)));
    map.trustedUntilMs()
        .ifPresent(time -> object.add("trusted_until_ms", JsonText.number(time, 2)));
  }

  static JsonObject reflection(Reflection reflection) {
    JsonObject object = new JsonObject();
    Direction dor = reflection.dor();
    object.add("delay_ms", JsonText.number(reflection.delayMs(), 5));
    object.add("level_db", JsonText.number(reflection.levelDb(), 3));
    object.add("doa", direction(reflection.doa(), 4));
    object.add("dor", dor == null ? JsonNull.INSTANCE : direction(dor, 4));
    Reflection.Uncertainty uncertainty = reflection.uncertainty();
    if (uncertainty != null) {
      JsonObject interval = new JsonObject();
      interval.add("delay_ms", JsonText.number(uncertainty.delayMs(), 5));
      interval.add("level_db", JsonText.number(uncertainty.levelDb(), 3));
      interval.add("doa_deg", JsonText.number(uncertainty.doaDeg(), 4));
      interval.add(
          "dor_deg", dor == null ? JsonNull.INSTANCE : JsonText.number(uncertainty.dorDeg(), 4));
      object.add("uncertainty_95", interval);
    }
    List<Integer> walls = reflection.walls();
    if (walls != null) {
      object.add("walls", JsonText.array(walls, JsonPrimitive::new));
    }
    PathEvidenceFormat.write(reflection, object);
    return object;
  }

  static JsonObject direction(Direction direction, int decimals) {
    JsonObject object = new JsonObject();
    object.addProperty(
        "azimuth_deg", Double.parseDouble(Text.fixed(direction.azimuthDeg(), decimals)) % 360);
    object.add("elevation_deg", JsonText.number(direction.elevationDeg(), decimals));
    return object;
  }

  private static void addMap(JsonObject object, String key, @Nullable DirectionMap map) {
    if (map == null) {
      return;
    }
    double cell = 180.0 / STORED_ROWS;
    JsonArray rows = new JsonArray();
    for (int r = 0; r < STORED_ROWS; r++) {
      StringJoiner row = new StringJoiner(" ");
      for (int c = 0; c < 2 * STORED_ROWS; c++) {
        row.add(Text.fixed(map.levelDb((c + 0.5) * cell, 90 - (r + 0.5) * cell), 1));
      }
      rows.add(row.toString());
    }
    object.add(key, rows);
  }

  static Result read(JsonNode node) {
    Settings settings = node.checkFormat().get("settings").settings();
    List<Reflection> reflections = node.list("reflections", ResultFormat::readReflection);
    List<String> warnings = NoticeFormat.read(node);
    if (node.find("eigenvalues_db").isPresent()) {
      return new Analysis(
          settings,
          node.list("eigenvalues_db", JsonNode::number),
          (int) node.get("signal_eigenvalues").number(),
          reflections,
          node.find("doa_map_db").map(ResultFormat::readMap).orElse(null),
          node.find("dor_map_db").map(ResultFormat::readMap).orElse(null),
          warnings);
    }
    List<Wall> walls = node.list("walls", WallFormat::read);
    if (node.find("positions").isPresent()) {
      return new RoomSurvey(
          settings,
          walls,
          node.list("positions", position -> SurveyFormat.read(position, walls.size())),
          warnings,
          DrawingFormat.read(node));
    }
    checkRoutes(node, reflections, walls.size());
    Geometry geometry =
        node.find("source")
            .map(source -> readGeometry(source, walls, DrawingFormat.read(node)))
            .orElse(null);
    OptionalDouble explained = optional(node, "explained_energy");
    OptionalDouble trustedMs = optional(node, "trusted_until_ms");
    return new ReflectionMap(settings, reflections, geometry, explained, trustedMs, warnings);
  }

  private static Geometry readGeometry(
      JsonNode source, List<Wall> walls, Optional<DrawingFit> drawing) {
    Vector3 position = WallFormat.readVector(source.get("position_m"));
    return new Geometry(position, source.get("distance_from").text(), walls, drawing);
  }

  static Reflection readReflection(JsonNode node) {
    node.allow(
        "delay_ms",
        "level_db",
        "doa",
        "dor",
        "uncertainty_95",
        "walls",
        "kind",
        "confidence",
        "clearance_db",
        "predicted",
        "spread",
        "level_by_octave_db");
    Reflection plain =
        new Reflection(
            node.get("delay_ms").number(),
            node.number("level_db", 0),
            readDirection(node.get("doa")),
            node.find("dor").map(ResultFormat::readDirection).orElse(null),
            node.find("uncertainty_95").map(ResultFormat::readUncertainty).orElse(null),
            node.find("walls").isPresent()
                ? node.list("walls", wall -> (int) wall.number())
                : null);
    return PathEvidenceFormat.read(node, plain);
  }

  private static Reflection.Uncertainty readUncertainty(JsonNode node) {
    return new Reflection.Uncertainty(
        node.get("delay_ms").number(),
        node.get("level_db").number(),
        node.get("doa_deg").number(),
        node.number("dor_deg", 0));
  }

  private static Direction readDirection(JsonNode node) {
    return NamedCells.of(node)
        .direction("")
        .orElseThrow(() -> node.fault("needs azimuth_deg and elevation_deg"));
  }

  private static OptionalDouble optional(JsonNode node, String key) {
    return node.find(key).stream().mapToDouble(JsonNode::number).findFirst();
  }

  private static DirectionMap readMap(JsonNode node) {
    List<JsonNode> rows = node.items();
    if (rows.isEmpty()) {
      throw node.fault("has no rows");
    }
    float[][] levels = new float[rows.size()][];
    for (int r = 0; r < levels.length; r++) {
      JsonNode row = rows.get(r);
      String[] cells = row.text().strip().split(" +");
      if (cells.length != 2 * rows.size()) {
        throw row.fault("must hold " + 2 * rows.size() + " levels");
      }
      levels[r] = new float[cells.length];
      for (int c = 0; c < cells.length; c++) {
        levels[r][c] = (float) Text.parseNumber(row.place(), cells[c]);
      }
    }
    return new DirectionMap(levels);
  }

  static void checkRoutes(JsonNode node, List<Reflection> reflections, int walls) {
    if (reflections.stream()
        .map(Reflection::walls)
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .anyMatch(wall -> wall < 0 || wall >= walls)) {
      throw node.fault("has a reflection that names a wall which is not there");
    }
  }
}
