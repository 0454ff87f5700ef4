package org.echosphere.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/** Eigenvalues (descending) and eigenvectors (rows) of a real symmetric tridiagonal matrix. */
record Tridiagonal(double[] values, double[][] vectors) {
  /** The leading block of a matrix, by EJML's symmetric QR. */
  static Tridiagonal solve(double[] diagonal, double[] coupling, int size) {
    // Set up by hand, the helper gathers the vectors in the same pass as the values.
    SymmetricQREigenHelper_DDRM helper = new SymmetricQREigenHelper_DDRM();
    SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM(helper);
    DMatrixRMaj rows = CommonOps_DDRM.identity(size);
    helper.init(Arrays.copyOf(diagonal, size), Arrays.copyOf(coupling, size - 1), size);
    helper.setQ(rows);
    qr.setFastEigenvalues(false);
    if (!qr.process(size, null, null)) {
      throw new ArithmeticException("The eigenvalues did not converge");
    }
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -qr.getEigenvalue(i)))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Tridiagonal(
        Arrays.stream(order).mapToDouble(qr::getEigenvalue).toArray(),
        Arrays.stream(order)
            .mapToObj(i -> Arrays.copyOfRange(rows.data, i * size, (i + 1) * size))
            .toArray(double[][]::new));
  }
}
