package org.echosphere.api.room;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Service;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Drawing;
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
   * @param truth every specular path in it
   * @param room null if the paths were given one by one, or the room is no shoebox
   * @param walls as the microphone sees them; empty if there is no room
   */
  record Simulation(
      Measurement measurement, List<Reflection> truth, @Nullable Shoebox room, List<Wall> walls) {
    /** Copies the lists. */
    public Simulation {
      truth = List.copyOf(truth);
      walls = List.copyOf(walls);
    }

    /** A simulation with a shoebox's own walls. */
    public Simulation(Measurement measurement, List<Reflection> truth, @Nullable Shoebox room) {
      this(measurement, truth, room, room == null ? List.of() : room.walls());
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

  /**
   * This simulator with a drawing as its room.
   *
   * @throws InputException if it cannot use one
   */
  default Simulator in(Drawing drawing) {
    throw new InputException("The simulator " + descriptor().id() + " cannot use a drawing.");
  }
}
