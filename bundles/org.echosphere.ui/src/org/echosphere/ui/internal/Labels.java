package org.echosphere.ui.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.measurement.ResponseReader;

/** The workbench's words for settings. */
final class Labels {
  private Labels() {}

  /** The label of a setting's field. */
  static String of(String key) {
    String words = key.replaceFirst("_(m|ms|hz|db|c)$", "").replaceAll("[-_]", " ");
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** A message with each setting named by its field's label. */
  static String inMessage(String message, Engine engine) {
    Set<String> keys =
        Stream.concat(
                Arrays.stream(Engine.Stage.values()).map(engine::options),
                engine.catalog().all(ResponseReader.class).stream()
                    .map(reader -> reader.descriptor().parameters()))
            .flatMap(List::stream)
            .map(Parameter::key)
            .collect(Collectors.toSet());
    return Setting.reworded(
        message,
        key ->
            key.equals("inputs-in")
                ? Optional.of("File > Find Moved Inputs")
                : Optional.of(key).filter(keys::contains).map(known -> "“" + of(known) + "”"));
  }
}
