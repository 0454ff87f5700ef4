package org.echosphere.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.cli.CommandLineInterface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What we write must hold the truth, or fail aloud. */
class WrittenFilesTest {
  private static final Reflection[] PATHS = {path(8, toward(70, 20)), path(11, toward(200, -30))};
  @TempDir private Path folder;

  private Path sofa(String mic, Settings keys) throws IOException {
    HardwareProfile profile = ENGINE.catalog().profile(mic);
    Scene scene =
        new Scene(
            settings("mic=own duration_ms=20 sample_rate_hz=24000 error_db=-40"),
            List.of(PATHS),
            Map.of("own", profile.with(profile.parameters().with(keys))));
    Path file = folder.resolve("own.sofa");
    ENGINE
        .catalog()
        .get(ResponseWriter.class, "sofa")
        .service()
        .write(ENGINE.simulate(scene, Progress.NONE).measurement(), null, file);
    return file;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "em32 | rotation_deg=40,20,-70",
        "ambeo | channel_order=3,1,4,2",
        "fuma | rotation_deg=-100,0,15",
        "frl-open7 | channel_order=2,3,4,5,6,7,1 rotation_deg=0,30,0"
      })
  void aSimulatedFileHoldsTheTruthWithoutItsPrivateAttribute(String mic, String keys)
      throws Exception {
    Path file = sofa(mic, settings(keys));
    Path copy = folder.resolve("copy.sofa");
    Path bare = folder.resolve("bare.sofa");
    Lab.need(Files.isExecutable(Path.of("/usr/bin/nccopy")), "nccopy");
    assertEquals(
        0,
        new ProcessBuilder("nccopy", file.toString(), copy.toString())
            .inheritIO()
            .start()
            .waitFor());
    Path text = folder.resolve("dump.cdl");
    assertEquals(
        0,
        new ProcessBuilder("ncdump", file.toString())
            .redirectOutput(text.toFile())
            .start()
            .waitFor());
    Files.write(
        text,
        Files.readAllLines(text).stream().filter(line -> !line.contains(":Echosphere")).toList());
    assertEquals(
        0,
        new ProcessBuilder("ncgen", "-4", "-o", bare.toString(), text.toString())
            .inheritIO()
            .start()
            .waitFor());
    assertFalse(Files.readString(bare, ISO_8859_1).contains("EchosphereMicrophone"));
    for (Path each : List.of(file, copy, bare)) {
      ReflectionMap map = Lab.map(each, Settings.NONE);
      assertEquals(
          0,
          Math.max(Lab.errorDeg(map, PATHS[0].doa()), Lab.errorDeg(map, PATHS[1].doa())),
          2,
          each.toString());
      assertEquals(
          0, Lab.errorDeg(map, Lab.map(file, Settings.NONE).reflections().getFirst().doa()), 0.05);
    }
    assertContains(Files.readString(text), ":RoomType = \"reverberant\"");
  }

  @Test
  void anEditedReceiverPositionOverrulesThePrivateProfile() throws IOException {
    Path file = sofa("ambeo", Settings.NONE);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + 24 <= bytes.limit(); at++) {
      if (Math.abs(bytes.getDouble(at + 16) - 0.014) < 1e-12) {
        bytes.putDouble(at, bytes.getDouble(at) + 50);
      }
    }
    assertEquals(
        0,
        Lab.errorDeg(Lab.map(Files.write(file, bytes.array()), Settings.NONE), toward(120, 20)),
        1);
  }

  @Test
  void aFailedStandardOutputIsAFailure() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertEquals(
        1,
        new CommandLineInterface(
                ENGINE,
                Lab.DOCUMENTS,
                Lab.service(Dropins.class),
                new PrintWriter(closed),
                new PrintWriter(err))
            .run("list"));
    assertContains(err, "standard output");
  }

  @Test
  void aReplacedOutputKeepsItsPermissions() throws IOException {
    Lab.need(
        folder.getFileSystem().supportedFileAttributeViews().contains("posix"),
        "POSIX permissions");
    Path file =
        Files.setPosixFilePermissions(
            Files.createFile(folder.resolve("a.csv")),
            PosixFilePermissions.fromString("rw-rw----"));
    assertEquals(0, run("analyze", fixture("wave.sofa"), "--out", file).status());
    assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void shardsOfTwoCampaignsWithTheSameNamesAreNotMerged() throws IOException {
    for (int shard = 1; shard <= 2; shard++) {
      Path campaign = Files.createDirectories(folder.resolve("room" + shard));
      Files.copy(fixture(shard == 1 ? "wave.sofa" : "wave-v2.sofa"), campaign.resolve("a.sofa"));
      Files.copy(fixture("wave.sofa"), campaign.resolve("b.sofa"));
      assertEquals(
          0,
          run("batch --shard " + shard + "/2", campaign, "--out", folder.resolve(shard + ".csv"))
              .status());
    }
    run(
            "batch --merge",
            folder.resolve("1.csv"),
            folder.resolve("2.csv"),
            "--out",
            folder.resolve("all.csv"))
        .assertRefusal("one campaign");
  }

  @Test
  void aBatchGivesARowToAFileThatItCannotRead() throws IOException {
    Path campaign = Files.createDirectories(folder.resolve("room"));
    Files.copy(fixture("wave.sofa"), campaign.resolve("a.sofa"));
    Files.copy(fixture("wave.sofa"), campaign.resolve("b.dat"));
    Files.writeString(campaign.resolve("c.ogg"), "sound");
    Files.writeString(campaign.resolve("notes.txt"), "words");
    assertContains(
        run("batch", campaign, "--out", folder.resolve("t.csv")).out(), "1 done, 2 failed");
    assertContains(
        Files.readString(folder.resolve("t.csv")), "b.dat is not a kind", "c.ogg is not a kind");
  }

  @Test
  void aResumedBatchNoticesAChangedMeasuredProfile() throws IOException {
    Path profile = Files.copy(fixture("measured.json"), folder.resolve("measured.json"));
    Path anechoic = Files.copy(fixture("anechoic.sofa"), folder.resolve("anechoic.sofa"));
    // A folder in the table's place stops each run after its work.
    Path table = Files.createDirectory(folder.resolve("t.csv"));
    Supplier<String> batch =
        () -> run("batch", fixture("wave.wav"), "--mic", profile, "--out", table).err();
    assertContains(batch.get(), "[1/1]");
    assertContains(batch.get(), "Resuming");
    Files.write(anechoic, new byte[1], StandardOpenOption.APPEND);
    assertFalse(batch.get().contains("Resuming"));
  }

  @Test
  void aTurnedAndReorderedFileOfTheFirstReleaseStillOpens() {
    ReflectionMap map = Lab.map(fixture("format1-turned.sofa"), Settings.NONE);
    assertEquals(0, Lab.errorDeg(map, PATHS[0].doa()), 1);
    assertEquals(List.of(), map.warnings());
  }
}
