package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A straight line: a value at 0, and its rise for each unit. */
record RegressionLine(double start, double slope) {
  /**
   * By least squares, through values that lie at {@code first}, and then each {@code spacing}
   * further.
   */
  static RegressionLine through(double[] values, double first, double spacing) {
    double middle = (values.length - 1) / 2.0;
    double slope =
        IntStream.range(0, values.length).mapToDouble(i -> (i - middle) * values[i]).sum()
            / IntStream.range(0, values.length).mapToDouble(i -> (i - middle) * (i - middle)).sum()
            / spacing;
    return new RegressionLine(
        Arrays.stream(values).average().orElse(0) - slope * (first + middle * spacing), slope);
  }

  /** Where it has a value. */
  double reaches(double value) {
    return (value - start) / slope;
  }
}
