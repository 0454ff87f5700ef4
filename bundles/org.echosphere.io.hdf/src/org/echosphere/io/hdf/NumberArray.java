package org.echosphere.io.hdf;

import java.io.IOException;
import java.util.Arrays;
import org.echosphere.api.Limits;

/** An array of numbers in a file, with its last axis varying fastest. */
public interface NumberArray {
  /** Takes the values of a part, one run along the last axis at a time. */
  @FunctionalInterface
  interface Sink {
    /** Takes {@code count} values, of which the first has this position in the whole array. */
    void accept(int[] position, double[] values, int count);
  }

  /** The size along each axis. */
  int[] shape();

  /**
   * Reads the part that starts at {@code offset}. Runs may come in any order, and on several
   * threads.
   */
  void read(int[] offset, int[] size, Sink sink) throws IOException;

  /** The number of values, as a double because a damaged header can overflow any integer. */
  default double count() {
    return Arrays.stream(shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** A part as one flat array. */
  default double[] flat(int[] offset, int[] size) throws IOException {
    double count = Arrays.stream(size).asDoubleStream().reduce(1, (a, b) -> a * b);
    Limits.checkMemory("A variable in the file", 16 * count, "Check that the file is not damaged");
    double[] flat = new double[(int) count];
    if (count > 0) {
      read(
          offset,
          size,
          (position, values, length) -> {
            int index = 0;
            for (int axis = 0; axis < size.length; axis++) {
              index = index * size[axis] + position[axis] - offset[axis];
            }
            System.arraycopy(values, 0, flat, index, length);
          });
    }
    return flat;
  }

  /** All values. */
  default double[] flat() throws IOException {
    return flat(new int[shape().length], shape());
  }
}
