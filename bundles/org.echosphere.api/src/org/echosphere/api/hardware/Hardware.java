package org.echosphere.api.hardware;

import java.util.Arrays;
import java.util.List;
import org.echosphere.api.Range;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Statistics;

/**
 * A device that is ready for use, with what its geometry allows.
 *
 * @param array turned into the room's axes, and without the channels left out
 * @param conditioning the condition number of the sampling at each order from 0 up
 * @param order the highest order that is well conditioned
 * @param warnings likely mistakes in the profile
 */
public record Hardware(
    HardwareProfile profile,
    SphericalArray array,
    Calibration calibration,
    List<Double> conditioning,
    int order,
    List<String> warnings) {
  /** The most that the weakest order may lie below the strongest inside the usable band. */
  public static final double NOISE_LIMIT_DB = 20;

  private static final double HIGHEST_HZ = 20_000;

  /** Copies the lists. */
  public Hardware {
    conditioning = List.copyOf(conditioning);
    warnings = List.copyOf(warnings);
  }

  /** The number, from 1, by which the user knows a channel of {@link #array}. */
  public int channelNumber(int channel) {
    return calibration.kept().get(channel).index() + 1;
  }

  /** Where kr reaches the array's order, and spatial aliasing sets in; at most 20 kHz. */
  public double aliasingHz(double speedOfSound) {
    return array.radiusMetres() > 0
        ? Math.min(
            HIGHEST_HZ, Math.max(order, 1) * speedOfSound / (2 * Math.PI * array.radiusMetres()))
        : HIGHEST_HZ;
  }

  /**
   * From where an order rises to within {@link #NOISE_LIMIT_DB} of the strongest, up to aliasing.
   */
  public Range usableBandHz(int usedOrder, double speedOfSound) {
    double high = aliasingHz(speedOfSound);
    double low = 20;
    double above = high;
    for (int step = 0; step < 10; step++) {
      double middle = Math.sqrt(low * above);
      double[] strength =
          orderStrengths(array.modalResponse(new Wave(middle, speedOfSound), usedOrder));
      if (Statistics.decibels(
              Math.pow(strength[usedOrder] / strength[Statistics.argMax(strength)], 2))
          < -NOISE_LIMIT_DB) {
        low = middle;
      } else {
        above = middle;
      }
    }
    return new Range(Math.rint(Math.min(above, high)), Math.rint(high));
  }

  /**
   * For each order of a {@link SphericalArray#modalResponse}, the root mean square of its radial
   * function over the channels.
   */
  public static double[] orderStrengths(ComplexMatrix modal) {
    double[] strength = new double[Harmonics.orderOf(modal.columns())];
    for (int k = 0; k < modal.columns(); k++) {
      strength[Harmonics.orderOf(k)] += modal.column(k).energy();
    }
    Arrays.setAll(
        strength, n -> Math.sqrt(4 * Math.PI * strength[n] / ((2 * n + 1) * modal.rows())));
    return strength;
  }
}
