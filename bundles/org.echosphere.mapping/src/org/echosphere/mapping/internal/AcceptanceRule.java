package org.echosphere.mapping.internal;

/**
 * The one rule by which a ray is believed: its energy must exceed what chance gives in its place by
 * a factor that follows from how many places were tried.
 *
 * <p>In a Gaussian field whose level is estimated from n samples, one try passes a factor T with
 * the probability (1 + T/n)^-n. A search that also refines d unknowns finds T^(d/2) times as many
 * peaks as it has cells (Rice's formula).
 *
 * @param blind the factor for a ray that was sought everywhere
 * @param channels those of both arrays, multiplied
 */
record AcceptanceRule(double blind, int channels) {
  /**
   * A new ray is tried at this share of the clearance that it needs in the end, because it is not
   * refined yet, and rays that are still missing raise the background. It suffices where the room
   * agrees.
   */
  static final double ON_TRIAL = 0.5;

  /** What the median over a frame is worth in independent samples. Each channel adds one. */
  private static final int TIME_SAMPLES = 13;

  /** The share of predicted places at which chance alone passes. */
  static final double PREDICTED_FALSE_ALARMS = 0.02;

  /**
   * The rule with this many false paths in a whole map, on average.
   *
   * @param samples how many were searched
   * @param refined how many unknowns the search refines: the time, the tilt, and two for each
   *     direction
   */
  static AcceptanceRule withFalseAlarms(
      double falseAlarms, double samples, int channels, int refined) {
    double factor = 1;
    for (int iteration = 0; iteration < 20; iteration++) {
      factor =
          Math.max(
              1,
              factor(samples * channels * Math.pow(factor, refined / 2.0) / falseAlarms, channels));
    }
    return new AcceptanceRule(factor, channels);
  }

  /** The factor that chance passes once in so many tries. */
  private static double factor(double tries, int channels) {
    int estimatedFrom = TIME_SAMPLES + channels;
    return estimatedFrom * Math.expm1(Math.log(tries) / estimatedFrom);
  }

  /** The factor that a ray needs. */
  double needed(Ray ray) {
    return switch (ray.origin()) {
      case SEARCH -> blind;
      case SEARCH_AND_ROOM -> ON_TRIAL * blind;
      case ROOM, SPLIT ->
          Math.min(blind, factor((1 + 2 * ray.leeway()) / PREDICTED_FALSE_ALARMS, channels));
    };
  }

  /**
   * How many times an energy exceeds chance. The ringing is scaled so that a ray from the blind
   * search that only equals it lies at the threshold.
   */
  double clearance(double energy, BackgroundLevel background) {
    double measured = Math.max(background.diffuse(), background.simultaneous());
    return energy / (Math.max(measured, background.ringing() / blind) + Double.MIN_NORMAL);
  }
}
