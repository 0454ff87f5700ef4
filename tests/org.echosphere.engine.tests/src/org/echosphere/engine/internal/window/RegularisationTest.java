package org.echosphere.engine.internal.window;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.math.Complex;
import org.junit.jupiter.api.Test;

class RegularisationTest {
  @Test
  void aStrongOrderIsInvertedAndNoOrderIsLiftedPastTheLimit() {
    Complex[] radial =
        IntStream.range(0, 90)
            .mapToObj(n -> Complex.polar(Math.pow(10, -n / 10.0), n))
            .toArray(Complex[]::new);
    for (String kind : List.of("tikhonov", "soft-limit")) {
      Complex[] inverse = new Regularisation(kind, 40).inverse(radial);
      assertEquals(1, inverse[1].times(radial[1]).re(), 0.001, kind);
      assertEquals(
          100, Arrays.stream(inverse).mapToDouble(Complex::abs).max().orElseThrow(), 0.5, kind);
    }
  }
}
