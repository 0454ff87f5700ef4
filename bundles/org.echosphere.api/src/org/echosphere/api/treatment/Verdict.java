package org.echosphere.api.treatment;

import java.util.List;
import java.util.Locale;

/**
 * What a criterion says of one measurement, or of several.
 *
 * @param criterion its id
 * @param text for people, in sentences
 * @param excesses the reflections that break it, worst first
 */
public record Verdict(String criterion, Outcome outcome, String text, List<Excess> excesses) {
  /** Whether the room passes, from best to worst. */
  public enum Outcome {
    /** It does. */
    MET,
    /** The measurement cannot tell. */
    UNCERTAIN,
    /** It does not. */
    BROKEN;

    /** The word that results use. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A reflection that is too loud.
   *
   * @param reflection its index among its measurement's
   * @param levelDb over the direct sound's, as the criterion counts it
   * @param neededDb how much it must fall
   */
  public record Excess(int reflection, double levelDb, double neededDb) {}

  /** Copies the list. */
  public Verdict {
    excesses = List.copyOf(excesses);
  }
}
