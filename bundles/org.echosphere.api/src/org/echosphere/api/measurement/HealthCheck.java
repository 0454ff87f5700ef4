package org.echosphere.api.measurement;

import java.util.List;
import org.echosphere.api.Service;
import org.echosphere.api.Warnings;
import org.osgi.annotation.versioning.ConsumerType;

/** Looks for one kind of fault in a measurement, before it is analysed. */
@ConsumerType
public interface HealthCheck extends Service {
  /**
   * One warning for each fault, naming the channel and the cure; none for a healthy measurement.
   * {@link Warnings#of} gives them codes.
   */
  List<String> check(Setup setup);

  /** Whether a warning from this check means that no direction can be believed. */
  default boolean voidsDirections() {
    return false;
  }
}
