package org.echosphere.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Strength, IACC, support, STI and their like, against closed forms. */
class FurtherParametersTest {
  private static final int RATE = 32_000;
  private static final double LN_MILLION = 6 * Math.log(10);

  @TempDir Path folder;

  /** A tone in each octave from 63 Hz on, with an energy over time, after 20 ms and in noise. */
  private static float[] tones(DoubleUnaryOperator energy, double noise) {
    Random random = new Random(1);
    float[] samples = new float[3 * RATE];
    for (int i = 0; i < samples.length; i++) {
      double t = (double) i / RATE - 0.02;
      samples[i] =
          (float)
              (noise * random.nextGaussian()
                  + (t < 0
                      ? 0
                      : Math.sqrt(energy.applyAsDouble(t))
                          * IntStream.range(0, 8)
                              .mapToDouble(k -> Math.sin(2 * Math.PI * 62.5 * (1 << k) * t))
                              .sum()));
    }
    return samples;
  }

  private static float[] decay(double seconds) {
    return tones(t -> Math.exp(-LN_MILLION * t / seconds), 1e-4);
  }

  private static float[] pulses(double... msAndAmplitude) {
    float[] samples = new float[RATE];
    for (int i = 0; i < msAndAmplitude.length; i += 2) {
      samples[(int) (msAndAmplitude[i] * RATE / 1000)] = (float) msAndAmplitude[i + 1];
    }
    return samples;
  }

  private JsonObject of(String options, float[]... channels) throws IOException {
    return Lab.run(
            "parameters --json" + options, Lab.writeWav(folder.resolve("in.wav"), RATE, channels))
        .json();
  }

  private static double band(JsonObject result, String key, int centreHz) {
    return result
        .getAsJsonObject("parameters")
        .getAsJsonObject(key)
        .get(String.valueOf(centreHz))
        .getAsDouble();
  }

  private static double single(JsonObject result, String key) {
    return result.getAsJsonObject("single_numbers").get(key).getAsDouble();
  }

  /**
   * An exponential decay keeps 1 / √(1 + (2πFT / 13.8)²) of a modulation (Houtgast and Steeneken).
   * The weights sum to 1.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void theStiOfAnExponentialDecayFollowsFromItsTime(double seconds) throws IOException {
    double expected =
        IntStream.range(-2, 12)
            .mapToDouble(
                third ->
                    1
                        / Math.hypot(
                            1, 2 * Math.PI * Math.pow(10, third / 10.0) * seconds / LN_MILLION))
            .map(kept -> Math.min(1, 0.5 + Math.log10(kept / (1 - kept)) / 3))
            .average()
            .orElseThrow();
    JsonObject found = of("", decay(seconds));
    assertEquals(expected, single(found, "sti"), 0.005);
    assertEquals(seconds, single(found, "t30_s"), 0.01 * seconds);
    assertEquals(seconds, band(found, "t30_s", 63), 0.03 * seconds);
    assertEquals(0, band(found, "curvature_percent", 1000), 1);
  }

  @Test
  void twoSlopesCurveTheDecayAsTheirIntegralDoes() throws IOException {
    DoubleUnaryOperator schroeder =
        t ->
            10
                * Math.log10(
                    (0.5 * Math.exp(-LN_MILLION * t / 0.5)
                            + 0.015 * Math.exp(-LN_MILLION * t / 1.5))
                        / 0.515);
    DoubleUnaryOperator slope =
        toDb -> {
          double[] times =
              IntStream.range(0, 3000)
                  .mapToDouble(i -> i / 1000.0)
                  .filter(
                      t -> schroeder.applyAsDouble(t) <= -5 && schroeder.applyAsDouble(t) >= toDb)
                  .toArray();
          double middle = Arrays.stream(times).average().orElseThrow();
          return Arrays.stream(times).map(t -> (t - middle) * schroeder.applyAsDouble(t)).sum()
              / Arrays.stream(times).map(t -> (t - middle) * (t - middle)).sum();
        };
    assertEquals(
        100 * (slope.applyAsDouble(-25) / slope.applyAsDouble(-35) - 1),
        band(
            of(
                "",
                tones(
                    t -> Math.exp(-LN_MILLION * t / 0.5) + 0.01 * Math.exp(-LN_MILLION * t / 1.5),
                    1e-5)),
            "curvature_percent",
            1000),
        1.5);
  }

  @Test
  void theSignalToNoiseRatioIsThatOfAToneToTheNoiseInItsOctave() throws IOException {
    JsonObject found = of("", tones(t -> Math.exp(-LN_MILLION * t), 0.01));
    for (int hz = 250; hz <= 4000; hz *= 2) {
      assertEquals(
          10 * Math.log10(0.5 / (1e-4 * hz * Math.sqrt(0.5) / (RATE / 2))),
          band(found, "snr_db", hz),
          1);
    }
  }

  @Test
  void supportIsTheReflectedEnergyOverTheDirect() throws IOException {
    JsonObject found = of(" --stage", tones(t -> Math.exp(-LN_MILLION * t), 1e-4));
    DoubleUnaryOperator after = t -> Math.exp(-LN_MILLION * t);
    double direct = 1 - after.applyAsDouble(0.01);
    assertEquals(
        10 * Math.log10((after.applyAsDouble(0.02) - after.applyAsDouble(0.1)) / direct),
        single(found, "st_early_db"),
        0.3);
    assertEquals(
        10 * Math.log10(after.applyAsDouble(0.1) / direct), single(found, "st_late_db"), 0.3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void aTonesStrengthIsItsEnergyOverThatAtTenMetres(int metres) throws IOException {
    // A pulse of height a has 2 a² B / rate in a band B, and a decaying tone has half its time
    // constant.
    Path free = Lab.writeWav(folder.resolve("free.wav"), RATE, pulses(30, 2));
    double expected =
        10 * Math.log10(RATE / LN_MILLION / 2 / (8 * 705.0 / RATE) * 100 / metres / metres);
    assertEquals(
        expected,
        band(
            of(" --reference " + free + " --reference-distance " + metres, decay(1)), "g_db", 1000),
        0.2);
  }

  /**
   * Ears that share some of their noise correlate by that share, whatever their delay within a
   * millisecond.
   */
  @ParameterizedTest
  @CsvSource({"1,0.3", "0.5,0.8"})
  void theIaccIsTheShareThatBothEarsHear(double early, double late) throws IOException {
    Random random = new Random(4);
    float[][] ears = new float[2][3 * RATE];
    for (int i = 1000; i < 2.9 * RATE; i++) {
      double t = (i - 1000.0) / RATE;
      double share = t < 0.08 ? early : late;
      double level = Math.exp(-LN_MILLION * t / 4);
      ears[0][i] = (float) (level * random.nextGaussian());
      ears[1][i + 12] =
          (float)
              (0.5
                  * (share * ears[0][i]
                      + level * Math.sqrt(1 - share * share) * random.nextGaussian()));
    }
    JsonObject found = of(" --binaural", ears);
    assertEquals(early, band(found, "iacc_early", 8000), 0.05);
    assertEquals(late, band(found, "iacc_late", 8000), 0.05);
    Lab.run("parameters", folder.resolve("in.wav")).assertRefusal("--channels", "--binaural");
  }

  @Test
  void aParameterThatNeedsMoreThanTheResponseIsNotListedUnasked() throws IOException {
    assertEquals(
        List.of(),
        Stream.of("g_db", "iacc_early", "st_early_db")
            .filter(of("", decay(1)).getAsJsonObject("parameters")::has)
            .toList());
  }
}
