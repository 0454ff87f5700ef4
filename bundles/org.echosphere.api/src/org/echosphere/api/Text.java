package org.echosphere.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers and words as text, the same in every locale. */
public final class Text {
  /** Orders names as people count, so that 2 comes before 10, and ignores letter case. */
  public static final Comparator<String> NATURAL_ORDER =
      Comparator.comparing(Text::sortKey).thenComparing(Comparator.naturalOrder());

  private static final Pattern DIGITS = Pattern.compile("\\p{Nd}+");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private Text() {}

  /** {@link String#format} with a decimal point and ASCII digits. */
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** The shortest plain decimal that reads back as the same number. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** A number with a fixed count of decimals, and never a negative zero. */
  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /**
   * Reads a finite number with a decimal point or comma.
   *
   * @param label what the number is, for the message
   * @throws InputException if it is no number, or its comma could mark thousands
   */
  public static double parseNumber(String label, String text) {
    String plain = text.strip().replace('−', '-');
    if (THOUSANDS.matcher(plain).matches()) {
      throw new InputException(
          format(
              "%s is %s, which is ambiguous. Write %s or %s.",
              label, quote(plain), plain.replace(",", ""), plain.replace(',', '.')));
    }
    double value =
        NUMBER.matcher(plain).matches() ? Double.parseDouble(plain.replace(',', '.')) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new InputException(label + " is " + quote(plain) + ", which is not a number.");
    }
    return value;
  }

  /** A user's text in quotes, made safe for a one-line message. */
  public static String quote(String text) {
    return "'" + shorten(text) + "'";
  }

  /** A user's text without control characters, and cut if it is long. */
  public static String shorten(String text) {
    return (text.length() > 120 ? text.substring(0, 120) + "…" : text).replaceAll("\\p{Cc}", " ");
  }

  /** " Did you mean 'x'?" for the nearest known word, or nothing if none is near. */
  public static String suggestion(String typed, Collection<String> known) {
    String word = shorten(typed).toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(other -> distance(word, other)))
        .filter(
            other ->
                distance(word, other) <= Math.max(1, word.length() / 3)
                    || word.length() > 3 && other.startsWith(word))
        .map(other -> " Did you mean '" + other + "'?")
        .orElse("");
  }

  /** Edits between two words, where swapping neighbours counts as one. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(Math.min(cost[i - 1][j], cost[i][j - 1]) + 1, replaced);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  private static String sortKey(String name) {
    return DIGITS
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(
            digits -> {
              String value = new BigInteger(digits.group()).toString();
              return format("%03d%s", value.length(), value);
            });
  }
}
