package org.echosphere.tests;

import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.SCENES;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.contracts.DrawingScore;
import org.echosphere.contracts.ObjText;
import org.echosphere.contracts.RouteScore;
import org.echosphere.math.Vector3;
import org.echosphere.testdata.BuiltRoom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Maps in a drawing of the room. */
class DrawingTest {
  @TempDir private Path folder;

  private static List<String> codes(Result result) {
    return result.notices().stream().map(Notice::code).toList();
  }

  static Vector3 vector(JsonElement numbers) {
    return Vector3.of(
        numbers.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray());
  }

  static Path box(Path folder, Vector3 size) throws IOException {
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
    Settings drawn =
        Settings.NONE.with(Keys.MODEL, box(folder, new Vector3(10, 5, 2.8)).toString());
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
                Scene.of(scene.with(Keys.MODEL, box(folder, new Vector3(7, 5, 3)).toString())),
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
                    folder,
                    vector(
                        JsonParser.parseString(Files.readString(SCENES.resolve("studio.json")))
                            .getAsJsonObject()
                            .get("room_m"))))
            .json();
    assertContains(box.get("notices"), "model-ambiguous");
    assertFalse(box.get("walls").toString().contains("part_"));
  }
}
