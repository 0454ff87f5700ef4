package org.echosphere.io.text.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/** Scenes and studies as JSON. */
final class StudyFormat {
  private static final List<String> ENDS = List.of(Keys.MIC.key(), Keys.SPEAKER.key());

  private StudyFormat() {}

  static Scene readScene(JsonNode node, Path folder) {
    Map<String, HardwareProfile> profiles = readProfiles(node.checkFormat(), folder);
    Settings settings = readSettings(node, folder, profiles, "format", "paths", "profiles");
    return new Scene(
        withFiles(settings, name -> FileNames.resolve(folder, name).toString()),
        node.list("paths", ResultFormat::readReflection),
        profiles);
  }

  /**
   * Each format adds keys, and so holds the earlier ones. A study gets the lowest that holds it.
   */
  private static final int WITH_SERIES = 2;

  private static final int WITH_PAIR = 3;

  static Study readStudy(JsonNode node, Path folder) {
    node.checkFormat(WITH_PAIR)
        .allow(
            "format",
            "inputs",
            "scene",
            "profiles",
            "settings",
            "result",
            "pinned",
            "name",
            "microphone_m",
            "yaw_deg",
            "others",
            "shown",
            "surfaces",
            "survey",
            "before",
            "after");
    String[] keys = {
      "inputs", "scene", "profiles", "settings", "result", "name", "microphone_m", "yaw_deg"
    };
    List<Study> others = node.list("others", other -> readMeasurement(other.allow(keys), folder));
    int count = others.size() + 1;
    Optional<Series.Pair> pair =
        node.find("before")
            .or(() -> node.find("after"))
            .map(
                any ->
                    new Series.Pair(
                        index(node.get("before"), count), index(node.get("after"), count)));
    int shown = node.find("shown").map(number -> index(number, count)).orElse(0);
    Study study = readMeasurement(node, folder);
    List<Wall> surfaces = node.list("surfaces", WallFormat::read);
    return study.with(new Series(others, shown, surfaces, node.flag("survey"), pair));
  }

  /** The file counts measurements from 1. */
  private static int index(JsonNode node, int count) {
    double number = node.number();
    if (number < 1 || number > count || number != Math.rint(number)) {
      throw node.fault("must be from 1 to " + count);
    }
    return (int) number - 1;
  }

  private static Study readMeasurement(JsonNode node, Path folder) {
    List<Study.Input> inputs = node.list("inputs", input -> readInput(input, folder));
    Scene scene = node.find("scene").map(written -> readScene(written, folder)).orElse(null);
    if (inputs.isEmpty() == (scene == null)) {
      throw node.fault("needs either inputs or a scene");
    }
    Map<String, HardwareProfile> profiles = readProfiles(node, folder);
    Settings settings =
        node.find("settings")
            .map(written -> readSettings(written, folder, profiles))
            .orElse(Settings.NONE);
    String result =
        Parameter.choice("result", "", "analysis", "map")
            .check(node.place() + " > result", node.text("result", ""));
    Settings resolved = withFiles(settings, name -> FileNames.resolve(folder, name).toString());
    List<Study.Pinned> pinned = node.list("pinned", StudyFormat::readPinned);
    String name = node.text("name", "");
    Vector3 microphone = node.find("microphone_m").map(WallFormat::readVector).orElse(null);
    Stand stand = new Stand(name, microphone, node.number("yaw_deg", 0));
    return new Study(
        inputs, scene, profiles, resolved, result.equals("map"), pinned, stand, Series.NONE);
  }

  private static Study.Input readInput(JsonNode node, Path folder) {
    Path file = FileNames.resolve(folder, node.allow("path", "sha256").get("path").text());
    return node.find("sha256")
        .map(sum -> new Study.Input(file, sum.text().strip().toLowerCase(Locale.ROOT)))
        .orElseGet(() -> Study.Input.of(file));
  }

  private static Study.Pinned readPinned(JsonNode node) {
    String label = node.allow("label", "result").get("label").text();
    return new Study.Pinned(label, ResultFormat.read(node.get("result")));
  }

  private static Map<String, HardwareProfile> readProfiles(JsonNode node, Path folder) {
    Map<String, HardwareProfile> profiles = new HashMap<>();
    Map<String, JsonNode> written = node.find("profiles").map(JsonNode::members).orElse(Map.of());
    written.forEach((id, profile) -> profiles.put(id, ProfileFormat.read(profile, id, folder)));
    return profiles;
  }

  /**
   * The members other than these, as settings. Mic and speaker are each an id, a file beside this
   * one, or a whole profile, which is added to the profiles.
   */
  private static Settings readSettings(
      JsonNode node, Path folder, Map<String, HardwareProfile> profiles, String... except) {
    Settings others =
        node.settings(Stream.concat(Stream.of(except), ENDS.stream()).toArray(String[]::new));
    Settings settings = Settings.NONE;
    for (String end : ENDS) {
      JsonNode written = node.find(end).orElse(null);
      if (written == null) {
        continue;
      }
      String id = written.value().isJsonObject() ? "own-" + end : written.text().strip();
      if (written.value().isJsonObject()) {
        profiles.put(id, ProfileFormat.read(written, id, folder));
      } else if (id.toLowerCase(Locale.ROOT).endsWith(".json") && !profiles.containsKey(id)) {
        profiles.put(id, TextDocuments.profileFile(FileNames.resolve(folder, id)));
      }
      settings = settings.with(end, id);
    }
    return settings.with(others);
  }

  static JsonObject write(Scene scene, Path folder) {
    JsonObject entry =
        JsonText.addSettings(JsonText.document(), relative(scene.settings(), folder));
    if (!scene.paths().isEmpty()) {
      entry.add("paths", JsonText.array(scene.paths(), ResultFormat::reflection));
    }
    return addProfiles(entry, scene.profiles(), folder);
  }

  static JsonObject write(Study study, Path folder) {
    JsonObject object = addMeasurement(JsonText.document(), study, folder);
    JsonArray pins = new JsonArray();
    for (Study.Pinned pinned : study.pinned()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("label", pinned.label());
      entry.add("result", ResultFormat.write(pinned.result(), true));
      pins.add(entry);
    }
    object.add("pinned", pins);
    Series series = study.series();
    if (!series.equals(Series.NONE) || !study.stand().equals(Stand.NONE)) {
      object.addProperty("format", WITH_SERIES);
      object.addProperty("shown", series.index() + 1);
      object.add(
          "others",
          JsonText.array(
              series.others(), other -> addMeasurement(new JsonObject(), other, folder)));
      object.add("surfaces", JsonText.array(series.named(), WallFormat::write));
      object.addProperty("survey", series.surveys());
      series
          .pair()
          .ifPresent(
              pair -> {
                object.addProperty("format", WITH_PAIR);
                object.addProperty("before", pair.before() + 1);
                object.addProperty("after", pair.after() + 1);
              });
    }
    return object;
  }

  private static JsonObject addMeasurement(JsonObject object, Study study, Path folder) {
    Stand stand = study.stand();
    if (!stand.name().isEmpty()) {
      object.addProperty("name", stand.name());
    }
    Optional.ofNullable(stand.microphone())
        .ifPresent(place -> object.add("microphone_m", WallFormat.vector(place, 6)));
    if (stand.yawDeg() != 0) {
      object.addProperty("yaw_deg", stand.yawDeg());
    }
    Scene scene = study.scene();
    if (scene == null) {
      JsonArray inputs = new JsonArray();
      for (Study.Input input : study.inputs()) {
        JsonObject entry = new JsonObject();
        entry.addProperty("path", JsonText.relative(input.file(), folder));
        entry.addProperty("sha256", input.sha256());
        inputs.add(entry);
      }
      object.add("inputs", inputs);
    } else {
      object.add("scene", write(scene, folder));
    }
    Settings settings = relative(withChecksum(study.settings()), folder);
    object.add("settings", JsonText.addSettings(new JsonObject(), settings));
    object.addProperty("result", study.maps() ? "map" : "analysis");
    return addProfiles(object, study.profiles(), folder);
  }

  private static JsonObject addProfiles(
      JsonObject object, Map<String, HardwareProfile> profiles, Path folder) {
    JsonObject all = new JsonObject();
    new TreeMap<>(profiles)
        .forEach((id, profile) -> all.add(id, ProfileFormat.write(profile, folder)));
    if (!all.isEmpty()) {
      object.add("profiles", all);
    }
    return object;
  }

  /** A drawing keeps the checksum that it was first saved with, as an input does. */
  private static Settings withChecksum(Settings settings) {
    return settings
        .get(Keys.MODEL)
        .map(name -> FileNames.resolve(Path.of(""), name))
        .filter(file -> !settings.has(Keys.MODEL_SHA256) && Files.isRegularFile(file))
        .map(file -> settings.with(Keys.MODEL_SHA256, Study.Input.of(file).sha256()))
        .orElse(settings);
  }

  private static Settings relative(Settings settings, Path folder) {
    return withFiles(
        settings, name -> JsonText.relative(FileNames.resolve(Path.of(""), name), folder));
  }

  /** Settings with the names of their files changed. */
  private static Settings withFiles(Settings settings, UnaryOperator<String> change) {
    Settings changed = settings;
    for (Setting<String> key : Keys.FILES) {
      changed = changed.with(key, settings.get(key).map(change).orElse(""));
    }
    return changed;
  }
}
