package org.echosphere.api.hardware;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.HermitianEigen;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;

/**
 * Finds the half-space of an array whose elements lie in one plane, and so hear both sides alike.
 */
final class PlanarArray {
  private static final Map<String, Direction> SIDES =
      Map.of(
          "up",
          Direction.UP,
          "down",
          Direction.UP.opposite(),
          "front",
          Direction.FRONT,
          "back",
          Direction.FRONT.opposite(),
          "left",
          new Direction(0, 1, 0),
          "right",
          new Direction(0, -1, 0));

  static final Parameter LOOKS =
      Parameter.choice(
          "looks",
          "The side from which a planar array hears its sound, in the profile's own axes; up for"
              + " one in the x-y plane",
          "up",
          "down",
          "front",
          "back",
          "left",
          "right");

  /** An array thinner than this share of its width cannot tell its sides apart. */
  private static final double THIN = 0.02;

  /** A side must be within 60° of the plane's normal. */
  private static final double FACING = 0.5;

  private PlanarArray() {}

  /** The normal toward the side that the array hears, if it is planar. */
  static Optional<Direction> halfSpace(SphericalArray array, Arguments arguments) {
    Optional<Direction> normal = normal(array.elements().stream().map(Element::position).toList());
    if (normal.isEmpty()) {
      if (arguments.has(LOOKS.key())) {
        throw new InputException(
            LOOKS.key() + " is for planar arrays, but these elements do not span one plane.");
      }
      return Optional.empty();
    }
    Direction side =
        arguments.has(LOOKS.key())
            ? requireNonNull(SIDES.get(arguments.text(LOOKS.key())))
            : Direction.UP;
    double facing = normal.get().dot(side);
    if (Math.abs(facing) >= FACING) {
      return Optional.of(facing > 0 ? normal.get() : normal.get().opposite());
    }
    if (arguments.has(LOOKS.key())) {
      throw new InputException(
          LOOKS.key()
              + " is "
              + arguments.text(LOOKS.key())
              + ", which is along the plane of the elements. Name the side that faces the sound.");
    }
    return Optional.empty();
  }

  /** Whether the elements lie in one plane, and not on one line. */
  static boolean isPlanar(SphericalArray array) {
    return normal(array.elements().stream().map(Element::position).toList()).isPresent();
  }

  private static Optional<Direction> normal(List<Vector3> positions) {
    if (positions.size() < 3) {
      return Optional.empty();
    }
    Vector3 centre = Vector3.mean(positions);
    ComplexMatrix offsets =
        ComplexMatrix.ofReal(
            positions.stream()
                .map(position -> position.minus(centre).toArray())
                .toArray(double[][]::new));
    HermitianEigen axes = HermitianEigen.of(offsets.transpose().times(offsets));
    double[] spread = axes.values();
    if (!(spread[1] > THIN * THIN * spread[0] && spread[2] < THIN * THIN * spread[0])) {
      return Optional.empty();
    }
    // The vector is real but for a phase.
    ComplexVector thinnest = axes.vector(2);
    Complex phase =
        thinnest
            .get(Statistics.argMax(IntStream.range(0, 3).mapToDouble(thinnest::power).toArray()))
            .conjugate();
    ComplexVector real = thinnest.times(phase);
    return Optional.of(new Direction(real.re(0), real.re(1), real.re(2)));
  }
}
