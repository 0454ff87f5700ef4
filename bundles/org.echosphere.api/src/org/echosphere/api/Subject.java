package org.echosphere.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * What a {@link Notice} is about.
 *
 * @param names as the user knows them, so channels count from 1
 */
public record Subject(Kind kind, List<String> names) {
  /** The measurement as a whole. */
  public static final Subject MEASUREMENT = Kind.MEASUREMENT.of();

  /** What the names are of. Settings and room parameters go by their keys. */
  public enum Kind {
    MEASUREMENT,
    SETTINGS,
    FILES,
    PROFILES,
    CHANNELS,
    DRIVERS,
    POSITIONS,
    SURFACES,
    PARAMETERS;

    /** The subject with these names or numbers. */
    public Subject of(Object... names) {
      return new Subject(this, Arrays.stream(names).map(String::valueOf).toList());
    }

    /** The word that results use. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Copies the list. */
  public Subject {
    names = List.copyOf(names);
  }

  /** The names, as a sentence lists them. */
  @Override
  public String toString() {
    return String.join(", ", names);
  }
}
