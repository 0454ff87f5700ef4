package org.echosphere.tests;

import static org.echosphere.api.Text.format;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Reflectance;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Shoebox;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Polygon;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said of each surface: its kind, its face, and what it gives back. */
class SurfacesTest {
  private static final Shoebox BOX =
      new Shoebox(new Vector3(6, 4, 3), new Vector3(4.2, 2.4, 1.3), new Vector3(2.3, 1.7, 1.2));

  @ParameterizedTest
  @CsvSource({"array,4,0.7,2", "monitor,6,1,3"})
  void theWallsReflectionIsThatOfTheirMaterials(String kind, int rooms, double median, double most)
      throws IOException {
    List<Double> errors = new ArrayList<>();
    int covered = 0;
    for (int room = 1; room <= rooms; room++) {
      String name = "room" + room + "-" + kind;
      for (Wall wall : LivedIn.map(name).walls()) {
        Reflectance found = wall.reflectance().orElseThrow();
        assertEquals(kind.equals("monitor"), found.holdsDirectivity());
        for (int centre : List.of(1000, 2000, 4000)) {
          errors.add(
              Math.abs(
                  found.levels().levelsDb().getOrDefault(centre, 100.0)
                      - LivedIn.nearest(LivedIn.walls(name), wall)
                          .reflectance()
                          .orElseThrow()
                          .levels()
                          .levelsDb()
                          .get(centre)));
          covered +=
              errors.getLast() <= found.intervals().levelsDb().getOrDefault(centre, 0.0) ? 1 : 0;
        }
      }
    }
    double[] all = errors.stream().mapToDouble(Double::doubleValue).toArray();
    System.out.println(
        format(
            "Reflection, %s: median %.2f dB, 90%% within %.2f dB, %d of %d in their interval",
            kind, Statistics.median(all), Statistics.quantile(all, 0.9), covered, all.length));
    assertTrue(
        Statistics.median(all) < median
            && Statistics.quantile(all, 0.9) < most
            && covered > 0.88 * all.length);
  }

  @Test
  void theControlRoomsDeskIsAnObjectAndItsFloorIsOpen() {
    ReflectionMap map = Lab.map(shared("measured/DRIR_CR1_VSA_50RS_L.sofa"), Settings.NONE);
    Wall desk = map.walls().getFirst();
    assertEquals(
        List.of("desk", Wall.Kind.OBJECT), List.of(desk.name().orElseThrow(), desk.kind()));
    assertEquals("ceiling", map.walls().get(1).name().orElseThrow());
    assertTrue(
        new Polygon(map.shape().faces().getFirst()).area()
            < new Polygon(map.shape().faces().get(1)).area() / 2);
    assertTrue(map.shape().openSides().contains(RoomShape.Side.FLOOR));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "dodecahedron"})
  void aDeskThatHidesTheFloorBounceLeavesSixBoundaries(String speaker) {
    Vector3 source = BOX.loudspeaker().minus(BOX.microphone());
    Vector3 image = new Vector3(source.x(), source.y(), -2 * 0.35 - source.z());
    Settings scene =
        settings(
            "mic=em32 speaker=dodecahedron room_m=6,4,3 speaker_position_m=4.2,2.4,1.3"
                + " mic_position_m=2.3,1.7,1.2 duration_ms=26 sample_rate_hz=16000 error_db=-40");
    List<Reflection> paths =
        new ArrayList<>(ENGINE.simulate(Scene.of(scene), Progress.NONE).truth());
    paths.set(
        1,
        new Reflection(
            1000 * image.length() / 343,
            20 * Math.log10(0.9 * source.length() / image.length()),
            image.direction(),
            new Direction(-image.x(), -image.y(), image.z())));
    ReflectionMap map =
        ENGINE
            .open(
                ENGINE
                    .simulate(
                        new Scene(scene.with("speaker", speaker), paths, Map.of()), Progress.NONE)
                    .measurement())
            .map(Settings.NONE, Progress.NONE);
    assertEquals("desk", map.walls().getFirst().name().orElseThrow());
    assertEquals(0.35, map.walls().getFirst().distanceMetres(), 0.02);
    assertEquals(List.of(7, 6), List.of(map.walls().size(), map.shape().boundaries().size()));
    assertEquals(72, map.shape().size().orElseThrow().volumeCubicMetres(), 1);
  }

  @Test
  void theSurfaceThatAbsorbsLeastAndIsNearestSendsMost() {
    ReflectionMap map =
        ENGINE
            .open(
                ENGINE
                    .simulate(
                        Scene.of(
                            settings(
                                "mic=em32 room_m=6,4,3 speaker_position_m=4.2,2.4,1.3"
                                    + " mic_position_m=2.3,1.7,1.2 reflection=0.5,0.5,0.5,0.5,1,0.5"
                                    + " max_bounces=1 duration_ms=25 sample_rate_hz=16000"
                                    + " error_db=-50")),
                        Progress.NONE)
                    .measurement())
            .map(Settings.NONE, Progress.NONE);
    Vector3 source = BOX.loudspeaker().minus(BOX.microphone());
    ToDoubleFunction<Wall> energy =
        wall -> Math.pow((wall.normal().z() < -0.5 ? 1 : 0.5) / wall.mirror(source).length(), 2);
    assertEquals(6, map.walls().size());
    for (Wall wall : map.walls()) {
      assertEquals(
          energy.applyAsDouble(wall) / BOX.walls().stream().mapToDouble(energy).sum(),
          wall.earlyShare().orElseThrow(),
          0.02);
      assertEquals(0, wall.beyond(wall.contacts().getFirst()), 1e-6);
    }
  }

  @Test
  void aBoxOfAnyHeadingHasItsSizeAndOneThatLacksASideIsOpen() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      Rotation turn = Rotation.fromYawPitchRoll(random.nextDouble(360), 0, 0);
      List<Wall> walls =
          new ArrayList<>(
              BOX.walls().stream()
                  .map(wall -> new Wall(turn.apply(wall.normal()), wall.distanceMetres()))
                  .toList());
      RoomShape.Size size = new RoomShape(walls, List.of(Vector3.ZERO)).size().orElseThrow();
      assertArrayEquals(
          new double[] {6, 4, 3, 72},
          new double[] {
            size.lengthMetres(), size.widthMetres(), size.heightMetres(), size.volumeCubicMetres()
          },
          1e-6);
      Wall gone = walls.remove(random.nextInt(6));
      walls.replaceAll(
          wall ->
              new Wall(
                  wall.normal().vector().plus(gone.normal().times(0.1)).direction(),
                  wall.distanceMetres()));
      RoomShape open = new RoomShape(walls, List.of(Vector3.ZERO));
      assertEquals(List.of(Optional.empty(), 1), List.of(open.size(), open.openSides().size()));
      assertTrue(
          open.faces().stream().flatMap(List::stream).allMatch(corner -> corner.length() < 8));
    }
  }
}
