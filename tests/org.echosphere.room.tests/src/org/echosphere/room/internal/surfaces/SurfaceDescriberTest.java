package org.echosphere.room.internal.surfaces;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.echosphere.api.Arguments;
import org.echosphere.api.Octaves;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.SurfaceDescriber;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;

class SurfaceDescriberTest {
  private static final Vector3 SOURCE = new Vector3(4, 0, 0);
  private static final Wall FLOOR = new Wall(Direction.UP.opposite(), 1.5);
  private static final Direction BOUNCE = new Direction(2, 0, -1.5);

  private static Wall described(double speedOfSound, Reflection bounce) {
    SurfaceDescriber describer = new SpecularSurfaceDescriber();
    Reflection direct =
        new Reflection(4000 / speedOfSound, 0, Direction.FRONT, Direction.FRONT.opposite())
            .via(List.of())
            .withOctaves(new Octaves(new TreeMap<>(Map.of(1000, 0.0))));
    SurfaceDescriber.Position position =
        new SurfaceDescriber.Position(
            Vector3.ZERO,
            new Geometry(SOURCE, "option", List.of(FLOOR)),
            List.of(direct, bounce),
            speedOfSound);
    return describer
        .describe(
            List.of(FLOOR),
            List.of(position),
            Optional.empty(),
            Arguments.of(describer.descriptor(), Settings.NONE))
        .walls()
        .getFirst();
  }

  @Test
  void aSurfacesReflectionIsItsPathsLevelLessTheSpreading() {
    double levelDb = -6 + 20 * Math.log10(4 / 5.0);
    Wall floor =
        described(
            343,
            new Reflection(
                    5000 / 343.0,
                    levelDb,
                    BOUNCE,
                    new Direction(-2, 0, -1.5),
                    new Reflection.Uncertainty(0, 0.2, 1, 1),
                    List.of(0))
                .withOctaves(new Octaves(new TreeMap<>(Map.of(1000, levelDb)))));
    assertEquals(Optional.of("floor"), floor.name());
    assertEquals(-6, floor.reflectionDb(1000).orElseThrow(), 0.05);
    assertEquals(0, floor.contacts().getFirst().minus(new Vector3(2, 0, -1.5)).length(), 1e-9);
  }

  @Test
  void anEarlyShareCountsOnlyThePathsThatHaveARoute() {
    Reflection bounce = new Reflection(5000 / 343.0, -9, BOUNCE, null);
    assertEquals(Optional.of(0.0), described(343, bounce).earlyShare());
    assertEquals(Optional.of(1.0), described(343, bounce.via(List.of(0))).earlyShare());
  }

  @Test
  void surfacesAreNamedByWhereTheyLieAndNoTwoAlike() {
    Wall left = new Wall(new Direction(0, 1, 0), 2);
    assertEquals(
        List.of("left wall", "left wall 2", "desk", "back right wall"),
        WallNames.of(
            List.of(
                left,
                left,
                FLOOR.withKind(Wall.Kind.OBJECT),
                new Wall(new Direction(-1, -1, 0), 2)),
            List.of()));
  }
}
