package org.echosphere.simulator.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;
import org.junit.jupiter.api.Test;

class SimulatedRoomTest {
  private static SceneRoom room(String... more) {
    Settings scene =
        Settings.of(
                "room_m",
                "7, 5, 3",
                "speaker_position_m",
                "1, 2, 1.5",
                "mic_position_m",
                "5, 2, 1.5")
            .with(Settings.of(more));
    return SceneRoom.of(new Arguments("", List.of(SceneParameters.all()), scene), 0);
  }

  @Test
  void theFloorsPathIsTwoRightTrianglesLongAndLeavesDownward() {
    SpecularPaths.Image floor =
        SpecularPaths.in(room("reflection", "0.5"), 1000, 100, 1).stream()
            .filter(path -> path.met().equals(List.of(4)))
            .findFirst()
            .orElseThrow();
    assertEquals(5, floor.delayMs(), 1e-9);
    assertEquals(0.5 / 5, floor.amplitude(), 1e-9);
    assertEquals(
        0,
        floor.doa().angleDeg(new Direction(-4, 0, -3))
            + floor.dor().angleDeg(new Direction(4, 0, -3)),
        1e-6);
  }

  @Test
  void aRoomThatIsHardlySplayedHasTheShoeboxsPaths() {
    Function<SceneRoom, double[]> delays =
        room ->
            SpecularPaths.in(room, 343, 200, 2).stream()
                .mapToDouble(SpecularPaths.Image::delayMs)
                .toArray();
    double[] square = delays.apply(room("mic_position_m", "5.2, 3.1, 1.2"));
    assertEquals(1 + 6 + 18, square.length);
    assertArrayEquals(
        square,
        delays.apply(room("mic_position_m", "5.2, 3.1, 1.2", "splay_deg", "0.001, 0, 0, 0, 0, 0")),
        0.001);
  }

  @Test
  void aSpectrumsFilterHasItsMagnitudeAndIsCausal() {
    double[] frequencies = IntStream.range(0, 256).mapToDouble(f -> f * 24_000 / 512.0).toArray();
    ComplexVector filter = OctaveSpectrum.of(band -> -2.0 * band).filter(frequencies);
    assertEquals(
        -2 * Math.log(3000 / 125.0) / Math.log(2), Statistics.decibels(filter.power(64)), 0.05);
    double[] response = Fourier.signal(filter);
    double before = Arrays.stream(response, 256, 512).map(sample -> sample * sample).sum();
    assertTrue(before < 1e-3 * response[0] * response[0]);
  }

  @Test
  void aDeskMirrorsWhereItIsAndHidesTheFloorsPath() {
    // The floor's path passes a height of 0.75 m at x = 2 and 4, and the desk's meets it at x = 3.
    Function<Double, List<Double>> fromBelow =
        far ->
            SpecularPaths.in(
                    room(
                        "faces",
                        "wood 2.5,1,0.75 " + far + ",1,0.75 " + far + ",3,0.75 2.5,3,0.75"),
                    1000,
                    100,
                    1)
                .stream()
                .filter(path -> path.doa().z() < -0.1)
                .map(path -> Math.rint(1000 * path.delayMs()))
                .toList();
    double desk = Math.rint(1000 * Math.hypot(4, 1.5));
    assertEquals(List.of(5000.0), fromBelow.apply(2.9));
    assertEquals(List.of(desk, 5000.0), fromBelow.apply(3.5));
    assertEquals(List.of(desk), fromBelow.apply(4.5));
  }

  @Test
  void aFaceThatIsBentOrHasNoCornersIsRefusedByItsNumber() {
    for (String second :
        List.of("wood 1,1,1 2,1,1 2,2,1.5 1,2,1", "wood", "wood 1,1 2,1 2,2", "")) {
      assertTrue(
          assertThrows(
                  InputException.class,
                  () ->
                      room("faces", "wood 1,1,1 2,1,1 2,2,1;" + second + ";wood 1,1,2 2,1,2 2,2,2"))
              .getMessage()
              .contains("face 2"),
          second);
    }
  }
}
