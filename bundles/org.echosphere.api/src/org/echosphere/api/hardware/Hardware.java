package org.echosphere.api.hardware;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.echosphere.api.Details;
import org.echosphere.api.InputException;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Rotation;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;

/**
 * A device that is ready for use, with what its geometry allows.
 *
 * @param array turned into the room's axes, and without the channels left out
 * @param conditioning the condition number of the sampling at each order from 0 up
 * @param order the highest order that is well conditioned
 * @param warnings likely mistakes in the profile
 * @param details what else is known, as {@link #halfSpace} and its like give it
 */
public record Hardware(
    HardwareProfile profile,
    SphericalArray array,
    Calibration calibration,
    List<Double> conditioning,
    int order,
    List<String> warnings,
    Details details) {
  private static final Details.Key<Direction> HALF_SPACE =
      new Details.Key<>("half-space", Direction.class);
  private static final Details.Key<Boolean> SPHERICAL =
      new Details.Key<>("spherical", Boolean.class);

  private static final Details.Key<Encoding> ENCODING =
      new Details.Key<>("encoding", Encoding.class);

  /** The most that the weakest order may lie below the strongest inside the usable band. */
  public static final double NOISE_LIMIT_DB = 20;

  /** From this condition number on, an order cannot be used at all. */
  public static final double UNUSABLE = 1000;

  private static final double HIGHEST_HZ = 20_000;

  /** Copies the lists. */
  public Hardware {
    conditioning = List.copyOf(conditioning);
    warnings = Warnings.copyOf(warnings);
  }

  /** A spherical device with no details. */
  public Hardware(
      HardwareProfile profile,
      SphericalArray array,
      Calibration calibration,
      List<Double> conditioning,
      int order,
      List<String> warnings) {
    this(profile, array, calibration, conditioning, order, warnings, Details.NONE);
  }

  /**
   * Builds and checks a device.
   *
   * @param channels how many the measurement has, or 0
   * @throws InputException if the profile does not suit the model
   */
  public static Hardware of(ArrayModel model, HardwareProfile profile, int channels) {
    return HardwareBuilder.build(model, profile, channels);
  }

  /** For a planar array, the normal toward the side that it hears. */
  public Optional<Direction> halfSpace() {
    return details.get(HALF_SPACE);
  }

  /** How the channels are encoded, if the array model says that they are harmonics. */
  public Optional<Encoding> encoding() {
    return details.get(ENCODING);
  }

  /** This device as one whose channels are harmonics. */
  Hardware encoded(Encoding encoding) {
    return with(array, calibration, details.with(ENCODING, encoding));
  }

  private Hardware with(SphericalArray newArray, Calibration newCalibration, Details newDetails) {
    return new Hardware(
        profile, newArray, newCalibration, conditioning, order, warnings, newDetails);
  }

  /** Whether harmonics suit the array. */
  public boolean isSpherical() {
    return details.get(SPHERICAL).orElse(true) && halfSpace().isEmpty();
  }

  /** A direction, mirrored into the half-space if it lies behind a planar array. */
  public Direction heard(Direction direction) {
    return halfSpace()
        .filter(side -> side.dot(direction) < 0)
        .map(side -> direction.vector().minus(side.times(2 * side.dot(direction))).direction())
        .orElse(direction);
  }

  /** This device as one that is no sphere, and planar if it has a half-space. */
  public Hardware notSpherical(Optional<Direction> side) {
    Details flat = details.with(SPHERICAL, false);
    return with(array, calibration, side.map(normal -> flat.with(HALF_SPACE, normal)).orElse(flat));
  }

  /** In words, the band and the half-space of an array that is no sphere. */
  public String elementSummary(double speedOfSound) {
    Range band = focusingBandHz(speedOfSound);
    return format(
            "It is no sphere, so its elements are focused, from %.0f to %.0f Hz.",
            band.low(), band.high())
        + halfSpace()
            .map(
                side ->
                    format(
                        " It is planar, and looks toward azimuth %.0f°, elevation %.0f°.",
                        Math.abs(side.z()) > 0.9999 ? 0 : side.azimuthDeg(), side.elevationDeg()))
            .orElse("");
  }

  /** This device with each element's channel changed. */
  public Hardware rewired(UnaryOperator<Calibration.Channel> change) {
    List<Calibration.Channel> channels = calibration.channels().stream().map(change).toList();
    return with(array, new Calibration(calibration.rotation(), channels), details);
  }

  /** This device, turned. */
  public Hardware rotated(Rotation rotation) {
    Details turned =
        halfSpace().map(side -> details.with(HALF_SPACE, rotation.apply(side))).orElse(details);
    return with(array.rotated(rotation), calibration, turned);
  }

  /**
   * The band for a focusing on the elements. It ends where the sound field has more modes than the
   * array has elements, or where they are a third of a wavelength apart.
   */
  public Range focusingBandHz(double speedOfSound) {
    List<Vector3> places = array.elements().stream().map(Element::position).toList();
    if (places.size() < 2 || array.radiusMetres() == 0) {
      return usableBandHz(order, speedOfSound);
    }
    double spacing =
        Statistics.median(places.stream().mapToDouble(place -> nearest(place, places)).toArray());
    double perKr = speedOfSound / (2 * Math.PI * array.radiusMetres());
    double limit =
        halfSpace().isPresent()
            ? Math.min(0.35 * speedOfSound / spacing, perKr * places.size() / 2)
            : perKr * Math.max(1, Math.sqrt(places.size()) - 1);
    double high = Math.min(HIGHEST_HZ, limit);
    return new Range(Math.rint(Math.min(perKr, high / 2)), Math.rint(high));
  }

  /** The distance from one of the places to the nearest other. */
  private static double nearest(Vector3 place, List<Vector3> places) {
    return places.stream().mapToDouble(other -> other.minus(place).length()).sorted().toArray()[1];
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

  /** Refuses this device as a microphone if it cannot tell directions apart. */
  public void requireDirections() {
    if (order > 0 && !PlanarArray.isPlanar(array) || halfSpace().isPresent()) {
      return;
    }
    String name = "The microphone " + Text.quote(profile.name());
    throw new InputException(
        PlanarArray.isPlanar(array)
            ? name
                + " is planar, so it cannot tell directions on its two sides apart. Add \""
                + PlanarArray.LOOKS.key()
                + "\" to its profile: front, back, left, right, up or down."
            : name
                + " cannot tell directions apart: that takes at least 4 channels that are not in"
                + " one plane, or 3 that are not on one line.");
  }
}
