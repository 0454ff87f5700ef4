package org.echosphere.mapping.internal;

import java.util.Arrays;
import org.echosphere.math.Statistics;

/**
 * What a ray must stand out from, as the residual shows it at one moment of the fit.
 *
 * <p>Noise and diffuse sound set a floor that changes slowly with time. Errors of the model add a
 * bump to the residual just where strong rays are, and false rays would feed on that bump.
 *
 * @param levels for each sample, the last {@link Search.Scan#level}; NaN where it was never scanned
 * @param energies for each sample, the residual's energy
 * @param reach how many samples on either side count as near
 */
record Background(double[] levels, double[] energies, int reach) {
  private static final double QUIET_SHARE = 0.3;
  private static final int BUMP_REACH = 2;

  /** The energy that a ray in a random direction would capture from the floor. */
  double floor(double time) {
    return quiet(levels, time, QUIET_SHARE);
  }

  /** The residual energy close to a time that is above the usual. */
  double bump(double time) {
    double[] close = near(energies, time, BUMP_REACH);
    return Math.max(0, Arrays.stream(close).sum() - close.length * quiet(energies, time, 0.5));
  }

  private double quiet(double[] values, double time, double share) {
    double[] near = near(values, time, reach);
    return near.length == 0 ? 0 : Statistics.quantile(near, share);
  }

  private static double[] near(double[] values, double time, int samples) {
    long centre = Math.round(time);
    return Arrays.stream(
            values,
            Math.clamp(centre - samples, 0, values.length),
            Math.clamp(centre + samples + 1, 0, values.length))
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }
}
