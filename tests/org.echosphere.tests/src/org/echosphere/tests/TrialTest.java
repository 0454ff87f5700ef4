package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.api.table.TreatmentTables;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Trial;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A treatment that is tried on the measured signals. It prints the figures of docs/accuracy.md. */
class TrialTest {
  @TempDir Path folder;

  private static Measurement room(String hardware, double ceiling) {
    return Lab.ENGINE
        .simulate(
            Scene.of(
                Lab.settings(
                    "room_m=6,4.4,2.9 speaker_position_m=1.6,2.6,1.2 mic_position_m=4.2,1.7,1.4"
                        + " duration_ms=45 sample_rate_hz=24000 error_db=-60"
                        + " reflection=0.7,0.8,0.6,0.8,0.5,"
                        + ceiling
                        + " "
                        + hardware)),
            Progress.NONE)
        .measurement();
  }

  private static Advice advice(Session session, Settings settings) {
    return session.advise(session.map(settings, Progress.NONE), settings, Progress.NONE);
  }

  private static Trial.Signals signals(Advice advice) {
    return requireNonNull(advice.trial().orElseThrow().responses());
  }

  /**
   * The energy of the difference over the first 20 ms after the direct sound, which comes at 8 ms.
   */
  private static double apart(Measurement one, Measurement other) {
    float[][][] a = one.responses().read(0, one.toSamples(28));
    float[][][] b = other.responses().read(0, one.toSamples(28));
    return IntStream.range(0, a.length)
        .boxed()
        .flatMapToDouble(
            d ->
                IntStream.range(0, a[d].length)
                    .boxed()
                    .flatMapToDouble(
                        m ->
                            IntStream.range(0, a[d][m].length)
                                .mapToDouble(i -> Math.pow(a[d][m][i] - b[d][m][i], 2))))
        .sum();
  }

  /**
   * The level of a beam with the full response of a direction, from 1 to 4 kHz and within 0.5 ms of
   * a path.
   */
  private static double beamDb(Setup setup, Reflection path) {
    Spectra spectra =
        Spectra.inBand(
            setup.measurement(),
            new Range(path.delayMs() - 0.7, path.delayMs() + 0.7),
            Taper.TUKEY,
            512,
            new Range(1000, 4000));
    ComplexVector[] steering =
        setup.microphoneSteering(spectra.frequenciesHz()).response(path.doa());
    return Statistics.decibels(
        Arrays.stream(spectra.bins())
            .mapToDouble(driver -> ComplexVector.sumOfConjugateProducts(steering, driver).energy())
            .sum());
  }

  @ParameterizedTest
  @CsvSource({
    "mic=em32,ceiling,0,-15",
    "mic=em32 monitor_radius_m=0.1 gain_error_db=0.5,ceiling,0,-12",
    "mic=em32 speaker=dodecahedron,ceiling=6.02,0.45,-15",
    "mic=tetramic monitor_radius_m=0.1,ceiling,0,-8"
  })
  void thePredictionAgreesWithTheRoomSimulatedWithItsAbsorber(
      String hardware, String absorb, double left, double mostDb) {
    Measurement before = room(hardware, 0.9);
    Measurement truth = room(hardware, left);
    Measurement predicted =
        signals(advice(Lab.ENGINE.open(before), Settings.of("absorb", absorb, "until", "36")))
            .recordedAfter();
    double errorDb = Statistics.decibels(apart(predicted, truth) / apart(before, truth));
    Measurement silence =
        Lab.edited(
            truth,
            all ->
                Arrays.stream(all)
                    .flatMap(Arrays::stream)
                    .forEach(channel -> Arrays.fill(channel, 0)));
    System.out.println(
        format(
            "Trial, %s: the error is %.1f dB of the change, and %.1f dB of the response",
            hardware,
            errorDb,
            Statistics.decibels(apart(predicted, truth) / apart(silence, truth))));
    assertTrue(errorDb < mostDb, errorDb + " dB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "measured/DRIR_CR1_VSA_50RS_L.sofa",
        "lived-in/room2-monitor/responses.wav",
        "lived-in/room3-monitor/responses.wav"
      })
  void theCeilingsBeamFallsAndTheDirectSoundStays(String file) {
    Session session = Lab.ENGINE.open(List.of(Lab.shared(file)));
    Settings settings =
        Settings.of("absorb", "ceiling", "mic", file.endsWith("sofa") ? "" : "em32");
    ReflectionMap map = session.map(settings, Progress.NONE);
    Advice advice = session.advise(map, settings, Progress.NONE);
    Trial.Signals signals = signals(advice);
    Reflection ceiling =
        map.reflections().stream()
            .filter(path -> map.routeOf(path).equals("ceiling"))
            .findFirst()
            .orElseThrow();
    double fall = beamDb(signals.before(), ceiling) - beamDb(signals.after(), ceiling);
    double change =
        beamDb(signals.after(), map.direct().orElseThrow())
            - beamDb(signals.before(), map.direct().orElseThrow());
    System.out.println(
        format(
            "Trial, %s: the beam falls by %.1f dB, and the direct sound changes by %.2f dB",
            file, fall, change));
    assertTrue(fall >= 8 && Math.abs(change) < 0.3, fall + " " + change);
    assertTrue(
        !file.endsWith("sofa")
            || advice.panels().stream()
                .anyMatch(
                    panel -> TreatmentTables.surface(map.walls(), panel.wall()).equals("ceiling")));
  }

  @Test
  void theResponsesKeepTheInputsChannelsAndAmbixHearsTheDirectSoundsDirection() throws IOException {
    float[][] capsules = Lab.samples(room("mic=em32", 0.9))[0];
    float[] wire = new float[capsules[0].length];
    wire[7] = 0.5f;
    Path input =
        Lab.writeWav(
            folder.resolve("in.wav"),
            24_000,
            Stream.concat(Stream.of(wire), Arrays.asList(capsules).reversed().stream())
                .toArray(float[][]::new));
    assertEquals(
        0,
        Lab.run(
                "treat --mic em32 --channels 33-2 --absorb ceiling --absorb floor=3",
                input,
                "--out",
                folder.resolve("out.wav"),
                "--listen",
                folder.resolve("listen"))
            .status());
    float[][] after = Lab.samples(Lab.read(folder.resolve("out.wav"), ""))[0];
    assertArrayEquals(wire, after[0]);
    Measurement truth = room("mic=em32", 0);
    Measurement ordered = Lab.edited(truth, all -> Arrays.setAll(all[0], m -> after[32 - m]));
    assertTrue(apart(ordered, truth) < 0.15 * apart(room("mic=em32", 0.9), truth));
    assertEquals(
        0,
        Lab.errorDeg(
            Lab.analyze(
                folder.resolve("listen/after-ambix.wav"),
                Lab.settings("mic=ambix window=7:9.5 band=1500:3500")),
            new Direction(-2.6, 0.9, -0.2)),
        1);
  }
}
