package org.echosphere.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Settings;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.Responses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Audio files as recorders, pipes and taggers leave them. */
class AudioHeadersTest {
  @TempDir Path folder;

  private float[][][] opened(String name, byte[]... parts) throws IOException {
    ByteBuffer all = ByteBuffer.allocate(Arrays.stream(parts).mapToInt(part -> part.length).sum());
    Arrays.stream(parts).forEach(all::put);
    return Lab.samples(Lab.read(Files.write(folder.resolve(name), all.array()), ""));
  }

  private static byte[] latin(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void assertCounts(float[] samples, int from, int count) {
    assertEquals(count, samples.length);
    IntStream.range(0, count).forEach(i -> assertEquals((from + i) % 32768, samples[i] * 32768));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wave.wav",
        "storage/tone-lpc.flac",
        "storage/tone-24.aiff",
        "storage/tone-24.w64"
      })
  void tagsAtEitherEndAreNoSamples(String name) throws IOException {
    byte[] plain = Files.readAllBytes(Lab.fixture(name));
    // 200 bytes, in seven bits to a byte.
    byte[] second = latin("ID3\4\0\0\0\0\1\110" + "\0".repeat(200));
    byte[] first = latin("TAG" + "x".repeat(125));
    float[][][] expected = Lab.samples(Lab.read(Lab.fixture(name), ""));
    assertArrayEquals(expected, opened("a" + Path.of(name).getFileName(), second, plain, first));
    assertArrayEquals(expected, opened("b" + Path.of(name).getFileName(), plain, second));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 0x7FFFFFFF, 0x7FFFF000})
  void aSizeThatWasNeverFilledInMeansTheRestOfTheFile(int size) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(44 + 600).order(ByteOrder.LITTLE_ENDIAN);
    file.put(latin("RIFF"))
        .putInt(size == -1 ? -1 : size + 36)
        .put(latin("WAVEfmt "))
        .putInt(16)
        .putInt(0x10001)
        .putInt(8000)
        .putInt(16_000)
        .putInt(0x100002)
        .put(latin("data"))
        .putInt(size);
    IntStream.range(0, 300).forEach(i -> file.putShort((short) i));
    assertCounts(opened("open.wav", file.array(), latin("TAG" + " ".repeat(125)))[0][0], 0, 300);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sowt", "42ni", "23ni"})
  void littleEndianAiffIsRead(String code) throws IOException {
    int bytes = code.equals("sowt") ? 2 : code.equals("42ni") ? 3 : 4;
    ByteBuffer file = ByteBuffer.allocate(60 + 100 * bytes);
    // The rate is 8000, as an extended float.
    file.put(latin("FORM"))
        .putInt(file.capacity() - 8)
        .put(latin("AIFCCOMM"))
        .putInt(24)
        .putShort((short) 1)
        .putInt(100)
        .putShort((short) (8 * bytes))
        .putInt(0x400BFA00)
        .put(new byte[6])
        .put(latin(code + "\0\0SSND"))
        .putInt(8 + 100 * bytes)
        .putLong(0);
    IntStream.range(0, 100).forEach(i -> file.put(new byte[bytes - 2]).put((byte) i).put((byte) 0));
    assertCounts(opened("little.aifc", file.array())[0][0], 0, 100);
  }

  @Test
  void oldFlacFramesOfVaryingSizeAreNumberedByTheirSamples() throws IOException {
    assertCounts(
        opened(
            "old.flac",
            new FlacEncoder()
                .frame(0, 300, 8000).frame(300, 500, 8000).frame(800, 200, 8000).stream(8000))[0][
            0],
        0,
        1000);
    Lab.assertRefused(
        () ->
            opened(
                "gap.flac",
                new FlacEncoder().frame(0, 300, 8000).frame(600, 500, 8000).stream(8000)),
        "damaged or missing");
  }

  @Test
  void aFlacWhoseRateChangesIsRefused() {
    Lab.assertRefused(
        () ->
            opened(
                "two.flac",
                new FlacEncoder().frame(0, 300, 8000).frame(1, 300, 16_000).stream(8000)),
        "two.flac",
        "from 8000 to 16000 Hz");
  }

  @Test
  void theEndOfAFlacIsReadWithoutDecodingItsStartAgain() throws IOException {
    FlacEncoder encoder = new FlacEncoder();
    IntStream.range(0, 50).forEach(number -> encoder.frame(number, 4096, 8000));
    byte[] stream = encoder.stream(8000);
    Path file = Files.write(folder.resolve("long.flac"), stream);
    ResponseReader reader = Lab.ENGINE.catalog().get(ResponseReader.class, "wav").service();
    Responses responses =
        reader.read(List.of(file), Arguments.of(reader.descriptor(), Settings.NONE), 0).responses();
    assertCounts(responses.read(190_000, 100)[0][0], 190_000, 100);
    Arrays.fill(stream, 100, 100_000, (byte) 0);
    Files.write(file, stream);
    assertCounts(responses.read(150_000, 50_000)[0][0], 150_000, 50_000);
  }
}
