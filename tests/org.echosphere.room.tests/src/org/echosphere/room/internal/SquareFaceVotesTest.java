package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;
import org.echosphere.room.internal.observed.DirectPath;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/**
 * The loudspeaker is at (4, 0.7, 0.3). The floor at z = -1.3, the ceiling at z = 2.6 and a wall at
 * x = 6.5 are known. A wall at y = 2.1 is not, and mirrors y to 3.5.
 */
class SquareFaceVotesTest {
  private static final double SPEED = 343;

  /** The path from an image, with an exact delay and a direction that is some way off. */
  private static Reflection from(Vector3 image, double lossDb, double offDeg, Random random) {
    double way = random.nextDouble(2 * Math.PI);
    double off = Math.toRadians(offDeg);
    return new Reflection(
            1000 * image.length() / SPEED,
            lossDb - 20 * Math.log10(image.length()),
            image.direction().moved(off * Math.cos(way), off * Math.sin(way)),
            null,
            new Reflection.Uncertainty(0.02, 1, 1 + 2.5 * offDeg, 0),
            null)
        .judged(0.9);
  }

  @RepeatedTest(5)
  void pathsThatAreTenDegreesOffAgreeOnTheirWallToACentimetre(RepetitionInfo seed) {
    Random random = new Random(seed.getCurrentRepetition());
    List<Reflection> paths =
        List.of(
            from(new Vector3(4, 0.7, 0.3), 0, 0, random),
            from(new Vector3(4, 3.5, 0.3), -4, 10, random),
            from(new Vector3(4, 3.5, -2.9), -7, 10, random),
            from(new Vector3(4, 3.5, 4.9), -7, 10, random));
    ArrayPosition position =
        ArrayPosition.of(Vector3.ZERO, paths, DirectPath.of(paths.getFirst(), null, SPEED));
    PositionFit known =
        new PositionFit(
            position
                .alone()
                .model()
                .with(new Plane(Direction.UP.opposite(), 1.3))
                .with(new Plane(Direction.UP, 2.6))
                .with(new Plane(Direction.FRONT, 6.5)),
            List.of());
    RoomFaces faces =
        RoomFaces.of(List.of(known), ModelError.USUAL, DrawnFaces.NONE).with(wall -> 1);
    SupportedFace best =
        SquareFaceVotes.of(
                PathProposals.of(0, position, known, faces, 3, path -> false),
                position,
                ModelError.USUAL)
            .stream()
            .max(Comparator.comparingDouble(SupportedFace::support))
            .orElseThrow();
    assertEquals(0, best.proposal().wall().normal().angleDeg(new Direction(0, 1, 0)), 1e-6);
    assertEquals(2.1, best.proposal().wall().distanceMetres(), 0.01);
    assertEquals(3, best.seeds().size());
  }
}
