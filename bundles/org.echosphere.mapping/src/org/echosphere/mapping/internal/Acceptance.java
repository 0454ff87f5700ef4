package org.echosphere.mapping.internal;

/**
 * The one rule by which a ray is believed: its energy must exceed what chance gives in its place by
 * a factor that follows from how many places were tried.
 *
 * <p>Chance gives an exponential law, so N independent tries pass a factor T with N exp(-T) false
 * alarms. A search that also refines d unknowns finds T^(d/2) times as many (Rice's formula).
 *
 * @param blind the factor for a ray that was sought everywhere
 */
record Acceptance(double blind) {
  /** The share of predicted places at which chance alone passes. */
  static final double PREDICTED_FALSE_ALARMS = 0.02;

  /**
   * The rule with this many false paths in a whole map, on average.
   *
   * @param cells the samples times the channels of both arrays
   * @param refined how many unknowns the search refines: the time, and two for each direction
   */
  static Acceptance withFalseAlarms(double falseAlarms, double cells, int refined) {
    double factor = Math.log(Math.max(Math.E, cells / falseAlarms));
    for (int iteration = 0; iteration < 8; iteration++) {
      factor = Math.log(Math.max(Math.E, cells / falseAlarms * Math.pow(factor, refined / 2.0)));
    }
    return new Acceptance(factor);
  }

  /** The factor that a ray needs. */
  double needed(Ray ray) {
    return ray.isPredicted()
        ? Math.min(blind, Math.log((1 + 2 * ray.leeway()) / PREDICTED_FALSE_ALARMS))
        : blind;
  }

  /** How many times an energy exceeds chance. A blind ray that is all ringing just fails. */
  double clearance(double energy, Background background) {
    return energy
        / (Math.max(
                Math.max(background.diffuse(), background.simultaneous()),
                background.ringing() / blind)
            + Double.MIN_NORMAL);
  }
}
