package org.echosphere.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.analyze;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.errorDeg;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.map;
import static org.echosphere.tests.Lab.read;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.samples;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.contracts.Score;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that h5py and SciPy wrote; fixtures/make.py says what is in each. */
class SofaAndMatTest {
  /** The plane wave in the files named wave. */
  private static final Direction WAVE = toward(50, 25);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wave.sofa",
        "wave-v2.sofa",
        "wave-compressed.sofa",
        "wave-v2-compressed.sofa",
        "wave-cartesian.sofa",
        "wave.mat",
        "wave-v73.mat"
      })
  void everyVariantGivesTheSameResult(String name) {
    Reflection expected =
        analyze(fixture("wave.wav"), Settings.of("mic", fixture("rigid.json").toString()))
            .reflections()
            .getFirst();
    Reflection found = analyze(fixture(name), Settings.NONE).reflections().getFirst();
    assertEquals(0, expected.doa().angleDeg(WAVE), 1.5);
    assertEquals(4, expected.delayMs(), 0.01);
    assertEquals(0, found.doa().angleDeg(expected.doa()), 1e-3);
    assertEquals(expected.delayMs(), found.delayMs(), 1e-5);
  }

  @Test
  void orientationDelayAndTemperatureAreRead() {
    Analysis result = analyze(fixture("wave-turned.sofa"), Settings.NONE);
    assertEquals(0, errorDeg(result, toward(140, 25)), 1.5);
    assertEquals(5, result.reflections().getFirst().delayMs(), 0.01);
    assertEquals(
        349, Double.parseDouble(result.settings().get("speed-of-sound").orElseThrow()), 0.2);
    assertEquals(
        0, errorDeg(analyze(fixture("wave-turned.sofa"), settings("sofa.frame=array")), WAVE), 1.5);
  }

  @Test
  void harmonicReceiversAreRead() {
    assertEquals(0, errorDeg(analyze(fixture("wave-harmonic.sofa"), Settings.NONE), WAVE), 0.01);
  }

  @ParameterizedTest
  @CsvSource({"places.sofa,9,64,4", "places-equal.sofa,4,4,4", "places-fire.sofa,4,4,4"})
  void eachSampleOfTheChosenMeasurementIsInItsPlace(
      String name, int receivers, int length, int emitters) {
    Measurement second = read(fixture(name), "sofa.measurement=2");
    float[][][] samples = samples(second);
    assertEquals(
        List.of(emitters, receivers, length),
        List.of(samples.length, samples[0].length, samples[0][0].length));
    for (int e = 0; e < emitters; e++) {
      for (int r = 0; r < receivers; r++) {
        for (int n = 0; n < length; n++) {
          assertEquals(100_000 + 10_000 * r + 1000 * e + n, samples[e][r][n]);
        }
      }
    }
    assertEquals(
        0,
        requireNonNull(second.metadata().loudspeaker().profile())
            .elements()
            .get(1)
            .direction()
            .angleDeg(toward(90, -30)),
        1e-9);
    assertRefused(() -> read(fixture(name), ""), "2 measurements", "--measurement");
  }

  @ParameterizedTest
  @ValueSource(strings = {"places.mat", "places-v73.mat"})
  void aPlainArrayIsReadByItsNamedAxes(String name) {
    float[][][] samples = samples(read(fixture(name), "mat.variable=h mat.axes=mic,time,driver"));
    for (int e = 0; e < 4; e++) {
      for (int r = 0; r < 9; r++) {
        for (int n = 0; n < 64; n++) {
          assertEquals(10_000 * r + 1000 * e + n, samples[e][r][n]);
        }
      }
    }
    assertRefused(() -> read(fixture(name), ""), "h (9×64×4)", "--variable");
    assertRefused(() -> read(fixture(name), "mat.variable=h mat.axes=time,mic"), "3 axes");
  }

  @Test
  void netCdfOpensWhatSimulateWrites(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path file = folder.resolve("scene.sofa");
    assertEquals(
        0,
        run(
                "simulate paper --mic tetramic --speaker cubelet --set sample_rate_hz=8000 --set"
                    + " duration_ms=20 --out",
                file)
            .status());
    assertEquals(12.895, DOCUMENTS.truthFor(List.of(file)).getFirst().delayMs(), 0.001);
    assertEquals(
        1,
        Score.of(map(file, Settings.NONE).reflections(), DOCUMENTS.truthFor(List.of(file)), 1)
            .hits());
    assumeTrue(
        Files.exists(Path.of("/usr/bin/ncdump")) || "true".equals(System.getenv("CI")),
        "ncdump is not installed");
    Process dump = new ProcessBuilder("ncdump", file.toString()).redirectErrorStream(true).start();
    assertContains(
        new String(dump.getInputStream().readAllBytes(), UTF_8),
        "Data.IR(M, R, N, E)",
        "N = 160",
        "\"SingleRoomMIMOSRIR\"",
        "5, 5, 3");
    assertEquals(0, dump.waitFor());
  }
}
