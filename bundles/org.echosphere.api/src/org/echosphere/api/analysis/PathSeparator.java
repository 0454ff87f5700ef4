package org.echosphere.api.analysis;

import java.util.List;
import java.util.function.Supplier;
import org.echosphere.api.Arguments;
import org.echosphere.api.Range;
import org.echosphere.api.Service;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Direction;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Gives each direction of arrival in a window its delay, level and direction of radiation. */
@ConsumerType
public interface PathSeparator extends Service {
  /**
   * A window's paths, with levels on any reference.
   *
   * @param radiation works out the power that leaves the loudspeaker along them; it gives null
   *     without an array
   */
  record Paths(
      List<Reflection> reflections,
      Supplier<@Nullable SpatialSpectrum> radiation,
      List<String> warnings) {}

  /** One window's signals, which are kept while the directions change. */
  @FunctionalInterface
  interface Signals {
    /**
     * Separates the paths from some directions.
     *
     * @param counted how many of them the counter took for signal; any more may carry no sound
     * @param atLimit whether they are so many that the subspace could not test them
     */
    Paths separate(List<Direction> doas, int counted, boolean atLimit);
  }

  /** Reads a window. A beam is that in which the user steers the loudspeaker. */
  Signals read(
      Setup setup, Range windowMs, Taper taper, @Nullable Direction beam, Arguments arguments);
}
