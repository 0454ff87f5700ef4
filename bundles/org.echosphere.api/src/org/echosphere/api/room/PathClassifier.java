package org.echosphere.api.room;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Range;
import org.echosphere.api.Service;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Setup;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Gives each path a kind and a confidence from what it shows alone, with no room around it. */
@ConsumerType
public interface PathClassifier extends Service {
  /**
   * The same paths in the same order, with a kind for those that have none yet.
   *
   * @param distance to the loudspeaker, if it is known
   * @param fromStart false for the paths of a window, which need not hold the direct sound
   */
  List<Reflection> classify(
      List<Reflection> paths,
      Setup setup,
      WallFinder.@Nullable Distance distance,
      boolean fromStart,
      Arguments arguments);

  /**
   * A map's paths as they are listed, once the room has judged them too: it may join some, or
   * change their kinds. They were fitted in a band.
   */
  default List<Reflection> listed(List<Reflection> paths, Range bandHz, Arguments arguments) {
    return paths;
  }
}
