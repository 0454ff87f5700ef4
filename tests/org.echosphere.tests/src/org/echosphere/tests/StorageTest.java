package org.echosphere.tests;

import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.fixture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.InputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Containers that other programs wrote; see make-storage.py for what they hold. */
class StorageTest {
  private static float[][] read(String name, String settings) {
    return Lab.samples(Lab.read(fixture("storage/" + name), settings))[0];
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grows-time",
        "grows-packed",
        "grows-both",
        "bounded",
        "holes-new",
        "holes-old",
        "masked-new",
        "masked-old",
        "summed",
        "summed-packed",
        "lzf",
        "notes"
      })
  void everyHdfLayoutGivesEachSampleItsPlace(String name) {
    float[][] samples = read(name + ".sofa", "");
    for (int k = 0; k < 400; k++) {
      int n = k % 100;
      assertEquals(
          name.startsWith("holes") && n >= 40 && n < 60 ? 0 : 1000 * (k / 100) + n,
          samples[k / 100][n]);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-s8.aif",
        "-24.aiff",
        "-float.aifc",
        "-little.aifc",
        "-16.caf",
        "-float.caf",
        "-little.caf",
        "-24.w64",
        "-fixed.flac",
        "-lpc.flac"
      })
  void everyAudioContainerGivesTheTone(String ending) {
    float[][] samples = read("tone" + ending, "");
    assertEquals(List.of(2, 700), List.of(samples.length, samples[0].length));
    assertEquals(16_000, Lab.read(fixture("storage/tone" + ending), "").sampleRateHz());
    for (int c = 0; c < 2; c++) {
      for (int n = 0; n < 700; n++) {
        assertEquals(
            Math.rint(90 * Math.sin(0.05 * n) + 9 * Math.sin(0.9 * n * (c + 1))) / 128,
            samples[c][n],
            1e-4);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "refused-szip.sofa, szip",
    "refused-scale-offset.sofa, scale-offset",
    "holes-marked.sofa, never written",
    "refused-ulaw.caf, ulaw"
  })
  void whatCannotBeDecodedIsRefusedByName(String name, String cause) {
    String message = assertThrows(InputException.class, () -> read(name, "")).getMessage();
    assertContains(String.valueOf(message).replace(name, ""), cause);
    assertFalse(String.valueOf(message).contains("damaged"));
  }

  @ParameterizedTest
  @CsvSource({"summed.sofa, checksum", "tone-lpc.flac, Cannot read"})
  void oneFlippedBitInTheSamplesIsNoticed(String name, String cause, @TempDir Path folder)
      throws IOException {
    byte[] bytes = Files.readAllBytes(fixture("storage/" + name));
    bytes[bytes.length - 30] ^= 1;
    Path file = Files.write(folder.resolve(name), bytes);
    assertRefused(() -> Lab.read(file, ""), cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"octave-6.mat", "octave-7.mat"})
  void aVariableIsFoundBehindOctavesOverstatedStruct(String name) {
    assertEquals(50, read(name, "mat.variable=h mat.axes=time,mic")[0][49]);
  }
}
