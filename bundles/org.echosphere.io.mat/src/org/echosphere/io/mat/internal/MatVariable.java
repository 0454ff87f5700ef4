package org.echosphere.io.mat.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.echosphere.api.InputException;
import org.echosphere.api.Text;
import org.echosphere.io.hdf.NumberArray;
import org.jspecify.annotations.Nullable;

/**
 * A variable, or a field of a single struct, in a MAT file.
 *
 * @param name with the names of the structs around it, joined by dots
 * @param kind what it is, in words
 * @param numbers null unless it holds real numbers or characters; its axes are MATLAB's, reversed
 */
record MatVariable(String name, String kind, @Nullable NumberArray numbers) {
  static final String NUMERIC = "numbers";
  static final String TEXT = "text";

  /** The most variables and fields in a file. */
  static final int MOST = 10_000;

  NumberArray array() {
    if (numbers == null) {
      throw new InputException(
          "The variable " + Text.quote(name) + " is " + kind + ", not an array of real numbers.");
    }
    return numbers;
  }

  /** The sizes in MATLAB's order. */
  List<Integer> sizes() {
    return Arrays.stream(array().shape()).boxed().toList().reversed();
  }

  String text() throws IOException {
    return Arrays.stream(array().flat())
        .mapToObj(code -> String.valueOf((char) code))
        .collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return Text.shorten(name)
        + " ("
        + (numbers != null && kind.equals(NUMERIC)
            ? sizes().stream().map(String::valueOf).collect(Collectors.joining("×"))
            : kind)
        + ")";
  }
}
