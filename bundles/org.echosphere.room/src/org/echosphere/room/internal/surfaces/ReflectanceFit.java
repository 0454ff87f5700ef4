package org.echosphere.room.internal.surfaces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Notice;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.Subject;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Reflectance;
import org.echosphere.api.room.SurfaceDescriber;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;

/**
 * Each surface's reflection by octave. A path's level over the direct sound's, with the spreading
 * taken out, is the sum of the coefficients of the walls that it met. All paths are fitted
 * together, and those that fit badly count little.
 *
 * <p>An ordinary loudspeaker adds its directivity. That is fitted too, as a parabola in 1 - cos of
 * the angle from the line to the microphone, with a slope upward and one downward for the lobes of
 * a crossover.
 */
final class ReflectanceFit {
  /** A coefficient whose interval is wider than this is not given. */
  private static final double WIDEST_DB = 6;

  /**
   * What is left of a level by the shape that a path's spectrum is given, and by the scatter around
   * it.
   */
  private static final double MODEL_DB = 0.3;

  /**
   * What all paths share: the error of the direct sound's level, and of the walls' dependence on
   * the angle.
   */
  private static final double COMMON_DB = 0.3;

  /** An octave at the edge of the band is extrapolated. */
  private static final double EDGE_DB = 1;

  /**
   * For each unit of 1 - cos: the deviation of a loudspeaker's directivity beforehand, and what the
   * parabola leaves of it.
   */
  private static final double DIRECTIVITY_DB = 6;

  private static final double ROUGH_DB = 1.5;
  private static final int DIRECTIVITY_TERMS = 4;

  /** What lobes leave in a wall's coefficient, however many paths there are. */
  private static final double LOBES_DB = 0.5;

  /** Walls give back something between all and little. */
  private static final double USUAL_DB = -3;

  private static final double SPREAD_DB = 10;

  /** Errors are taken to follow Student's law with this many degrees of freedom. */
  private static final double FREEDOM = 4;

  private static final int ROUNDS = 6;

  /** One path: how often it met each wall, the terms of the directivity, and its coefficients. */
  private record Equation(double[] slopes, Octaves levels, double deviationDb) {}

  private ReflectanceFit() {}

  /** One for each wall; empty if the mapper gives no octaves. */
  static List<Optional<Reflectance>> of(
      int walls, List<SurfaceDescriber.Position> positions, Optional<Range> bandHz) {
    List<Equation> equations =
        positions.stream().flatMap(position -> equations(walls, position)).toList();
    List<Integer> centres =
        equations.stream()
            .flatMap(equation -> equation.levels.levelsDb().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    boolean ordinary = equations.stream().anyMatch(equation -> equation.slopes[walls] != 0);
    Map<Integer, double[][]> fits =
        centres.stream()
            .collect(Collectors.toMap(centre -> centre, centre -> fit(walls, equations, centre)));
    return IntStream.range(0, walls)
        .mapToObj(
            wall -> {
              SortedMap<Integer, Double> levels = new TreeMap<>();
              SortedMap<Integer, Double> intervals = new TreeMap<>();
              for (int centre : centres) {
                double level = fits.get(centre)[0][wall];
                double interval =
                    Gaussian.INTERVAL_95
                        * Math.hypot(
                            fits.get(centre)[1][wall],
                            (isEdge(centre, bandHz) ? EDGE_DB : COMMON_DB)
                                + (ordinary ? LOBES_DB : 0));
                // A flat surface gives back no more than it gets.
                if (interval <= WIDEST_DB && level < interval) {
                  levels.put(centre, Math.min(0, level));
                  intervals.put(centre, interval);
                }
              }
              return Optional.of(
                      new Reflectance(
                          centres, new Octaves(levels), new Octaves(intervals), ordinary))
                  .filter(any -> !centres.isEmpty());
            })
        .toList();
  }

  private static boolean isEdge(int centre, Optional<Range> bandHz) {
    return bandHz
        .filter(band -> band.low() > 0.9 * centre || band.high() < 0.95 * centre)
        .isPresent();
  }

  private static Stream<Equation> equations(int walls, SurfaceDescriber.Position position) {
    Reflection direct =
        Reflection.direct(position.reflections())
            .filter(first -> first.walls() == null || List.of().equals(first.walls()))
            .orElse(null);
    Vector3 source = position.geometry().source();
    List<Equation> equations = new ArrayList<>();
    for (Reflection path : position.reflections()) {
      List<Integer> route = path.walls();
      if (direct == null || route == null || route.isEmpty()) {
        continue;
      }
      List<Vector3> corners = position.geometry().route(route);
      double length =
          IntStream.range(1, corners.size())
              .mapToDouble(i -> corners.get(i).minus(corners.get(i - 1)).length())
              .sum();
      Vector3 leaving = corners.get(1).minus(source);
      double offAxis =
          path.dor() != null ? 0 : 1 + leaving.dot(source) / (leaving.length() * source.length());
      double[] slopes = new double[walls + DIRECTIVITY_TERMS];
      route.forEach(wall -> slopes[wall]++);
      slopes[walls] = offAxis;
      slopes[walls + 1] = offAxis * (offAxis - 2);
      double rise =
          path.dor() != null ? 0 : leaving.z() / leaving.length() + source.z() / source.length();
      slopes[walls + 2] = Math.max(0, rise);
      slopes[walls + 3] = Math.max(0, -rise);
      SortedMap<Integer, Double> levels =
          new TreeMap<>(path.octaves().relativeTo(direct.octaves()).levelsDb());
      levels.replaceAll((centre, level) -> level + 20 * Math.log10(length / source.length()));
      Reflection.Uncertainty doubt = path.uncertainty();
      if (doubt != null && Double.isFinite(length + offAxis)) {
        equations.add(
            new Equation(
                slopes,
                new Octaves(levels),
                Math.hypot(
                    doubt.levelDb() / Gaussian.INTERVAL_95,
                    MODEL_DB + ROUGH_DB * Math.min(1, offAxis))));
      }
    }
    return equations.stream();
  }

  /** The estimates in one octave, and their deviations. */
  private static double[][] fit(int walls, List<Equation> all, int centre) {
    List<Equation> equations =
        all.stream().filter(equation -> equation.levels.levelsDb().containsKey(centre)).toList();
    int size = walls + DIRECTIVITY_TERMS;
    double[] estimate = new double[size];
    double[] deviations = new double[size];
    double scale = 1;
    for (int round = 0; round < ROUNDS; round++) {
      double[][] normal = new double[size][size + 1];
      for (int k = 0; k < size; k++) {
        normal[k][k] = Math.pow(k < walls ? SPREAD_DB : DIRECTIVITY_DB, -2);
        normal[k][size] = k < walls ? USUAL_DB * normal[k][k] : 0;
      }
      double squares = 0;
      for (Equation equation : equations) {
        double level = equation.levels.levelsDb().get(centre);
        double error =
            round == 0
                ? 0
                : (level
                        - IntStream.range(0, size)
                            .mapToDouble(k -> equation.slopes[k] * estimate[k])
                            .sum())
                    / equation.deviationDb;
        double trust = (FREEDOM + 1) / (FREEDOM + error * error / scale);
        squares += trust * error * error;
        for (int i = 0; i < size; i++) {
          for (int j = 0; j <= size; j++) {
            normal[i][j] +=
                trust
                    / (scale * equation.deviationDb * equation.deviationDb)
                    * equation.slopes[i]
                    * (j < size ? equation.slopes[j] : level);
          }
        }
      }
      // The paths' own scatter widens the intervals, and never narrows them.
      scale = Math.max(1, squares / Math.max(1, equations.size() - walls));
      ComplexMatrix solved =
          ComplexMatrix.of(size, size, (i, j) -> new Complex(normal[i][j], 0))
              .solve(
                  ComplexMatrix.of(
                      size,
                      size + 1,
                      (i, j) -> new Complex(j == size ? normal[i][size] : i == j ? 1 : 0, 0)));
      Arrays.setAll(estimate, k -> solved.get(k, size).re());
      Arrays.setAll(deviations, k -> Math.sqrt(solved.get(k, k).re()));
    }
    return new double[][] {estimate, deviations};
  }

  /** What the user must know of these walls' coefficients. */
  static List<Notice> warnings(List<Wall> walls) {
    List<Notice> warnings = new ArrayList<>();
    if (walls.stream()
        .flatMap(wall -> wall.reflectance().stream())
        .anyMatch(known -> known.holdsDirectivity() && !known.levels().levelsDb().isEmpty())) {
      warnings.add(
          Notice.of(
              "directivity-estimated",
              "The loudspeaker's directivity is not known. It was estimated with the surfaces'"
                  + " reflection, and some of it is mixed in."));
    }
    Subject lacking =
        Subject.Kind.SURFACES.of(
            walls.stream()
                .filter(
                    wall ->
                        wall.reflectance()
                            .filter(
                                known ->
                                    known.levels().levelsDb().size() < known.centresHz().size())
                            .isPresent())
                .map(wall -> wall.name().orElse(""))
                .toArray());
    if (!lacking.names().isEmpty()) {
      warnings.add(
          Notice.of(
                  "missing-octaves",
                  "The paths are too few or too unclear to give every octave's reflection of: %s.",
                  lacking)
              .about(lacking));
    }
    return warnings;
  }
}
