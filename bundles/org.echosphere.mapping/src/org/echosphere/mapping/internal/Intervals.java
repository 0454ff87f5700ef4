package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Turns fitted rays into reflections with 95% intervals.
 *
 * <p>Noise alone would give the inverse normal matrix times the floor. Errors of gain and position
 * do not average out over frequency, but they differ from element to element. So the scatter of the
 * elements' shares of the gradient gives a second variance, and the larger is used.
 */
record Intervals(Timeline timeline, Background background) {
  private static final double NORMAL_95 = 1.96;
  private static final double DB_PER_NEPER = 20 / Math.log(10);

  /** A ray with its energy, and the half-widths of its intervals, with time in samples. */
  record Rated(Ray ray, double energy, double time, double levelDb, double doaDeg, double dorDeg) {}

  List<Rated> rate() {
    return timeline.inspect(this::rate).stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(rated -> rated.ray.time()))
        .toList();
  }

  private List<Rated> rate(Timeline.Frame frame, FrameFit fit) {
    List<Linearised> linear = fit.linearise();
    DMatrixRMaj normal = FrameFit.normal(linear);
    DMatrixRMaj inverse = null;
    for (double damping = 1e-6; inverse == null; damping *= 10) {
      inverse = FrameFit.solve(normal, damping, CommonOps_DDRM.identity(normal.numRows));
    }
    List<Rated> rated = new ArrayList<>();
    for (int p = 0; p < linear.size(); p++) {
      Ray ray = linear.get(p).ray();
      if (!frame.owns(ray)) {
        continue;
      }
      double floor = background.floor(ray.time()) / 2;
      Spread microphones =
          new Spread(
              linear.get(p).scores(fit.residual(), false),
              normal,
              inverse,
              Ray.UNKNOWNS * p,
              floor);
      Spread drivers =
          new Spread(
              linear.get(p).scores(fit.residual(), true), normal, inverse, Ray.UNKNOWNS * p, floor);
      rated.add(
          new Rated(
              ray,
              fit.atoms().get(p).energy(),
              microphones.halfWidth(drivers, Ray.TIME, 1),
              Math.min(60, DB_PER_NEPER * microphones.halfWidth(drivers, 0, 2) / ray.gain().abs()),
              microphones.coneDeg(Ray.DOA),
              timeline.model().loudspeaker().channels() > 1 ? drivers.coneDeg(Ray.DOR) : 0));
    }
    return rated;
  }

  private record Spread(
      double[][] scores, DMatrixRMaj normal, DMatrixRMaj inverse, int at, double floor) {
    /** The mean variance of some adjacent unknowns. */
    double variance(int first, int count) {
      double scatter = 0;
      double curvature = 0;
      double spread = 0;
      for (int k = first; k < first + count; k++) {
        scatter += Arrays.stream(scores[k]).map(score -> score * score).sum();
        curvature += normal.get(at + k, at + k);
        spread += inverse.get(at + k, at + k);
      }
      return Math.max(
              floor,
              scatter / (curvature + Double.MIN_NORMAL) * (freedom(first) + 2) / freedom(first))
          * spread
          / count;
    }

    /**
     * For an unknown that errors at both ends affect. Each end's variance holds the noise, which
     * counts once.
     */
    double halfWidth(Spread otherEnd, int first, int count) {
      double noise = floor * inverse.get(at + first, at + first);
      return Math.sqrt(
          Math.max(
              0,
              studentSquared(first) * variance(first, count)
                  + otherEnd.studentSquared(first)
                      * Math.max(0, otherEnd.variance(first, count) - noise)));
    }

    /** The square of Student's 97.5% point, by its first-order expansion. */
    private double studentSquared(int unknown) {
      return Math.pow(NORMAL_95 + (Math.pow(NORMAL_95, 3) + NORMAL_95) / (4 * freedom(unknown)), 2);
    }

    /**
     * The radius for two unknowns with an estimated variance, from the F distribution's closed
     * form.
     */
    double coneDeg(int first) {
      return Math.min(
          180,
          Math.toDegrees(
              Math.sqrt(
                  freedom(first)
                      * (Math.pow(0.05, -2 / freedom(first)) - 1)
                      * variance(first, 2))));
    }

    /** Elements on a sphere's far side say little, so only about half of them count. */
    private double freedom(int unknown) {
      return Math.max(4, scores[unknown].length / 2.0 - 2);
    }
  }
}
