package org.echosphere.room.internal;

import java.util.List;
import java.util.Optional;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * A plane, with the path that proposes it.
 *
 * @param model the position's, with the plane last
 * @param wall the plane, from the room's origin
 * @param variance of its normal along each axis, in square radians
 * @param visibility the probability that the seed's route is free
 */
record FaceProposal(
    int position,
    RoomModel model,
    Plane wall,
    double variance,
    RouteMatch seed,
    double visibility,
    double weight) {
  /** The deviation of a square plane's normal, with that of the room's own axes. */
  static final double SQUARE_ANGLE = Math.toRadians(1.5);

  FaceProposal withWeight(double other) {
    return new FaceProposal(position, model, wall, variance, seed, visibility, other);
  }

  /**
   * This proposal with the plane square to the room, if it may be so. One path gives a normal too
   * loosely for the face's other paths to be found.
   */
  Optional<FaceProposal> squared() {
    int last = model.walls().size() - 1;
    Plane own = model.walls().get(last);
    Direction square = FaceOrientation.nearestSquare(own.normal(), model.walls().subList(0, last));
    if (square.dot(own.normal()) < Math.cos(Gaussian.CONE_95 * Math.sqrt(variance))) {
      return Optional.empty();
    }
    // The path's length is sharp, so the plane is moved until the route has it. The image moves
    // twice as far.
    List<Integer> route = seed.route();
    double wanted =
        model.image(route).length()
            + seed.measured().seen().extraMetres()
            - model.predict(route).extraMetres();
    Vector3 start = model.withLast(new Plane(square, 0)).image(route);
    Vector3 half = model.withLast(new Plane(square, 0.5)).image(route).minus(start);
    double along = start.dot(half);
    double metres = (Math.sqrt(wanted * wanted - start.dot(start) + along * along) - along) / 2;
    if (Double.isNaN(metres)) {
      return Optional.empty();
    }
    RoomModel moved = model.withLast(new Plane(square, metres));
    return Optional.of(
        new FaceProposal(
            position,
            moved,
            moved.fromOrigin(last),
            Math.min(variance, SQUARE_ANGLE * SQUARE_ANGLE),
            seed,
            visibility,
            weight));
  }
}
