package org.echosphere.tests;

import static org.echosphere.testdata.Known.profilesIn;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.Claims;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The map in rooms that scatter, simulated by an independent model or measured. It prints the
 * figures of docs/accuracy.md.
 */
class RealRoomsTest {
  /** A wall of the measured lab: its normal, and the distances at which it may be. */
  private record Side(Direction normal, Range metres) {
    boolean is(Wall wall) {
      return wall.normal().angleDeg(normal) <= 10 && metres.contains(wall.distanceMetres());
    }
  }

  private static final List<Side> LAB =
      List.of(
          new Side(toward(0, -90), new Range(1.15, 1.45)),
          new Side(toward(0, 90), new Range(1.3, 1.6)),
          new Side(toward(90, 0), new Range(2.4, 2.9)),
          new Side(toward(270, 0), new Range(2.4, 2.9)),
          new Side(toward(0, 0), new Range(5, 5.9)),
          new Side(toward(180, 0), new Range(3.9, 4.6)));

  private static Claims score(String name, ReflectionMap map, Claims.Tolerance tolerance)
      throws IOException {
    return Claims.of(
        map,
        DOCUMENTS.readReflections(shared("lived-in/" + name + "/truth.csv")),
        LivedIn.walls(name),
        tolerance);
  }

  @ParameterizedTest
  @CsvSource({"array,4,0.97,0.99,24", "monitor,6,0.98,0.98,36"})
  void livedInRoomsGiveTheirSpecularPathsAndNoFalseWall(
      String kind, int rooms, double due, double right, int walls) throws IOException {
    Claims all = Claims.NONE;
    for (int room = 1; room <= rooms; room++) {
      String name = "room" + room + "-" + kind;
      ReflectionMap map = LivedIn.map(name);
      assertEquals(
          List.of(),
          map.warnings().stream()
              .filter(
                  warning ->
                      kind.equals("array") || !warning.matches(".*(directivity|every octave).*"))
              .toList(),
          name);
      all =
          all.plus(
              score(
                  name,
                  map,
                  kind.equals("array") ? Claims.Tolerance.ARRAY : Claims.Tolerance.MONITOR));
    }
    System.out.println("Lived-in rooms, " + kind + ": " + all);
    assertTrue(
        all.due().share() >= due
            && all.claimed().share() >= right
            && all.walls().good() >= walls
            && all.falseWalls() == 0,
        all.toString());
  }

  @Test
  void hallsGiveTheirPathsAndTheirFloor() throws IOException {
    Claims all = Claims.NONE;
    for (String name : List.of("hall1-array", "hall1-monitor", "hall2-monitor")) {
      ReflectionMap map = LivedIn.map(name);
      Wall floor = LivedIn.walls(name).getLast();
      assertTrue(
          map.walls().stream().anyMatch(wall -> Claims.Tolerance.HALL.holds(floor, wall)), name);
      all = all.plus(score(name, map, Claims.Tolerance.HALL));
    }
    System.out.println("Halls: " + all);
    assertTrue(
        all.due().share() >= 0.9 && all.claimed().share() >= 0.95 && all.falseWalls() == 0,
        all.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hall-15m", "hall-20m", "hall-array"})
  void aGrazingFloorBounceIsAPathAndNotRinging(String name) {
    Simulator.Simulation hall =
        ENGINE.simulate(
            DOCUMENTS.readScene(shared("lived-in/scenes/" + name + ".json")), Progress.NONE);
    ReflectionMap map = ENGINE.open(hall.measurement()).map(Settings.NONE, Progress.NONE);
    Claims claims = Claims.of(map, hall.truth(), hall.walls(), Claims.Tolerance.ARRAY);
    assertEquals(
        List.of(6, 6, 5, 0),
        List.of(
            map.reflections().size(),
            claims.claimed().good(),
            claims.walls().good(),
            claims.falseWalls()));
  }

  @Test
  void theMeasuredLabGivesOverHalfOfItsWallsAndFewFalseOnes() throws IOException {
    Path folder = shared("measured/lab/early");
    List<Wall> walls =
        Files.readAllLines(folder.resolve("positions.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .flatMap(
                row ->
                    Lab.map(folder.resolve(row[0]), settings("mic=frl-open7 distance=" + row[1]))
                        .walls()
                        .stream())
            .toList();
    List<Long> bySide = LAB.stream().map(side -> walls.stream().filter(side::is).count()).toList();
    long real = bySide.stream().mapToLong(Long::longValue).sum();
    System.out.println(
        "Measured lab: "
            + real
            + " of 180 real "
            + bySide
            + ", "
            + (walls.size() - real)
            + " false");
    assertTrue(real >= 110 && real >= 0.96 * walls.size(), real + " real of " + walls.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"SOFiA_A2_struct.mat", "SOFiA_A3_struct.mat"})
  void anAnechoicChamberHasFourSourcesAndNoWalls(String name) {
    ReflectionMap map = Lab.map(shared("measured/" + name), Settings.NONE);
    assertEquals(List.of(), map.walls());
    assertEquals(
        4,
        map.reflections().stream()
            .filter(path -> path.isClaimed() && path.levelDb() > -12)
            .count());
  }

  @Test
  void theControlRoomsWindowShowsTheDeskAndNoGhost() {
    List<Reflection> paths =
        Lab.analyze(shared("measured/DRIR_CR1_VSA_50RS_L.sofa"), Settings.NONE).reflections();
    Reflection desk = paths.get(1);
    assertEquals(0.9, desk.delayMs() - paths.getFirst().delayMs(), 0.15);
    assertTrue(desk.isClaimed() && desk.doa().elevationDeg() < -15, desk.toString());
    assertTrue(paths.stream().allMatch(path -> path.doa().angleDeg(toward(83, -8)) > 15));
  }

  @Test
  void theAutomaticWindowCutsNoPathAndAUsersWindowThatDoesIsTold() {
    Path folder = shared("simulated/studio");
    Analysis automatic = Lab.analyze(folder.resolve("responses"), profilesIn(folder));
    assertEquals(List.of(), automatic.warnings());
    assertEquals(
        List.of(0L, -6L, -6L, -9L, -9L),
        automatic.reflections().stream().map(path -> Math.round(path.levelDb())).toList());
    assertContains(
        Lab.analyze(folder.resolve("responses"), profilesIn(folder).with("window", "8.41:18.41"))
            .warnings(),
        "cuts the sound at 18.2 ms");
  }

  @Test
  void aFloorBounceThatMergesWithTheDirectPeakIsStillFound() {
    Measurement small =
        ENGINE
            .simulate(
                DOCUMENTS.readScene(shared("lived-in/scenes/small-arrays.json")), Progress.NONE)
            .measurement();
    assertEquals(
        0, Lab.errorDeg(Lab.analyze(small, "window=6:14 count=3"), toward(198.4, -44.5)), 3);
  }

  @Test
  void theStudioContradictsThePapersMicrophone() {
    Path folder = shared("simulated/studio");
    Analysis analysis =
        Lab.analyze(folder.resolve("responses"), profilesIn(folder).with("mic", "paper-mic"));
    assertContains(analysis.warnings(), "does not fit the data", "42 mm");
    assertTrue(analysis.reflections().stream().noneMatch(Reflection::isClaimed));
  }
}
