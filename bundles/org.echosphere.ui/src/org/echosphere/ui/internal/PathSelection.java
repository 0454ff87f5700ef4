package org.echosphere.ui.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.Wall;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.PathFilter;
import org.jspecify.annotations.Nullable;

/**
 * The selected path or surface, and the filter. A selection follows its subject from one result to
 * the next.
 */
final class PathSelection {
  private @Nullable Reflection path;
  private @Nullable Wall wall;
  private PathFilter filter = PathFilter.CLAIMED;
  private boolean awaitsResult;

  private void clear() {
    path = null;
    wall = null;
  }

  void filter(PathFilter chosen) {
    filter = chosen;
  }

  void path(@Nullable Result result, int index) {
    clear();
    path =
        result == null || index < 0 || index >= result.reflections().size()
            ? null
            : result.reflections().get(index);
  }

  void wall(@Nullable Result result, int index) {
    clear();
    wall =
        result instanceof RoomResult room && index >= 0 && index < room.walls().size()
            ? room.walls().get(index)
            : null;
  }

  Emphasis in(@Nullable Result result) {
    Reflection lastPath = path;
    Wall lastWall = wall;
    return new Emphasis(
        filter,
        lastPath == null || result == null
            ? -1
            : nearest(
                result.reflections(),
                other ->
                    Math.abs(other.delayMs() - lastPath.delayMs()) / 0.3
                        + other.doa().angleDeg(lastPath.doa()) / 10),
        lastWall != null && result instanceof RoomResult room
            ? nearest(
                room.walls(),
                other ->
                    Math.abs(other.distanceMetres() - lastWall.distanceMetres()) / 0.5
                        + other.normal().angleDeg(lastWall.normal()) / 15)
            : -1);
  }

  /** The index of the nearest that is less than 1 away, or -1. */
  private static <T> int nearest(List<T> all, ToDoubleFunction<T> distance) {
    return IntStream.range(0, all.size())
        .filter(i -> distance.applyAsDouble(all.get(i)) < 1)
        .boxed()
        .min(Comparator.comparingDouble(i -> distance.applyAsDouble(all.get(i))))
        .orElse(-1);
  }

  /** Forgets the selection, for another study. */
  void reset() {
    clear();
    awaitsResult = true;
  }

  /** In a study's first map, selects the strongest reflection, which the findings name. */
  void offer(@Nullable Result result) {
    if (awaitsResult && result instanceof ReflectionMap map) {
      clear();
      path =
          map.reflections().stream()
              .filter(one -> one.isClaimed() && !map.direct().equals(Optional.of(one)))
              .max(Comparator.comparingDouble(Reflection::levelDb))
              .orElse(null);
    }
    awaitsResult = awaitsResult && result == null;
  }
}
