package org.echosphere.api.room;

import java.util.List;
import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Range;
import org.echosphere.api.Service;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Vector3;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Says of each surface, whoever found it, what it is called, where sound met it, and what it gives
 * back.
 */
@ConsumerType
public interface SurfaceDescriber extends Service {
  /** One position's paths, in the room as its microphone sees it. */
  record Position(
      Vector3 microphone, Geometry geometry, List<Reflection> reflections, double speedOfSound) {}

  /**
   * The same walls in the same order with their details, and what the user should know of those.
   */
  record Surfaces(List<Wall> walls, List<String> warnings) {}

  /** Describes some walls from paths that were fitted in a band. */
  Surfaces describe(
      List<Wall> walls, List<Position> positions, Optional<Range> bandHz, Arguments arguments);
}
