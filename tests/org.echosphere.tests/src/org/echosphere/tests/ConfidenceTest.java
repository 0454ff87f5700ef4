package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.LivedInRooms;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a map says of itself, on rooms from the project's own simulator. */
class ConfidenceTest {
  /** No constant was chosen with the rooms from this seed on in view. Keep it so. */
  private static final int HELD_OUT = 2000;

  private static final Simulator.Simulation ROOM =
      ENGINE.simulate(LivedInRooms.scene(13), Progress.NONE);

  /** The room's measurement, as a WAV file would hold it. */
  private static final Measurement MEASURED = ROOM.measurement().with(Metadata.NONE);

  private static ReflectionMap map(Measurement measurement, String more) {
    return ENGINE.open(measurement).map(settings("mic=em32").with(settings(more)), Progress.NONE);
  }

  private static long rightWalls(ReflectionMap map) {
    return ROOM.walls().stream()
        .filter(
            wall ->
                map.walls().stream().anyMatch(found -> Claims.Tolerance.MONITOR.holds(wall, found)))
        .count();
  }

  /**
   * The measurement with everything outside a band removed, down to the rounding of its samples.
   */
  private static Measurement within(Range bandHz) {
    return Lab.edited(
        MEASURED,
        samples -> {
          for (float[] channel : samples[0]) {
            double[] signal = new double[Fourier.sizeFor(2.0 * channel.length)];
            IntStream.range(0, channel.length).forEach(i -> signal[i] = channel[i]);
            ComplexVector bins = Fourier.bins(signal, 0, signal.length / 2);
            double step = MEASURED.sampleRateHz() / signal.length;
            double[] kept =
                Fourier.signal(
                    ComplexVector.of(
                        bins.size(),
                        f ->
                            bins.get(f)
                                .times(
                                    Statistics.ramp(
                                        Math.min(f * step - bandHz.low(), bandHz.high() - f * step)
                                            / 1000))));
            IntStream.range(0, channel.length).forEach(i -> channel[i] = (float) kept[i]);
          }
        });
  }

  @Test
  void surePathsAreRightInRoomsThatNothingWasTunedOn() {
    Claims rooms = Claims.NONE;
    Claims halls = Claims.NONE;
    for (int seed = HELD_OUT; seed < HELD_OUT + 20; seed++) {
      Claims one = LivedInRooms.score(ENGINE, seed, Settings.NONE);
      rooms = rooms.plus(LivedInRooms.isHall(seed) ? Claims.NONE : one);
      halls = halls.plus(LivedInRooms.isHall(seed) ? one : Claims.NONE);
    }
    System.out.println("Held-out rooms: " + rooms + "\nHeld-out halls: " + halls);
    Claims all = rooms.plus(halls);
    assertTrue(
        all.sure().share() >= 0.98 && all.due().share() >= 0.9 && all.claimed().share() >= 0.95,
        all.toString());
  }

  @Test
  void aLoneReflectorIsFoundOnItsOwnEvidence() {
    Measurement anechoic =
        Lab.simulate("", Lab.path(6, toward(20, 0)), new Reflection(10, -8, toward(80, 10), null));
    assertEquals(
        List.of(Optional.of(Reflection.Kind.DIRECT), Optional.of(Reflection.Kind.SPECULAR)),
        map(anechoic, "").reflections().stream().map(Reflection::kind).toList());
  }

  @Test
  void theStrongestOfArrivalsThatComeTogetherIsTheDirectSound() {
    Measurement together =
        Lab.simulate("", new Reflection(6, -6, toward(200, 0), null), Lab.path(6.1, toward(20, 0)));
    ReflectionMap map = map(together, "");
    assertEquals(Optional.of(Reflection.Kind.DIRECT), map.reflections().getLast().kind());
    assertEquals(0, requireNonNull(map.geometry()).source().direction().angleDeg(toward(20, 0)), 1);
  }

  @Test
  void aPathsOctavesShowWhatItsWallAbsorbs() {
    Simulator.Simulation carpet =
        ENGINE.simulate(
            Scene.of(
                settings(
                    "mic=em32 room_m=40,40,20 speaker_position_m=20,20,2 mic_position_m=23,20,2"
                        + " duration_ms=25 sample_rate_hz=24000 error_db=-40"
                        + " absorption=0,0.1,0.2,0.4,0.6,0.75,0.85")),
            Progress.NONE);
    Map<Integer, Double> levels =
        map(carpet.measurement(), "").reflections().getLast().octaves().levelsDb();
    // The floor bounce goes 5 m, and the direct sound 3 m.
    Map.of(1000, 0.4, 2000, 0.6, 4000, 0.75)
        .forEach(
            (centre, absorbed) ->
                assertEquals(
                    10 * Math.log10((1 - absorbed) * 9 / 25),
                    levels.get(centre),
                    0.6,
                    centre + " Hz"));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20, 50})
  void latencyIsFoundFromTheRoomWithAnOrdinaryLoudspeaker(int ms) {
    Responses responses = MEASURED.responses();
    ReflectionMap map =
        map(
            MEASURED.with(
                Responses.of(
                    responses.readPadded(
                        -MEASURED.toSamples(ms), responses.length() + MEASURED.toSamples(ms)))),
            "");
    assertEquals("triangulation", requireNonNull(map.geometry()).distanceFrom());
    assertContains(map.warnings(), "includes any latency");
    assertEquals(List.of(6L, 6), List.of(rightWalls(map), map.walls().size()));
  }

  @Test
  void aChannelWithTheWrongGainIsNamedAndAllowedFor() {
    ReflectionMap map =
        map(
            Lab.edited(
                MEASURED,
                samples ->
                    IntStream.range(0, samples[0][4].length).forEach(i -> samples[0][4][i] *= 3)),
            "");
    assertContains(map.warnings(), "gain of a microphone channel is off: 5 by +");
    assertEquals(6, rightWalls(map));
  }

  @Test
  void shuffledChannelsAndAnotherRadiusGiveNoClaims() {
    Measurement shuffled =
        Lab.edited(
            MEASURED, samples -> Collections.shuffle(Arrays.asList(samples[0]), new Random(1)));
    for (ReflectionMap map : List.of(map(shuffled, ""), map(MEASURED, "mic=paper-mic"))) {
      assertContains(map.warnings(), "does not fit the data");
      assertTrue(
          map.walls().isEmpty() && map.reflections().stream().noneMatch(Reflection::isClaimed));
      assertEquals("No path is claimed.", map.summary().getFirst());
    }
  }

  @Test
  void theBandFollowsTheSignalAndAnEmptyOneClaimsNothing() {
    Measurement treble = within(new Range(4500, 11_000));
    ReflectionMap followed = map(treble, "");
    assertTrue(
        Range.parse(followed.settings().get("map-band").orElseThrow()).low() > 4000
            && rightWalls(followed) >= 4,
        followed.settings() + " " + followed.walls());
    Measurement bass = within(new Range(-1000, 2500));
    for (Result result :
        List.of(map(bass, "map-band=4500:7000"), Lab.analyze(bass, "mic=em32 band=4000:5000"))) {
      assertContains(result.warnings(), "no signal at");
      assertTrue(result.reflections().stream().noneMatch(Reflection::isClaimed));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"em32", "ambix"})
  void noiseGivesNoMoreFalseAlarmsThanStated(String microphone) {
    ToIntFunction<String> listed =
        allowed ->
            IntStream.range(100, 120)
                .mapToObj(
                    seed ->
                        Lab.simulate(
                            "duration_ms=65 error_db=5 mic=" + microphone + " seed=" + seed,
                            Lab.path(8, Direction.FRONT)))
                .mapToInt(
                    noisy ->
                        map(noisy, "mic=" + microphone + " path-fit.false-alarms=" + allowed)
                                .reflections()
                                .size()
                            - 1)
                .sum();
    int usual = listed.applyAsInt("auto");
    int lax = listed.applyAsInt("30");
    System.out.println(
        "False alarms in 20 maps with "
            + microphone
            + ": "
            + usual
            + ", and "
            + lax
            + " where 30 each are allowed");
    assertTrue(usual <= 20 && lax > usual && lax <= 20 * 30, usual + ", " + lax);
  }

  @Test
  void aRoomThatMirrorsNothingHasNoWalls() {
    for (int seed = 0; seed < 10; seed++) {
      // With no bounces followed, all that the walls give back is in the tail.
      Scene diffuse =
          Scene.of(
              settings(
                  "mic=em32 room_m=6,5,3 speaker_position_m=2,2,1.4 mic_position_m=4,3,1.6"
                      + " max_bounces=0 scattering=0.5 duration_ms=65 sample_rate_hz=24000"
                      + " error_db=-50 seed="
                      + seed));
      ReflectionMap map = map(ENGINE.simulate(diffuse, Progress.NONE).measurement(), "");
      assertEquals(List.of(), map.walls());
      assertEquals(
          1,
          map.reflections().stream()
              .filter(path -> path.confidence().orElseThrow() >= 0.9)
              .count());
    }
  }

  @Test
  void theTableLeadsWithTheVerdictAndFoldsTheScatter(@TempDir Path folder) throws IOException {
    Path file = Lab.writeWav(folder.resolve("room.wav"), MEASURED);
    String folded = Lab.run("map", file, "--mic em32 --until 30 --all").out();
    assertTrue(folded.startsWith("Found the direct sound"), folded);
    assertContains(folded, "Found the direct sound", "specular", "--scatter lists them");
    assertFalse(folded.contains(" scattered "), folded);
    assertContains(
        Lab.run("map", file, "--mic em32 --until 30 --scatter --all").out(), " scattered ");
  }

  @Test
  void aPinnedMapKeepsItsKindsConfidencesAndOctaves(@TempDir Path folder) throws IOException {
    ReflectionMap map = map(MEASURED, "until=35");
    Study plain = Study.of(LivedInRooms.scene(13), Settings.NONE);
    Study study =
        new Study(
            plain.inputs(),
            plain.scene(),
            plain.profiles(),
            plain.settings(),
            true,
            List.of(new Study.Pinned("map", map)));
    Path file =
        Files.writeString(folder.resolve("a.echosphere"), DOCUMENTS.studyText(study, folder));
    String stored = DOCUMENTS.resultText(DOCUMENTS.readStudy(file).pinned().getFirst().result());
    assertContains(
        stored,
        "\"kind\": \"scattered\"",
        "\"predicted\": true",
        "level_by_octave_db",
        "clearance_db");
    assertEquals(
        JsonParser.parseString(DOCUMENTS.resultText(map)).getAsJsonObject().get("reflections"),
        JsonParser.parseString(stored).getAsJsonObject().get("reflections"));
    assertEquals(map.walls().size(), stored.split("\"normal\"").length - 1);
    assertTrue(
        ((ReflectionMap) DOCUMENTS.readStudy(file).pinned().getFirst().result())
            .walls().stream().allMatch(wall -> wall.confidence().isPresent()));
  }
}
