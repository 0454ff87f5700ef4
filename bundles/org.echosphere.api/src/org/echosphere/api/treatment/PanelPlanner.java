package org.echosphere.api.treatment;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomShape;
import org.echosphere.math.Vector3;
import org.osgi.annotation.versioning.ConsumerType;

/** Works out where absorbers go, and how large they must be. */
@ConsumerType
public interface PanelPlanner extends Service {
  /** One measurement's map, its microphone's place in the room, and the reflections to weaken. */
  record Position(Vector3 microphone, ReflectionMap map, List<Verdict.Excess> excesses) {}

  /** Each bounce of those reflections, and the panels that take care of all. */
  record Plan(List<Treatment> treatments, List<Panel> panels) {}

  /**
   * The plan for sound of up to a wavelength. Each position's routes are indices into the room's
   * walls.
   */
  Plan plan(RoomShape room, List<Position> positions, double wavelengthMetres, Arguments arguments);
}
