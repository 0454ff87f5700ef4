package org.echosphere.api;

import java.util.Collection;
import java.util.Comparator;

/**
 * Formats and quotes text.
 *
 * @deprecated It keeps working, but is not part of the supported core. Use the JDK's formatters.
 */
@Deprecated
public final class Text {
  /** Orders names as people count, so that 2 comes before 10, and ignores letter case. */
  public static final Comparator<String> NATURAL_ORDER =
      org.echosphere.api.internal.Text.NATURAL_ORDER;

  private Text() {}

  /** {@link String#format} with a decimal point and ASCII digits. */
  public static String format(String pattern, Object... values) {
    return org.echosphere.api.internal.Text.format(pattern, values);
  }

  /** The shortest plain decimal that reads back as the same number. */
  public static String number(double value) {
    return org.echosphere.api.internal.Text.number(value);
  }

  /** A number with a fixed count of decimals, and never a negative zero. */
  public static String fixed(double value, int decimals) {
    return org.echosphere.api.internal.Text.fixed(value, decimals);
  }

  /**
   * Reads a finite number with a decimal point or comma.
   *
   * @param label what the number is, for the message
   * @throws InputException if it is no number, or its comma could mark thousands
   */
  public static double parseNumber(String label, String text) {
    return org.echosphere.api.internal.Text.parseNumber(label, text);
  }

  /** A user's text in quotes, made safe for a one-line message. */
  public static String quote(String text) {
    return org.echosphere.api.internal.Text.quote(text);
  }

  /** A user's text without control characters, and cut if it is long. */
  public static String shorten(String text) {
    return org.echosphere.api.internal.Text.shorten(text);
  }

  /** " Did you mean 'x'?" for the nearest known word, or nothing if none is near. */
  public static String suggestion(String typed, Collection<String> known) {
    return org.echosphere.api.internal.Text.suggestion(typed, known);
  }
}
