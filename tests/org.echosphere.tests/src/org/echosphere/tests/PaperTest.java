package org.echosphere.tests;

import static org.echosphere.testdata.Known.profilesIn;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.analyze;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.errorDeg;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.samples;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.simulate;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.Scene;
import org.echosphere.contracts.Score;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's results, and the analysis of one window on independent and measured data. */
class PaperTest {
  /** Table 1: delay in ms, DOR and DOA as colatitude and azimuth. */
  private static final double[][] TABLE = {
    {12.9, 106.4, 225, 73.6, 45},
    {18.6, 138.2, 225, 138.2, 45},
    {22.5, 99.3, 246.8, 80.7, 293.2},
    {22.5, 99.3, 203.2, 80.7, 156.8},
    {26.2, 122, 246.8, 122, 293.2},
    {26.2, 122, 203.2, 122, 156.8}
  };

  @Test
  void theGeometryGivesTableOneAndTheExperimentsSixFourFourSix(@TempDir Path folder) {
    JsonObject paper = run("paper --json --out", folder).json();
    for (int i = 0; i < TABLE.length; i++) {
      JsonObject path = paper.getAsJsonArray("table").get(i).getAsJsonObject();
      JsonObject dor = path.getAsJsonObject("dor");
      JsonObject doa = path.getAsJsonObject("doa");
      assertArrayEquals(
          TABLE[i],
          new double[] {
            path.get("delay_ms").getAsDouble(),
            90 - dor.get("elevation_deg").getAsDouble(),
            dor.get("azimuth_deg").getAsDouble(),
            90 - doa.get("elevation_deg").getAsDouble(),
            doa.get("azimuth_deg").getAsDouble()
          },
          0.06);
    }
    assertEquals(
        List.of(6, 4, 4, 6),
        paper.getAsJsonArray("experiments").asList().stream()
            .map(experiment -> experiment.getAsJsonObject().get("signal_eigenvalues").getAsInt())
            .toList());
    IntStream.rangeClosed(2, 8)
        .forEach(
            figure ->
                assertTrue(folder.resolve("figure" + figure + ".png").toFile().length() > 10_000));
  }

  @Test
  void onlyEnoughSmoothingFindsAllSixInTheIndependentModel() {
    Session session = ENGINE.open(List.of(shared("simulated/paper-room/responses.sofa")));
    Function<String, Analysis> analysis =
        more ->
            session.analyze(
                settings("window=7:29 taper=welch mic-order=2 count=6 " + more), Progress.NONE);
    ToLongFunction<Analysis> found =
        result ->
            Arrays.stream(TABLE)
                .filter(
                    row -> errorDeg(result, Direction.fromAzimuthColatitude(row[4], row[3])) <= 3)
                .count();
    assertEquals(6, found.applyAsLong(analysis.apply("smoothing=modal frequency=1600")));
    assertEquals(
        6,
        found.applyAsLong(
            analysis.apply("smoothing=modal+frequency band=1000:1600 speaker-order=1")));
    assertTrue(found.applyAsLong(analysis.apply("smoothing=frequency band=1000:1600")) < 6);
    Analysis low = analysis.apply("smoothing=modal frequency=1600 speaker-order=1");
    assertTrue(found.applyAsLong(low) < 6);
    assertContains(low.warnings(), "rank 4", "--speaker-order 2");
    List<Reflection> truth = DOCUMENTS.readReflections(shared("simulated/paper-room/truth.csv"));
    for (String variant :
        List.of(
            "smoothing=modal+forward-backward frequency=1600 speaker-order=1",
            "smoothing=modal+time band=1000:1600 whiten=true",
            "smoothing=modal frequency=1600 regularisation=soft-limit")) {
      assertEquals(6, Score.of(analysis.apply(variant).reflections(), truth, 6).hits(), variant);
    }
    Score.of(analysis.apply("smoothing=modal frequency=1600").reflections(), truth, 6)
        .matches()
        .forEach(match -> assertEquals(match.truth().levelDb(), match.found().levelDb(), 1));
  }

  @Test
  void fourMeasuredSourcesAreFoundAlthoughTheirFileCallsColatitudeElevation() {
    Analysis result =
        analyze(
            shared("measured/SOFiA_A3_struct.mat"),
            settings("window=0:70 band=3500:4800 mic-order=7 smoothing=frequency count=4"));
    for (int azimuth : new int[] {45, 15, -15, -45}) {
      assertEquals(0, errorDeg(result, toward(azimuth, 0)), 5);
    }
  }

  @Test
  void theControlRoomsDirectSoundNeedsNoOptions() {
    assertEquals(
        0,
        analyze(shared("measured/DRIR_CR1_VSA_50RS_L.sofa"), Settings.NONE)
            .reflections()
            .getFirst()
            .doa()
            .angleDeg(toward(35.7, 2.7)),
        5);
  }

  @Test
  void fourMeasuredArrivalsAtOnceComeWithTheirDors() {
    Path folder = shared("simulated/four-at-once");
    assertEquals(
        4,
        Score.of(
                analyze(
                        folder.resolve("responses"),
                        profilesIn(folder)
                            .with(
                                settings(
                                    "window=0:8 frequency=4000 mic-order=7 smoothing=modal"
                                        + " count=4")))
                    .reflections(),
                DOCUMENTS.readReflections(folder.resolve("truth.csv")),
                4)
            .hits());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void fiveEqualDelaysAreRightlyPaired(int seed) {
    Random random = new Random(seed);
    List<Direction> doas = apart(random);
    List<Direction> dors = apart(random);
    List<Reflection> truth =
        IntStream.range(0, 5)
            .mapToObj(i -> new Reflection(10, 0, doas.get(i), dors.get(i)))
            .toList();
    Measurement measurement =
        simulate(
            "speaker=dodecahedron error_db=-30 seed=" + seed, truth.toArray(Reflection[]::new));
    for (String options : List.of("count=5", "count=5 smoothing=modal")) {
      assertEquals(
          5, Score.of(analyze(measurement, options).reflections(), truth, 5).hits(), options);
    }
  }

  private static List<Direction> apart(Random random) {
    List<Direction> chosen = new ArrayList<>();
    Stream.generate(
            () ->
                new Direction(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
        .takeWhile(next -> chosen.size() < 5)
        .filter(next -> chosen.stream().allMatch(other -> other.angleDeg(next) >= 45))
        .forEach(chosen::add);
    return chosen;
  }

  @Test
  void aSteeredBeamLightsUpOneWall() {
    Measurement measurement =
        simulate(
            "speaker=paper-speaker",
            new Reflection(8, 0, toward(0, 0), toward(180, 0)),
            new Reflection(11, -6, toward(70, 0), toward(60, 10)));
    assertEquals(
        0, errorDeg(analyze(measurement, "count=1 band=1200:1800 mic-order=3"), toward(0, 0)), 3);
    Reflection lit =
        analyze(measurement, "count=1 band=1200:1800 mic-order=3 beam=60,10")
            .reflections()
            .getFirst();
    assertEquals(0, lit.doa().angleDeg(toward(70, 0)), 3);
    assertEquals(11, lit.delayMs(), 0.1);
  }

  @Test
  void simulatedErrorsHaveTheirStatedLevel() {
    float[][] clean = samples(simulate("error_db=-200", path(5, Direction.FRONT)))[0];
    float[][] noisy = samples(simulate("error_db=-30", path(5, Direction.FRONT)))[0];
    double signal = 0;
    double error = 0;
    for (int m = 0; m < clean.length; m++) {
      for (int i = 0; i < clean[m].length; i++) {
        signal += Math.pow(clean[m][i], 2);
        error += Math.pow(noisy[m][i] - clean[m][i], 2);
      }
    }
    assertEquals(-30, 10 * Math.log10(error / signal), 0.3);
  }

  @Test
  void eachWallHasItsOwnReflectionCoefficient() {
    List<Reflection> truth =
        ENGINE
            .simulate(
                Scene.PAPER.with(
                    settings(
                        "mic=tetramic speaker=none sample_rate_hz=8000 max_bounces=1"
                            + " reflection=0,0,0,0.5,0,0")),
                Progress.NONE)
            .truth();
    // The far y wall mirrors (5, 5, 3) to (5, 15, 3).
    double direct = Math.sqrt(9 + 9 + 1.5625);
    double image = Math.sqrt(9 + 169 + 1.5625);
    assertEquals(2, truth.size());
    assertEquals(1000 * image / 343, truth.getLast().delayMs(), 1e-9);
    assertEquals(20 * Math.log10(0.5 * direct / image), truth.getLast().levelDb(), 1e-9);
  }
}
