package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Gaussian;
import org.ejml.data.DMatrixRMaj;

/**
 * Turns fitted rays into reflections with 95% intervals.
 *
 * <p>Noise alone would give the inverse normal matrix times the floor. Errors of gain and position
 * do not average out over frequency, but they differ from element to element. So the scatter of the
 * elements' shares of the gradient gives a second variance, and the larger is used.
 *
 * @param capsuleMisfit for a few capsules, whose scatter says nothing, the share of the direct
 *     sound that their model leaves
 */
record ConfidenceIntervals(
    TimeFrames frames, MatchingPursuit pursuit, OptionalDouble capsuleMisfit) {

  /**
   * The 95% point of a squared error in two axes, where paths too weak to list make the background
   * uneven.
   */
  private static final double CAPSULE_QUANTILE = 9;

  /** The cone, in radians, by which four capsules turn a wave if their gains differ by 0.3 dB. */
  private static final double CAPSULE_GAINS = 0.07;

  private static final double DB_PER_NEPER = 20 / Math.log(10);

  /** A ray with its clearance, and the half-widths of its intervals, with time in samples. */
  record Rated(
      Ray ray, double clearance, double time, double levelDb, double doaDeg, double dorDeg) {}

  List<Rated> rate(FitState fit) {
    return frames.inspect(fit, fit::occupies, this::rate).stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(rated -> rated.ray.time()))
        .toList();
  }

  private List<Rated> rate(TimeFrames.Frame frame, FrameFit fit) {
    double noise = fit.residual().noise();
    double[] clearances = pursuit.clearances(fit, frame::owns);
    List<Rated> rated = new ArrayList<>();
    for (List<PathAtom> cluster :
        NormalEquations.clusters(
            fit.atoms(), atom -> frame.owns(atom.ray()) && !atom.ray().isPredicted())) {
      NormalEquations joint = new NormalEquations(fit.model(), cluster, noise);
      DMatrixRMaj inverse = joint.inverse();
      for (int p = 0; p < cluster.size(); p++) {
        Ray ray = cluster.get(p).ray();
        if (frame.owns(ray) && !ray.isPredicted()) {
          rated.add(
              rate(fit, ray, clearances[fit.atoms().indexOf(cluster.get(p))], joint, inverse, p));
        }
      }
    }
    for (int p = 0; p < clearances.length; p++) {
      PathAtom atom = fit.atoms().get(p);
      if (frame.owns(atom.ray()) && atom.ray().isPredicted()) {
        // Its directions were not fitted, so their intervals are those of a free ray on its own.
        NormalEquations alone =
            new NormalEquations(
                fit.model(),
                List.of(atom.with(atom.ray().from(Ray.Origin.SEARCH), atom.pulse())),
                noise);
        rated.add(rate(fit, atom.ray(), clearances[p], alone, alone.inverse(), 0));
      }
    }
    return rated;
  }

  private Rated rate(
      FrameFit fit,
      Ray ray,
      double clearance,
      NormalEquations equations,
      DMatrixRMaj inverse,
      int p) {
    LinearisedAtom linear = equations.linearised(p);
    PathAtom atom = linear.atom();
    double floor = BackgroundLevel.alongTime(atom, fit) / 2;
    DiffuseField field = fit.model().field();
    int at = equations.offset(p);
    double[][] byMicrophone = linear.scores(fit.residual(), field.microphone().modes(), false);
    double[][] byDriver = linear.scores(fit.residual(), field.loudspeaker().modes(), true);
    Spread microphones = new Spread(byMicrophone, equations, inverse, at, floor);
    Spread drivers = new Spread(byDriver, equations, inverse, at, floor);
    double time = microphones.halfWidth(drivers, Ray.TIME, 1);
    double gainDb = DB_PER_NEPER * microphones.halfWidth(drivers, 0, 2);
    double levelDb = Math.min(60, gainDb * levelPerGain(fit.model().paths(), ray, inverse, at));
    double dorDeg = fit.model().paths().hasDor() ? drivers.coneDeg(Ray.DOR) : 0;
    return new Rated(
        ray,
        clearance,
        time,
        levelDb,
        capsuleMisfit.isPresent()
            ? microphones.capsuleConeDeg(capsuleMisfit.getAsDouble())
            : microphones.coneDeg(Ray.DOA),
        dorDeg);
  }

  /**
   * The deviation of the band's mean logarithmic amplitude, for each unit of the gain's. The gain
   * is that at the band's centre, where a dull ray has little of its energy.
   */
  private static double levelPerGain(PathModel model, Ray ray, DMatrixRMaj inverse, int at) {
    ComplexVector colour = model.colour(ray);
    IntToDoubleFunction moment =
        power ->
            IntStream.range(0, colour.size())
                    .mapToDouble(f -> colour.power(f) * Math.pow(model.pitch()[f], power))
                    .sum()
                / colour.energy();
    Complex gain = ray.gain();
    double[] slopes = {
      gain.re() / gain.power(),
      gain.im() / gain.power(),
      0,
      moment.applyAsDouble(1),
      moment.applyAsDouble(2)
    };
    double variance = 0;
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j < slopes.length; j++) {
        variance += slopes[i] * slopes[j] * inverse.get(at + i, at + j);
      }
    }
    return Math.sqrt(2 * variance / (inverse.get(at, at) + inverse.get(at + 1, at + 1)));
  }

  private record Spread(
      double[][] scores, NormalEquations equations, DMatrixRMaj inverse, int at, double floor) {
    /** The mean variance of some adjacent unknowns. */
    double variance(int first, int count) {
      double scatter = 0;
      double curvature = 0;
      double spread = 0;
      for (int k = first; k < first + count; k++) {
        scatter += Arrays.stream(scores[k]).map(score -> score * score).sum();
        curvature += equations.curvature(at + k);
        spread += inverse.get(at + k, at + k);
      }
      double freedom = freedom(first);
      double robust = scatter / (curvature + Double.MIN_NORMAL) * (freedom + 2) / freedom;
      return Math.max(floor, robust) * spread / count;
    }

    /**
     * For an unknown that errors at both ends affect. Each end's variance holds the noise, which
     * counts once.
     */
    double halfWidth(Spread otherEnd, int first, int count) {
      double noise = floor * inverse.get(at + first, at + first);
      double own = studentSquared(first) * variance(first, count);
      double excess = Math.max(0, otherEnd.variance(first, count) - noise);
      return Math.sqrt(Math.max(0, own + otherEnd.studentSquared(first) * excess));
    }

    /** The square of Student's 97.5% point, by its first-order expansion. */
    private double studentSquared(int unknown) {
      double z = Gaussian.INTERVAL_95;
      return Math.pow(z + (Math.pow(z, 3) + z) / (4 * freedom(unknown)), 2);
    }

    /**
     * The radius for two unknowns with an estimated variance, from the F distribution's closed
     * form.
     */
    double coneDeg(int first) {
      double quantile = freedom(first) * (Math.pow(0.05, -2 / freedom(first)) - 1);
      return Math.min(180, Math.toDegrees(Math.sqrt(quantile * variance(first, 2))));
    }

    /**
     * The DOA's radius from the background, and from a model that leaves some share of a wave. Much
     * of a model's error turns the wave, and so leaves nothing.
     */
    double capsuleConeDeg(double misfit) {
      double variance =
          floor
              * (inverse.get(at + Ray.DOA, at + Ray.DOA)
                  + inverse.get(at + Ray.DOA + 1, at + Ray.DOA + 1))
              / 2;
      return Math.min(
          180,
          Math.toDegrees(
              Math.sqrt(CAPSULE_QUANTILE * variance + CAPSULE_GAINS * CAPSULE_GAINS + misfit)));
    }

    /** Elements on a sphere's far side say little, so only about half of them count. */
    private double freedom(int unknown) {
      return Math.max(4, scores[unknown].length / 2.0 - 2);
    }
  }
}
