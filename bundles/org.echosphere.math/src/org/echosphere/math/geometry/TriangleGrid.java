package org.echosphere.math.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Triangles in two dimensions, sorted into cells so that a point is tested against few. */
final class TriangleGrid {
  /** The grid is made coarser until a triangle reaches into at most this many cells on average. */
  private static final int CELLS_PER_TRIANGLE = 24;

  /**
   * A cell no larger than this counts as covered if its middle and its corners are. Sound takes no
   * notice of a smaller hole, and most cells of a scan then need no test.
   */
  private static final double FINE_METRES = 0.2;

  private static final double HAIR = 1e-9;

  private final double[] xy;
  private final double[] low = new double[2];
  private final double[] size = new double[2];
  private final int side;
  private final int[] starts;
  private final int[] members;
  private final BitSet covered = new BitSet();

  /** A grid over triangles that have six coordinates each, counter-clockwise. */
  TriangleGrid(double[] xy) {
    this.xy = xy;
    int count = xy.length / 6;
    for (int axis = 0; axis < 2; axis++) {
      DoubleSummaryStatistics range =
          IntStream.iterate(axis, at -> at < xy.length, at -> at + 2)
              .mapToDouble(at -> xy[at])
              .summaryStatistics();
      low[axis] = range.getMin() - HAIR;
      size[axis] = range.getMax() + HAIR - low[axis];
    }
    int cells = (int) Math.ceil(Math.sqrt(count / 2.0));
    while (entries(cells) > (long) CELLS_PER_TRIANGLE * count) {
      cells /= 2;
    }
    side = cells;
    starts = new int[side * side + 1];
    IntStream.range(0, count).forEach(triangle -> cells(triangle, cell -> starts[cell + 1]++));
    Arrays.parallelPrefix(starts, Integer::sum);
    members = new int[starts[side * side]];
    int[] next = starts.clone();
    IntStream.range(0, count)
        .forEach(triangle -> cells(triangle, cell -> members[next[cell]++] = triangle));
    if (Math.max(size[0], size[1]) < FINE_METRES * side) {
      markCovered();
    }
  }

  private void markCovered() {
    boolean[][] corners = new boolean[side + 1][side + 1];
    for (int i = 0; i <= side; i++) {
      for (int j = 0; j <= side; j++) {
        corners[i][j] = contains(at(i, 0), at(j, 1));
        if (i > 0
            && j > 0
            && corners[i][j]
            && corners[i - 1][j]
            && corners[i][j - 1]
            && corners[i - 1][j - 1]
            && contains(at(i - 0.5, 0), at(j - 0.5, 1))) {
          covered.set((i - 1) * side + j - 1);
        }
      }
    }
  }

  /** The coordinate some cells along an axis. */
  private double at(double cells, int axis) {
    return low[axis] + size[axis] * cells / side;
  }

  private long entries(int cells) {
    return IntStream.range(0, xy.length / 6)
        .mapToLong(
            triangle ->
                (edge(triangle, 0, cells, Math::max) - edge(triangle, 0, cells, Math::min) + 1L)
                    * (edge(triangle, 1, cells, Math::max)
                        - edge(triangle, 1, cells, Math::min)
                        + 1))
        .sum();
  }

  private void cells(int triangle, IntConsumer visit) {
    for (int i = edge(triangle, 0, side, Math::min); i <= edge(triangle, 0, side, Math::max); i++) {
      for (int j = edge(triangle, 1, side, Math::min);
          j <= edge(triangle, 1, side, Math::max);
          j++) {
        visit.accept(i * side + j);
      }
    }
  }

  /** The first or the last of some cells along an axis that a triangle reaches. */
  private int edge(int triangle, int axis, int cells, DoubleBinaryOperator outer) {
    int at = 6 * triangle + axis;
    return cell(
        outer.applyAsDouble(xy[at], outer.applyAsDouble(xy[at + 2], xy[at + 4])), axis, cells);
  }

  private int cell(double coordinate, int axis, int cells) {
    return Math.min(cells - 1, (int) ((coordinate - low[axis]) / size[axis] * cells));
  }

  /** Whether a point lies within a margin of the box around all triangles. */
  boolean isNear(double x, double y, double margin) {
    return x >= low[0] - margin
        && x <= low[0] + size[0] + margin
        && y >= low[1] - margin
        && y <= low[1] + size[1] + margin;
  }

  boolean contains(double x, double y) {
    if (!isNear(x, y, 0)) {
      return false;
    }
    int cell = cell(x, 0, side) * side + cell(y, 1, side);
    if (covered.get(cell)) {
      return true;
    }
    for (int k = starts[cell]; k < starts[cell + 1]; k++) {
      int at = 6 * members[k];
      if (isLeft(at, at + 2, x, y) && isLeft(at + 2, at + 4, x, y) && isLeft(at + 4, at, x, y)) {
        return true;
      }
    }
    return false;
  }

  private boolean isLeft(int from, int to, double x, double y) {
    return (xy[to] - xy[from]) * (y - xy[from + 1]) - (xy[to + 1] - xy[from + 1]) * (x - xy[from])
        > -HAIR;
  }
}
