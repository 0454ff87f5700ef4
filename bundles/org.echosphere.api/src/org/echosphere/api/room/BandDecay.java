package org.echosphere.api.room;

import java.util.Optional;
import org.echosphere.api.Details;
import org.echosphere.api.Range;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * The energy of a response in one band, from the direct sound's onset on, with the noise taken out.
 * Where the decay meets the noise, its own slope continues it.
 *
 * @param remaining for each step up to the noise, the share of the energy that is still to come:
 *     Schroeder's curve. It must not be changed
 * @param tailSeconds the time in which the energy after that falls by a factor of e
 * @param lateral what a figure of eight hears with its null toward the source, as the share of the
 *     omnidirectional energy before each step; or null
 * @param noLateral why there is none, as a clause that can follow "because"
 * @param details what else is known, as {@link #origin} and its like give it
 */
public record BandDecay(
    Range bandHz,
    double stepSeconds,
    double[] remaining,
    double tailSeconds,
    double @Nullable [] lateral,
    String noLateral,
    Details details) {
  private static final Details.Key<Double> NOISE = new Details.Key<>("noise", Double.class);
  private static final Details.Key<Double> STRENGTH = new Details.Key<>("strength", Double.class);
  private static final Details.Key<Interaural> INTERAURAL =
      new Details.Key<>("interaural", Interaural.class);
  private static final Details.Key<Origin> ORIGIN = new Details.Key<>("origin", Origin.class);

  /** What was measured. */
  public enum Origin {
    /** An impulse response. */
    RESPONSE,
    /** One at a metre from the source, on a stage. */
    STAGE,
    /** The decay of steady noise that was switched off, which shows only the decay's rate. */
    INTERRUPTED_NOISE
  }

  /** The highest cross-correlation of two ears within ±1 ms, before and after 80 ms. */
  public record Interaural(double early, double late) {}

  /** A decay with no details. */
  public BandDecay(
      Range bandHz,
      double stepSeconds,
      double[] remaining,
      double tailSeconds,
      double @Nullable [] lateral,
      String noLateral) {
    this(bandHz, stepSeconds, remaining, tailSeconds, lateral, noLateral, Details.NONE);
  }

  /** What was measured. */
  public Origin origin() {
    return details.get(ORIGIN).orElse(Origin.RESPONSE);
  }

  /** This decay with an origin. */
  public BandDecay with(Origin origin) {
    return with(ORIGIN, origin);
  }

  /** The noise's energy in a second, as a share of the decay's whole energy. */
  public Optional<Double> noisePerSecond() {
    return details.get(NOISE);
  }

  /** This decay with its noise. */
  public BandDecay withNoise(double perSecond) {
    return with(NOISE, perSecond);
  }

  /** Its energy over that of the same source at 10 m in a free field, if a reference gives that. */
  public Optional<Double> strength() {
    return details.get(STRENGTH);
  }

  /** This decay with its strength. */
  public BandDecay withStrength(double ratio) {
    return with(STRENGTH, ratio);
  }

  /** How alike the ears are, in a binaural response. */
  public Optional<Interaural> interaural() {
    return details.get(INTERAURAL);
  }

  /** This decay as a binaural one. */
  public BandDecay with(Interaural interaural) {
    return with(INTERAURAL, interaural);
  }

  private <T> BandDecay with(Details.Key<T> key, T value) {
    return new BandDecay(
        bandHz, stepSeconds, remaining, tailSeconds, lateral, noLateral, details.with(key, value));
  }

  /** The share of the energy that comes after a time. */
  public double after(double seconds) {
    double past = seconds - measuredSeconds();
    return past >= 0
        ? remaining[remaining.length - 1] * Math.exp(-past / tailSeconds)
        : remaining[(int) Math.round(seconds / stepSeconds)];
  }

  /** How long the decay stands above the noise. */
  public double measuredSeconds() {
    return (remaining.length - 1) * stepSeconds;
  }

  /** How far Schroeder's curve falls before it meets the noise or the file's end. */
  public double rangeDb() {
    return -Statistics.decibels(remaining[remaining.length - 1]);
  }
}
