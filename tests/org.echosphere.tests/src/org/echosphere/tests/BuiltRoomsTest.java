package org.echosphere.tests;

import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.contracts.BuiltRooms;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.LivedInRooms;
import org.echosphere.contracts.RouteScore;
import org.echosphere.math.Vector3;
import org.echosphere.testdata.BuiltRoom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The map in rooms that are not convex, simulated by an independent model or measured. */
class BuiltRoomsTest {
  private static ReflectionMap map(String name) {
    return Lab.map(shared("built/" + name + "/responses.wav"), settings("mic=em32"));
  }

  @Test
  void mostRoutesAreFoundAndFewAreWrong() throws IOException {
    RouteScore all = RouteScore.NONE;
    for (String name : List.of("chapel2-em32", "ell1-em32", "furnished1-array")) {
      all = all.plus(new BuiltRoom(shared("built/" + name)).score(ENGINE, DOCUMENTS));
    }
    assertTrue(
        all.dueRoutes().share() >= 0.85
            && all.dueSurfaces().share() >= 0.85
            && all.givenRoutes().share() >= 0.95
            && all.givenSurfaces().share() >= 0.95
            && all.volumes().good() == all.volumes().of(),
        all.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "5009, a reflection 2 ms behind the direct sound is no part of the pulse",
    "915, a theatre's pairs about a grazed plane hide no loudspeaker",
    "453, the inner wall of an L is told from its image"
  })
  void seededRoomsThatMisleadGetFewWrongRoutes(int seed, String hazard) {
    RouteScore score = score(seed);
    assertTrue(
        score.dueSurfaces().share() > 0.5 && score.givenRoutes().share() > 0.8,
        hazard + ": " + score);
  }

  @ParameterizedTest
  @CsvSource({
    "907, a wall that is met only after another may be its mirror image",
    "969, a wall that follows a corner does not make that a face"
  })
  void facesThatOthersWouldExplainAsWellAreNotGiven(int seed, String hazard) {
    RouteScore score = score(seed);
    assertTrue(
        score.dueSurfaces().share() > 0.5 && score.givenSurfaces().share() == 1,
        hazard + ": " + score);
  }

  private static RouteScore score(int seed) {
    BuiltRooms.Room room = BuiltRooms.of(seed);
    Simulator.Simulation simulation = ENGINE.simulate(room.scene(), Progress.NONE);
    return RouteScore.of(
        ENGINE.open(simulation.measurement()).map(Settings.NONE, Progress.NONE),
        room.truth(simulation),
        new Claims.Tolerance(0.3, 5));
  }

  @ParameterizedTest
  @ValueSource(ints = {419, 423})
  void scatterInATheatreDoesNotHideTheLoudspeaker(int seed) {
    Measurement theatre = ENGINE.simulate(BuiltRooms.of(seed).scene(), Progress.NONE).measurement();
    assertTrue(ENGINE.open(theatre).map(Settings.NONE, Progress.NONE).direct().isPresent());
  }

  @Test
  void aLoudspeakerRoundTheCornerGivesAWarningAndNoRoom() {
    ReflectionMap map = map("ell3-hidden");
    assertContains(map.notices(), "no-direct-sound");
    assertEquals(List.of(), map.walls());
    assertEquals(Optional.empty(), map.direct());
  }

  @Test
  void pathsFromLessDeepThanTheFirstArrivalShowAHiddenLoudspeaker() {
    assertContains(simulated(BuiltRooms.hidden(865).scene()).notices(), "no-direct-sound");
  }

  @Test
  void twoOppositeWallsDoNotPassForAWallBeforeTheLoudspeaker() {
    assertEquals(6, simulated(LivedInRooms.scene(838)).walls().size());
  }

  private static ReflectionMap simulated(Scene scene) {
    return ENGINE
        .open(ENGINE.simulate(scene, Progress.NONE).measurement().with(Metadata.NONE))
        .map(Settings.of("mic", "em32"), Progress.NONE);
  }

  @Test
  void aRoomThatLeavesMostReflectionsUnexplainedIsNotSure() {
    ReflectionMap church = map("church1-em32");
    assertContains(church.notices(), "room-unexplained");
    assertTrue(church.walls().stream().allMatch(wall -> wall.confidence().orElseThrow() < 0.9));
    assertTrue(
        map("chapel1-em32").notices().stream()
            .noneMatch(notice -> notice.code().equals("room-unexplained")));
  }

  @Test
  void threeMillisecondsOfLatencyInATheatreAreNoticed() {
    ReflectionMap map = map("theatre3-late");
    assertContains(map.notices(), "distance-disagrees");
    assertEquals(12.14, map.shape().inside().getLast().length(), 0.7);
  }

  @Test
  void theControlRoomsLoudArrivalsAreListedAndThoseWithoutARouteArePlaced() {
    ReflectionMap map = Lab.map(shared("measured/DRIR_CR1_VSA_50RS_L.sofa"), Settings.NONE);
    DoubleFunction<Integer> at =
        afterMs ->
            map.listed().stream()
                .filter(
                    i ->
                        Math.abs(
                                map.reflections().get(i).delayMs()
                                    - map.direct().orElseThrow().delayMs()
                                    - afterMs)
                            < 0.25)
                .findFirst()
                .orElseThrow();
    Reflection ceiling = map.reflections().get(at.apply(2.1));
    assertTrue(ceiling.spread().isPresent());
    assertEquals(-8.8, ceiling.levelDb(), 2);
    assertEquals(Optional.of(Reflection.Kind.DIFFUSE), map.reflections().get(at.apply(4.3)).kind());
    Vector3 guess =
        map.guesses().stream()
            .filter(one -> one.reflection() == at.apply(4.3))
            .findFirst()
            .orElseThrow()
            .point();
    Vector3 source = map.shape().inside().getLast();
    assertEquals(
        4.3 * 0.343, guess.length() + guess.minus(source).length() - source.length(), 0.05);
  }
}
