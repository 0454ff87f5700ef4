package org.echosphere.tests;

import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.OpenStudy;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Wall;
import org.echosphere.figures.Differences;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies of several measurements: their file, the names in them, and their differences. */
@SuppressWarnings("deprecation")
class SeriesTest {
  private static final String NAME = "=cmd|<script>alert(1)</script> & \"Süd\"\nv 0 0 0";

  @TempDir private Path folder;

  private static Study room(String materials, String more) {
    return Study.of(
            new Scene(
                settings(
                        "mic=em32 room_m=6.4,4.7,2.9 speaker_position_m=1.9,3.1,1.2"
                            + " mic_position_m=4.3,1.8,1.6 duration_ms=40 sample_rate_hz=24000"
                            + " error_db=-45 max_bounces=3 seed=5 materials="
                            + materials)
                    .with(settings(more)),
                List.of(),
                Map.of()),
            Settings.NONE)
        .withMaps(true);
  }

  private static ReflectionMap map(Study study) {
    return OpenStudy.of(study, ENGINE, DOCUMENTS, Progress.NONE)
        .session()
        .map(Settings.NONE, Progress.NONE);
  }

  private static Study namedFloor() {
    Study study = room(PLAIN, "");
    return study.with(Series.NONE.naming(new Wall(toward(0, -90), 1.6), NAME));
  }

  private static final String PLAIN = "plaster,plaster,plaster,plaster,plaster,plaster";

  private Path saved(Study study) throws IOException {
    return Files.writeString(folder.resolve("s.echosphere"), DOCUMENTS.studyText(study, folder));
  }

  @Test
  void eachMeasurementKeepsItsOwnSettingsAndPlace() throws IOException {
    Study first =
        Study.of(List.of(fixture("wave.sofa")), settings("window=2:8"))
            .with(new Stand(NAME, new Vector3(1, -2, 0.5), 30));
    Study second = Study.of(List.of(fixture("wave.wav")), settings("mic=em32")).withMaps(true);
    Study study = first.withMeasurements(List.of(first, second), 1).withSurveys(true);
    Path file = saved(study);
    assertContains(Files.readString(file), "\"format\": 2");
    assertEquals(study, DOCUMENTS.readStudy(file));
    assertEquals(
        List.of(first, second),
        DOCUMENTS.readStudy(file).measurements().stream()
            .map(one -> one.with(Series.NONE))
            .toList());
  }

  @Test
  void aSurfacesNameStaysTextInEveryExport() throws Exception {
    Path all = folder.resolve("all");
    JsonObject result = run("run --json", saved(namedFloor()), "--out", all).json();
    assertEquals(
        1,
        result.getAsJsonArray("walls").asList().stream()
            .filter(wall -> wall.getAsJsonObject().get("name").getAsString().equals(NAME))
            .count());
    String page = Files.readString(all.resolve("result.html"));
    assertContains(page, "&lt;script&gt;");
    assertFalse(page.contains("<script"));
    assertContains(
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(all.resolve("room.svg").toFile())
            .getDocumentElement()
            .getTextContent(),
        "=cmd|<script>");
    assertContains(
        JsonParser.parseString(Files.readString(all.resolve("result.gltf"))), "<script>");
    assertFalse(Files.readAllLines(all.resolve("result.obj")).contains("v 0 0 0"));
    assertFalse(
        Pattern.compile("(?m)(^|,)\"?=cmd")
            .matcher(Files.readString(all.resolve("result.csv")))
            .find());
    assertContains(DOCUMENTS.tableText(List.of(List.of(NAME)), '\t'), "'=cmd");
  }

  @Test
  void aCarpetLowersTheFloorsPathAndNoOther() {
    List<List<String>> rows =
        Differences.of(
            new Differences.Side(map(room(PLAIN, "")), null, Stand.NONE),
            new Differences.Side(
                map(room("plaster,plaster,plaster,plaster,carpet,plaster", "")), null, Stand.NONE));
    Function<String, Double> change =
        route ->
            rows.stream()
                .filter(row -> row.getFirst().endsWith("(dB): " + route))
                .map(row -> Double.parseDouble(row.getLast().split(" ±")[0]))
                .findFirst()
                .orElseThrow();
    assertTrue(change.apply("floor") < -1.5, rows.toString());
    for (String route : List.of("ceiling", "left wall", "right wall", "front wall", "back wall")) {
      assertEquals(0, change.apply(route), 0.3, route);
    }
  }

  @Test
  void aWallIsOneWallFromTwoGivenPlaces() {
    List<List<String>> rows =
        Differences.of(
            new Differences.Side(
                map(room(PLAIN, "")), null, new Stand("", new Vector3(4.3, 1.8, 1.6), 0)),
            new Differences.Side(
                map(room(PLAIN, "mic_position_m=4.3,2.5,1.6")),
                null,
                new Stand("", new Vector3(4.3, 2.5, 1.6), 0)));
    List<List<String>> left =
        rows.stream().filter(row -> row.getFirst().startsWith("left wall at 2000")).toList();
    assertEquals(1, left.size(), rows.toString());
    assertContains(left.getFirst().getLast(), "±");
  }

  @Test
  void pathsFromAnotherPlaceAreNotCompared() {
    List<List<String>> rows =
        Differences.of(
            new Differences.Side(map(room(PLAIN, "")), null, Stand.NONE),
            new Differences.Side(
                map(room(PLAIN, "speaker_position_m=1.5,1.2,1.4")), null, Stand.NONE));
    assertContains(rows.get(1), "another position");
    assertTrue(rows.stream().noneMatch(row -> row.getFirst().startsWith("Path at")));
    assertContains(rows, "ceiling at 2000 Hz");
  }
}
