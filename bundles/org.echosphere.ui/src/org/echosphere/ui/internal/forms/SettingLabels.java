package org.echosphere.ui.internal.forms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.ResponseReader;

/** The workbench's words for settings. */
public final class SettingLabels {
  /** Labels for the keys that are abbreviated for the command line. */
  private static final Map<String, String> WORDS =
      Map.ofEntries(
          Map.entry(Keys.MIC.key(), "Microphone"),
          Map.entry(Keys.SPEAKER.key(), "Loudspeaker"),
          Map.entry(Keys.UNTIL.key(), "End"),
          Map.entry(Keys.MAP_BAND.key(), "Band"),
          Map.entry(Keys.MIC_ORDER.key(), "Microphone order"),
          Map.entry(Keys.SPEAKER_ORDER.key(), "Loudspeaker order"),
          Map.entry(Keys.MIC_MODEL.key(), "Array model"),
          Map.entry(Keys.EXCLUDE_MICS.key(), "Channels left out"),
          Map.entry(Keys.EXCLUDE_DRIVERS.key(), "Drivers left out"),
          Map.entry(Keys.PHOTO_YAW.key(), "Photo's turn"),
          Map.entry(Keys.MODEL.key(), "Drawing"),
          Map.entry(Keys.DOWN_TO.key(), "Panels down to"),
          Map.entry(Keys.ABSORB.key(), "Try as treated"),
          Map.entry(Keys.BINAURAL.key(), "Two ears"),
          Map.entry(Keys.STAGE.key(), "Stage support"),
          Map.entry(Keys.BASS.key(), "63 Hz band"),
          Map.entry(Keys.REFERENCE.key(), "Free-field reference"),
          Map.entry(Keys.MIC_AT.key(), "Microphone at"),
          Map.entry(Keys.MODEL_UP.key(), "Drawing's up"),
          Map.entry(Keys.MODEL_UNIT.key(), "Drawing's unit"),
          Map.entry(Keys.MODEL_SHA256.key(), "Drawing's checksum"));

  private SettingLabels() {}

  /** The label of a setting's field. */
  public static String of(String key) {
    String words =
        WORDS.getOrDefault(
            key, key.replaceFirst("_(m|ms|hz|db|c|deg)$", "").replaceAll("[-_]", " "));
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** A message with each setting named by its field's label. */
  public static String inMessage(String message, Engine engine) {
    List<Parameter> all = new ArrayList<>(engine.figureOptions());
    all.addAll(engine.parameterOptions());
    all.addAll(engine.treatmentOptions());
    all.addAll(engine.reportOptions());
    Arrays.stream(Engine.Stage.values()).map(engine::options).forEach(all::addAll);
    engine
        .catalog()
        .all(ResponseReader.class)
        .forEach(one -> all.addAll(one.descriptor().parameters()));
    Set<String> keys = all.stream().map(Parameter::key).collect(Collectors.toSet());
    return Setting.reworded(
        message,
        key ->
            key.equals("inputs-in")
                ? Optional.of("File > Find Moved Inputs")
                : Optional.of(key).filter(keys::contains).map(known -> "“" + of(known) + "”"));
  }
}
