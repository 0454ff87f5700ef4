package org.echosphere.tests;

import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Octaves;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.figures.Reports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parameters of ISO 3382. It prints the figures of docs/accuracy.md. */
class ParametersTest {
  private static final int RATE = 24_000;

  @TempDir Path folder;

  /**
   * A tone at each octave's centre, which all decay alike, in noise this far below their start.
   * Random decays would scatter about the closed forms.
   */
  private static float[] decay(double seconds, double noiseDb, double lengthSeconds) {
    Random random = new Random(1);
    float[] samples = new float[(int) (RATE * lengthSeconds)];
    for (int i = 0; i < samples.length; i++) {
      double t = (i - 240.0) / RATE;
      samples[i] =
          (float)
              (Math.pow(10, noiseDb / 20) * random.nextGaussian()
                  + (t < 0
                      ? 0
                      : Math.pow(10, -3 * t / seconds)
                          * Octaves.CENTRES_HZ.stream()
                              .mapToDouble(hz -> Math.sin(2 * Math.PI * hz * t))
                              .sum()));
    }
    return samples;
  }

  private static RoomParameters of(float[] samples, String settings) {
    return ENGINE
        .open(
            new Measurement(
                "decay", RATE, Responses.of(new float[][][] {{samples}}), Metadata.NONE))
        .parameters(settings(settings), Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "0.3,-90,1,45",
    "0.8,-70,2,49",
    "2.5,-60,4,49",
    "1,-40,2,35",
    "1,-25,2,20",
    "1.5,-200,0.9,28",
    "1,-200,0.1,0"
  })
  void anExponentialDecayGivesTheClosedFormsOrNull(
      double seconds, double noiseDb, double length, int least) {
    RoomParameters found = of(decay(seconds, noiseDb, length), "");
    double rate = 6 * Math.log(10) / seconds;
    // The closed form, and the just-noticeable difference of ISO 3382-1.
    Map<String, double[]> truth =
        Map.of(
            "edt_s",
            new double[] {seconds, 0.05 * seconds},
            "t20_s",
            new double[] {seconds, 0.05 * seconds},
            "t30_s",
            new double[] {seconds, 0.05 * seconds},
            "c50_db",
            new double[] {10 * Math.log10(Math.expm1(0.05 * rate)), 1},
            "c80_db",
            new double[] {10 * Math.log10(Math.expm1(0.08 * rate)), 1},
            "d50",
            new double[] {-Math.expm1(-0.05 * rate), 0.05},
            "ts_ms",
            new double[] {1000 / rate, 10});
    int given = 0;
    for (Map.Entry<String, double[]> parameter : truth.entrySet()) {
      for (int centre : Octaves.CENTRES_HZ) {
        Optional<Double> value = found.mean(parameter.getKey(), centre);
        value.ifPresent(
            known ->
                assertEquals(
                    parameter.getValue()[0],
                    known,
                    parameter.getValue()[1],
                    parameter.getKey() + " at " + centre));
        given += value.isPresent() ? 1 : 0;
      }
    }
    assertTrue(given >= least, given + " " + found.warnings());
    assertEquals(
        given < 49,
        found.warnings().toString().matches(".*(EDT|T20|T30|C80).*"),
        found.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({"1,-30,2", "1,-40,2", "1,-60,2", "2,-200,1"})
  void aFadeIsNoPartOfTheDecay(double seconds, double noiseDb, double length) {
    float[] samples = decay(seconds, noiseDb, length);
    int half = samples.length / 2;
    IntStream.range(half, samples.length)
        .forEach(i -> samples[i] *= (float) Math.pow(Math.cos(Math.PI / 2 * (i - half) / half), 2));
    RoomParameters found = of(samples, "");
    for (String key : List.of("edt_s", "t20_s", "t30_s")) {
      Octaves.CENTRES_HZ.forEach(
          centre ->
              assertEquals(
                  seconds,
                  found.mean(key, centre).orElse(seconds),
                  0.05 * seconds,
                  key + " at " + centre));
    }
    assertEquals(noiseDb == -60, found.mean("t30_s", 8000).isPresent());
    assertContains(found.warnings(), "faded out");
  }

  @ParameterizedTest
  @CsvSource({"2,10", "3000,400"})
  void aLonePulseBeforeTheDirectSoundDoesNotStartTheDecay(int sample, int leadMs) {
    float[] decay = decay(1, -70, 2);
    float[] samples = new float[decay.length + leadMs * RATE / 1000];
    System.arraycopy(decay, 0, samples, samples.length - decay.length, decay.length);
    samples[sample] = 1;
    RoomParameters found = of(samples, "");
    assertEquals(
        10 * Math.log10(Math.expm1(0.05 * 6 * Math.log(10))),
        found.mean("c50_db", 1000).orElseThrow(),
        0.2);
    assertContains(found.warnings(), "crosstalk or a click");
  }

  @Test
  void randomDecaysWithRumbleAreNotTakenAsFadedOrLate() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      double seconds = 0.2 * Math.pow(20, random.nextDouble());
      double noise = Math.pow(10, -1.5 - 3 * random.nextDouble());
      float[] samples = new float[(int) (RATE * seconds * (0.5 + 2 * random.nextDouble()))];
      double rumble = 0;
      for (int i = 0; i < samples.length; i++) {
        rumble = 0.995 * rumble + noise * random.nextGaussian();
        samples[i] =
            (float) (rumble + Math.pow(10, -3.0 * i / RATE / seconds) * random.nextGaussian());
      }
      assertEquals(
          List.of(),
          of(samples, "").warnings().stream()
              .filter(warning -> !warning.startsWith("No ") || warning.contains("loudest"))
              .toList(),
          "seed " + seed);
    }
  }

  @Test
  void aRecordingWithoutItsSweepIsRefused() {
    Lab.run("parameters", Lab.shared("measured/sweep/recording.wav"))
        .assertRefusal("no impulse response", "--sweep");
  }

  @Test
  void aNoisyDecayLacksT30AndSaysWhy() {
    RoomParameters found = of(decay(1, -30, 2), "");
    assertEquals(Optional.empty(), found.mean("t30_s", 4000));
    assertContains(found.warnings(), "T30", "must fall by 45 dB");
  }

  @Test
  void thirdsKeepANeighboursDecayOut() {
    float[] samples = new float[2 * RATE];
    for (int i = 0; i < samples.length; i++) {
      double t = (double) i / RATE;
      samples[i] =
          (float)
              (Math.sin(2 * Math.PI * 1000 * t) * Math.pow(10, -3 * t / 0.5)
                  + Math.sin(2 * Math.PI * 1585 * t) * Math.pow(10, -3 * t / 1.2));
    }
    RoomParameters found = of(samples, "bands=third");
    assertEquals(
        List.of(100, 125, 10_000),
        found.centresHz().stream().filter(hz -> hz >= 100 && hz < 160 || hz > 8000).toList());
    assertEquals(0.5, found.mean("t30_s", 1000).orElseThrow(), 0.01);
    assertEquals(1.2, found.mean("t30_s", 1600).orElseThrow(), 0.01);
  }

  @ParameterizedTest
  @CsvSource({"em32,0,90,0.2", "em32,130,190,0.15", "zm1,250,250,0", "ambeo,40,10,0.05"})
  void theLateralFractionFacesTheSource(
      String microphone, double source, double reflection, double expected) {
    // One reflection of a quarter of the energy gives sin² of its angle, over five. A weak tail
    // makes a decay.
    Random random = new Random(3);
    Reflection[] paths =
        Stream.concat(
                Stream.of(
                    new Reflection(10, 0, toward(source, 0), null),
                    new Reflection(35, -6.02, toward(reflection, 0), null)),
                IntStream.range(0, 150)
                    .mapToObj(
                        i ->
                            new Reflection(
                                40 + 2 * i + random.nextDouble(),
                                -40 - 0.3 * i,
                                toward(source, 0),
                                null)))
            .toArray(Reflection[]::new);
    RoomParameters found =
        ENGINE
            .open(Lab.simulate("mic=" + microphone + " duration_ms=400 error_db=-90", paths))
            .parameters(Settings.NONE, Progress.NONE);
    for (int centre : List.of(500, 1000)) {
      assertEquals(expected, found.mean("jlf", centre).orElseThrow(), 0.01);
    }
  }

  @Test
  void theLabsMeanReverberationIsTheAuthors() {
    JsonObject result = Lab.run("parameters --json", shared("measured/lab/centre")).json();
    JsonObject t30 = result.getAsJsonObject("parameters").getAsJsonObject("t30_s");
    System.out.println("Lab T30: " + t30);
    double[] authors = {0.716, 0.741, 0.690, 0.654, 0.588, 0.462};
    for (int i = 0; i < authors.length; i++) {
      assertEquals(1, t30.get(String.valueOf(250 << i)).getAsDouble() / authors[i], 0.03);
    }
    assertEquals(30, result.getAsJsonArray("positions").size());
  }

  @Test
  void aBatchHasARowForEachBandAndItsShardsMerge() throws IOException {
    Lab.writeWav(folder.resolve("in/a.wav"), RATE, decay(0.5, -80, 1));
    Lab.writeWav(folder.resolve("in/b.wav"), RATE, decay(1, -80, 2));
    for (int shard = 1; shard <= 2; shard++) {
      assertEquals(
          0,
          Lab.run(
                  "batch --parameters --shard " + shard + "/2",
                  folder.resolve("in"),
                  "--out",
                  folder.resolve(shard + ".csv"))
              .status());
    }
    assertEquals(
        0,
        Lab.run(
                "batch --merge",
                folder.resolve("1.csv"),
                folder.resolve("2.csv"),
                "--out",
                folder.resolve("all.csv"))
            .status());
    List<List<String>> rows = new ArrayList<>();
    DOCUMENTS.readTable(folder.resolve("all.csv"), rows::add);
    assertEquals(15, rows.size());
    assertEquals(1, Double.parseDouble(rows.getLast().get(rows.getFirst().indexOf("t30_s"))), 0.01);
  }

  @Test
  void aMapsReportGivesEachStrongPathsShareOfTheFirst80Ms() {
    Session session =
        ENGINE.open(
            Lab.simulate(
                "duration_ms=100 error_db=-60",
                new Reflection(10, 0, toward(0, 0), null),
                new Reflection(30, -3.01, toward(90, 0), null),
                new Reflection(80, -6.02, toward(200, 0), null)));
    Report.Table strongest =
        Reports.of(
                session.setup(Settings.NONE, Progress.NONE),
                session.map(settings("until=50"), Progress.NONE),
                List.of())
            .tables()
            .getFirst();
    assertEquals(100 * 0.5 / 1.75, Double.parseDouble(strongest.rows().get(2).getLast()), 1);
  }
}
