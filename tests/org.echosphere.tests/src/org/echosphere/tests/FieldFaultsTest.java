package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.analyze;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.edited;
import static org.echosphere.tests.Lab.errorDeg;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.samples;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.simulate;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Session;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.contracts.RandomRooms;
import org.echosphere.math.Direction;
import org.echosphere.math.Radial;
import org.echosphere.math.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that users of similar tools have met. Those of file formats are in the formats' tests. */
class FieldFaultsTest {
  private static final Direction SOURCE = toward(30, 40);

  /** A second-order impulse, written out from the conventions' published formulas. */
  private static Measurement encoded(String convention) {
    double x = SOURCE.x();
    double y = SOURCE.y();
    double z = SOURCE.z();
    double root3 = Math.sqrt(3);
    double[] gains =
        convention.equals("fuma")
            ? new double[] {
              Math.sqrt(0.5),
              x,
              y,
              z,
              (3 * z * z - 1) / 2,
              2 * x * z,
              2 * y * z,
              x * x - y * y,
              2 * x * y
            }
            : new double[] {
              1,
              y,
              z,
              x,
              root3 * x * y,
              root3 * y * z,
              (3 * z * z - 1) / 2,
              root3 * x * z,
              root3 / 2 * (x * x - y * y)
            };
    float[][][] samples = new float[1][9][960];
    for (int k = 0; k < 9; k++) {
      samples[0][k][480] =
          (float)
              (gains[k] * (convention.equals("n3d") ? Math.sqrt(2 * (int) Math.sqrt(k) + 1) : 1));
    }
    return new Measurement("formula", 48_000, Responses.of(samples), Metadata.NONE);
  }

  @Test
  void aWaveFromTheFrontMakesAcnThreePositive() {
    assertEquals(0.9, samples(simulate("mic=ambix", path(10, Direction.FRONT)))[0][3][240], 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ambix", "n3d", "fuma"})
  void eachConventionGivesTheSameDirectionAndAWrongOneAWarning(String convention) {
    for (String stated : List.of("ambix", "n3d", "fuma")) {
      Analysis result = analyze(encoded(convention), "mic=" + stated);
      if (!stated.equals(convention)) {
        assertContains(result.warnings(), "doubtful", "--mic " + convention);
        continue;
      }
      assertEquals(1, result.reflections().size());
      assertEquals(0, errorDeg(result, SOURCE), 0.01);
      assertEquals(10, result.reflections().getFirst().delayMs(), 0.01);
      assertFalse(result.warnings().toString().contains("doubtful"));
    }
  }

  @Test
  void theFacingCapsuleHearsAPulseFirst() {
    List<Element> capsules = ENGINE.catalog().profile("em32").elements();
    float[][] heard =
        samples(simulate("sample_rate_hz=96000", path(10, capsules.get(6).direction())))[0];
    double[] earliness =
        Arrays.stream(heard)
            .mapToDouble(
                channel ->
                    -Statistics.argMax(
                        IntStream.range(0, channel.length).mapToDouble(i -> channel[i]).toArray()))
            .toArray();
    assertEquals(6, Statistics.argMax(earliness));
    assertEquals(10 - 1000 * 0.042 / 343, -earliness[6] / 96, 0.011);
  }

  @Test
  void capCoefficientsAgreeWithQuadrature() {
    double halfAngle = Math.asin(0.0254 / 0.1);
    double edge = Math.cos(halfAngle);
    double[] cap = Radial.cap(3, halfAngle);
    List<DoubleUnaryOperator> legendre =
        List.of(x -> 1, x -> x, x -> (3 * x * x - 1) / 2, x -> (5 * x * x * x - 3 * x) / 2);
    for (int n = 0; n <= 3; n++) {
      assertEquals(
          4
              * Math.PI
              * Math.PI
              * (1 - edge)
              * IntStream.range(0, 1000)
                  .mapToDouble(i -> edge + (1 - edge) * (i + 0.5) / 1000)
                  .map(legendre.get(n))
                  .average()
                  .orElseThrow(),
          cap[n],
          1e-8);
    }
    assertEquals(1.0167, cap[0] / cap[1], 5e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "band=0:4000",
        "band=0:4000 regularisation=none",
        "band=0:4000 regularisation=soft-limit whiten=true",
        "frequency=0",
        "band=3000:3001",
        "frequency=3000 smoothing=time"
      })
  void zeroHertzAndASingleBinStayFinite(String options) {
    Analysis result = analyze(simulate("", path(10, SOURCE)), "count=1 " + options);
    assertEquals(0, result.eigenvaluesDb().getFirst());
    assertTrue(result.eigenvaluesDb().stream().allMatch(Double::isFinite));
    assertTrue(
        result.reflections().stream()
            .allMatch(path -> Double.isFinite(path.delayMs() + path.levelDb())));
    assertTrue(options.contains("=0") || errorDeg(result, SOURCE) < 2);
  }

  @Test
  void aFloorBounceLeavesAndArrivesDownward() {
    Measurement room =
        ENGINE
            .simulate(
                Scene.PAPER.with(settings("duration_ms=22 sample_rate_hz=16000")), Progress.NONE)
            .measurement();
    Reflection floor = analyze(room, "window=16:21 count=1").reflections().getFirst();
    double down = -Math.toDegrees(Math.atan2(3 + 1.75, Math.hypot(3, 3)));
    assertEquals(down, floor.doa().elevationDeg(), 1.5);
    assertEquals(down, requireNonNull(floor.dor()).elevationDeg(), 1.5);
  }

  @Test
  void twoSourcesGiveTwoDirectionsAndAWarningWhenThreeAreAskedFor() {
    Analysis result = analyze(simulate("", path(8, SOURCE), path(11, toward(200, -10))), "count=3");
    assertEquals(2, result.reflections().size());
    assertContains(result.warnings(), "Found 2", "3 asked for");
  }

  @Test
  void nineSourcesAtOrderTwoAreRefusedWithTheLimit() {
    assertRefused(
        () -> analyze(simulate("", path(10, SOURCE)), "count=9 mic-order=2"),
        "at most 8",
        "--mic-order 3");
  }

  @Test
  void aPathOfThreePointFourThreeMetresTakesTenMilliseconds() {
    Session session =
        ENGINE.open(
            ENGINE
                .simulate(
                    Scene.of(
                        settings(
                            "mic=em32 speaker=dodecahedron room_m=9,9,9 mic_position_m=2,4,4"
                                + " speaker_position_m=5.43,4,4 reflection=0 duration_ms=20"
                                + " sample_rate_hz=16000")),
                    Progress.NONE)
                .measurement());
    assertEquals(
        10,
        session.analyze(Settings.NONE, Progress.NONE).reflections().getFirst().delayMs(),
        0.005);
    assertEquals(
        10, session.map(Settings.NONE, Progress.NONE).reflections().getFirst().delayMs(), 0.005);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "180,0", "-180,20", "359.99,-5", "0,90", "77,-90", "40,89"})
  void theSeamAndThePolesGiveOnePeak(double azimuth, double elevation) {
    Analysis result =
        analyze(simulate("mic=ambix", path(10, toward(azimuth, elevation))), "count=2");
    assertEquals(1, result.reflections().size());
    assertEquals(0, errorDeg(result, toward(azimuth, elevation)), 0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "em32,4,30",
    "em64,6,18",
    "zm1,3,38",
    "frl-open7,1,89",
    "ambeo,1,109",
    "tetramic,1,109",
    "sps200,1,109",
    "h3vr,1,109",
    "dodecahedron,2,63",
    "cubelet,1,89",
    "paper-mic,4,30",
    "paper-speaker,3,41"
  })
  void everyBuiltInArrayIsEvenlySpacedAndWellConditioned(
      String id, int order, double leastSpacingDeg) {
    JsonObject report = run("profile --json", id).json();
    assertEquals(order, report.get("order").getAsInt());
    assertTrue(
        report.get("closest_spacing_deg").getAsDouble() > leastSpacingDeg, report.toString());
    assertTrue(report.getAsJsonArray("conditioning").get(order).getAsDouble() < 4);
    assertTrue(report.getAsJsonArray("warnings").isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "em32,eigenmike_em32",
    "em64,eigenmike_em64",
    "zm1,zylia_zm1",
    "frl-open7,frl_10cm_open7",
    "ambeo,sennheiser_ambeo",
    "tetramic,coresound_tetramic",
    "sps200,soundfield_sps200",
    "h3vr,zoom_h3vr",
    "dodecahedron,ls_ita_dodecahedron_as_wired",
    "cubelet,ls_iem_cubelet"
  })
  void builtInDirectionsAreTheDevices(String id, String table) throws IOException {
    List<String[]> rows =
        Files.readAllLines(shared("hardware/" + table + ".csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    List<Element> elements = ENGINE.catalog().profile(id).elements();
    assertEquals(rows.size(), elements.size());
    for (int i = 0; i < rows.size(); i++) {
      assertEquals(
          0,
          elements
              .get(i)
              .direction()
              .angleDeg(
                  toward(
                      Double.parseDouble(rows.get(i)[1]), 90 - Double.parseDouble(rows.get(i)[2]))),
          1e-3);
    }
  }

  @Test
  void latencyMovesEveryReflectionAndNoWall() {
    Measurement prompt =
        ENGINE
            .simulate(RandomRooms.scene(3).with(settings("max_bounces=1")), Progress.NONE)
            .measurement();
    prompt =
        prompt.with(
            Metadata.NONE
                .withMicrophone(prompt.metadata().microphone())
                .withLoudspeaker(prompt.metadata().loudspeaker()));
    Measurement late =
        prompt.with(
            Responses.of(
                prompt.responses().readPadded(-prompt.toSamples(150), prompt.toSamples(200))));
    ReflectionMap first = ENGINE.open(prompt).map(Settings.NONE, Progress.NONE);
    ReflectionMap second = ENGINE.open(late).map(Settings.NONE, Progress.NONE);
    assertEquals(
        List.of(7, 7, 6, 6),
        List.of(
            first.reflections().size(),
            second.reflections().size(),
            first.walls().size(),
            second.walls().size()));
    for (int i = 0; i < 7; i++) {
      assertEquals(
          first.reflections().get(i).delayMs() + 150, second.reflections().get(i).delayMs(), 0.01);
    }
    for (int i = 0; i < 6; i++) {
      assertEquals(
          first.walls().get(i).distanceMetres(), second.walls().get(i).distanceMetres(), 0.1);
    }
    assertEquals(
        List.of("direct-delay", "triangulation"),
        List.of(
            requireNonNull(first.geometry()).distanceFrom(),
            requireNonNull(second.geometry()).distanceFrom()));
    assertEquals(
        analyze(prompt, "").reflections().getFirst().delayMs() + 150,
        analyze(late, "").reflections().getFirst().delayMs(),
        0.01);
  }

  @ParameterizedTest
  @CsvSource({"0,7", "4,7", "9,7", "2,40", "11,300"})
  void aLateDriverIsNamed(int driver, int samples) {
    Measurement healthy =
        ENGINE
            .simulate(
                RandomRooms.scene(driver)
                    .with(settings("sample_rate_hz=48000 duration_ms=35 max_bounces=1")),
                Progress.NONE)
            .measurement();
    assertFalse(analyze(healthy, "").warnings().toString().contains("Driver"));
    List<String> warnings =
        analyze(
                edited(
                    healthy,
                    all ->
                        all[driver] =
                            healthy.responses()
                                .readPadded(-samples, healthy.responses().length())[driver]),
                "")
            .warnings()
            .stream()
            .filter(warning -> warning.contains("late"))
            .toList();
    assertEquals(1, warnings.size(), warnings.toString());
    assertContains(warnings.getFirst(), "Driver " + (driver + 1) + " ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dead", "clipped", "inverted"})
  void aBadCapsuleIsNamedAndCanBeLeftOut(String fault) {
    Measurement broken =
        edited(
            simulate("", path(10, SOURCE)),
            all -> {
              float[] channel = all[0][16];
              for (int i = 0; i < channel.length; i++) {
                channel[i] =
                    fault.equals("dead")
                        ? 0
                        : fault.equals("inverted")
                            ? -channel[i]
                            : Math.clamp(channel[i], -0.05f, 0.05f);
              }
            });
    assertContains(analyze(broken, "").warnings(), "channel 17", fault, "--exclude-mics 17");
    Analysis mended = analyze(broken, "exclude-mics=17");
    assertFalse(mended.warnings().toString().contains("channel 17"));
    assertEquals(0, errorDeg(mended, SOURCE), 1.5);
  }
}
