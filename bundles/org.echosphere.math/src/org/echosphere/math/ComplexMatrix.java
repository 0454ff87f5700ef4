package org.echosphere.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** An immutable complex matrix. */
public final class ComplexMatrix {
  /** Gives the entry at a row and column. */
  @FunctionalInterface
  public interface Entries {
    /** The entry. */
    Complex at(int row, int column);
  }

  final ComplexVector[] data;
  private final int columns;

  private ComplexMatrix(ComplexVector[] data, int columns) {
    this.data = data;
    this.columns = columns;
  }

  /** A matrix filled from a function. */
  public static ComplexMatrix of(int rows, int columns, Entries entries) {
    ComplexVector[] data = ComplexVector.zeros(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        data[i].set(j, entries.at(i, j));
      }
    }
    return new ComplexMatrix(data, columns);
  }

  /** A matrix with real entries, given row by row. */
  public static ComplexMatrix ofReal(double[][] rows) {
    return of(rows.length, rows[0].length, (i, j) -> new Complex(rows[i][j], 0));
  }

  /** The identity. */
  public static ComplexMatrix identity(int size) {
    return of(size, size, (i, j) -> i == j ? Complex.ONE : Complex.ZERO);
  }

  /** The mean of a aᴴ over every column a of every matrix. */
  public static ComplexMatrix meanOuterProduct(List<ComplexMatrix> matrices) {
    int size = matrices.getFirst().rows();
    double count = matrices.stream().mapToInt(ComplexMatrix::columns).sum();
    ComplexVector[] sum = ComplexVector.zeros(size, size);
    for (ComplexMatrix matrix : matrices) {
      for (ComplexVector conjugate : matrix.adjoint().data) {
        for (int i = 0; i < size; i++) {
          sum[i].add(conjugate.get(i).conjugate().times(1 / count), conjugate);
        }
      }
    }
    return new ComplexMatrix(sum, size);
  }

  /** The number of rows. */
  public int rows() {
    return data.length;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** An entry. */
  public Complex get(int row, int column) {
    return data[row].get(column);
  }

  /** A copy of a row. */
  public ComplexVector row(int row) {
    return data[row].copy();
  }

  /** A copy of a column. */
  public ComplexVector column(int column) {
    return ComplexVector.of(rows(), i -> get(i, column));
  }

  /** The first columns. */
  public ComplexMatrix firstColumns(int count) {
    return of(rows(), count, this::get);
  }

  /** The conjugate transpose. */
  public ComplexMatrix adjoint() {
    return transposed(-1);
  }

  /** The transpose, not conjugated. */
  public ComplexMatrix transpose() {
    return transposed(1);
  }

  /** The transpose with its imaginary parts multiplied by a sign. */
  private ComplexMatrix transposed(double sign) {
    ComplexVector[] turned = ComplexVector.zeros(columns, rows());
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        turned[j].re[i] = data[i].re[j];
        turned[j].im[i] = sign * data[i].im[j];
      }
    }
    return new ComplexMatrix(turned, rows());
  }

  /** This matrix with each row multiplied by a factor of its own. */
  public ComplexMatrix scaledRows(IntFunction<Complex> factor) {
    ComplexVector[] scaled = new ComplexVector[rows()];
    Arrays.setAll(scaled, i -> data[i].times(factor.apply(i)));
    return new ComplexMatrix(scaled, columns);
  }

  /** The real part. */
  public ComplexMatrix realPart() {
    return of(rows(), columns, (i, j) -> new Complex(data[i].re[j], 0));
  }

  /** The sum. */
  public ComplexMatrix plus(ComplexMatrix other) {
    return of(rows(), columns, (i, j) -> get(i, j).plus(other.get(i, j)));
  }

  /** This matrix scaled. */
  public ComplexMatrix times(double factor) {
    return of(rows(), columns, (i, j) -> get(i, j).times(factor));
  }

  /** The matrix product. */
  public ComplexMatrix times(ComplexMatrix other) {
    if (columns != other.rows()) {
      throw new IllegalArgumentException(
          columns + " columns cannot meet " + other.rows() + " rows");
    }
    ComplexVector[] product = ComplexVector.zeros(rows(), other.columns);
    if (other.columns == 1) {
      // Sums of rows would be loops of one step.
      ComplexVector column = ComplexVector.of(columns, k -> other.get(k, 0).conjugate());
      for (int i = 0; i < rows(); i++) {
        product[i].set(0, column.dot(data[i]));
      }
      return new ComplexMatrix(product, 1);
    }
    for (int i = 0; i < rows(); i++) {
      for (int k = 0; k < columns; k++) {
        product[i].add(get(i, k), other.data[k]);
      }
    }
    return new ComplexMatrix(product, other.columns);
  }

  /** The sum of squared magnitudes. */
  public double energy() {
    return energy(0, rows());
  }

  /** That sum over the rows from one to before another. */
  public double energy(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += data[i].energy();
    }
    return sum;
  }

  /** The real part of the sum along the diagonal. */
  public double trace() {
    double sum = 0;
    for (int i = 0; i < rows(); i++) {
      sum += data[i].re[i];
    }
    return sum;
  }

  /** The X for which this square matrix times X is {@code right}. */
  public ComplexMatrix solve(ComplexMatrix right) {
    ZMatrixRMaj solution = new ZMatrixRMaj(columns, right.columns);
    if (!CommonOps_ZDRM.solve(toEjml(), right.toEjml(), solution)) {
      throw new ArithmeticException("The matrix is singular");
    }
    return of(
        columns,
        right.columns,
        (i, j) -> new Complex(solution.getReal(i, j), solution.getImag(i, j)));
  }

  /** (AᴴA + λI)⁻¹Aᴴ, where λ is {@code loading} times the mean diagonal entry of AᴴA. */
  public ComplexMatrix pseudoInverse(double loading) {
    ComplexMatrix adjoint = adjoint();
    ComplexMatrix gram = adjoint.times(this);
    double lambda = loading * gram.trace() / columns + 1e-150;
    for (int i = 0; i < columns; i++) {
      gram.data[i].re[i] += lambda;
    }
    return gram.solve(adjoint);
  }

  /** The ratio of the largest to the smallest singular value, at most a million. */
  public double conditioning() {
    double[] squares = HermitianEigen.of(adjoint().times(this)).values();
    return squares[columns - 1] > 1e-12 * squares[0]
        ? Math.sqrt(squares[0] / squares[columns - 1])
        : 1e6;
  }

  private ZMatrixRMaj toEjml() {
    ZMatrixRMaj copy = new ZMatrixRMaj(rows(), columns);
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        copy.set(i, j, data[i].re[j], data[i].im[j]);
      }
    }
    return copy;
  }
}
