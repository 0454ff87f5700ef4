package org.echosphere.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.tests.Lab.analyze;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.errorDeg;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.read;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.samples;
import static org.echosphere.tests.Lab.simulate;
import static org.echosphere.tests.Lab.toward;
import static org.echosphere.tests.Lab.writeWav;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.Settings;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavTest {
  @TempDir private Path folder;

  @Test
  void extensibleTwentyFourInThirtyTwoBitsIsReadExactly() throws IOException {
    ByteBuffer file = ByteBuffer.allocate(80 + 64 * 4 * 3).order(ByteOrder.LITTLE_ENDIAN);
    file.put("RIFF".getBytes(UTF_8))
        .putInt(file.capacity() - 8)
        .put("WAVEodd ".getBytes(UTF_8))
        .putInt(3)
        .putInt(0)
        .put("fmt ".getBytes(UTF_8))
        .putInt(40)
        .putShort((short) 0xFFFE)
        .putShort((short) 64)
        .putInt(48_000)
        .putInt(48_000 * 256)
        .putShort((short) 256)
        .putShort((short) 32)
        .putShort((short) 22)
        .putShort((short) 24)
        .putInt(0)
        .put(HexFormat.of().parseHex("0100000000001000800000aa00389b71"))
        .put("data".getBytes(UTF_8))
        .putInt(64 * 4 * 3);
    IntUnaryOperator value = index -> index * 87_000 - 8_388_608;
    IntStream.range(0, 64 * 3).forEach(index -> file.putInt(value.applyAsInt(index) << 8));
    float[][] read = samples(read(Files.write(folder.resolve("Запись.WAV"), file.array()), ""))[0];
    for (int index = 0; index < 64 * 3; index++) {
      assertEquals(value.applyAsInt(index) / 8_388_608f, read[index % 64][index / 64]);
    }
  }

  /** Two drivers, three microphones and four samples, each of which spells its own place. */
  private static float[] pair(int driver, int microphone) {
    return new float[] {100 * driver + 10 * microphone, 100 * driver + 10 * microphone + 1, 2, 3};
  }

  @ParameterizedTest
  @ValueSource(strings = {"per-driver", "pairs-by-driver", "pairs-by-mic", "sequence", "mono"})
  void everyLayoutPutsEachSampleInItsPlace(String layout) throws IOException {
    float[][] byDriver =
        IntStream.range(0, 6).mapToObj(i -> pair(i / 3, i % 3)).toArray(float[][]::new);
    switch (layout) {
      case "per-driver" -> {
        for (int d = 0; d < 2; d++) {
          writeWav(
              folder.resolve(d == 0 ? "Driver2.wav" : "driver10.wav"),
              8000,
              Arrays.copyOfRange(byDriver, 3 * d, 3 * d + 3));
        }
      }
      case "pairs-by-driver" -> writeWav(folder.resolve("a.wav"), 8000, byDriver);
      case "pairs-by-mic" ->
          writeWav(
              folder.resolve("a.wav"),
              8000,
              IntStream.range(0, 6).mapToObj(i -> pair(i % 2, i / 2)).toArray(float[][]::new));
      case "sequence" ->
          writeWav(
              folder.resolve("a.wav"),
              8000,
              IntStream.range(0, 3)
                  .mapToObj(m -> FloatBuffer.allocate(8).put(pair(0, m)).put(pair(1, m)).array())
                  .toArray(float[][]::new));
      default -> {
        for (int i = 0; i < 6; i++) {
          writeWav(folder.resolve("ch" + 5 * i + ".wav"), 8000, byDriver[i]);
        }
      }
    }
    String options =
        layout.equals("per-driver")
            ? ""
            : "wav.drivers=2 wav.layout=" + layout.replace("mono", "pairs-by-driver");
    assertArrayEquals(
        new float[][][] {Arrays.copyOf(byDriver, 3), Arrays.copyOfRange(byDriver, 3, 6)},
        samples(read(folder, options)));
  }

  @Test
  void oneFileForManyDriversIsAmbiguousUnlessItSaysHowItIsLaidOut() throws IOException {
    Measurement pairs = simulate("mic=tetramic speaker=cubelet", path(5, Direction.FRONT));
    Path file =
        writeWav(
            folder.resolve("all.wav"),
            24_000,
            Arrays.stream(Lab.samples(pairs)).flatMap(Arrays::stream).toArray(float[][]::new));
    assertEquals(
        6, Lab.read(writeWav(folder.resolve("ours.wav"), pairs), "").responses().drivers());
    run("analyze --mic tetramic --speaker cubelet", file).assertRefusal("ambiguous", "--layout");
    assertEquals(
        1,
        run("analyze --json --mic tetramic --speaker cubelet --layout pairs-by-driver", file)
            .json()
            .getAsJsonArray("reflections")
            .size());
  }

  @ParameterizedTest
  @CsvSource({"44100,1,sample rate", "8000,2,channel count"})
  void theFileThatDiffersIsNamed(int rate, int channels, String what) throws IOException {
    for (int i = 1; i <= 3; i++) {
      writeWav(
          folder.resolve("d" + i + ".wav"),
          i == 1 ? rate : 8000,
          new float[i == 1 ? channels : 1][4]);
    }
    assertRefused(() -> read(folder, ""), "d1.wav has a " + what);
  }

  @Test
  void anAmbFileIsFuma() throws IOException {
    assertEquals(
        0,
        errorDeg(
            analyze(
                writeWav(folder.resolve("b.amb"), simulate("mic=fuma", path(5, toward(70, -20)))),
                Settings.NONE),
            toward(70, -20)),
        0.5);
  }

  @Test
  void aHeaderThatClaimsGigabytesIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(fixture("wave.wav"));
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(new String(bytes, StandardCharsets.ISO_8859_1).indexOf("data") + 4, 0xF0000000);
    Path file = Files.write(folder.resolve("huge.wav"), bytes);
    assertRefused(() -> read(file, ""), "huge.wav", "cut short");
  }
}
