package org.echosphere.tests;

import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users wrote or chose is not lost on the way through a file. */
class KeptWorkTest {
  @TempDir private Path folder;

  @Test
  void aStudyThatWouldBeOverwrittenIsKeptAndNamed() throws IOException {
    Path study = folder.resolve("room.echosphere");
    run("analyze", fixture("wave.sofa"), "--out", study);
    assertFalse(run("analyze", fixture("wave.sofa"), "--out", study).err().contains("kept"));
    Study plain = DOCUMENTS.readStudy(study);
    Study edited = plain.with(new Stand("Row 3", null, 0));
    Files.writeString(study, DOCUMENTS.studyText(edited, folder));
    assertContains(
        run("analyze", fixture("wave.sofa"), "--out", study).err(), "kept as room.old1.echosphere");
    assertEquals(edited, DOCUMENTS.readStudy(folder.resolve("room.old1.echosphere")));
    assertEquals(plain, DOCUMENTS.readStudy(study));
  }

  @Test
  void onlyAStudyWithAPairNeedsTheThirdFormat() throws IOException {
    Study one = Study.of(List.of(fixture("wave.sofa")), Settings.NONE);
    Study three = one.withMeasurements(List.of(one, one, one), 1);
    Study paired = three.with(three.series().comparing(Optional.of(new Series.Pair(2, 0))));
    assertContains(DOCUMENTS.studyText(three, folder), "\"format\": 2");
    String text = DOCUMENTS.studyText(paired, folder);
    assertContains(text, "\"format\": 3", "\"before\": 3", "\"after\": 1");
    Path file = folder.resolve("pair.echosphere");
    assertEquals(paired, DOCUMENTS.readStudy(Files.writeString(file, text)));
    assertEquals(Optional.empty(), paired.withMeasurements(List.of(one, one), 0).series().pair());
    Files.writeString(file, text.replace("\"before\": 3", "\"before\": 4"));
    assertContains(
        assertThrows(InputException.class, () -> DOCUMENTS.readStudy(file)).getMessage(),
        "before",
        "from 1 to 3");
  }

  @Test
  void aColumnOfRemarksIsPassedOverButANearMissIsNot() throws IOException {
    Files.copy(fixture("wave.sofa"), folder.resolve("a.sofa"));
    Path table = folder.resolve("positions.csv");
    assertEquals(
        1,
        DOCUMENTS
            .readPositions(Files.writeString(table, "file,remarks\na.sofa,door open\n"))
            .size());
    Files.writeString(table, "file,yaw_dgr\na.sofa,90\n");
    assertContains(
        assertThrows(InputException.class, () -> DOCUMENTS.readPositions(table)).getMessage(),
        "yaw_dgr");
  }

  @Test
  void aTableWithForeignNamesHasTheMarkThatExcelNeeds() throws IOException {
    for (String name : List.of("plain", "Bühne")) {
      Path campaign = Files.createDirectory(folder.resolve("of-" + name.charAt(0)));
      Path table = folder.resolve(name.charAt(0) + ".csv");
      Files.copy(fixture("wave.sofa"), campaign.resolve(name + ".sofa"));
      run("batch", campaign, "--out", table);
      assertEquals(!name.equals("plain"), Files.readString(table).startsWith("\uFEFF"), name);
    }
  }
}
