package org.echosphere.api.measurement;

import java.util.List;
import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Undoes one kind of fault before the analysis. All installed ones run, in the order of their ids.
 */
@ConsumerType
public interface Repair extends Service {
  /** The measurement without the fault, if it has it. */
  Optional<Measurement> apply(Setup setup, Arguments arguments);

  /** What the user should know of a repair that was made. */
  default List<String> warnings(Setup faulty, Setup repaired) {
    return List.of();
  }
}
