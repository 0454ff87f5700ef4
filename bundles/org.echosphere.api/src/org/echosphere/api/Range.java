package org.echosphere.api;

/** A closed interval. The name of whatever holds it gives the unit. */
public record Range(double low, double high) {
  /** Reads what {@link #toString} wrote. */
  public static Range parse(String text) {
    String[] ends = text.split(":", 2);
    return new Range(
        Text.parseNumber("A range's start", ends[0]),
        Text.parseNumber("A range's end", ends[ends.length - 1]));
  }

  /** The distance between the ends. */
  public double width() {
    return high - low;
  }

  /** The middle. */
  public double centre() {
    return (low + high) / 2;
  }

  /** Whether a value lies within the ends. */
  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** LOW:HIGH, as options take it. */
  @Override
  public String toString() {
    return Text.number(low) + ":" + Text.number(high);
  }
}
