package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.shared;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Session;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.contracts.Claims;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From recordings to responses. It prints the figures of docs/accuracy.md. */
class SweepTest {
  private static final int RATE = 16_000;
  private static final float[] ROOM = Recordings.room(1, RATE, 0.3);

  @TempDir Path folder;

  private Path sweep(String name, String options) {
    Lab.Outcome outcome = Lab.run("sweep " + options + " --out", folder.resolve(name));
    assertEquals(0, outcome.status(), outcome.err());
    return folder.resolve(name);
  }

  private Path sweep() {
    return sweep("sweep.wav", "--rate 16000 --reverberation 0.3");
  }

  private static float[][] channels(Path file) {
    return Lab.samples(Lab.read(file, ""))[0];
  }

  private static float[] inRoom(float[] signal) {
    return Recordings.played(new float[][] {signal}, new float[][][] {{ROOM}}, 800, -50)[0];
  }

  private Lab.Outcome deconvolve(Path sweep, String options, float[]... channels)
      throws IOException {
    return Lab.run(
        "deconvolve",
        Lab.writeWav(folder.resolve("recording.wav"), RATE, channels),
        "--json" + options + " --sweep",
        sweep,
        "--out",
        folder.resolve("out.wav"));
  }

  private static double correlation(ComplexVector one, ComplexVector other) {
    return one.dot(other).re() / Math.sqrt(one.energy() * other.energy());
  }

  private static ComplexVector bins(float[] signal, int delay, double rateHz, double highHz) {
    double[] padded = new double[1 << 18];
    IntStream.range(0, signal.length).forEach(i -> padded[delay + i] = signal[i]);
    return Fourier.bins(
        padded,
        (int) (200 * padded.length / rateHz),
        (int) ((highHz - 200) * padded.length / rateHz));
  }

  private void assertGivesTheRoom(int delay) {
    assertEquals(
        1,
        correlation(
            bins(ROOM, delay, RATE, 6000),
            bins(channels(folder.resolve("out.wav"))[0], 0, RATE, 6000)),
        0.002);
  }

  @Test
  void twelveDriversWithDistortionLatencyAndDriftMapLikeTheResponses() throws IOException {
    Path sweep = sweep("twelve.wav", "--drivers 12 --rate 24000 --reverberation 0.2");
    assertTrue(2 * Lab.read(sweep, "").durationMs() <= 12 * 3000);
    float[][] drivers =
        Arrays.stream(channels(sweep))
            .map(signal -> Recordings.drifted(Recordings.distorted(signal, 0.02), 30))
            .toArray(float[][]::new);
    Path recording =
        Lab.writeWav(
            folder.resolve("recording.wav"),
            24_000,
            Recordings.played(
                drivers,
                Lab.samples(Lab.read(shared("lived-in/room1-array/responses"), "")),
                137 * 24,
                -40));
    Session session = ENGINE.open(List.of(recording));
    Settings settings = LivedIn.hardware("room1-array").with("sweep", sweep.toString());
    ReflectionMap found = session.map(settings, Progress.NONE);
    ReflectionMap plain = LivedIn.map("room1-array");
    double late = found.direct().orElseThrow().delayMs() - plain.direct().orElseThrow().delayMs();
    double[] worst = new double[3];
    for (Reflection path :
        plain.reflections().stream().filter(any -> any.levelDb() > -12).toList()) {
      Reflection same =
          Collections.min(
              found.reflections(),
              Comparator.comparingDouble(
                  other ->
                      40 * Math.abs(other.delayMs() - late - path.delayMs())
                          + other.doa().angleDeg(path.doa())));
      double[] errors = {
        Math.abs(same.delayMs() - late - path.delayMs()),
        same.doa().angleDeg(path.doa()),
        requireNonNull(same.dor()).angleDeg(requireNonNull(path.dor()))
      };
      Arrays.setAll(worst, k -> Math.max(worst[k], errors[k]));
    }
    RecordingQuality quality = session.measurement(settings).metadata().quality().orElseThrow();
    System.out.println(
        format(
            "Swept room: within %.4f ms, %.2f° and %.2f°. %s",
            worst[0], worst[1], worst[2], quality.summary()));
    assertTrue(worst[0] < 0.05 && worst[1] < 2 && worst[2] < 2);
    assertEquals(30, quality.driftPpm().orElseThrow(), 0.2);
    assertEquals(-34, quality.distortionDb().get(2), 3);
    assertEquals(List.of(), session.measurement(settings).metadata().warnings());
    assertTrue(
        plain.walls().stream()
            .allMatch(
                wall -> Claims.Tolerance.ARRAY.holds(wall, LivedIn.nearest(found.walls(), wall))),
        DOCUMENTS.wallTable(found.walls()) + " " + found.summary());
  }

  @ParameterizedTest
  @CsvSource({"reference,9.9", "sweep,296.5"})
  void aMeasuredRecordingGivesWhatPlainDivisionDoes(String name, double peakMs) {
    Path recording = shared("measured/sweep/recording.wav");
    Path sweep = shared("measured/sweep/" + name + ".wav");
    assertEquals(
        "[]",
        Lab.run(
                "deconvolve",
                recording,
                "--json --sweep",
                sweep,
                "--out",
                folder.resolve("out.sofa"))
            .json()
            .get("warnings")
            .toString());
    float[] response = channels(folder.resolve("out.sofa"))[0];
    ComplexVector heard = bins(channels(recording)[0], 0, 44_100, 8000);
    ComplexVector played = bins(channels(sweep)[0], 0, 44_100, 8000);
    assertEquals(
        peakMs,
        Statistics.argMax(
                IntStream.range(0, response.length)
                    .mapToDouble(i -> Math.abs(response[i]))
                    .toArray())
            / 44.1,
        0.05);
    assertEquals(
        1,
        correlation(
            ComplexVector.of(heard.size(), f -> heard.get(f).over(played.get(f))),
            bins(response, 0, 44_100, 8000)),
        1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "logarithmic", "noise"})
  void anotherToolsExcitationWorksWithoutAWarning(String kind) throws IOException {
    Random random = new Random(2);
    float[] signal = new float[2 * RATE];
    for (int i = 0; i < signal.length; i++) {
      double t = (double) i / RATE;
      signal[i] =
          (float)
              (kind.equals("noise")
                  ? 0.2 * random.nextGaussian()
                  : Math.cos(
                      2
                          * Math.PI
                          * (kind.equals("linear") ? 1900 * t * t : 12 * Math.exp(2.65 * t))));
    }
    assertEquals(
        "[]",
        deconvolve(Lab.writeWav(folder.resolve("other.wav"), RATE, signal), "", inRoom(signal))
            .json()
            .get("warnings")
            .toString());
    assertEquals(
        1,
        correlation(
            bins(ROOM, 800, RATE, 5000),
            bins(channels(folder.resolve("out.wav"))[0], 0, RATE, 5000)),
        0.005);
  }

  @Test
  void takesAreAveragedAndALoopbackGivesTimeZero() throws IOException {
    float[] once = channels(sweep())[0];
    float[] twice = Arrays.copyOf(once, 2 * once.length + 5000);
    System.arraycopy(once, 0, twice, once.length + 5000, once.length);
    float[] heard = inRoom(twice);
    float[] wire = new float[heard.length];
    System.arraycopy(twice, 0, wire, 800, twice.length);
    JsonObject result = deconvolve(sweep(), " --loopback 2", heard, wire).json();
    assertEquals(
        List.of(2, 1, 10),
        Stream.of("takes", "microphones", "latency_ms")
            .map(key -> (int) Math.round(result.get(key).getAsDouble()))
            .toList());
    assertGivesTheRoom(0);
    deconvolve(sweep(), " --loopback 2", heard, heard).assertRefusal("--loopback", "by wire");
  }

  @Test
  void damageToTheRecordingIsNamed() throws IOException {
    float[] good = inRoom(channels(sweep())[0]);
    assertEquals("[]", deconvolve(sweep(), "", good).json().get("warnings").toString());
    assertGivesTheRoom(800);
    float[] clipped = good.clone();
    IntStream.range(0, good.length).forEach(i -> clipped[i] = Math.clamp(good[i], -0.15f, 0.15f));
    assertContains(deconvolve(sweep(), "", good, clipped).json(), "clipped in channel 2");
    float[] lost = good.clone();
    System.arraycopy(good, 2 * RATE + 37, lost, 2 * RATE, good.length - 2 * RATE - 37);
    assertContains(deconvolve(sweep(), "", lost).json(), "dropout or a click at 2.00 s");
    deconvolve(sweep(), "", Arrays.copyOf(good, 2 * RATE + 8000))
        .assertRefusal("stops early", "0.66 s before");
    deconvolve(sweep("long.wav", "--rate 16000 --duration 2.5"), "", good)
        .assertRefusal("wrong sweep");
    deconvolve(sweep("fast.wav", "--rate 48000"), "", good).assertRefusal("wrong sweep");
    deconvolve(sweep(), "", new float[good.length]).assertRefusal("is silent");
  }

  @Test
  void aSweepThatEndsATenthHigherIsTheWrongOne() throws IOException {
    DoubleFunction<float[]> upTo =
        hz -> {
          double rise = 3 / Math.log(hz / 20);
          float[] signal = new float[3 * RATE];
          IntStream.range(0, signal.length)
              .forEach(
                  i ->
                      signal[i] =
                          (float)
                              (0.5
                                  * Math.sin(
                                      2 * Math.PI * 20 * rise * Math.expm1(i / rise / RATE))));
          return signal;
        };
    // ln 350 / ln 385
    deconvolve(
            Lab.writeWav(folder.resolve("other.wav"), RATE, upTo.apply(7000)),
            "",
            inRoom(upTo.apply(7700)))
        .assertRefusal("wrong sweep", "0.98", "times as long");
  }

  @Test
  void aDescriptionThatTheSamplesContradictIsNotUsed() throws IOException {
    Path sweep = sweep("three.wav", "--drivers 3 --rate 16000 --reverberation 0.3");
    float[] heard =
        Recordings.played(
            channels(sweep),
            new float[][][] {
              {ROOM}, {Recordings.room(2, RATE, 0.3)}, {Recordings.room(3, RATE, 0.3)}
            },
            0,
            -50)[0];
    Files.writeString(
        sweep,
        Files.readString(sweep, StandardCharsets.ISO_8859_1).replace("band 20:", "band 30:"),
        StandardCharsets.ISO_8859_1);
    assertContains(deconvolve(sweep, "", heard).json(), "its samples differ");
    float[][][] responses = Lab.samples(Lab.read(folder.resolve("out.wav"), ""));
    assertEquals(
        1,
        correlation(
            bins(Recordings.room(3, RATE, 0.3), 0, RATE, 6000),
            bins(responses[2][0], 0, RATE, 6000)),
        0.002);
  }

  @Test
  void aStudyKeepsItsSweepWhenBothAreMoved() throws IOException {
    Path recording =
        Lab.writeWav(folder.resolve("recording.wav"), RATE, inRoom(channels(sweep())[0]));
    String text =
        DOCUMENTS.studyText(
            Study.of(List.of(recording), Settings.of("sweep", sweep().toString())), folder);
    assertFalse(text.contains(folder.toString()));
    assertEquals(
        0.3,
        Lab.run("parameters --json", Files.writeString(folder.resolve("a.echosphere"), text))
            .json()
            .getAsJsonObject("parameters")
            .getAsJsonObject("t20_s")
            .get("2000")
            .getAsDouble(),
        0.03);
    Lab.run("deconvolve", recording, "--sweep", sweep(), "--out", sweep())
        .assertRefusal("is an input");
  }

  @Test
  void aSweepAtAnotherRateThanItsRecordingWasResampledWhenPlayed() throws IOException {
    DoubleFunction<float[]> at =
        rate -> {
          float[] signal = new float[(int) (2 * rate)];
          IntStream.range(0, signal.length)
              .forEach(
                  i -> signal[i] = (float) Math.cos(2 * Math.PI * 12 * Math.exp(2.65 * i / rate)));
          return signal;
        };
    assertEquals(
        0,
        deconvolve(
                Lab.writeWav(folder.resolve("other.wav"), 44_100, at.apply(44_100)),
                "",
                inRoom(at.apply(RATE)))
            .status());
    assertEquals(
        1,
        correlation(
            bins(ROOM, 800, RATE, 5000),
            bins(channels(folder.resolve("out.wav"))[0], 0, RATE, 5000)),
        0.005);
  }
}
