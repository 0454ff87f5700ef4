package org.echosphere.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.engine.Keys;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Seeded damage to every kind of input gives a result or a refusal: no crash, hang or NaN. Set
 * -Dmutations for a longer run.
 */
class MutationTest {
  private static final List<String> SAMPLES =
      List.of(
          "wave.wav",
          "wave.mat",
          "wave-plain.mat",
          "rigid.json",
          "rigid.csv",
          "format1.echosphere",
          "scene.json",
          "wave.sofa",
          "wave-v2-compressed.sofa",
          "wave-v73.mat",
          "storage/tone-lpc.flac",
          "storage/tone-fixed.flac",
          "storage/tone-float.aifc",
          "storage/tone-24.aiff",
          "storage/tone-16.caf",
          "storage/tone-24.w64",
          "storage/grows-packed.sofa",
          "storage/bounded.sofa",
          "storage/masked-new.sofa",
          "storage/notes.sofa",
          "storage/octave-6.mat");

  private static final List<String> MESHES =
      List.of("chapel.stl", "chapel-binary.stl", "chapel.ply", "chapel-binary.ply", "chapel.glb");
  private static final int[] EDGES = {
    0, 1, -1, 255, 65_535, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7FC00000, 1 << 24
  };
  private static final String[] TOKENS = {
    "0", "-1", "1e308", "1e-300", "999999", "0.0001", "null", "[]", "{}", "\"\"", "\"NaN\"", "true"
  };

  @Test
  void damagedInputsAreRefusedOrGiveFiniteResults(@TempDir Path folder) throws IOException {
    List<String> failures = new ArrayList<>();
    int refused = 0;
    int cases = Integer.getInteger("mutations", 840);
    for (int seed = 0; seed < cases; seed++) {
      String name = SAMPLES.get(seed % SAMPLES.size());
      for (String intact : List.of("wave.wav", "rigid.json", "rigid.csv")) {
        Files.copy(fixture(intact), folder.resolve(intact), StandardCopyOption.REPLACE_EXISTING);
      }
      Path file =
          Files.write(
              folder.resolve(FileNames.name(fixture(name))),
              mutate(
                  Files.readAllBytes(fixture(name)),
                  name.matches(".*\\.(json|csv|echosphere)"),
                  new Random(new SplittableRandom(seed).nextLong())));
      String command = (seed % 8 == 0 ? "map" : "analyze") + " --json";
      Lab.Outcome outcome =
          Assertions.assertTimeoutPreemptively(
              Duration.ofMinutes(2),
              () ->
                  name.matches("rigid.*|wave.wav")
                      ? run(
                          command,
                          folder.resolve("wave.wav"),
                          "--mic",
                          folder.resolve("rigid.json"))
                      : name.startsWith("storage") ? read(file) : run(command, file),
              name + ", seed " + seed);
      refused += outcome.status() == 2 ? 1 : 0;
      if (outcome.status() == 1 || outcome.out().matches("(?s).*[:,\\[] ?-?(NaN|Infinity).*")) {
        failures.add(name + ", seed " + seed + ": " + outcome.err());
      }
    }
    assertEquals(List.of(), failures);
    assertTrue(
        refused > cases / 10 && refused < cases * 9 / 10,
        refused + " refusals: the damage must be neither harmless nor always fatal");
  }

  @Test
  void damagedMeshesAreRefusedOrGiveADrawing(@TempDir Path folder) throws IOException {
    List<Path> samples =
        Stream.concat(
                Stream.of(Lab.ROOT.resolve("examples/scenes/chapel.obj")),
                MESHES.stream().map(name -> fixture("mesh/" + name)))
            .toList();
    int cases = Integer.getInteger("mutations", 840);
    int refused = 0;
    for (int seed = 0; seed < cases; seed++) {
      Path sample = samples.get(seed % samples.size());
      Path file =
          Files.write(
              folder.resolve(seed + FileNames.name(sample)),
              mutate(
                  Files.readAllBytes(sample),
                  !FileNames.name(sample).matches(".*(binary|glb).*"),
                  new Random(new SplittableRandom(seed).nextLong())));
      try {
        Site site = Lab.ENGINE.site(Settings.NONE.with(Keys.MODEL, file.toString())).orElseThrow();
        assertTrue(
            site.drawing().faces().pieces(0).stream()
                .allMatch(piece -> Double.isFinite(piece.area())),
            file.toString());
      } catch (InputException fault) {
        Lab.assertContains(fault.getMessage(), FileNames.name(file));
        refused++;
      }
    }
    assertTrue(refused > cases / 10 && refused < cases * 9 / 10, refused + " refusals");
  }

  /** The containers hold no array's responses, so they are only read. */
  private static Lab.Outcome read(Path file) {
    try {
      Lab.read(
          file, FileNames.extension(file).equals("mat") ? "mat.variable=h mat.axes=time,mic" : "");
      return new Lab.Outcome(0, "", "");
    } catch (InputException refused) {
      return new Lab.Outcome(2, "", "");
    } catch (IllegalStateException crashed) {
      return new Lab.Outcome(1, "", crashed.toString());
    }
  }

  private static byte[] mutate(byte[] original, boolean text, Random random) {
    if (text && random.nextInt(3) > 0) {
      String content = new String(original, UTF_8);
      List<MatchResult> numbers =
          Pattern.compile("-?\\d+(\\.\\d+)?").matcher(content).results().toList();
      MatchResult number =
          numbers.get(
              random.nextInt(random.nextBoolean() ? numbers.size() : Math.min(20, numbers.size())));
      return (content.substring(0, number.start())
              + TOKENS[random.nextInt(TOKENS.length)]
              + content.substring(number.end()))
          .getBytes(UTF_8);
    }
    byte[] bytes =
        random.nextInt(10) == 0
            ? Arrays.copyOf(original, 8 + random.nextInt(original.length - 8))
            : original.clone();
    for (int edit = random.nextInt(3); edit >= 0; edit--) {
      // Mostly near the start, where the headers are.
      int at = (int) ((bytes.length - 4) * Math.pow(random.nextDouble(), 3));
      if (random.nextBoolean()) {
        bytes[at] ^= (byte) (1 << random.nextInt(8));
      } else {
        ByteBuffer.wrap(bytes)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(at & ~3, EDGES[random.nextInt(EDGES.length)]);
      }
    }
    return bytes;
  }
}
