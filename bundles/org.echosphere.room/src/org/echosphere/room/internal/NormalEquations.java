package org.echosphere.room.internal;

import java.util.Arrays;

/**
 * The normal equations of a least-squares fit, with the errors as a last row and column.
 *
 * <p>Sweeping the first unknowns (Goodnight 1979) leaves their negative covariance, their step, and
 * the equations of the others with them integrated out. So each position's own unknowns cost
 * nothing in the fit of the walls.
 */
final class NormalEquations {
  /** Keeps the equations solvable for a wall that has lost its paths. */
  private static final double RIDGE = 1e-2;

  private final double[][] rows;
  private final int last;

  /**
   * The logarithm of the densities' constant factors, and of the volume that the swept unknowns
   * span.
   */
  private double logScale;

  NormalEquations(int unknowns) {
    last = unknowns;
    rows = new double[last + 1][last + 1];
  }

  /** Adds an observation, whose unknowns rise, to the lower triangle. */
  void add(int[] unknowns, double[] values, double error, double variance) {
    for (int i = 0; i < unknowns.length; i++) {
      double weighted = values[i] / variance;
      rows[last][unknowns[i]] += weighted * error;
      double[] row = rows[unknowns[i]];
      for (int j = 0; j <= i; j++) {
        row[unknowns[j]] += weighted * values[j];
      }
    }
    rows[last][last] += error * error / variance;
    logScale -= Math.log(2 * Math.PI * variance) / 2;
  }

  /** Adds a prior, whose unknowns are counted from some place before these. */
  void add(GaussianPrior term, int offset) {
    int first = term.first() - offset;
    int[] unknowns = new int[term.weights().length];
    Arrays.setAll(unknowns, k -> first + k);
    add(unknowns, term.weights(), term.error(), term.deviation() * term.deviation());
  }

  /** Adds what is left of other equations, whose first unknowns have been swept. */
  void add(NormalEquations swept) {
    int offset = swept.last - last;
    for (int i = 0; i <= last; i++) {
      for (int j = 0; j <= i; j++) {
        rows[i][j] += swept.rows[offset + i][offset + j];
      }
    }
    logScale += swept.logScale;
  }

  /** Solves for the first unknowns. Nothing may be added afterwards. */
  NormalEquations swept(int count) {
    for (int k = 0; k < count; k++) {
      rows[k][k] += RIDGE;
    }
    double[] pivots = new double[last + 1];
    for (int k = 0; k < count; k++) {
      sweep(k, pivots);
    }
    for (int i = 0; i <= last; i++) {
      for (int j = 0; j < Math.min(i, count); j++) {
        rows[j][i] = rows[i][j];
      }
    }
    return this;
  }

  /** Sweeps one unknown in the lower triangle. */
  private void sweep(int k, double[] pivots) {
    for (int j = 0; j <= last; j++) {
      pivots[j] = j < k ? rows[k][j] : rows[j][k];
    }
    double pivot = pivots[k];
    for (int i = 0; i <= last; i++) {
      if (i != k && pivots[i] != 0) {
        double factor = pivots[i] / pivot;
        double[] row = rows[i];
        for (int j = 0; j <= i; j++) {
          row[j] -= factor * pivots[j];
        }
        rows[Math.max(i, k)][Math.min(i, k)] = factor;
      }
    }
    rows[k][k] = -1 / pivot;
    logScale += Math.log(2 * Math.PI / pivot) / 2;
  }

  /** An entry in a swept unknown's row. */
  double get(int row, int column) {
    return rows[row][column];
  }

  /** The inner product of a row of the swept matrix with some values, from a column on. */
  double product(int row, int from, double[] values) {
    double[] entries = rows[row];
    double sum = 0;
    for (int column = from; column < values.length; column++) {
      sum += entries[column] * values[column];
    }
    return sum;
  }

  /** A swept unknown's step, if the others stay. */
  double step(int unknown) {
    return rows[unknown][last];
  }

  /** The logarithm of the observations' density, with all unknowns swept and so integrated out. */
  double logEvidence() {
    return logScale - rows[last][last] / 2;
  }
}
