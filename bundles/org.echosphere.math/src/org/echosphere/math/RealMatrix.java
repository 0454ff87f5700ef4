package org.echosphere.math;

import java.util.Arrays;

/**
 * An immutable real matrix that mixes channels: each row of its product is a weighted sum of whole
 * signals.
 */
public final class RealMatrix {
  private final double[][] rows;
  private final double[][] columns;

  /** A matrix with a copy of these rows, which all have one length. */
  public RealMatrix(double[][] rows) {
    this.rows = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    columns = transposed(rows);
  }

  /** The transpose, which undoes an orthogonal matrix. */
  public RealMatrix transpose() {
    return new RealMatrix(columns);
  }

  /** The product with one signal for each column. */
  public ComplexVector[] times(ComplexVector[] signals) {
    ComplexVector[] mixed = ComplexVector.zeros(rows.length, signals[0].size());
    for (int i = 0; i < rows.length; i++) {
      Loops.addWeighted(mixed[i], rows[i], signals, rows[i].length);
    }
    return mixed;
  }

  /** The product with a vector that has one entry for each column. */
  public ComplexVector times(ComplexVector vector) {
    ComplexVector product = new ComplexVector(rows.length);
    Loops.addWeighted(product.re, vector.re, columns, 0, columns.length);
    Loops.addWeighted(product.im, vector.im, columns, 0, columns.length);
    return product;
  }

  /** The product with another matrix, given and returned by rows. */
  public double[][] times(double[][] other) {
    double[][] factors = transposed(other);
    double[][] product = new double[other[0].length][rows.length];
    for (int k = 0; k < product.length; k++) {
      Loops.addWeighted(product[k], factors[k], columns, 0, columns.length);
    }
    return transposed(product);
  }

  static double[][] transposed(double[][] matrix) {
    double[][] result = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = matrix[i][j];
      }
    }
    return result;
  }
}
