package org.echosphere.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * One typed setting of a service.
 *
 * @param unit shown beside the value, or empty
 * @param choices the allowed words; for {@link Type#TEXT}, suggestions
 * @param defaultValue as a user would type it, or {@link #AUTO}
 */
public record Parameter(
    String key,
    Type type,
    String unit,
    double min,
    double max,
    List<String> choices,
    String defaultValue,
    String description) {
  /** The value that leaves the choice to the service. */
  public static final String AUTO = "auto";

  /** The kinds of value. */
  public enum Type {
    /** A real number. */
    NUMBER,
    /** A whole number. */
    INTEGER,
    /** Numbers separated by commas. */
    NUMBERS,
    /** Two numbers, LOW:HIGH. */
    RANGE,
    /** True or false. */
    FLAG,
    /** One of the choices. */
    CHOICE,
    /** Several of the choices, joined by plus signs. */
    CHOICES,
    /** Any text. */
    TEXT
  }

  /** Copies the list. */
  public Parameter {
    choices = List.copyOf(choices);
  }

  /** A numeric parameter of any type, which is automatic until {@link #orElse} gives a default. */
  public static Parameter of(
      String key, Type type, String unit, double min, double max, String description) {
    return new Parameter(key, type, unit, min, max, List.of(), AUTO, description);
  }

  /** A real number within limits. */
  public static Parameter number(
      String key, String unit, double min, double max, String description) {
    return of(key, Type.NUMBER, unit, min, max, description);
  }

  /** A whole number within limits. */
  public static Parameter integer(String key, int min, int max, String description) {
    return of(key, Type.INTEGER, "", min, max, description);
  }

  /** A switch that is off by default. */
  public static Parameter flag(String key, String description) {
    return of(key, Type.FLAG, "", 0, 0, description).orElse("false");
  }

  /** One of several words. */
  public static Parameter choice(String key, String description, String... choices) {
    return of(key, Type.CHOICE, "", 0, 0, description).among(List.of(choices));
  }

  /** Free text. */
  public static Parameter text(String key, String description) {
    return of(key, Type.TEXT, "", 0, 0, description);
  }

  /** This parameter with a default. */
  public Parameter orElse(String value) {
    return new Parameter(key, type, unit, min, max, choices, value, description);
  }

  /** This parameter with a numeric default. */
  public Parameter orElse(double value) {
    return orElse(Text.number(value));
  }

  /** This parameter with other choices. */
  public Parameter among(List<String> words) {
    return new Parameter(key, type, unit, min, max, words, defaultValue, description);
  }

  /** What the parameter accepts, in words. */
  public String accepted() {
    String limits =
        " from "
            + Text.number(min)
            + " to "
            + Text.number(max)
            + (unit.isEmpty() ? "" : " " + unit);
    return switch (type) {
      case NUMBER -> "a number" + limits;
      case INTEGER -> "a whole number" + limits;
      case NUMBERS -> "a list of numbers" + limits;
      case RANGE -> "LOW:HIGH, rising," + limits;
      case FLAG -> "true or false";
      case CHOICE -> "one of " + String.join(", ", choices);
      case CHOICES -> "any of " + String.join(", ", choices) + ", joined by +";
      case TEXT -> "text";
    };
  }

  /**
   * The canonical form of a value that a user typed.
   *
   * @param label how the user knows this parameter, for the message
   * @throws InputException if the value is not acceptable
   */
  public String check(String label, String typed) {
    String value = typed.strip();
    if (value.isEmpty() || value.equalsIgnoreCase(AUTO)) {
      return defaultValue;
    }
    String word = value.toLowerCase(Locale.ROOT);
    return switch (type) {
      case TEXT -> value;
      case NUMBER, INTEGER -> checkNumber(label, value);
      case NUMBERS ->
          Arrays.stream(value.split(value.contains(";") ? ";" : "\\s*,\\s*|\\s+"))
              .map(part -> checkNumber(label, part))
              .collect(Collectors.joining(", "));
      case RANGE -> checkRange(label, value);
      case FLAG -> checkWord(label, word, List.of("true", "false"));
      case CHOICE -> checkWord(label, word, choices);
      case CHOICES ->
          Arrays.stream(word.split("\\+", -1))
              .map(part -> checkWord(label, part.strip(), choices))
              .distinct()
              .collect(Collectors.joining("+"));
    };
  }

  private String checkNumber(String label, String value) {
    double number = Text.parseNumber(label, value);
    if (number < min || number > max || type == Type.INTEGER && number != Math.rint(number)) {
      throw refusal(label, value, "");
    }
    return Text.number(number);
  }

  private String checkRange(String label, String value) {
    String[] ends = value.split(":", -1);
    if (ends.length != 2 || Text.parseNumber(label, ends[0]) > Text.parseNumber(label, ends[1])) {
      throw refusal(label, value, "");
    }
    return checkNumber(label, ends[0]) + ":" + checkNumber(label, ends[1]);
  }

  private String checkWord(String label, String word, List<String> allowed) {
    if (!allowed.contains(word)) {
      throw refusal(label, word, Text.suggestion(word, allowed));
    }
    return word;
  }

  private InputException refusal(String label, String value, String hint) {
    return new InputException(
        label + " is " + Text.quote(value) + ", but must be " + accepted() + "." + hint);
  }
}
