package org.echosphere.api.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static Comparison.Side side(double latencyMs, Direction direct, double ceilingDb) {
    Reflection ceiling =
        new Reflection(
                latencyMs + 3,
                ceilingDb,
                Direction.UP,
                null,
                new Reflection.Uncertainty(0, 0.3, 1, 0),
                null)
            .judged(0.9);
    List<Reflection> paths =
        List.of(
            new Reflection(latencyMs, 0, direct, null).judged(Reflection.Kind.DIRECT, 0.9),
            ceiling);
    return new Comparison.Side(
        new ReflectionMap(
            Settings.NONE, paths, null, OptionalDouble.empty(), OptionalDouble.empty(), List.of()),
        null,
        Stand.NONE);
  }

  @Test
  void aTreatedPathFallsWhateverTheLatency() {
    List<Change> changes =
        Comparison.of(side(5, Direction.FRONT, -6), side(40, Direction.FRONT, -14)).changes();
    assertEquals(List.of(Optional.of(-8.0)), changes.stream().map(Change::difference).toList());
    assertEquals(0.3 * Math.sqrt(2), changes.getFirst().interval().orElseThrow(), 1e-9);
  }

  @Test
  void pathsFromAnotherPositionAreNotCompared() {
    assertEquals(
        new Comparison(false, List.of()),
        Comparison.of(side(5, Direction.FRONT, -6), side(5, new Direction(1, 1, 0), -14)));
  }
}
