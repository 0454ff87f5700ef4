package org.echosphere.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Options as users type them: {@code window} is {@code 7:29}, and a service's parameter has the key
 * ID.PARAMETER. A key that is absent is automatic.
 */
public record Settings(Map<String, String> values) {
  /** Everything automatic. */
  public static final Settings NONE = new Settings(Map.of());

  /** Copies the map in order, without blank or automatic values. */
  public Settings {
    Map<String, String> copy = new LinkedHashMap<>(values);
    copy.values()
        .removeIf(value -> value.isBlank() || value.strip().equalsIgnoreCase(Parameter.AUTO));
    values = Collections.unmodifiableMap(copy);
  }

  /** Settings from keys and values in turn. */
  public static Settings of(String... keysAndValues) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      values.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return new Settings(values);
  }

  /** The value of a key, if it is set. */
  public Optional<String> get(String key) {
    return Optional.ofNullable(values.get(key));
  }

  /** The value of a setting, if it is set and can be read. */
  public <T> Optional<T> get(Setting<T> setting) {
    try {
      return get(setting.key()).map(setting.parse());
    } catch (IllegalArgumentException | IndexOutOfBoundsException | InputException notYetChecked) {
      return Optional.empty();
    }
  }

  /** Whether a setting is not automatic. */
  public boolean has(Setting<?> setting) {
    return values.containsKey(setting.key());
  }

  /** These settings with one changed. */
  public <T> Settings with(Setting<T> setting, T value) {
    return with(setting.key(), setting.write().apply(value));
  }

  /** These settings with some made automatic. */
  public Settings without(List<? extends Setting<?>> automatic) {
    return only(key -> automatic.stream().noneMatch(setting -> setting.key().equals(key)));
  }

  /** These settings with one changed. A blank value makes it automatic. */
  public Settings with(String key, String value) {
    Map<String, String> copy = new LinkedHashMap<>(values);
    copy.put(key, value);
    return new Settings(copy);
  }

  /** These settings with a number, written so that it reads back exactly. */
  public Settings with(String key, double value) {
    return with(key, Text.number(value));
  }

  /** These settings, overridden by others. */
  public Settings with(Settings others) {
    Map<String, String> copy = new LinkedHashMap<>(values);
    copy.putAll(others.values);
    return new Settings(copy);
  }

  /** Only the keys that pass a test. */
  public Settings only(Predicate<String> keys) {
    Map<String, String> copy = new LinkedHashMap<>(values);
    copy.keySet().removeIf(keys.negate());
    return new Settings(copy);
  }

  /** The parameters of one service, without their "ID." prefix. */
  public Settings under(String id) {
    return only(key -> key.startsWith(id + ".")).renamed(key -> key.substring(id.length() + 1));
  }

  /** These settings as the parameters of one service. */
  public Settings prefixed(String id) {
    return renamed(key -> id + "." + key);
  }

  private Settings renamed(UnaryOperator<String> rename) {
    Map<String, String> copy = new LinkedHashMap<>();
    values.forEach((key, value) -> copy.put(rename.apply(key), value));
    return new Settings(copy);
  }
}
