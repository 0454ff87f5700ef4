package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;

/**
 * The wall finder on paths whose images are worked out by hand, for a loudspeaker at (4, 0.7, 0.3).
 * A plane at z = a mirrors z to 2a - z.
 */
class FiniteFacesTest {
  private static final double SPEED = 343;

  private static Reflection from(double x, double y, double z, double lossDb) {
    Vector3 image = new Vector3(x, y, z);
    return new Reflection(
            1000 * image.length() / SPEED,
            lossDb - 20 * Math.log10(image.length()),
            image.direction(),
            null,
            new Reflection.Uncertainty(0.02, 1, 1, 0),
            null)
        .judged(0.99);
  }

  private static WallFinder.Room found(Reflection... reflections) {
    WallFinder finder = new MirrorWallFinder();
    return finder.find(
        Stream.concat(Stream.of(from(4, 0.7, 0.3, 0)), Stream.of(reflections))
            .sorted(Comparator.comparingDouble(Reflection::delayMs))
            .toList(),
        new WallFinder.Distance(new Vector3(4, 0.7, 0.3).length(), DistanceOrigin.OPTION),
        SPEED,
        Arguments.of(finder.descriptor(), Settings.NONE));
  }

  private static List<String> surfaces(WallFinder.Room room) {
    return requireNonNull(room.geometry()).walls().stream()
        .map(
            wall ->
                Text.format(
                    "%s %+.1f",
                    wall.kind().word(),
                    wall.distanceMetres()
                        * Math.signum(wall.normal().x() + wall.normal().y() + wall.normal().z())))
        .sorted()
        .toList();
  }

  @Test
  void aPanelOverheadDoesNotStandInForTheCeilingAboveIt() {
    // The floor is at z = -1.3, a wall at y = 2.1, a panel at z = 1.8 and the ceiling at z = 4.7.
    // The panel blocks the bounces between floor and ceiling.
    WallFinder.Room room =
        found(
            from(4, 0.7, -2.9, -2),
            from(4, 3.5, 0.3, -2),
            from(4, 3.5, -2.9, -4),
            from(4, 0.7, 3.3, -2),
            from(4, 3.5, 3.3, -4),
            from(4, 0.7, 9.1, -2),
            from(4, 3.5, 9.1, -4));
    assertEquals(
        List.of("boundary +2.1", "boundary +4.7", "boundary -1.3", "object +1.8"), surfaces(room));
  }

  @Test
  void aPathWhoseDirectionIsFarOffGetsItsRouteByItsLength() {
    // The floor is at z = -1.3, the ceiling at z = 1.8 and a wall at y = 2.1. The last path met the
    // floor and the wall, but seems to come from above the horizon.
    Reflection real = from(4, 3.5, -2.9, -4);
    Reflection blurred =
        new Reflection(
                real.delayMs(),
                real.levelDb(),
                new Vector3(4, 3.5, 0.5).direction(),
                null,
                new Reflection.Uncertainty(0.02, 1, 45, 0),
                null)
            .withClearance(20)
            .judged(0.9);
    WallFinder.Room room =
        found(
            from(4, 0.7, -2.9, -2),
            from(4, 0.7, 3.3, -2),
            from(4, 0.7, 6.5, -4),
            from(4, 0.7, -5.9, -4),
            from(4, 3.5, 0.3, -2),
            from(4, 3.5, 3.3, -4),
            blurred);
    assertTrue(
        room.reflections().stream()
            .anyMatch(path -> path.doa().angleDeg(real.doa()) < 2 && path.walls() != null));
  }

  @Test
  void twoBouncesInACornerAreNoObliqueWall() {
    // The floor, the ceiling, and walls at y = -1.7 and x = 6.5 have their own bounces.
    // Walls at x = -2 and y = 3 are heard only together, also by way of the floor and the ceiling.
    WallFinder.Room room =
        found(
            from(4, 0.7, -2.9, -2),
            from(4, 0.7, 3.3, -2),
            from(4, 0.7, 6.5, -4),
            from(4, 0.7, -5.9, -4),
            from(4, -4.1, 0.3, -2),
            from(4, -4.1, -2.9, -4),
            from(4, -4.1, 3.3, -4),
            from(9, 0.7, 0.3, -2),
            from(9, 0.7, -2.9, -4),
            from(9, -4.1, 0.3, -4),
            from(-8, 5.3, 0.3, -4),
            from(-8, 5.3, -2.9, -6),
            from(-8, 5.3, 3.3, -6));
    assertEquals(
        List.of("boundary +1.8", "boundary +6.5", "boundary -1.3", "boundary -1.7"),
        surfaces(room));
  }
}
