package org.echosphere.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shared recordings from the field, each against the clean response that it was made from. */
class FieldRecordingsTest {
  private static JsonObject parameters(String words) {
    return Lab.run(
            Stream.concat(
                    Stream.of("parameters", "--json"),
                    Arrays.stream(words.split(" "))
                        .map(
                            word ->
                                word.endsWith(".wav") ? Lab.shared("recordings/" + word) : word))
                .toArray())
        .json();
  }

  private static List<String> codes(JsonObject result) {
    return result.getAsJsonArray("notices").asList().stream()
        .map(notice -> notice.getAsJsonObject().get("code").getAsString())
        .filter(code -> !code.equals("missing-parameter"))
        .toList();
  }

  private static double value(JsonObject result, String key, int centreHz) {
    return result
        .getAsJsonObject("parameters")
        .getAsJsonObject(key)
        .get(String.valueOf(centreHz))
        .getAsDouble();
  }

  @ParameterizedTest
  @CsvSource({
    "rumble.wav,clean,",
    "thump.wav,clean,pulse-before-decay",
    "offset.wav,clean,",
    "knock.wav,clean-pop,knock-in-decay",
    "claps.wav,clean-pop,several-decays",
    "moved.wav --sweep sweep.wav,clean,take-differs",
    "take.wav --sweep inverse.wav,clean,inverse-filter",
    "stereo-take.wav --sweep stereo-sweep.wav,clean,",
    "stops-with-it.wav --sweep long-sweep.wav,clean,responses-cut-short",
    "mls-take.wav --sweep mls.wav,clean,",
    "part_001.wav part_002.wav --sweep sweep.wav,clean,joined-files",
    "piped.wav,clean,unknown-length",
    "unfinished.wav,clean,unknown-length",
    "tagged.wav,clean,",
    "big-endian.wav --channels 1,clean,"
  })
  void aDisturbedRecordingGivesTheCleanFigures(String input, String clean, @Nullable String code) {
    JsonObject found = parameters(input);
    JsonObject expected = parameters(clean + ".wav");
    assertEquals(List.of(), codes(expected));
    assertEquals(Stream.ofNullable(code).toList(), codes(found));
    // The knock comes before the decay has the range for T30.
    for (String key :
        List.of("edt_s", "t20_s", input.equals("knock.wav") ? "c50_db" : "t30_s", "c80_db")) {
      for (int hz = input.equals("offset.wav") ? 125 : 250; hz <= 4000; hz *= 2) {
        double value = value(expected, key, hz);
        assertEquals(
            value,
            value(found, key, hz),
            key.endsWith("_s") ? 0.03 * value : 0.3,
            key + " at " + hz);
      }
    }
  }

  @Test
  void aClippedPopIsNamed() {
    assertEquals(List.of("clipped-recording"), codes(parameters("clipped.wav")));
  }

  @Test
  void interruptedNoiseGivesTheDecayTimeAndNoClarity() {
    JsonObject found = parameters("noise-off.wav");
    assertEquals(List.of("interrupted-noise"), codes(found));
    for (int hz = 250; hz <= 4000; hz *= 2) {
      assertEquals(0.8, value(found, "t20_s", hz), 0.06);
    }
    assertTrue(
        found.getAsJsonObject("parameters").getAsJsonObject("c80_db").get("1000").isJsonNull());
  }

  @Test
  void theRiseOfADrySoundIsNoClapOfItsOwn() {
    assertEquals(
        List.of(),
        codes(
            Lab.run("parameters --json --mic fuma", Lab.shared("measured/b-format/AudioBooth"))
                .json()));
  }
}
