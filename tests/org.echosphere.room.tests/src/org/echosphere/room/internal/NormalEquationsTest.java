package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class NormalEquationsTest {
  @Test
  void aLineThroughThreePointsHasItsTextbookEstimateAndCovariance() {
    NormalEquations equations = new NormalEquations(2);
    double[] values = {1, 2, 6};
    for (int x = -1; x <= 1; x++) {
      equations.add(new int[] {0, 1}, new double[] {1, x}, values[x + 1], 1e-4);
    }
    equations.swept(2);
    assertArrayEquals(
        new double[] {3, 2.5}, new double[] {equations.step(0), equations.step(1)}, 1e-5);
    assertArrayEquals(
        new double[] {1e-4 / 3, 1e-4 / 2},
        new double[] {-equations.get(0, 0), -equations.get(1, 1)},
        1e-9);
  }

  @Test
  void theEvidenceOfTwoReadingsIsTheDensityOfTheirDifference() {
    NormalEquations equations = new NormalEquations(1);
    equations.add(new int[] {0}, new double[] {1}, 0.01, 1e-4);
    equations.add(new int[] {0}, new double[] {1}, -0.02, 3e-4);
    assertEquals(
        -0.03 * 0.03 / 8e-4 - Math.log(2 * Math.PI * 4e-4) / 2,
        equations.swept(1).logEvidence(),
        1e-4);
  }
}
