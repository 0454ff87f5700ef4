package org.echosphere.mapping.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrivalClustersTest {
  private static final Range BAND = new Range(1000, 5000);

  private static Reflection arrival(
      double delayMs, double levelDb, double azimuthDeg, double confidence, double phase) {
    return new Reflection(delayMs, levelDb, Direction.fromAzimuthElevation(azimuthDeg, 0), null)
        .judged(confidence)
        .withPhase(phase)
        .withClearance(25);
  }

  private static List<Reflection> afterDirect(Reflection... later) {
    List<Reflection> listed =
        ArrivalClusters.of(
            Stream.concat(Stream.of(arrival(5, 0, 0, 1, 0)), Stream.of(later)).toList(), BAND);
    return listed.subList(1, listed.size());
  }

  @ParameterizedTest
  @CsvSource({"0,0,2.25,0.02", "0,3.14159,0.25,0.02", "0.49,0,1.25,0.1"})
  void theMembersOfAClusterAddAsPressures(
      double laterMs, double phase, double energy, double withinDb) {
    // The member has half the amplitude. Pulses that are two over the bandwidth apart add nearly as
    // energies.
    List<Reflection> listed =
        afterDirect(arrival(8, -10, 90, 0.9, 0), arrival(8 + laterMs, -16.02, 100, 0.1, phase));
    assertEquals(1, listed.size());
    assertEquals(-10 + 10 * Math.log10(energy), listed.getFirst().levelDb(), withinDb);
    assertEquals(10 * Math.sqrt(0.2), listed.getFirst().spread().orElseThrow().doaDeg(), 0.02);
  }

  @Test
  void twoSpecularPathsStayTwo() {
    assertEquals(2, afterDirect(arrival(8, -10, 90, 0.9, 0), arrival(8.1, -12, 95, 0.9, 0)).size());
  }

  @Test
  void loudScatterIsDiffuseAndQuietScatterIsNot() {
    assertEquals(
        List.of(Reflection.Kind.DIFFUSE, Reflection.Kind.SCATTERED),
        afterDirect(arrival(8, -12, 90, 0.1, 0), arrival(12, -18, 90, 0.1, 0)).stream()
            .map(path -> path.kind().orElseThrow())
            .toList());
  }
}
