package org.echosphere.tests;

import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Progress;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.Score;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatorTest {
  private static final String ROOM =
      "mic=ambix room_m=7,5,3 speaker_position_m=2,2,1.2 mic_position_m=5,3,1.6"
          + " sample_rate_hz=24000 ";

  private static Simulator.Simulation simulate(String more) {
    return ENGINE.simulate(Scene.of(settings(ROOM + more)), Progress.NONE);
  }

  /** The omnidirectional channel's energy in a stretch of time, per millisecond. */
  private static double power(Measurement measurement, double fromMs, double toMs) {
    float[] pressure = Lab.samples(measurement)[0][0];
    return IntStream.range(measurement.toSamples(fromMs), measurement.toSamples(toMs))
            .mapToDouble(i -> pressure[i] * pressure[i])
            .sum()
        / (toMs - fromMs);
  }

  @Test
  void aRoomWithNextToNoSplayHasTheShoeboxsImages() {
    List<Reflection> square = simulate("duration_ms=45").truth();
    Score score =
        Score.of(
            simulate("duration_ms=45 splay_deg=1e-7,0,0,0,0,0").truth(), square, square.size());
    assertEquals(List.of(square.size(), 0), List.of(score.hits(), score.falsePaths()));
  }

  @Test
  void aSplayedWallTurnsAboutItsMiddle() {
    Simulator.Simulation splayed = simulate("max_bounces=1 splay_deg=0,10,0,0,0,5");
    Wall far = splayed.walls().get(1);
    Wall ceiling = splayed.walls().get(5);
    assertEquals(
        0, far.normal().angleDeg(toward(10, 0)) + ceiling.normal().angleDeg(toward(180, 85)), 1e-9);
    assertEquals(
        0,
        Math.abs(far.beyond(new Vector3(2, -0.5, 0)))
            + Math.abs(ceiling.beyond(new Vector3(-1.5, 0, 1.4))),
        1e-9);
    assertNull(splayed.room());
    double delayMs = 1000 * far.mirror(new Vector3(-3, -1, -0.4)).length() / 343;
    assertTrue(
        splayed.truth().stream().anyMatch(path -> Math.abs(path.delayMs() - delayMs) < 1e-9));
  }

  @Test
  void theTailHasTheLevelAndTheDecayOfEyringsRoom() {
    Measurement room =
        simulate(
                "absorption=0.2,0.2,0.2,0.2,0.2,0.2,0.2 scattering=0.5 max_bounces=3"
                    + " duration_ms=300")
            .measurement();
    double bouncesPerMs = 0.343 * 142 / (4 * 105);
    double directMs = 1000 * Math.sqrt(10.16) / 343;
    double direct = 2 * power(room, directMs - 1, directMs + 1) * 10.16;
    for (double ms : new double[] {100, 250}) {
      double expected = direct * 4 * Math.PI * 0.343 / 105 * Math.pow(0.8, bouncesPerMs * ms);
      assertEquals(0, Statistics.decibels(power(room, ms - 25, ms + 25) / expected), 1, ms + " ms");
    }
  }

  @Test
  void aMonitorIsFlatAheadAndDullBehind() {
    String free = "max_bounces=0 duration_ms=20 ";
    double even = power(simulate(free.strip()).measurement(), 5, 20);
    assertEquals(
        0,
        Statistics.decibels(
            power(simulate(free + "monitor_radius_m=0.1").measurement(), 5, 20) / even),
        0.2);
    Measurement behind =
        simulate(free + "monitor_radius_m=0.1 monitor_aim_deg=198,0").measurement();
    assertTrue(Statistics.decibels(power(behind, 5, 20) / even) < -8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "materials=plastre|Did you mean 'plaster'",
        "materials=wood,glass|one material or six",
        "materials=wood absorption=0,0,0,0,0,0,0|both materials and absorption",
        "absorption=0.1,0.2|absorption",
        "splay_deg=0,0,0,0,0,-20 mic_position_m=6.5,3,2.9|past the loudspeaker or the microphone",
        "monitor_aim_deg=10,0|no monitor_radius_m",
        "monitor_radius_m=0.1 speaker=dodecahedron|both a loudspeaker array and monitor_radius_m"
      })
  void aSceneThatMakesNoSenseIsRefusedByName(String change, String words) {
    assertRefused(
        () ->
            ENGINE.simulate(Scene.of(settings(ROOM.strip()).with(settings(change))), Progress.NONE),
        words);
  }
}
