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
 * @param seed its path, with the logarithm of the route's visibility for its odds
 */
record FaceProposal(
    int position, RoomModel model, Plane wall, double variance, RouteMatch seed, double weight) {
  /** The deviation of a square plane's normal, with that of the room's own axes. */
  static final double SQUARE_ANGLE = Math.toRadians(1.5);

  FaceProposal withWeight(double other) {
    return new FaceProposal(position, model, wall, variance, seed, other);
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
    // The path's length is sharp, so the plane is moved until the route has it.
    List<Integer> route = seed.route();
    double wanted =
        model.image(route).length()
            + seed.measured().seen().extraMetres()
            - model.predict(route).extraMetres();
    Vector3 start = image(new Plane(square, 0));
    Vector3 half = image(new Plane(square, 0.5)).minus(start);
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
            weight));
  }

  /** The seed's image with another last plane. It moves twice as far as that does. */
  private Vector3 image(Plane last) {
    Vector3 image = model.source();
    for (int met : seed.route()) {
      image = (met == model.walls().size() - 1 ? last : model.walls().get(met)).mirror(image);
    }
    return image;
  }
}
