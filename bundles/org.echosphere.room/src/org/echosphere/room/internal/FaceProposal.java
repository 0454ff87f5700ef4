package org.echosphere.room.internal;

import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * A plane, with the path that proposes it.
 *
 * @param model the position's, with the plane last
 * @param wall the plane, from the room's origin
 * @param bounce where the path meets it, from the microphone
 * @param variance of its normal along each axis, in square radians
 */
record FaceProposal(
    int position,
    RoomModel model,
    Plane wall,
    Vector3 bounce,
    double variance,
    RouteMatch seed,
    double weight) {
  private static final int NEWTON_STEPS = 2;
  private static final double PROBE_METRES = 0.01;

  /**
   * The model with the plane square to the room, if it may be so. One path gives a normal too
   * loosely for the face's other paths to be found.
   */
  RoomModel squared() {
    RoomModel others = model.without(model.walls().size() - 1);
    Direction normal = model.walls().getLast().normal();
    Direction square = FaceOrientation.nearestSquare(normal, others.walls());
    if (Math.toRadians(square.angleDeg(normal)) > Gaussian.CONE_95 * Math.sqrt(variance)) {
      return model;
    }
    // The path's length is sharp, so the plane is moved until the route is as long as before.
    double wanted = model.image(seed.route()).length();
    double metres = bounce.dot(square.vector());
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double here = length(others, new Plane(square, metres));
      double slope =
          (length(others, new Plane(square, metres + PROBE_METRES)) - here) / PROBE_METRES;
      metres += Math.clamp((wanted - here) / Math.max(0.1, slope), -1, 1);
    }
    return others.with(new Plane(square, metres));
  }

  private double length(RoomModel others, Plane plane) {
    return others.with(plane).image(seed.route()).length();
  }
}
