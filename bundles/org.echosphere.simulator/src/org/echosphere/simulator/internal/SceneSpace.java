package org.echosphere.simulator.internal;

import java.util.List;
import java.util.Optional;
import org.echosphere.api.room.Shoebox;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/** The room of a scene, as its microphone sees it. */
sealed interface SceneSpace permits SceneRoom, DrawnSpace {
  /** The loudspeaker. */
  Vector3 source();

  List<Plane> walls();

  /** One for each wall. */
  List<WallMaterial> materials();

  /** The room as a box with no more in it, if it is one. */
  Optional<Shoebox> shoebox();

  /** The routes that exist, up to a length and some bounces. Several may give one image. */
  List<List<Integer>> routes(double metres, int mostBounces);

  /** The most bounces that are followed. The tail takes over from there. */
  int mostBounces();

  double volume();

  /** A wall's area, as far as it takes part in the tail. */
  double area(int wall);
}
