package org.echosphere.tests;

import static org.echosphere.api.Text.format;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.Surveys;
import org.echosphere.figures.Reports;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One room from many positions. It prints the figures of docs/accuracy.md. */
class SurveyTest {

  @TempDir Path folder;

  private static RoomSurvey survey(Path input, String settings) {
    return ENGINE.survey(
        MeasuredPosition.entries(List.of(input), ENGINE.catalog(), DOCUMENTS, settings(settings))
            .stream()
            .map(entry -> entry.in(ENGINE, Map.of()))
            .toList(),
        settings(settings),
        Progress.NONE);
  }

  private static void assertWalls(
      List<Wall> truth, RoomSurvey survey, double metres, double degrees) {
    assertEquals(6, survey.walls().size(), survey.summary().toString());
    for (Wall wall : truth) {
      assertTrue(
          new Claims.Tolerance(metres, degrees).holds(wall, LivedIn.nearest(survey.walls(), wall)),
          wall + " against " + LivedIn.nearest(survey.walls(), wall));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"survey-fixed", "survey-moved"})
  void fivePositionsOfAMonitorGiveSixNamedWalls(String name) throws IOException {
    RoomSurvey survey = survey(shared("lived-in/" + name + "/positions.csv"), "mic=em32");
    List<Wall> truth = LivedIn.walls(name);
    System.out.println(
        format(
            "%s: within %.3f m and %.2f°",
            name,
            truth.stream()
                .mapToDouble(
                    wall ->
                        Math.abs(
                            LivedIn.nearest(survey.walls(), wall).distanceMetres()
                                - wall.distanceMetres()))
                .max()
                .orElseThrow(),
            truth.stream()
                .mapToDouble(
                    wall -> LivedIn.nearest(survey.walls(), wall).normal().angleDeg(wall.normal()))
                .max()
                .orElseThrow()));
    assertWalls(truth, survey, 0.05, 1);
    assertEquals(
        List.of("front wall", "back wall", "left wall", "right wall", "ceiling", "floor"),
        truth.stream()
            .map(wall -> LivedIn.nearest(survey.walls(), wall).name().orElseThrow())
            .toList());
    assertTrue(
        survey.positions().stream()
            .allMatch(position -> position.isUsed() && position.remark().isEmpty()));
    assertContains(survey.warnings(), "directivity is not known");
  }

  @Test
  void theMeasuredLabIsAClosedBoxToAnIndependentReader() throws IOException, InterruptedException {
    JsonObject result =
        Lab.run(
                "room",
                shared("measured/lab/early/positions.csv"),
                "--mic frl-open7 --json --out",
                folder)
            .json();
    JsonObject room = result.getAsJsonObject("room");
    System.out.println("Surveyed lab: " + room);
    assertEquals(9.7, room.get("length_m").getAsDouble(), 0.4);
    assertEquals(5.5, room.get("width_m").getAsDouble(), 0.4);
    assertEquals(2.7, room.get("height_m").getAsDouble(), 0.1);
    assertEquals(6, result.getAsJsonArray("walls").size());
    for (JsonElement wall : result.getAsJsonArray("walls")) {
      assertEquals("boundary", wall.getAsJsonObject().get("kind").getAsString());
      assertTrue(
          wall.getAsJsonObject().getAsJsonArray("normal").asList().stream()
              .anyMatch(part -> Math.abs(part.getAsDouble()) > Math.cos(Math.toRadians(5))));
    }
    for (String model : List.of("result.obj", "result.gltf")) {
      assertContains(Lab.tool("assimp", "info", folder.resolve(model)), "floor", "ceiling");
      Lab.tool("assimp", "export", folder.resolve(model), folder.resolve("read.stl"), "-tri");
      assertEquals(
          room.get("volume_m3").getAsDouble(),
          enclosedVolume(folder.resolve("read.stl")),
          0.1,
          model);
    }
  }

  /**
   * The volume inside a mesh whose faces look inward. Each edge must be met once in each direction.
   */
  private static double enclosedVolume(Path stl) throws IOException {
    List<Vector3> corners =
        Files.readAllLines(stl).stream()
            .map(String::strip)
            .filter(line -> line.startsWith("vertex"))
            .map(
                line ->
                    Vector3.of(
                        Arrays.stream(line.split(" +"))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray()))
            .toList();
    Set<List<Vector3>> edges = new HashSet<>();
    double volume = 0;
    for (int i = 0; i < corners.size(); i += 3) {
      for (int k = 0; k < 3; k++) {
        assertTrue(edges.add(List.of(corners.get(i + k), corners.get(i + (k + 1) % 3))));
      }
      volume -= corners.get(i).dot(corners.get(i + 1).cross(corners.get(i + 2))) / 6;
    }
    assertTrue(edges.stream().allMatch(edge -> edges.contains(edge.reversed())));
    return volume;
  }

  @Test
  void latencyInEveryFileMovesNoWallAndTheSceneGivesTheRoomBack() throws IOException {
    Surveys room = Surveys.of(ENGINE, 9, Settings.NONE, 4, true, 30);
    RoomSurvey survey = ENGINE.survey(room.positions(), Settings.NONE, Progress.NONE);
    assertWalls(room.walls(), survey, 0.03, 1);
    Path scene = folder.resolve("room.scene.json");
    Reports.write(ENGINE.catalog(), Reports.of("room", survey), scene, new OutputFiles(List.of()));
    assertWalls(
        ENGINE
            .simulate(
                DOCUMENTS
                    .readScene(scene)
                    .with(settings("duration_ms=25 max_bounces=1 sample_rate_hz=8000")),
                Progress.NONE)
            .walls(),
        survey,
        0.01,
        0.7);
  }

  @Test
  void rowsThatContradictTheSoundAreNamedWithTheCause() throws IOException {
    Path data = shared("lived-in/survey-moved");
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            String.join(
                "\n",
                "file,mic_x_m,mic_y_m,mic_z_m,mic_yaw_deg,distance_m",
                data + "/position1.wav,0,0,0,0,",
                data + "/position2.wav,-0.17,0.38,0.02,0,4.5",
                data + "/position3.wav,1.31,-0.33,-0.06,0,",
                data + "/position4.wav,-0.3,0.51,-0.06,30,",
                data + "/position5.wav,-0.32,0.41,0.1,0,",
                Files.writeString(folder.resolve("broken.wav"), "no sound") + ",0,0,0,0,"));
    RoomSurvey survey = survey(table, "mic=em32");
    assertEquals(
        List.of(true, true, false, false, true, false),
        survey.positions().stream().map(RoomSurvey.Position::isUsed).toList());
    assertContains(survey.warnings().get(0), "row 3", "4.50 m");
    assertContains(survey.warnings().get(1), "row 4", "left out", "near (0.3");
    assertContains(survey.warnings().get(2), "row 5", "turned by -30°");
    assertContains(survey.warnings().get(3), "broken.wav (row 7) is left out");
    assertWalls(LivedIn.walls("survey-moved"), survey, 0.05, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "file/a.wav/c.wav|row 3 names 'c.wav', but there is no such file",
        "file,distnce_m/a.wav,2|row 1 has the unknown column 'distnce_m'. Did you mean"
            + " 'distance_m'?",
        "distance_m/2|lacks the column 'file'",
        "file,distance_m/a.wav,far|row 2, distance_m, is 'far'",
        "file,distance_m/a.wav,-2|row 2 has a distance of -2 m",
        "file,distance_m/a.wav,1,5|row 2 has more cells",
        "file,mic_x_m/a.wav,1/b.wav,|row 3 has no mic_x_m",
        "file/a.wav/a.wav|row 3 names the same measurement as row 2",
        "file|has no row"
      })
  void aFaultyTableIsRefusedWithItsRow(String rows, String message) throws IOException {
    Files.createFile(folder.resolve("a.wav"));
    Files.createFile(folder.resolve("b.wav"));
    Lab.run(
            "room",
            Files.writeString(folder.resolve("table.csv"), rows.replace('/', '\n')),
            "--mic em32")
        .assertRefusal(message);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,;", "UTF-16,'\t'", "ISO-8859-1,;"})
  void theTableIsReadAsSpreadsheetsSaveIt(String charset, String separator) throws IOException {
    Path file = Files.createFile(folder.resolve("#1 Bühne; links.wav"));
    Files.writeString(
        folder.resolve("positions.csv"),
        ((charset.equals("UTF-8") ? "\uFEFF" : "")
                + "sep=|\r\n File |Distance (cm)|Mic X (m)|\r\n\"@\"|150|-0,25|\r\n|||\r\n")
            .replace("|", separator)
            .replace("@", "#1 Bühne; links.wav"),
        Charset.forName(charset));
    assertEquals(
        List.of(
            new MeasuredPosition.Entry(
                "#1 Bühne; links.wav (row 3)",
                List.of(file),
                settings("distance=1.5"),
                new Vector3(-0.25, 0, 0),
                0)),
        MeasuredPosition.entries(List.of(folder), ENGINE.catalog(), DOCUMENTS, Settings.NONE));
  }

  @Test
  void aCopyOfAPositionIsNamed() throws IOException {
    Path file = shared("lived-in/survey-fixed/position1.wav");
    assertContains(
        Lab.run("room --mic em32", file, Files.copy(file, folder.resolve("copy.wav"))).out(),
        "holds the same sound as");
  }

  @Test
  void aSurveyStopsWhenItIsCancelled() {
    AtomicInteger opened = new AtomicInteger();
    Measurement measurement = Lab.simulate("", Lab.path(8, Direction.FRONT));
    MeasuredPosition position =
        new MeasuredPosition(
            "one",
            () -> {
              opened.incrementAndGet();
              return ENGINE.open(measurement);
            },
            Settings.NONE,
            null,
            0);
    assertThrows(
        CancellationException.class,
        () ->
            ENGINE.survey(
                Collections.nCopies(1000, position),
                Settings.NONE,
                (stage, share) -> {
                  throw new CancellationException();
                }));
    assertTrue(opened.get() <= Runtime.getRuntime().availableProcessors());
  }

  @Test
  void anLShapedRoomKeepsItsPositionsAndIsWatertightWithItsOwnVolume()
      throws IOException, InterruptedException {
    JsonObject result =
        Lab.run("room", shared("built/survey-ell/positions.csv"), "--mic em32 --json --out", folder)
            .json();
    assertEquals(
        8,
        result.getAsJsonArray("positions").asList().stream()
            .filter(position -> position.getAsJsonObject().get("used").getAsBoolean())
            .count());
    assertEquals(8, result.getAsJsonArray("walls").size());
    assertContains(result.get("walls"), "inner front wall", "inner left wall");
    double built = 221.4;
    assertEquals(
        built, result.getAsJsonObject("room").get("volume_m3").getAsDouble(), 0.02 * built);
    Lab.tool("assimp", "export", folder.resolve("result.obj"), folder.resolve("read.stl"), "-tri");
    assertEquals(built, enclosedVolume(folder.resolve("read.stl")), 0.02 * built);
  }
}
