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
      Map.of(
          Keys.MIC.key(),
          "Microphone",
          Keys.SPEAKER.key(),
          "Loudspeaker",
          Keys.UNTIL.key(),
          "End",
          Keys.MAP_BAND.key(),
          "Band",
          Keys.MIC_ORDER.key(),
          "Microphone order",
          Keys.SPEAKER_ORDER.key(),
          "Loudspeaker order",
          Keys.MIC_MODEL.key(),
          "Array model",
          Keys.EXCLUDE_MICS.key(),
          "Channels left out",
          Keys.EXCLUDE_DRIVERS.key(),
          "Drivers left out",
          Keys.PHOTO_YAW.key(),
          "Photo's turn");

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
