package org.echosphere.tests;

import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.echosphere.api.Octaves;
import org.echosphere.api.Settings;
import org.echosphere.api.room.Reflectance;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/** The shared rooms of an independent model, and their truth. */
final class LivedIn {
  /** Several tests read the same maps, which take seconds each. */
  private static final Map<String, ReflectionMap> MAPS = new ConcurrentHashMap<>();

  private LivedIn() {}

  static Settings hardware(String name) {
    return name.endsWith("array")
        ? Settings.of(
            "mic", "em32", "speaker", shared("lived-in/" + name + "/loudspeaker.json").toString())
        : settings("mic=em32");
  }

  static ReflectionMap map(String name) {
    return MAPS.computeIfAbsent(
        name,
        key ->
            Lab.map(
                shared(
                    "lived-in/"
                        + name
                        + (name.endsWith("array") ? "/responses" : "/responses.wav")),
                hardware(name)));
  }

  static List<Wall> walls(String name) throws IOException {
    return JsonParser.parseString(Files.readString(shared("lived-in/" + name + "/room.json")))
        .getAsJsonObject()
        .getAsJsonArray("walls")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .map(LivedIn::wall)
        .toList();
  }

  private static Wall wall(JsonObject wall) {
    SortedMap<Integer, Double> levels = new TreeMap<>();
    wall.getAsJsonObject("reflection_db")
        .asMap()
        .forEach((centre, level) -> levels.put(Integer.valueOf(centre), level.getAsDouble()));
    return new Wall(
            Vector3.of(
                    wall.getAsJsonArray("normal").asList().stream()
                        .mapToDouble(JsonElement::getAsDouble)
                        .toArray())
                .direction(),
            wall.get("distance_m").getAsDouble())
        .withReflectance(
            new Reflectance(Octaves.CENTRES_HZ, new Octaves(levels), Octaves.NONE, false));
  }

  static Wall nearest(List<Wall> walls, Wall wall) {
    return Collections.min(
        walls, Comparator.comparingDouble(other -> other.normal().angleDeg(wall.normal())));
  }
}
