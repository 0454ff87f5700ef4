package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.echosphere.math.Direction;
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

  private final double[] axis;

  /** The unknowns that bear on one quantity, and its slope by each. */
  record Row(int[] unknowns, double[] values) {}

  PathJacobian(RoomModel model) {
    this.model = model;
    lever = model.microphone().toArray();
    axis = array(model.axis());
    axes = new double[model.walls().size()][][];
    for (int wall = 0; wall < axes.length; wall++) {
      Direction normal = model.walls().get(wall).normal();
      axes[wall] =
          new double[][] {array(normal), array(normal.tangent(0)), array(normal.tangent(1))};
    }
  }

  /**
   * The rows in the order of {@link PathObservation#minus}, in the tangents of an observation near
   * the predicted one.
   */
  Row[] of(List<Integer> route, PathObservation predicted, PathObservation near) {
    Trace trace = new Trace(route);
    Direction dor = requireNonNull(predicted.dor());
    double[] offAxis = array(dor);
    addTo(offAxis, -1, axis);
    double[] length = trace.along(array(predicted.doa()), 1, trace.slopes(RoomModel.BEAM));
    double[] level = Arrays.copyOf(offAxis, 3 + trace.met.length);
    double creep = model.creep(dor);
    for (int k = 0; k < 3; k++) {
      length[RoomModel.SOURCE + k] += axis[k];
      length[RoomModel.CENTRE + k] = creep * axis[k] - offAxis[k];
    }
    for (int rank : trace.ranks) {
      level[3 + rank]++;
    }
    Row[] rows = new Row[near.size()];
    rows[PathObservation.LENGTH] =
        new Row(trace.unknowns(RoomModel.SOURCE, RoomModel.BEAM, 0, RoomModel.LOSS), length);
    rows[PathObservation.LEVEL] =
        new Row(
            trace.unknowns(RoomModel.BEAM, RoomModel.WALLS, RoomModel.LOSS, RoomModel.PER_WALL),
            level);
    int[] turning = trace.unknowns(RoomModel.SOURCE, RoomModel.CENTRE, 0, RoomModel.LOSS);
    Direction leaving = near.dor();
    for (int k = 0; k < 2; k++) {
      rows[PathObservation.DOA + k] =
          new Row(
              turning,
              trace.along(
                  across(near.doa().tangent(k), predicted.doa()),
                  1 / trace.length,
                  trace.slopes(RoomModel.CENTRE)));
      if (leaving != null) {
        rows[PathObservation.DOR + k] =
            new Row(turning, trace.departing(across(leaving.tangent(k), dor), array(dor)));
      }
    }
    return rows;
  }

  /** A route's images, from the loudspeaker on. */
  private final class Trace {
    private final int[] walls;
    private final double[][] images;

    /** For each bounce, how far the image before it lies behind its wall. */
    private final double[] beyond;

    /** The walls that are met, rising, and each bounce's place among them. */
    private final int[] met;

    private final int[] ranks;
    private final double length;

    Trace(List<Integer> route) {
      walls = new int[route.size()];
      beyond = new double[walls.length];
      images = new double[walls.length + 1][];
      images[0] = model.source().toArray();
      for (int j = 0; j < walls.length; j++) {
        walls[j] = route.get(j);
        double[] normal = axes[walls[j]][0];
        beyond[j] = dot(images[j], normal) - model.walls().get(walls[j]).distanceMetres();
        images[j + 1] = new double[] {images[j][0], images[j][1], images[j][2]};
        addTo(images[j + 1], -2 * beyond[j], normal);
      }
      length = Math.sqrt(dot(images[walls.length], images[walls.length]));
      int[] sorted = Arrays.copyOf(walls, walls.length);
      Arrays.sort(sorted);
      int count = 0;
      for (int wall : sorted) {
        if (count == 0 || sorted[count - 1] != wall) {
          sorted[count++] = wall;
        }
      }
      met = Arrays.copyOf(sorted, count);
      ranks = new int[walls.length];
      for (int j = 0; j < walls.length; j++) {
        ranks[j] = Arrays.binarySearch(met, walls[j]);
      }
    }

    /** A range of the loudspeaker's unknowns, and then a range of each met wall's. */
    int[] unknowns(int from, int to, int wallFrom, int wallTo) {
      int[] unknowns = new int[to - from + (wallTo - wallFrom) * met.length];
      int count = 0;
      for (int k = from; k < to; k++) {
        unknowns[count++] = k;
      }
      for (int wall : met) {
        for (int k = wallFrom; k < wallTo; k++) {
          unknowns[count++] = RoomModel.at(wall) + k;
        }
      }
      return unknowns;
    }

    /** Zeros for the loudspeaker's first unknowns, and for each met wall's tilts and distance. */
    double[] slopes(int own) {
      return new double[own + RoomModel.LOSS * met.length];
    }

    private int at(int bounce, double[] slopes) {
      return slopes.length - RoomModel.LOSS * (met.length - ranks[bounce]);
    }

    /** Adds the slopes of the last image's displacement along a vector, which is overwritten. */
    double[] along(double[] vector, double scale, double[] slopes) {
      for (int j = walls.length - 1; j >= 0; j--) {
        double[][] wall = axes[walls[j]];
        int at = at(j, slopes);
        double normal = dot(wall[0], vector);
        for (int k = 0; k < 2; k++) {
          slopes[at + k] -=
              2
                  * scale
                  * ((dot(wall[k + 1], images[j]) + dot(wall[k + 1], lever)) * normal
                      + beyond[j] * dot(wall[k + 1], vector));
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
      double[] slopes = slopes(RoomModel.CENTRE);
      for (int j = 0; j < walls.length; j++) {
        double[][] mirror = axes[walls[j]];
        addTo(ray, -2 * dot(mirror[0], ray), mirror[0]);
        for (int k = 0; k < 2; k++) {
          slopes[at(j, slopes) + k] -=
              2
                  * (dot(tangent, mirror[k + 1]) * dot(mirror[0], ray)
                      + dot(tangent, mirror[0]) * dot(mirror[k + 1], ray));
        }
        addTo(tangent, -2 * dot(mirror[0], tangent), mirror[0]);
      }
      return along(tangent, -1 / length, slopes);
    }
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
