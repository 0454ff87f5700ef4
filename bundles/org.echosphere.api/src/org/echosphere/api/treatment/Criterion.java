package org.echosphere.api.treatment;

import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMap;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** A rule that a room's reflections should meet. All that are installed judge each map. */
@ConsumerType
public interface Criterion extends Service {
  /**
   * One measurement.
   *
   * @param map whose early paths have their levels in every octave, if there are signals
   * @param setup its signals; null for a position of a survey, which keeps none
   */
  record Task(ReflectionMap map, @Nullable Setup setup, Limit limit) {}

  /** The verdict, unless the rule does not apply to such a measurement. */
  Optional<Verdict> judge(Task task, Arguments arguments);
}
