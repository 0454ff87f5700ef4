package org.echosphere.room.internal.pose;

import java.util.List;
import java.util.function.UnaryOperator;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.FaceSet;

/** All mirrors of a route as one map, which takes the loudspeaker to its image. */
record RouteMirror(
    List<Integer> sides, List<Direction> normals, Vector3 x, Vector3 y, Vector3 z, Vector3 shift) {

  static RouteMirror of(FaceSet faces, List<Integer> sides) {
    Vector3 shift = faces.image(sides, Vector3.ZERO);
    UnaryOperator<Vector3> turned = axis -> faces.image(sides, axis).minus(shift);
    return new RouteMirror(
        sides,
        sides.stream().map(side -> faces.plane(side).normal()).toList(),
        turned.apply(new Vector3(1, 0, 0)),
        turned.apply(new Vector3(0, 1, 0)),
        turned.apply(new Vector3(0, 0, 1)),
        shift);
  }

  Vector3 image(Vector3 source) {
    return new Vector3(
        shift.x() + x.x() * source.x() + y.x() * source.y() + z.x() * source.z(),
        shift.y() + x.y() * source.x() + y.y() * source.y() + z.y() * source.z(),
        shift.z() + x.z() * source.x() + y.z() * source.y() + z.z() * source.z());
  }

  /** A vector at the image, as it was at the loudspeaker. */
  Vector3 turnedBack(Vector3 vector) {
    return new Vector3(x.dot(vector), y.dot(vector), z.dot(vector));
  }
}
