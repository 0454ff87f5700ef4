package org.echosphere.api.room;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Progress;
import org.echosphere.api.Service;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.measurement.Measurement;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Makes a measurement whose truth is known. */
@ConsumerType
public interface Simulator extends Service {
  /**
   * A simulated measurement.
   *
   * @param truth every path in it
   * @param room null if the paths were given one by one
   */
  record Simulation(Measurement measurement, List<Reflection> truth, @Nullable Shoebox room) {
    /** Copies the list. */
    public Simulation {
      truth = List.copyOf(truth);
    }
  }

  /**
   * Simulates. The same arguments give the same samples.
   *
   * @param loudspeaker null for an omnidirectional source
   * @param paths if not empty, these replace the room
   */
  Simulation simulate(
      SphericalArray microphone,
      @Nullable SphericalArray loudspeaker,
      List<Reflection> paths,
      Arguments arguments,
      Progress progress);
}
