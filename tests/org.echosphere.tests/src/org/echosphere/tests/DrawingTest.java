package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.DrawingScore;
import org.echosphere.contracts.ObjText;
import org.echosphere.contracts.RouteScore;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.echosphere.testdata.BuiltRoom;
import org.echosphere.testdata.MeasuredSeat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Maps and surveys in a drawing of the room. */
class DrawingTest {
  private static final Path SCENES = Lab.ROOT.resolve("examples/scenes");

  @TempDir private Path folder;

  private static List<String> codes(Result result) {
    return result.notices().stream().map(Notice::code).toList();
  }

  private static Vector3 vector(JsonElement numbers) {
    return Vector3.of(
        numbers.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray());
  }

  private Path box(Vector3 size) throws IOException {
    return Files.writeString(folder.resolve("box.obj"), ObjText.of(ObjText.box(size), 0, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "church1-em32,0.65",
    "ell3-hidden,0.7",
    "theatre3-late,0.7",
    "chapel2-em32,0.85",
    "furnished1-em32,0.85",
    "ell2-ambix,0.7",
    "chapel1-tetramic,0.7"
  })
  void aDrawingPlacesTheArraysAndNamesTheRoutes(String name, double share) throws IOException {
    BuiltRoom room = new BuiltRoom(shared("built/" + name));
    ReflectionMap map = room.mapIn(room.drawing(), ENGINE, 1);
    DrawingScore place = DrawingScore.of(map, room.placement(), room.loudspeaker());
    assertTrue(place.isRight(room.hasFourCapsules() ? 2 : 1), place.toString());
    RouteScore score = RouteScore.of(map, room.truth(DOCUMENTS), room.tolerance());
    assertTrue(
        score.dueRoutes().share() >= share
            && score.givenRoutes().share() >= 0.8
            && score.givenSurfaces().share() == 1,
        score.toString());
    assertEquals(name.contains("hidden"), codes(map).contains("no-direct-sound"));
    // The drawing also lacks a screen, which few paths meet.
    assertEquals(
        name.contains("furnished") ? List.of("desk") : List.of(),
        map.notices().stream()
            .filter(notice -> notice.code().equals("not-in-model"))
            .flatMap(notice -> notice.subject().names().stream())
            .limit(1)
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "chapel1-em32,chapel2-em32",
    "ell2-em32,ell1-em32",
    "furnished2-ambix,furnished1-em32",
    "theatre1-tetramic,church1-em32"
  })
  void anotherRoomsDrawingNamesNothing(String name, String other) throws IOException {
    ReflectionMap map =
        new BuiltRoom(shared("built/" + name))
            .mapIn(new BuiltRoom(shared("built/" + other)).drawing(), ENGINE, 1);
    assertContains(codes(map), "model-mismatch");
    assertTrue(
        map.drawing().isEmpty() && map.walls().stream().allMatch(wall -> wall.drawn().isEmpty()));
  }

  @Test
  void aDrawingOftenPartsTwoPathsThatFourCapsulesHearAsOne() throws IOException {
    // At half the room's height, the ways over the left wall and the floor or the ceiling are
    // equally long.
    Settings scene =
        settings(
            "mic=tetramic room_m=10,5,2.8 speaker_position_m=1.4,3.4,1.4"
                + " mic_position_m=7.9,1.9,1.4 monitor_radius_m=0.1 error_db=-40"
                + " materials=glass,glass,glass,glass,glass,glass sample_rate_hz=24000");
    Settings drawn = Settings.NONE.with(Keys.MODEL, box(new Vector3(10, 5, 2.8)).toString());
    long parted =
        IntStream.rangeClosed(1, 6)
            .mapToObj(seed -> Scene.of(scene.with("seed", String.valueOf(seed))))
            .map(seeded -> ENGINE.simulate(seeded, Progress.NONE).measurement())
            .map(heard -> DrawingScore.map(ENGINE, heard, drawn, new Vector3(7.9, 1.9, 1.4), 1))
            .filter(map -> hasTwoBounces(map, new Vector3(-6.5, 4.7, 2.8)))
            .filter(map -> hasTwoBounces(map, new Vector3(-6.5, 4.7, -2.8)))
            .count();
    assertTrue(parted >= 3, parted + " of 6");
  }

  private static boolean hasTwoBounces(ReflectionMap map, Vector3 image) {
    return map.reflections().stream()
        .anyMatch(
            path ->
                Math.abs(path.delayMs() - image.length() / 0.343) < 0.3
                    && path.doa().angleDeg(image.direction()) < 5
                    && path.walls() != null
                    && path.walls().size() == 2);
  }

  @Test
  void aBoxDrawnAsAMeshGivesTheImagesOfTheShoebox() throws IOException {
    Settings scene =
        settings(
            "mic=ambix speaker_position_m=2,3.1,1.2 mic_position_m=5.1,1.9,1.7 duration_ms=30"
                + " sample_rate_hz=8000");
    List<Reflection> images =
        ENGINE.simulate(Scene.of(scene.with("room_m", "7,5,3")), Progress.NONE).truth();
    List<Reflection> traced =
        ENGINE
            .simulate(
                Scene.of(scene.with(Keys.MODEL, box(new Vector3(7, 5, 3)).toString())),
                Progress.NONE)
            .truth();
    assertEquals(images.size(), traced.size());
    images.forEach(
        image ->
            assertTrue(
                traced.stream()
                    .anyMatch(
                        path ->
                            Math.abs(path.delayMs() - image.delayMs())
                                    + Math.abs(path.levelDb() - image.levelDb())
                                    + path.doa().angleDeg(image.doa())
                                < 1e-6),
                image.toString()));
  }

  @Test
  void withoutARoughPlaceTheChapelIsSearchedAndABoxHasTwoAnswers() throws IOException {
    JsonObject chapel =
        run("map", SCENES.resolve("chapel.json"), "--json --model", SCENES.resolve("chapel.obj"))
            .json();
    assertEquals(
        0,
        vector(chapel.getAsJsonObject("model").get("microphone_m"))
            .minus(new Vector3(4.6, 2.9, 1.3))
            .length(),
        0.1);
    assertContains(chapel.get("walls"), "south_roof", "canopy");
    JsonObject box =
        run(
                "map",
                SCENES.resolve("studio.json"),
                "--json --until 25 --model",
                box(
                    vector(
                        JsonParser.parseString(Files.readString(SCENES.resolve("studio.json")))
                            .getAsJsonObject()
                            .get("room_m"))))
            .json();
    assertContains(box.get("notices"), "model-ambiguous");
    assertFalse(box.get("walls").toString().contains("part_"));
  }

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

  @Test
  void theMeasuredLabAsAPlainBoxPlacesItsLoudspeakers() throws IOException {
    List<Path> files =
        Stream.of("S000-300", "S060-150", "S120-200", "S180-200", "S240-150", "S300-200")
            .map(name -> shared("measured/lab/early/" + name + ".wav"))
            .toList();
    Path campaign = Files.createDirectory(folder.resolve("lab"));
    for (Path file : files) {
      Files.copy(file, campaign.resolve(FileNames.name(file)));
    }
    JsonObject survey =
        run(
                "room",
                campaign,
                "--mic frl-open7 --json --mic-at 4.1,2.9,1.4 --model",
                box(new Vector3(9.7, 5.5, 2.7)))
            .json();
    assertEquals(
        0,
        Math.IEEEremainder(survey.getAsJsonObject("model").get("yaw_deg").getAsDouble(), 360),
        5);
    for (JsonElement position : survey.getAsJsonArray("positions")) {
      String name = position.getAsJsonObject().get("name").getAsString();
      Vector3 stated =
          toward(-Integer.parseInt(name.substring(1, 4)), 0)
              .times(Integer.parseInt(name.substring(5, 8)) / 100.0);
      assertEquals(
          0,
          vector(position.getAsJsonObject().get("loudspeaker_m")).minus(stated).length(),
          0.3,
          name);
    }
  }

  @Test
  void theMeasuredBoothAsAPlainBoxKeepsItsDistancesAndPlacesMostLoudspeakers() throws IOException {
    List<MeasuredSeat> seats = MeasuredSeat.of(shared("measured/b-format"), "AudioBooth");
    RoomSurvey survey =
        ENGINE.survey(
            seats.stream().map(seat -> seat.position(ENGINE, seat.distance())).toList(),
            settings("mic=fuma mic-at=2.27,2.73,1.12")
                .with(Keys.MODEL, box(new Vector3(4.11, 4.98, 2.1)).toString()),
            Progress.NONE);
    Placement found = survey.drawing().orElseThrow().placement();
    Placement stated =
        new Placement(new Vector3(2.07, 2.93, 1.02), Rotation.fromYawPitchRoll(27, 0, 0));
    double[] errors =
        IntStream.range(0, seats.size())
            .mapToDouble(
                i ->
                    found
                        .toDrawing(requireNonNull(survey.positions().get(i).loudspeaker()))
                        .minus(stated.toDrawing(seats.get(i).loudspeaker()))
                        .length())
            .sorted()
            .toArray();
    System.out.println("The booth's loudspeakers are off by " + Arrays.toString(errors));
    assertTrue(errors[6] < 0.3 && errors[8] < 0.5, Arrays.toString(errors));
  }

  @Test
  void aTableGivesThePlacesOfASurveyInTheDrawingsAxes() throws IOException {
    Vector3 loudspeaker = new Vector3(11.4, 4.7, 1.6);
    List<Vector3> places = List.of(new Vector3(4.6, 2.9, 1.3), new Vector3(7, 6, 1.2));
    StringBuilder table = new StringBuilder("file,mic_x_m,mic_y_m,mic_z_m\n");
    for (Vector3 place : places) {
      assertEquals(
          0,
          run(
                  "simulate",
                  SCENES.resolve("chapel.json"),
                  "--set duration_ms=55 --set mic_position_m="
                      + place.x()
                      + ","
                      + place.y()
                      + ","
                      + place.z(),
                  "--out",
                  folder.resolve(place.x() + ".wav"))
              .status());
      table.append(place.x() + ".wav," + (place.x() + 0.2) + "," + (place.y() - 0.2) + ",1.4\n");
    }
    JsonArray positions =
        run(
                "room",
                Files.writeString(folder.resolve("positions.csv"), table),
                "--mic em32 --json --model",
                SCENES.resolve("chapel.obj"))
            .json()
            .getAsJsonArray("positions");
    for (int i = 0; i < places.size(); i++) {
      assertEquals(
          0,
          vector(positions.get(i).getAsJsonObject().get("microphone_m"))
              .minus(places.get(i))
              .length(),
          0.1);
      assertEquals(
          0,
          vector(positions.get(i).getAsJsonObject().get("loudspeaker_m"))
              .minus(loudspeaker)
              .length(),
          0.2);
    }
  }
}
