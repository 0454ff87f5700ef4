package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.geometry.Plane;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * How a route's predicted path changes with the unknowns of a {@link RoomModel}. Each quantity is
 * the image's displacement along some vector, so that vector is carried back through the mirrors
 * once. The small effect of a turned ray on the loudspeaker's level and delay is left out.
 */
final class PathJacobian {
  private final RoomModel model;

  /** By wall: its normal and the two tangents along which it tilts. */
  private final double[][][] axes;

  /** The microphone's place. A wall tilts about the room's origin, and so also moves against it. */
  private final double[] lever;

  /** The unknowns that bear on one quantity, and its slope by each. */
  record Row(int[] unknowns, double[] values) {}

  PathJacobian(RoomModel model) {
    this.model = model;
    lever = model.microphone().toArray();
    axes =
        model.walls().stream()
            .map(Plane::normal)
            .map(
                normal ->
                    new double[][] {
                      array(normal), array(normal.tangent(0)), array(normal.tangent(1))
                    })
            .toArray(double[][][]::new);
  }

  /**
   * The rows in the order of {@link PathObservation#minus}, in the tangents of an observation near
   * the predicted one.
   */
  Row[] of(List<Integer> route, PathObservation predicted, PathObservation near) {
    Trace trace = new Trace(route);
    Direction dor = requireNonNull(predicted.dor());
    double[] offAxis = dor.vector().minus(model.axis().vector()).toArray();
    Row[] rows = new Row[near.size()];
    double[] length = trace.along(array(predicted.doa()), 1);
    double[] level = new double[length.length];
    double[] axis = array(model.axis());
    double creep = model.creep(dor);
    for (int k = 0; k < 3; k++) {
      length[RoomModel.SOURCE + k] += axis[k];
      length[RoomModel.CENTRE + k] = creep * axis[k] - offAxis[k];
      level[RoomModel.BEAM + k] = offAxis[k];
    }
    for (int wall : trace.walls) {
      level[RoomModel.at(wall) + RoomModel.LOSS]++;
    }
    rows[PathObservation.LENGTH] = sparse(length);
    rows[PathObservation.LEVEL] = sparse(level);
    Direction leaving = near.dor();
    for (int k = 0; k < 2; k++) {
      rows[PathObservation.DOA + k] =
          sparse(trace.along(across(near.doa().tangent(k), predicted.doa()), 1 / trace.length));
      if (leaving != null) {
        rows[PathObservation.DOR + k] =
            sparse(trace.departing(across(leaving.tangent(k), dor), array(dor)));
      }
    }
    return rows;
  }

  /** A route's images, from the loudspeaker on. */
  private final class Trace {
    private final int[] walls;
    private final double[][] images;
    private final double length;

    Trace(List<Integer> route) {
      walls = new int[route.size()];
      images = new double[walls.length + 1][];
      images[0] = model.source().toArray();
      for (int j = 0; j < walls.length; j++) {
        walls[j] = route.get(j);
        images[j + 1] = images[j].clone();
        addTo(images[j + 1], -2 * beyond(j), axes[walls[j]][0]);
      }
      length = Math.sqrt(dot(images[walls.length], images[walls.length]));
    }

    private double beyond(int bounce) {
      return dot(images[bounce], axes[walls[bounce]][0])
          - model.walls().get(walls[bounce]).distanceMetres();
    }

    /** The slopes of the last image's displacement along a vector, which is overwritten. */
    double[] along(double[] vector, double scale) {
      double[] slopes = new double[model.unknowns()];
      for (int j = walls.length - 1; j >= 0; j--) {
        double[][] wall = axes[walls[j]];
        int at = RoomModel.at(walls[j]);
        double normal = dot(wall[0], vector);
        for (int k = 0; k < 2; k++) {
          slopes[at + k] -=
              2
                  * scale
                  * ((dot(wall[k + 1], images[j]) + dot(wall[k + 1], lever)) * normal
                      + beyond(j) * dot(wall[k + 1], vector));
        }
        slopes[at + RoomModel.DISTANCE] += 2 * scale * normal;
        addTo(vector, -2 * normal, wall[0]);
      }
      for (int k = 0; k < 3; k++) {
        slopes[RoomModel.SOURCE + k] = scale * vector[k];
      }
      return slopes;
    }

    /**
     * The slopes of the departing ray's turn along a tangent: as the image moves, and as each
     * mirror tilts.
     */
    double[] departing(double[] tangent, double[] ray) {
      double[] tilts = new double[model.unknowns()];
      for (int wall : walls) {
        double[][] mirror = axes[wall];
        addTo(ray, -2 * dot(mirror[0], ray), mirror[0]);
        for (int k = 0; k < 2; k++) {
          tilts[RoomModel.at(wall) + k] -=
              2
                  * (dot(tangent, mirror[k + 1]) * dot(mirror[0], ray)
                      + dot(tangent, mirror[0]) * dot(mirror[k + 1], ray));
        }
        addTo(tangent, -2 * dot(mirror[0], tangent), mirror[0]);
      }
      double[] slopes = along(tangent, -1 / length);
      for (int k = 0; k < slopes.length; k++) {
        slopes[k] += tilts[k];
      }
      return slopes;
    }
  }

  private static Row sparse(double[] slopes) {
    int[] unknowns = new int[slopes.length];
    int count = 0;
    for (int k = 0; k < slopes.length; k++) {
      if (slopes[k] != 0) {
        unknowns[count] = k;
        slopes[count++] = slopes[k];
      }
    }
    return new Row(Arrays.copyOf(unknowns, count), Arrays.copyOf(slopes, count));
  }

  /** The part of a tangent that is square to a direction, which can only turn. */
  private static double[] across(Direction tangent, Direction direction) {
    double[] part = array(tangent);
    addTo(part, -tangent.dot(direction), array(direction));
    return part;
  }

  private static double[] array(Direction direction) {
    return new double[] {direction.x(), direction.y(), direction.z()};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private static void addTo(double[] sum, double factor, double[] a) {
    sum[0] += factor * a[0];
    sum[1] += factor * a[1];
    sum[2] += factor * a[2];
  }
}
