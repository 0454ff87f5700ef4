package org.echosphere.api;

import java.util.List;

/**
 * A warning as data. Programs go by its code and its subject, and people read its text.
 *
 * @param code lower-case words with hyphens, which never change
 * @param pattern the text, or its {@link Text#format} pattern if there are values
 * @param values a measured figure is a {@code Double}. The subject may be among them
 */
public record Notice(String code, Subject subject, String pattern, List<Object> values) {
  /** The code of a warning that was given as plain text. */
  public static final String UNCODED = "other";

  /** Copies the list. */
  public Notice {
    values = List.copyOf(values);
  }

  /** A notice about the measurement as a whole. */
  public static Notice of(String code, String pattern, Object... values) {
    return new Notice(code, Subject.MEASUREMENT, pattern, List.of(values));
  }

  /** This notice with another subject, also where its text names that. */
  public Notice about(Subject other) {
    return new Notice(
        code,
        other,
        pattern,
        values.stream().map(value -> value instanceof Subject ? other : value).toList());
  }

  /** This notice about a setting. */
  public Notice about(Setting<?> setting) {
    return about(Subject.Kind.SETTINGS.of(setting.key()));
  }

  /** The sentences for people. */
  public String text() {
    return values.isEmpty() ? pattern : Text.format(pattern, values.toArray());
  }

  /** A value that is equal for notices which differ only in their measured figures. */
  public Object topic() {
    return List.of(
        code,
        subject,
        pattern,
        values.stream().filter(value -> !(value instanceof Double)).toList());
  }
}
