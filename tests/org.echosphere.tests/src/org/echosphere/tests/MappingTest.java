package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.testdata.Known.profilesIn;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.map;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Shoebox;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.RandomRooms;
import org.echosphere.contracts.Score;
import org.echosphere.math.SphereGrid;
import org.echosphere.testdata.Known;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MappingTest {
  private static Score score(ReflectionMap map, Path folder, int wanted) {
    assertTrue(map.reflections().stream().allMatch(Reflection::isClaimed));
    return Score.of(
        map.reflections(), DOCUMENTS.readReflections(folder.resolve("truth.csv")), wanted);
  }

  private static void assertWalls(Shoebox room, ReflectionMap map) {
    assertEquals(6, map.walls().size());
    for (Wall wall : room.walls()) {
      assertTrue(
          map.walls().stream()
              .anyMatch(
                  found ->
                      found.normal().angleDeg(wall.normal()) < 0.5
                          && Math.abs(found.distanceMetres() - wall.distanceMetres()) < 0.02),
          wall + " in " + map.walls());
    }
  }

  @Test
  void thePapersRoomIsMappedToEightyMilliseconds() {
    Path folder = shared("simulated/paper-room");
    Score score = score(map(folder.resolve("responses.sofa"), settings("until=80")), folder, 104);
    assertTrue(
        score.hits() == 104 && score.falsePaths() == 0 && score.medianDoaErrorDeg() < 0.03,
        score.hits() + " hits, " + score.falsePaths() + " false");
  }

  @Test
  void theStudioGivesItsPathsItsSixWallsAndTheirBounces() throws IOException {
    Path folder = shared("simulated/studio");
    ReflectionMap map = map(folder.resolve("responses"), profilesIn(folder).with("until", 33));
    Score score = score(map, folder, 50);
    assertTrue(
        score.hits() == 50 && score.falsePaths() == 0,
        score.hits() + " hits, " + score.falsePaths() + " false");
    assertWalls(Known.STUDIO, map);
    List<Reflection> truth = DOCUMENTS.readReflections(folder.resolve("truth.csv"));
    List<String> lines = Files.readAllLines(folder.resolve("truth.csv"));
    for (Score.Match match : score.matches()) {
      assertEquals(
          Integer.parseInt(lines.get(truth.indexOf(match.truth()) + 1).split(",")[6]),
          requireNonNull(match.found().walls()).size());
    }
  }

  @Test
  void twentyImperfectRoomsAreMappedWithHonestIntervals() {
    List<Score> scores =
        IntStream.range(0, 20)
            .mapToObj(seed -> RandomRooms.score(ENGINE, RandomRooms.scene(seed), Settings.NONE))
            .toList();
    double matched = scores.stream().mapToInt(score -> score.matches().size()).sum();

    assertEquals(
        List.of(20 * RandomRooms.PATHS, 0),
        List.of(
            scores.stream().mapToInt(Score::hits).sum(),
            scores.stream().mapToInt(Score::falsePaths).sum()));
    double[] coverage =
        IntStream.range(0, 3)
            .mapToDouble(
                kind -> scores.stream().mapToInt(score -> score.covered()[kind]).sum() / matched)
            .toArray();
    assertTrue(
        Arrays.stream(coverage).allMatch(new Range(0.9, 0.99)::contains),
        Arrays.toString(coverage));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "speaker=none",
        "temperature_c=33",
        "spherical_waves=true speaker_position_m=2,2,1.4 mic_position_m=2.7,2.3,1.2"
      })
  void aPlainLoudspeakerWarmAirAndANearSourceDoNoHarm(String change) {
    // The speed of sound is given as 343 m/s, whatever the air's temperature.
    Score score =
        RandomRooms.score(
            ENGINE, RandomRooms.scene(21).with(settings(change)), settings("speed-of-sound=343"));
    assertTrue(
        score.hits() >= 23 && score.falsePaths() <= 1,
        score.hits() + " hits, " + score.falsePaths() + " false");
  }

  @Test
  void arraysGivenOnlyAsProfilesAreMappedAsWell() {
    Function<Integer, List<Element>> spiral =
        count -> SphereGrid.spiral(count).stream().map(Element::toward).toList();
    Map<String, HardwareProfile> own =
        Map.of(
            "m",
            new HardwareProfile("26", "rigid-sphere", settings("radius_m=0.05"), spiral.apply(26)),
            "s",
            new HardwareProfile(
                "15",
                "spherical-caps",
                settings("radius_m=0.12 membrane_diameter_m=0.06"),
                spiral.apply(15)));
    Score score =
        RandomRooms.score(
            ENGINE,
            new Scene(
                RandomRooms.scene(22).settings().with(settings("mic=m speaker=s")), List.of(), own),
            Settings.NONE);
    assertTrue(
        score.hits() >= 24 && score.falsePaths() <= 1,
        score.hits() + " hits, " + score.falsePaths() + " false");
  }

  @Test
  void aTurnedLoudspeakerStillGivesTheWalls() {
    Simulator.Simulation simulation =
        ENGINE.simulate(
            RandomRooms.scene(4).with(settings("max_bounces=2 position_error_m=0")), Progress.NONE);
    HardwareProfile speaker = ENGINE.catalog().profile("dodecahedron");
    ReflectionMap map =
        ENGINE
            .open(simulation.measurement())
            .with(
                Map.of(
                    "turned", speaker.with(speaker.parameters().with("rotation_deg", "50, 0, 0"))))
            .map(settings("speaker=turned"), Progress.NONE);
    assertWalls(requireNonNull(simulation.room()), map);
    assertContains(map.warnings(), "turned by -50°");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "measured/SOFiA_A3_struct.mat",
        "measured/SOFiA_A2_struct.mat",
        "simulated/four-at-once"
      })
  void fourMeasuredSourcesGiveExactlyFourStrongPaths(String name) {
    Path input = shared(name);
    List<Reflection> strong =
        map(input, Files.isDirectory(input) ? profilesIn(input) : Settings.NONE)
            .reflections()
            .stream()
            .filter(path -> path.levelDb() >= -12)
            .toList();
    assertEquals(4, strong.size());
    for (int azimuth : new int[] {45, 15, -15, -45}) {
      assertTrue(
          strong.stream().anyMatch(path -> path.doa().angleDeg(toward(azimuth, 0)) <= 6),
          azimuth + "°");
    }
  }

  @Test
  void theControlRoomGivesItsKnownReflections() {
    List<Reflection> paths =
        map(shared("measured/DRIR_CR1_VSA_50RS_L.sofa"), Settings.NONE).reflections();
    Reflection direct = paths.getFirst();
    assertEquals(0, direct.doa().angleDeg(Known.CONTROL_ROOM.getFirst().doa()), 5);
    for (Known.Arrival known : Known.CONTROL_ROOM) {
      assertTrue(
          paths.stream()
              .anyMatch(
                  path ->
                      Math.abs(path.delayMs() - direct.delayMs() - known.afterMs()) < 0.3
                          && path.doa().angleDeg(known.doa()) < 10),
          known.toString());
    }
  }

  @ParameterizedTest
  @CsvSource({"000,0", "030,-30"})
  void anOpenArrayGivesItsDirectSound(String source, double azimuth) {
    Reflection direct =
        map(
                shared("measured/RLRVarAcLab_Absorptive_000_S" + source + "-200_R1_FRL10cm.wav"),
                settings("mic=frl-open7"))
            .reflections()
            .getFirst();
    assertEquals(0, direct.doa().angleDeg(toward(azimuth, 0)), 8);
    assertEquals(479 / 48.0, direct.delayMs(), 0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "mic=em32 speaker=dodecahedron,12,32",
    "mic=em32,1,32",
    "mic=ambix,1,4",
    "mic=frl-open7,1,7"
  })
  void pureNoiseGivesNoReflections(String hardware, int drivers, int microphones) {
    Random random = new Random(microphones);
    for (int trial = 0; trial < 3; trial++) {
      float[][][] noise = new float[drivers][microphones][1500];
      for (float[][] driver : noise) {
        for (float[] channel : driver) {
          for (int i = 0; i < channel.length; i++) {
            channel[i] = (float) random.nextGaussian();
          }
        }
      }
      assertEquals(
          List.of(),
          ENGINE
              .open(new Measurement("noise", 24_000, Responses.of(noise), Metadata.NONE))
              .map(settings(hardware), Progress.NONE)
              .reflections());
    }
  }
}
