package org.echosphere.api.hardware;

import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Rotation;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * How the channels of an array respond to a plane wave. By reciprocity the same describes a
 * loudspeaker's far field. Most models return an {@link AxialArray}.
 */
@ConsumerType
public interface SphericalArray {
  /** The number of channels. */
  int channels();

  /** Where the channels are; empty if they have no place, as in an encoded signal. */
  List<Element> elements();

  /**
   * The matrix C, channels by (order+1)², for which a unit plane wave from u gives C y(u). The
   * harmonics y are those of {@link Harmonics}; the phase refers to the centre; a delay is
   * exp(-iωτ).
   */
  ComplexMatrix modalResponse(Wave wave, int order);

  /** The distance of the outermost element in metres, or 0. */
  default double radiusMetres() {
    double largest = 0;
    for (Element element : elements()) {
      largest = Math.max(largest, element.radiusMetres());
    }
    return largest;
  }

  /** The order past which the series holds less than about -50 dB. */
  default int seriesOrder(Wave wave) {
    double kr = wave.wavenumber() * radiusMetres();
    return (int) Math.min(Harmonics.MAX_ORDER, Math.ceil(kr + 2 * Math.cbrt(kr) + 1.5));
  }

  /** This array, turned. */
  default SphericalArray rotated(Rotation rotation) {
    return rotation.isNone()
        ? this
        : new DerivedArray(this, rotation, IntStream.range(0, channels()).boxed().toList());
  }

  /** The array of only these channels, counted from 0. */
  default SphericalArray select(List<Integer> channels) {
    return new DerivedArray(this, Rotation.NONE, channels);
  }
}
