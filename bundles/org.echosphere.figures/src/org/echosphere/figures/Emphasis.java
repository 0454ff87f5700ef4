package org.echosphere.figures;

import java.util.Comparator;
import java.util.List;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;

/**
 * What a figure shows and stresses.
 *
 * @param path the index of the selected reflection, or -1
 * @param wall the index of the selected surface, or -1
 */
public record Emphasis(PathFilter filter, int path, int wall) {
  /** Every path, and nothing selected. */
  public static final Emphasis NONE = ofPath(-1);

  /** Every path, with one selected. */
  public static Emphasis ofPath(int path) {
    return new Emphasis(PathFilter.ALL, path, -1);
  }

  /** Whether a reflection is selected, or met the selected surface. */
  public boolean stresses(Result result, int index) {
    List<Integer> route = result.reflections().get(index).walls();
    return index == path || route != null && route.contains(wall);
  }

  /** The indices of the reflections to draw, with those that matter most last. */
  public List<Integer> drawn(Result result) {
    List<Reflection> paths = result.reflections();
    return filter.shown(result).stream()
        .sorted(
            Comparator.comparing((Integer i) -> stresses(result, i))
                .thenComparing(i -> paths.get(i).isClaimed())
                .thenComparingDouble(i -> paths.get(i).levelDb()))
        .toList();
  }
}
