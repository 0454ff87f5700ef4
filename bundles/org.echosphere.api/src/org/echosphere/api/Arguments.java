package org.echosphere.api;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checked values for a list of parameters, with the defaults filled in. */
public final class Arguments {
  private final String prefix;
  private final Map<String, String> values = new LinkedHashMap<>();

  /**
   * Checks what a user gave.
   *
   * @param prefix put before a key in messages, such as {@code Setting.mention("")} or {@code
   *     "music."}
   * @throws InputException for an unknown key or an unacceptable value
   */
  public Arguments(String prefix, List<Parameter> parameters, Settings given) {
    this.prefix = prefix;
    for (Parameter parameter : parameters) {
      try {
        values.put(
            parameter.key(),
            parameter.check(prefix + parameter.key(), given.get(parameter.key()).orElse("")));
      } catch (InputException e) {
        throw e.about(settingKey(parameter.key()));
      }
    }
    for (String key : given.values().keySet()) {
      if (!values.containsKey(key)) {
        String hint = Text.suggestion(key, values.keySet());
        String keys =
            values.isEmpty()
                ? " There are no parameters."
                : " The keys are " + String.join(", ", values.keySet()) + ".";
        throw new InputException(prefix + Text.shorten(key) + " is not known." + hint + keys);
      }
    }
  }

  /** A service's parameter is a setting under its full name. */
  private String settingKey(String key) {
    return prefix.endsWith(".") ? prefix + key : key;
  }

  /** The value of a setting, unless it is left automatic. */
  public <T> Optional<T> get(Setting<T> setting) {
    return has(setting.key()) ? Optional.of(require(setting)) : Optional.empty();
  }

  /** The value of a setting that has one or a default. */
  public <T> T require(Setting<T> setting) {
    return setting.parse().apply(text(setting.key()));
  }

  /** Whether a setting has a value and is not left automatic. */
  public boolean has(Setting<?> setting) {
    return has(setting.key());
  }

  /** A service's arguments, from the keys of the form ID.PARAMETER in the settings. */
  public static Arguments of(Descriptor descriptor, Settings settings) {
    return new Arguments(
        descriptor.id() + ".", descriptor.parameters(), settings.under(descriptor.id()));
  }

  /** Whether the parameter has a value and is not left automatic. */
  public boolean has(String key) {
    String value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException("No parameter is declared as " + key);
    }
    return !value.equals(Parameter.AUTO);
  }

  /**
   * The value as text.
   *
   * @throws InputException if it has no value and no default
   */
  public String text(String key) {
    if (!has(key)) {
      throw new InputException(prefix + key + " is missing. Give it a value.")
          .about(settingKey(key));
    }
    return values.get(key);
  }

  /** A number. */
  public double number(String key) {
    return Double.parseDouble(text(key));
  }

  /** A number, or the fallback where it is left automatic. */
  public double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  /** A whole number. */
  public int integer(String key) {
    return (int) number(key);
  }

  /** A switch. */
  public boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  /** A list of numbers; empty where it is left automatic. */
  public double[] numbers(String key) {
    return has(key)
        ? Arrays.stream(text(key).split("[,:]")).mapToDouble(Double::parseDouble).toArray()
        : new double[0];
  }

  /** A list that must hold exactly this many numbers. */
  public double[] numbers(String key, int count) {
    String text = text(key);
    double[] numbers = numbers(key);
    if (numbers.length != count) {
      throw new InputException(
              prefix + key + " is " + Text.quote(text) + ", but must hold " + count + " numbers.")
          .about(settingKey(key));
    }
    return numbers;
  }

  /** A range. */
  public Range range(String key) {
    double[] ends = numbers(key, 2);
    return new Range(ends[0], ends[1]);
  }

  /** Every value that is not automatic. */
  public Settings settings() {
    return new Settings(values);
  }
}
