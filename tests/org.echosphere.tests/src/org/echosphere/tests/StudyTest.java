package org.echosphere.tests;

import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.FileNames;
import org.echosphere.api.engine.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
  @TempDir private Path folder;

  @Test
  void aStudyMovesWithItsInputAndNoticesAChange() throws IOException {
    Path input =
        Files.copy(
            fixture("wave.wav"), Files.createDirectory(folder.resolve("a")).resolve("wave.wav"));
    JsonObject direct =
        run(
                "map --json --mic",
                fixture("rigid.json"),
                input,
                "--out",
                folder.resolve("a/s.echosphere"))
            .json();
    Path study = Files.move(folder.resolve("a"), folder.resolve("b")).resolve("s.echosphere");
    assertEquals(direct, run("run --json", study).json());
    Path moved =
        Files.move(
            study.resolveSibling("wave.wav"),
            Files.createDirectories(folder.resolve("c/d")).resolve("renamed.wav"));
    run("run", study).assertRefusal("wave.wav is missing");
    assertEquals(direct, run("run --json", study, "--inputs-in", folder.resolve("c")).json());
    Files.write(
        Files.move(moved, study.resolveSibling("wave.wav")),
        new byte[8],
        StandardOpenOption.APPEND);
    assertContains(run("run", study).out(), "wave.wav has changed");
  }

  /** The stored file must never be regenerated: it stands for what users saved in format 1. */
  @Test
  void formatOneOpensWholeAndIsWrittenBackUnchanged() throws IOException {
    Path stored = fixture("format1.echosphere");
    Study study = DOCUMENTS.readStudy(stored);
    assertEquals(
        JsonParser.parseString(Files.readString(stored)),
        JsonParser.parseString(DOCUMENTS.studyText(study, FileNames.folder(stored))));
    assertEquals(2, study.pinned().size());
    assertEquals(1, run("run --json", stored).json().getAsJsonArray("reflections").size());
  }

  /** This stored file must never be regenerated either. */
  @Test
  void formatTwoOpensWholeAndIsWrittenBackUnchanged() throws IOException {
    Path stored = fixture("format2.echosphere");
    Study study = DOCUMENTS.readStudy(stored);
    assertEquals(
        JsonParser.parseString(Files.readString(stored)),
        JsonParser.parseString(DOCUMENTS.studyText(study, FileNames.folder(stored))));
    assertEquals(
        List.of("before", "after"), study.measurements().stream().map(Study::name).toList());
    assertEquals(1, run("run --json", stored).json().getAsJsonArray("reflections").size());
  }

  @Test
  void aMissingPlugInIsNamedAndItsSettingsAreKept() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.echosphere"),
            DOCUMENTS.studyText(
                Study.of(
                    List.of(fixture("wave.sofa")),
                    settings("smoothing=frequency+theirs theirs.depth=3")),
                folder));
    run("run", file).assertRefusal("'theirs' is not installed", "drop-ins");
    assertEquals(
        0,
        run("run --smoothing frequency", file, "--out", folder.resolve("t.echosphere")).status());
    assertEquals(
        Optional.of("3"),
        DOCUMENTS.readStudy(folder.resolve("t.echosphere")).settings().get("theirs.depth"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "{\"format\": 4}#newer release",
        "{\"format\": 1, \"setings\": {}}#Did you mean 'settings'",
        "{\"scene\": {\"mic\": \"em32\", \"rooom_m\": [1, 2, 3]}}#Did you mean 'room_m'"
      })
  void aFaultyStudyIsRefusedWithItsCause(String text, String cause) throws IOException {
    run("run", Files.writeString(folder.resolve("s.echosphere"), text)).assertRefusal(cause);
  }

  @Test
  void deepNestingIsRefused() throws IOException {
    run("run", Files.writeString(folder.resolve("s.echosphere"), "[".repeat(100_000)))
        .assertRefusal("nesting");
  }
}
