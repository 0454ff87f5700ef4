package org.echosphere.api.engine;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.echosphere.api.FileNames;
import org.echosphere.api.Range;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.measurement.Taper;

/** The engine's own settings. {@link Engine#options} describes them and gives their limits. */
public final class Keys {
  public static final Setting<String> MIC = Setting.text("mic");
  public static final Setting<String> SPEAKER = Setting.text("speaker");
  public static final Setting<String> READER = Setting.text("reader");
  public static final Setting<String> CHANNELS = Setting.text("channels");
  public static final Setting<String> MIC_MODEL = Setting.text("mic-model");
  public static final Setting<String> MOUNTING = Setting.text("mounting");
  public static final Setting<String> EXCLUDE_MICS = Setting.text("exclude-mics");
  public static final Setting<String> EXCLUDE_DRIVERS = Setting.text("exclude-drivers");
  public static final Setting<Double> TEMPERATURE = Setting.number("temperature");
  public static final Setting<Double> SPEED_OF_SOUND = Setting.number("speed-of-sound");

  public static final Setting<Range> WINDOW = Setting.range("window");
  public static final Setting<Taper> TAPER =
      new Setting<>(
          "taper",
          word -> Taper.valueOf(word.strip().toUpperCase(Locale.ROOT)),
          taper -> taper.name().toLowerCase(Locale.ROOT));
  public static final Setting<Range> BAND = Setting.range("band");
  public static final Setting<Double> FREQUENCY = Setting.number("frequency");
  public static final Setting<String> FOCUSING = Setting.text("focusing");
  public static final Setting<String> SMOOTHING = Setting.text("smoothing");
  public static final Setting<String> COUNTER = Setting.text("counter");
  public static final Setting<String> ESTIMATOR = Setting.text("estimator");
  public static final Setting<Integer> COUNT = Setting.integer("count");
  public static final Setting<Integer> MIC_ORDER = Setting.integer("mic-order");
  public static final Setting<Integer> SPEAKER_ORDER = Setting.integer("speaker-order");
  public static final Setting<String> BEAM = Setting.text("beam");
  public static final Setting<String> REGULARISATION = Setting.text("regularisation");
  public static final Setting<Double> MAX_GAIN = Setting.number("max-gain");
  public static final Setting<Boolean> WHITEN =
      new Setting<>("whiten", Boolean::valueOf, Object::toString);

  public static final Setting<Double> UNTIL = Setting.number("until");
  public static final Setting<Range> MAP_BAND = Setting.range("map-band");
  public static final Setting<String> MAPPER = Setting.text("mapper");
  public static final Setting<Double> DISTANCE = Setting.number("distance");
  public static final Setting<String> WALL_FINDER = Setting.text("wall-finder");

  public static final Setting<String> SURVEYOR = Setting.text("surveyor");

  public static final Setting<String> MODEL = Setting.text("model");
  public static final Setting<String> MODEL_UP = Setting.text("model-up");
  public static final Setting<String> MODEL_UNIT = Setting.text("model-unit");
  public static final Setting<String> MODEL_SHA256 = Setting.text("model-sha256");
  public static final Setting<String> MIC_AT = Setting.text("mic-at");
  public static final Setting<String> SWEEP = Setting.text("sweep");
  public static final Setting<Integer> LOOPBACK = Setting.integer("loopback");
  public static final Setting<String> DECONVOLVER = Setting.text("deconvolver");
  public static final Setting<String> BANDS = Setting.text("bands");

  public static final Setting<String> REFERENCE = Setting.text("reference");
  public static final Setting<Double> REFERENCE_DISTANCE = Setting.number("reference-distance");
  public static final Setting<Boolean> BINAURAL =
      new Setting<>("binaural", Boolean::valueOf, Object::toString);
  public static final Setting<Boolean> STAGE =
      new Setting<>("stage", Boolean::valueOf, Object::toString);
  public static final Setting<Boolean> BASS =
      new Setting<>("bass", Boolean::valueOf, Object::toString);
  public static final Setting<String> PHOTO = Setting.text("photo");
  public static final Setting<Double> PHOTO_YAW = Setting.number("photo-yaw");

  public static final Setting<String> LIMIT = Setting.text("limit");
  public static final Setting<Double> DOWN_TO = Setting.number("down-to");
  public static final Setting<String> ABSORB = Setting.text("absorb");
  public static final Setting<String> PROJECT = Setting.text("project");
  public static final Setting<String> CLIENT = Setting.text("client");
  public static final Setting<String> AUTHOR = Setting.text("author");
  public static final Setting<String> LOGO = Setting.text("logo");
  public static final Setting<String> COMMENTS = Setting.text("comments");

  /** The settings of a report's first page. */
  public static final List<Setting<?>> OF_REPORT = List.of(PROJECT, CLIENT, AUTHOR, LOGO, COMMENTS);

  /** The settings that change only figures and reports, and no result. */
  public static final List<Setting<?>> OF_FIGURES =
      List.of(PHOTO, PHOTO_YAW, PROJECT, CLIENT, AUTHOR, LOGO, COMMENTS);

  /** The settings that change only the advice on a result. */
  public static final List<Setting<?>> OF_TREATMENT = List.of(LIMIT, DOWN_TO, ABSORB);

  /** The settings that name a file other than a profile. */
  public static final List<Setting<String>> FILES = List.of(SWEEP, PHOTO, MODEL, REFERENCE, LOGO);

  /** The settings that change only the room parameters. */
  public static final List<Setting<?>> OF_PARAMETERS =
      List.of(BANDS, BASS, REFERENCE, REFERENCE_DISTANCE, BINAURAL, STAGE);

  /** The settings of a room's drawing. */
  public static final List<Setting<?>> OF_DRAWING =
      List.of(MODEL, MODEL_UP, MODEL_UNIT, MODEL_SHA256, MIC_AT);

  /** The two settings that name a profile. */
  public static final List<Setting<String>> PROFILES = List.of(MIC, SPEAKER);

  /** What a mapper chooses by itself for each window that it analyses. */
  public static final List<Setting<?>> OF_ONE_WINDOW = List.of(WINDOW, COUNT, BAND);

  private Keys() {}

  /** The files that some settings name, besides profiles. */
  public static List<Path> files(Settings settings) {
    return FILES.stream()
        .flatMap(key -> settings.get(key).stream())
        .map(name -> FileNames.resolve(Path.of(""), name))
        .toList();
  }

  /**
   * Settings after some changes, in which a blank value makes a key automatic. A band and a single
   * frequency replace each other, and another drawing has another checksum.
   */
  public static Settings changed(Settings settings, Map<String, String> changes) {
    Settings given = new Settings(changes);
    Map<String, String> all = new LinkedHashMap<>(settings.values());
    if (given.has(BAND) || given.has(FREQUENCY)) {
      all.keySet().removeAll(List.of(BAND.key(), FREQUENCY.key()));
    }
    if (changes.containsKey(MODEL.key())) {
      all.remove(MODEL_SHA256.key());
    }
    all.putAll(changes);
    return new Settings(all);
  }
}
