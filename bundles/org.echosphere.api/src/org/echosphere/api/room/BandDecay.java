package org.echosphere.api.room;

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
 */
public record BandDecay(
    Range bandHz,
    double stepSeconds,
    double[] remaining,
    double tailSeconds,
    double @Nullable [] lateral,
    String noLateral) {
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
