package org.echosphere.mapping.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Statistics;
import org.junit.jupiter.api.Test;

class DiffuseFieldTest {
  @Test
  void aDiffuseFieldIsUncorrelatedInTheModes() {
    Random random = new Random(3);
    List<ComplexVector[]> fields =
        Stream.generate(() -> Rig.MODES.mixing().times(Rig.diffuse(random).pairs()[0]))
            .limit(40)
            .toList();
    ToDoubleBiFunction<Integer, Integer> product =
        (j, k) -> fields.stream().mapToDouble(modes -> modes[j].dot(modes[k]).re()).sum();
    for (int j = 0; j < Rig.ARRAY.channels(); j++) {
      for (int k = 0; k < j; k++) {
        assertEquals(
            0,
            product.applyAsDouble(j, k)
                / Math.sqrt(product.applyAsDouble(j, j) * product.applyAsDouble(k, k)),
            0.25);
      }
    }
  }

  @Test
  void whiteningEvensOutTheFieldsColour() {
    ChannelSignals white = Rig.frame(Rig.diffuse(new Random(4))).residual().signals();
    assertEquals(0, Statistics.decibels(white.energy(10, 17) / white.energy(31, 38)), 1.5);
  }

  @Test
  void independentNoiseLeavesTheModesEqual() {
    double[][] weights =
        Rig.frame(Rig.noise(new Random(5), Rig.BINS, 1)).model().field().microphone().weights();
    DoubleSummaryStatistics bass =
        Arrays.stream(weights).mapToDouble(mode -> mode[5]).summaryStatistics();
    assertTrue(bass.getMax() < 1.5 * bass.getMin(), bass.toString());
  }
}
