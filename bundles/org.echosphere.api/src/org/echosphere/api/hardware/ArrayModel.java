package org.echosphere.api.hardware;

import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** The physics of one kind of microphone or loudspeaker array. */
@ConsumerType
public interface ArrayModel extends Service {
  /** The radius, for the models that have one. */
  Parameter RADIUS =
      Parameter.number(
          "radius_m", "m", 0.001, 1000, "Radius, for elements that do not give their own");

  /**
   * The array that a profile describes.
   *
   * @param arguments the profile's values for this model's parameters
   * @param channels how many channels the measurement has, or 0 if there is none; only a model
   *     without a fixed count needs it
   * @throws InputException if the profile cannot describe such an array
   */
  SphericalArray build(HardwareProfile profile, Arguments arguments, int channels);

  /** Whether devices of this kind are loudspeakers, so that forms offer them as such. */
  default boolean radiates() {
    return false;
  }

  /** Whether harmonics suit its arrays, so that the plane-wave decomposition is their default. */
  default boolean isSpherical() {
    return true;
  }

  /** How a profile's channels are encoded, if they are harmonics and not elements. */
  default Optional<Encoding> encoding(HardwareProfile profile) {
    return Optional.empty();
  }
}
