package org.echosphere.tests;

import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.SCENES;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.shared;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Wall;
import org.echosphere.testdata.BuiltRoom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What studies, reports and exports keep of a drawing. */
class StoredDrawingTest {
  @TempDir private Path folder;

  @Test
  void aStudyKeepsItsDrawingByPathAndChecksumAndNamesStayText() throws IOException {
    Path drawing =
        Files.writeString(
            folder.resolve("room.obj"),
            Files.readString(SCENES.resolve("chapel.obj")).replace("o floor", "o =<b>floor</b>"));
    Path study = folder.resolve("a.echosphere");
    assertEquals(
        0,
        run(
                "map",
                SCENES.resolve("chapel.json"),
                "--until 40 --mic-at 4.5,3,1.5 --model",
                drawing,
                "--out",
                study,
                "--out",
                folder.resolve("a.html"),
                "--out",
                folder.resolve("a.gltf"))
            .status());
    assertContains(Files.readString(study), "\"room.obj\"", Study.Input.of(drawing).sha256());
    assertContains(Files.readString(folder.resolve("a.html")), "=&lt;b&gt;floor");
    assertFalse(Files.readString(folder.resolve("a.html")).contains("<b>floor"));
    assertContains(Files.readString(folder.resolve("a.gltf")), "reflection_db");
    assertEquals(
        0,
        ENGINE
            .site(Settings.NONE.with(Keys.MODEL, folder.resolve("a.gltf").toString()))
            .orElseThrow()
            .drawing()
            .bounds()
            .low()
            .length(),
        0.1);
    Files.writeString(drawing, "# edited\n", StandardOpenOption.APPEND);
    assertContains(run("run", study, "--json").json().get("notices"), "changed-input");
  }

  @Test
  void aPinnedMapKeepsItsPlaceAndItsDrawnSurfaces() throws IOException {
    BuiltRoom room = new BuiltRoom(shared("built/ell2-ambix"));
    ReflectionMap map = room.mapIn(room.drawing(), ENGINE, 1);
    Path file =
        Files.writeString(
            folder.resolve("a.echosphere"),
            DOCUMENTS.studyText(
                Study.of(Scene.PAPER, Settings.NONE).withPinned(List.of(new Study.Pinned("", map))),
                folder));
    ReflectionMap read = (ReflectionMap) DOCUMENTS.readStudy(file).pinned().getFirst().result();
    assertEquals(map.summary(), read.summary());
    assertEquals(
        map.walls().stream().map(Wall::name).toList(),
        read.walls().stream().map(Wall::name).toList());
    assertArrayEquals(perimeters(map), perimeters(read), 0.02);
  }

  private static double[] perimeters(ReflectionMap map) {
    return map.shape().faces().stream()
        .mapToDouble(
            face ->
                IntStream.range(0, face.size())
                    .mapToDouble(i -> face.get(i).minus(face.get((i + 1) % face.size())).length())
                    .sum())
        .toArray();
  }
}
