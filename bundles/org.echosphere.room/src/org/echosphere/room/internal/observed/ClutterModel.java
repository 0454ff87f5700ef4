package org.echosphere.room.internal.observed;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ImageSources;

/**
 * How densely clutter lies around each measured path. Clutter is what no wall explains: scatter,
 * ghosts of a stronger path, and peaks of the diffuse field. A wall is believed as far as it
 * explains paths better than clutter does.
 */
public final class ClutterModel {
  /** The reach of a path's neighbourhood, in which other paths show how dense the scatter is. */
  private static final double NEAR_METRES = 3;

  private static final double NEAR_DB = 3;
  private static final double NEAR_ANGLE = Math.toRadians(25);

  /**
   * A path may have a ghost from errors of the model: this near in length, and up to this much
   * weaker.
   */
  private static final double GHOST_METRES = 0.05;

  private static final double GHOST_DB = 20;

  /** The clutter where none is seen: one path in 20 m and 20 dB, from anywhere. */
  private static final double LEAST_CROWDING = 1 / (20 * 4 * Math.PI);

  private static final double LEAST_CLUTTER = LEAST_CROWDING / 20;

  /** However strong a path is, furniture may have made it. */
  private static final double LEAST_DOUBT = 0.1;

  /**
   * A real field is uneven, and its level is known only as from this many samples. So high peaks
   * are commoner than in an exponential law.
   */
  private static final double EVEN_SAMPLES = 20;

  /** About the clearance at which a search lists a path. */
  private static final double LISTED_DB = 12;

  /** How well the level at which a path would be missed is known. */
  private static final double LIMIT_DB = 4;

  /** What is assumed of a mapper that states no uncertainty, clearance or confidence. */
  private static final Reflection.Uncertainty ASSUMED = new Reflection.Uncertainty(0.05, 2, 4, 4);

  private static final double ASSUMED_CLEARANCE_DB = 20;
  private static final double ASSUMED_CONFIDENCE = 0.9;

  private final DirectPath directPath;
  private final List<Reflection> later;
  private final List<PathObservation> observations;

  /** For each path, its extra length and the coefficient of its background. */
  private final double[] extrasMetres;

  private final double[] backgroundsDb;

  private final MeasuredPath direct;
  private final List<MeasuredPath> all;

  /** Models the paths after the direct sound that pass a test. */
  public ClutterModel(
      List<Reflection> reflections, DirectPath directPath, Predicate<Reflection> counted) {
    this.directPath = directPath;
    later = directPath.later(reflections).stream().filter(counted).toList();
    observations = later.stream().map(directPath::observation).toList();
    extrasMetres = observations.stream().mapToDouble(PathObservation::extraMetres).toArray();
    backgroundsDb =
        IntStream.range(0, later.size())
            .mapToDouble(i -> observations.get(i).coefficientDb() - clearanceDb(later.get(i)))
            .toArray();
    direct =
        new MeasuredPath(
            reflections.indexOf(directPath.direct()),
            directPath.observation(directPath.direct()),
            variances(directPath.direct()),
            0);
    all =
        IntStream.range(0, later.size())
            .mapToObj(
                i ->
                    new MeasuredPath(
                        reflections.indexOf(later.get(i)),
                        observations.get(i),
                        variances(later.get(i)),
                        Math.log(scatter(i) + chance(i))))
            .toList();
  }

  /** The direct sound. */
  public MeasuredPath direct() {
    return direct;
  }

  /** The paths after the direct sound. */
  public List<MeasuredPath> all() {
    return all;
  }

  /** The longest extra length that the list reaches. */
  public double reachMetres() {
    return observations.isEmpty() ? 0 : observations.getLast().extraMetres();
  }

  /** About the least coefficient with which a path of this extra length would have been listed. */
  private double limitDb(double extraMetres) {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < extrasMetres.length; i++) {
      double apart = (extrasMetres[i] - extraMetres) / NEAR_METRES;
      double weight = 1 / (1 + apart * apart * apart * apart);
      sum += weight * backgroundsDb[i];
      weights += weight;
    }
    return sum / weights + LISTED_DB;
  }

  /** The probability that a predicted path is strong enough to have been listed. */
  public double audible(PathObservation predicted) {
    return Gaussian.below(
        (predicted.coefficientDb() - limitDb(predicted.extraMetres())) / LIMIT_DB);
  }

  /** A path's clearance, or a usual one if its mapper states none. */
  public static double clearanceDb(Reflection path) {
    return path.clearanceDb().orElse(ASSUMED_CLEARANCE_DB);
  }

  private double[] variances(Reflection path) {
    Reflection.Uncertainty interval = Objects.requireNonNullElse(path.uncertainty(), ASSUMED);
    double doa = Math.toRadians(interval.doaDeg()) / Gaussian.CONE_95;
    double dor = Math.toRadians(interval.dorDeg()) / Gaussian.CONE_95;
    return DoubleStream.of(
            directPath.metres(interval.delayMs()) / Gaussian.INTERVAL_95,
            interval.levelDb() / Gaussian.INTERVAL_95,
            doa,
            doa,
            dor,
            dor)
        .limit(directPath.observation(path).size())
        .map(deviation -> deviation * deviation + 1e-12)
        .toArray();
  }

  /** The density of the other paths around one, times the doubt that its own evidence leaves. */
  private double scatter(int index) {
    PathObservation path = observations.get(index);
    double density = LEAST_CLUTTER;
    for (int i = 0; i < observations.size(); i++) {
      PathObservation other = observations.get(i);
      if (i != index) {
        double bunched = bunched(path, other);
        density +=
            nearness(path, other, bunched)
                * Gaussian.density(path.coefficientDb() - other.coefficientDb(), NEAR_DB * NEAR_DB);
        if (other.coefficientDb() > path.coefficientDb()) {
          density +=
              Gaussian.density(
                      path.extraMetres() - other.extraMetres(), GHOST_METRES * GHOST_METRES)
                  * bunched
                  / GHOST_DB;
        }
      }
    }
    return density
        * Math.max(LEAST_DOUBT, 1 - later.get(index).confidence().orElse(ASSUMED_CONFIDENCE))
        * departures(index);
  }

  /** The density of the other paths around one at any level, per metre and steradian. */
  static double crowding(PathObservation path, List<PathObservation> all) {
    double density = LEAST_CROWDING;
    for (PathObservation other : all) {
      density += other.equals(path) ? 0 : nearness(path, other, bunched(path, other));
    }
    return density;
  }

  /** What one path adds to the density at another: half of it nearby, and half from anywhere. */
  private static double nearness(PathObservation path, PathObservation other, double bunched) {
    return Gaussian.density(path.extraMetres() - other.extraMetres(), NEAR_METRES * NEAR_METRES)
        * (bunched + 1 / (4 * Math.PI))
        / 2;
  }

  private static double bunched(PathObservation path, PathObservation other) {
    return Math.exp((path.doa().dot(other.doa()) - 1) / (NEAR_ANGLE * NEAR_ANGLE))
        / (2 * Math.PI * NEAR_ANGLE * NEAR_ANGLE);
  }

  /**
   * The density of scatter's DORs. Sound that was scattered once left toward where it came from.
   */
  private double departures(int index) {
    PathObservation path = observations.get(index);
    Direction dor = path.dor();
    if (dor == null) {
      return 1;
    }
    Vector3 source = directPath.source();
    Vector3 bounce =
        ImageSources.singleBounce(source, path.doa(), source.length() + path.extraMetres());
    double off = Math.toRadians(dor.angleDeg(bounce.minus(source).direction()));
    double[] own = variances(later.get(index));
    double variance =
        own[PathObservation.DOA] + own[PathObservation.DOR] + Math.pow(Math.toRadians(1), 2);
    return (Gaussian.density(off, variance) * Gaussian.density(0, variance) + 1 / (4 * Math.PI))
        / 2;
  }

  /** The density of the diffuse field's own peaks with this clearance (Rice's formula). */
  private double chance(int index) {
    double clearance =
        EVEN_SAMPLES
            * Math.log1p(Statistics.powerRatio(clearanceDb(later.get(index))) / EVEN_SAMPLES);
    double[] variances = variances(later.get(index));
    return Math.exp(Gaussian.logDensity(new double[variances.length], variances) - clearance)
        * Math.sqrt(clearance);
  }
}
