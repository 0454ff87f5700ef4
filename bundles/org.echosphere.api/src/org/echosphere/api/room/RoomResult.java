package org.echosphere.api.room;

import java.util.List;
import org.echosphere.api.analysis.Result;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A result that has surfaces: the map of one measurement, or the survey of several.
 *
 * <p>Provisional: this may change until a second user needs it.
 */
@ProviderType
public interface RoomResult extends Result {
  /** The surfaces that were found. */
  List<Wall> walls();

  /** This result with the same surfaces in the same order, but other details, such as names. */
  RoomResult withWalls(List<Wall> described);

  /** The faces that those surfaces make. */
  RoomShape shape();

  /** The main findings, in sentences. */
  List<String> summary();
}
