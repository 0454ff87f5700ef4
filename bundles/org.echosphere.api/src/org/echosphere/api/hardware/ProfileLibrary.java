package org.echosphere.api.hardware;

import java.util.List;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A set of profiles that users name by id. */
@ConsumerType
public interface ProfileLibrary extends Service {
  /** The ids that it holds now. */
  List<String> ids();

  /** The profile with one of those ids. */
  HardwareProfile load(String id);
}
