package org.echosphere.tests;

import static org.echosphere.testdata.Known.profilesIn;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ROOT;
import static org.echosphere.tests.Lab.analyze;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.samples;
import static org.echosphere.tests.Lab.simulate;
import static org.echosphere.tests.Lab.writeWav;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.echosphere.api.OutputFiles;
import org.echosphere.contracts.Score;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "--mic em32#9 microphone channels, but",
        "--mic em23#Did you mean 'em32'",
        "--mic ambix --window 5:500#past the end",
        "--mic ambix --count 9#at most 8",
        "--mic ambix --smoothing modal#loudspeaker array",
        "--count 1#ambix, fuma, n3d",
        "--mic ambix --smoothing frequncy#Did you mean 'frequency'",
        "--mic ambix --window 9:3#rising",
        "--mic ambix --frequency 1,600#ambiguous",
        "--mic ambix --band 100:90000#half the sample rate",
        "--mic ambix --mic-order 3#supports order 2",
        "--mic ambix --set mvdr.lodaing=3#Did you mean 'loading'",
        "--mic ambix --windwo 1:2#--window",
        "--mic ambix --out x.xlsx#xlsx"
      })
  void faultyOptionsAreRefusedWithTheirCause(String options, String cause) throws IOException {
    run("analyze", nineChannels(sample -> sample), options).assertRefusal(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "--set mvdr.loading=-20,true",
    "--set mvdr.loading=-20 --estimator mvdr,false",
    "--set time.range=20,true",
    "--set time.range=20 --smoothing time,false"
  })
  void aParameterOfAnUnselectedMethodIsWarnedOf(String options, boolean idle) {
    JsonObject result = run("analyze", fixture("wave.sofa"), "--json", options).json();
    assertEquals(idle, result.get("warnings").toString().contains("had no effect"));
  }

  private Path nineChannels(UnaryOperator<Float> edit) throws IOException {
    float[][] channels =
        Arrays.copyOf(samples(simulate("mic=ambix", path(5, Direction.FRONT)))[0], 9);
    channels[4][100] = edit.apply(channels[4][100]);
    return writeWav(folder.resolve("nine.wav"), 24_000, channels);
  }

  @Test
  void faultyFilesAreRefusedWithTheirCause() throws IOException {
    run("analyze", Files.createFile(folder.resolve("empty.wav")))
        .assertRefusal("empty.wav is empty");
    run(
            "analyze",
            Files.write(
                folder.resolve("cut.sofa"),
                Arrays.copyOf(Files.readAllBytes(fixture("wave.sofa")), 9000)))
        .assertRefusal("cut.sofa", "cut short");
    run("map --mic ambix", nineChannels(sample -> Float.NaN)).assertRefusal("NaN", "channel 5");
    run("analyze --mic ambix", writeWav(folder.resolve("zero.wav"), 8000, new float[4][99]))
        .assertRefusal("silent");
    run("analyze", folder.resolve("absent.wav")).assertRefusal("absent.wav");
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze", "map"})
  void theReportedSettingsRepeatTheRunInAnyLocale(String command) {
    JsonObject first = run(command, fixture("wave.sofa"), "--json").json();
    String options =
        first.getAsJsonObject("settings").entrySet().stream()
            .map(entry -> "--set " + entry.getKey() + "=" + entry.getValue().getAsString())
            .collect(Collectors.joining(" "));
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(first, run(command, fixture("wave.sofa"), "--json", options).json());
      }
    } finally {
      Locale.setDefault(usual);
    }
    assertTrue(
        first.getAsJsonArray("reflections").get(0).getAsJsonObject().get("dor").isJsonNull());
  }

  @Test
  void aPhotoThatIsHugeBrokenOrFlatIsRefusedBeforeAnythingIsWritten() throws IOException {
    BufferedImage noise = new BufferedImage(400, 200, BufferedImage.TYPE_INT_RGB);
    noise.setRGB(0, 0, 400, 200, new Random(1).ints(400 * 200).toArray(), 0, 400);
    Map<String, byte[]> causes = new LinkedHashMap<>();
    for (String format : List.of("jpg", "png")) {
      byte[] whole = encoded(noise, format);
      causes.put(format + "' is a broken picture", Arrays.copyOf(whole, whole.length / 2));
    }
    // A PNG file's width and height stand at byte 16.
    causes.put(
        "png' is too large: 60000 × 30000",
        ByteBuffer.wrap(encoded(noise, "png")).putInt(16, 60_000).putInt(20, 30_000).array());
    causes.put("png' has 200 × 200 pixels", encoded(noise.getSubimage(0, 0, 200, 200), "png"));
    causes.put("jpg' is no JPEG", new byte[0]);
    // The start of a JPEG file, and an Exif block with the one entry "turned by 180°".
    byte[] exif =
        HexFormat.of()
            .parseHex(
                "ffd8ffe100224578696600004d4d002a00000008000101120003000000010003000000000000");
    byte[] upright = encoded(noise, "jpg");
    causes.put(
        "jpg' is stored turned",
        ByteBuffer.allocate(exif.length + upright.length - 2)
            .put(exif)
            .put(upright, 2, upright.length - 2)
            .array());
    for (Map.Entry<String, byte[]> cause : causes.entrySet()) {
      Path photo =
          Files.write(folder.resolve("photo." + cause.getKey().substring(0, 3)), cause.getValue());
      run("map", fixture("wave.sofa"), "--photo", photo, "--out", folder.resolve("all"))
          .assertRefusal(cause.getKey());
      assertFalse(Files.exists(folder.resolve("all")));
    }
  }

  private static byte[] encoded(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, format, bytes);
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze", "map", "room", "parameters", "deconvolve", "batch"})
  void theHelpHasAnExampleAndGroups(String command) {
    assertContains(
        run(command + " --help").out(),
        "Example: echosphere " + command,
        "Hardware, recording and air:",
        "Reading files:");
  }

  @Test
  void noOutputReplacesAnInput() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("e.csv"), "azimuth,elevation\n45,35\n315,-35\n135,-35\n225,35\n");
    Path profile =
        Files.writeString(
            folder.resolve("p.json"),
            "{\"model\": \"open-sphere\", \"radius_m\": 0.02, \"elements\": \"e.csv\"}");
    Path input =
        writeWav(folder.resolve("in.wav"), simulate("mic=tetramic", path(5, Direction.FRONT)));
    for (Path target :
        List.of(table, profile, Files.createSymbolicLink(folder.resolve("link.html"), input))) {
      run("analyze", input, "--mic", profile, "--out", target).assertRefusal("is an input");
    }
    assertContains(Files.readString(table), "azimuth,elevation");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    Path target = Files.writeString(folder.resolve("old.csv"), "old");
    assertRefused(
        () ->
            new OutputFiles(List.of())
                .write(
                    target,
                    file -> {
                      Files.writeString(file, "half");
                      throw new IOException("No space left on device");
                    }),
        "old.csv",
        "No space");
    assertEquals("old", Files.readString(target));
    assertArrayEquals(new String[] {"old.csv"}, folder.toFile().list());
  }

  @Test
  void aFileNameStaysTextInEveryOutput() throws IOException {
    Path input =
        Files.copy(
            fixture("wave.sofa"),
            Files.createDirectory(folder.resolve("in")).resolve("=cmd<img src=x>&.sofa"));
    Path out = folder.resolve("out");
    assertEquals(0, run("analyze", input, "--out", out).status());
    for (String name : List.of("result.html", "doa.svg")) {
      assertContains(Files.readString(out.resolve(name)), "=cmd&lt;img src=x&gt;&amp;.sofa");
    }
    assertFalse(Files.readString(out.resolve("result.html")).contains("<img"));
    assertEquals(0, run("batch", input, "--out", folder.resolve("t.csv")).status());
    assertContains(Files.readString(folder.resolve("t.csv")), ",'=cmd");
  }

  @Test
  void aBatchSurvivesABadFileAndItsShardsMerge() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path whole = folder.resolve("whole.csv");
    Path merged = folder.resolve("merged.csv");
    Path first = folder.resolve("1.csv");
    Path second = folder.resolve("2.csv");
    for (String name : List.of("wave.sofa", "wave.mat", "places.sofa")) {
      Files.copy(fixture(name), in.resolve(name));
    }
    Files.writeString(in.resolve("bad.sofa"), "no HDF5");
    run("batch", in, "--out", whole).assertRefusal("bad.sofa", "[5/5]");
    assertContains(
        Files.readString(whole),
        "1,5,bad.sofa,1,failed",
        "3,5,places.sofa,2,",
        "5,5,wave.sofa,1,ok");
    run("batch --shard 1/2", in, "--out", first);
    run("batch --shard 2/2", in, "--out", second);
    run("batch --merge", first, "--out", merged).assertRefusal("shard is missing");
    assertEquals(0, run("batch --merge", second, first, "--out", merged).status());
    assertEquals(Files.readString(whole), Files.readString(merged));
  }

  @Test
  void aSimulatedFolderIsAnalysedWithItsOwnProfiles() {
    assertEquals(
        0,
        run(
                "simulate",
                ROOT.resolve("examples/scenes/studio.json"),
                "--set duration_ms=16 --out",
                folder)
            .status());
    Score score =
        Score.of(
            analyze(folder, profilesIn(folder)).reflections(),
            DOCUMENTS.readReflections(folder.resolve("truth.csv")),
            3);
    assertEquals(List.of(3, 0), List.of(score.hits(), score.falsePaths()));
  }
}
