package org.echosphere.tests;

import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.read;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.samples;
import static org.echosphere.tests.Lab.shared;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.measurement.Measurement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every sample file of the shared data is decoded rightly, or refused with what it is. */
class FormatSamplesTest {
  @Test
  void wavSamplesAreThoseThatScipyDecodes() throws IOException {
    // Name, rate, channels, frames, and the sum of each sample times its position from 1.
    Map<String, String[]> expected =
        Files.readAllLines(fixture("format-samples.txt")).stream()
            .map(line -> line.split(" "))
            .collect(Collectors.toMap(row -> row[0], row -> row));
    for (Path file :
        FileNames.children(shared("formats/wav")).stream()
            .filter(path -> FileNames.extension(path).equals("wav"))
            .toList()) {
      if (FileNames.name(file).contains("ulaw")) {
        assertRefused(() -> read(file, ""), "µ-law");
        continue;
      }
      String[] row = expected.get(FileNames.name(file));
      Measurement measurement = read(file, "");
      float[][] channels = samples(measurement)[0];
      double sum =
          IntStream.range(0, channels.length * channels[0].length)
              .mapToDouble(i -> (i + 1.0) * channels[i % channels.length][i / channels.length])
              .sum();
      assertArrayEquals(
          Arrays.stream(row).skip(1).mapToDouble(Double::parseDouble).toArray(),
          new double[] {measurement.sampleRateHz(), channels.length, channels[0].length, sum},
          0.05,
          row[0]);
    }
  }

  @Test
  void headRelatedFilesAreRefusedAsSuch() {
    FileNames.children(shared("formats/sofa"))
        .forEach(file -> run("analyze", file).assertRefusal(FileNames.name(file), "head-related"));
  }

  @Test
  void matFilesAreRefusedWithWhatTheyHold() {
    FileNames.children(shared("formats/mat")).stream()
        .filter(file -> FileNames.extension(file).equals("mat"))
        .forEach(
            file ->
                run("analyze", file)
                    .assertRefusal(
                        FileNames.name(file),
                        FileNames.name(file).startsWith("SOFiA")
                            ? "class object, miro"
                            : "It holds"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "test.mat",
        "test_be.mat",
        "test_be_v6.mat",
        "test_le.mat",
        "test_le_v6.mat",
        "test_le_hdf5.mat",
        "test_file.mat",
        "test_file_v6.mat",
        "test_file_hdf5.mat"
      })
  void matioArraysCountFromOneInEveryType(String name) {
    for (String variable : List.of("d", "s", "i32", "i16", "i8")) {
      float[][] columns =
          samples(
              read(
                  shared("formats/mat/" + name),
                  "mat.axes=time,mic mat.rate=8000 mat.variable=" + variable))[0];
      for (int i = 0; i < 50; i++) {
        assertEquals(i + 1, columns[i / 5][i % 5], variable);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"6.1_SOL2", "7.4_GLNX86"})
  void scipyArraysAreReadAndComplexOnesRefused(String version) {
    assertEquals(
        24,
        samples(
            read(
                shared("formats/mat/test3dmatrix_" + version + ".mat"),
                "mat.axes=time,mic,driver mat.rate=8000 mat.variable=test3dmatrix"))[3][2][1]);
    assertRefused(
        () ->
            read(
                shared("formats/mat/testcomplex_" + version + ".mat"),
                "mat.axes=mic,time mat.rate=8000 mat.variable=testcomplex"),
        "complex");
  }
}
