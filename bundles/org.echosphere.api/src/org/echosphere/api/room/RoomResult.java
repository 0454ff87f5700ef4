package org.echosphere.api.room;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.osgi.annotation.versioning.ProviderType;

/** A result that has surfaces: the map of one measurement, or the survey of several. */
@ProviderType
public interface RoomResult extends Result {
  /** The surfaces that were found. */
  List<Wall> walls();

  /**
   * This result with the same surfaces in the same order, but other details. New names also go into
   * the warnings.
   */
  RoomResult withWalls(List<Wall> described);

  /** The faces that those surfaces make. */
  RoomShape shape();

  /** Where it lies in the user's drawing, if one was fitted. */
  default Optional<DrawingFit> drawing() {
    return Optional.empty();
  }

  /** The main findings, in sentences. */
  List<String> summary();

  /**
   * The surfaces that a path met, by name and in order; "direct" for none, and nothing if they
   * cannot be told.
   */
  default String routeOf(Reflection path) {
    List<Integer> route = path.walls();
    return route == null
        ? path.isClaimed() && !walls().isEmpty() ? "unknown surface" : ""
        : route.isEmpty()
            ? "direct"
            : route.stream()
                .map(wall -> walls().get(wall).name().orElse("W" + (wall + 1)))
                .collect(Collectors.joining(" → "));
  }
}
