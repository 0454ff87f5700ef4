package org.echosphere.contracts;

import static org.echosphere.api.Text.format;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Wall;

/**
 * What a map claims, against the truth of a room that scatters. A path is claimed unless it is
 * listed as scattered or diffuse. It is due if it is within 20 dB of the direct sound and before
 * the map's end. A claim is right within 5° of DOA and 0.3 ms, one to one.
 *
 * @param sure the paths with a confidence of 0.9 or more
 */
public record Claims(Tally due, Tally claimed, Tally sure, Tally walls, int falseWalls) {
  /** No room at all. */
  public static final Claims NONE = new Claims(Tally.NONE, Tally.NONE, Tally.NONE, Tally.NONE, 0);

  /** How many of some things are good. */
  public record Tally(int good, int of) {
    static final Tally NONE = new Tally(0, 0);

    /** How many of some things pass a test. */
    public static <T> Tally of(Stream<T> things, Predicate<T> good) {
      List<T> all = things.toList();
      return new Tally((int) all.stream().filter(good).count(), all.size());
    }

    /** The share that is good. */
    public double share() {
      return (double) good / of;
    }

    /** The totals of both. */
    public Tally plus(Tally other) {
      return new Tally(good + other.good, of + other.of);
    }

    @Override
    public String toString() {
      return format("%d of %d (%.1f%%)", good, of, 100 * share());
    }
  }

  /** How near a reported wall must be to a true one. */
  public record Tolerance(double metres, double degrees) {
    /** For a room with a loudspeaker array. */
    public static final Tolerance ARRAY = new Tolerance(0.05, 2);

    /** For a room with an ordinary loudspeaker. */
    public static final Tolerance MONITOR = new Tolerance(0.1, 5);

    /** For a hall. */
    public static final Tolerance HALL = new Tolerance(0.15, 3);

    /** Whether two walls agree. */
    public boolean holds(Wall one, Wall other) {
      return one.normal().angleDeg(other.normal()) <= degrees
          && Math.abs(one.distanceMetres() - other.distanceMetres()) <= metres;
    }
  }

  /** Scores a map against every specular path, sorted by delay, and the true walls. */
  public static Claims of(
      ReflectionMap map, List<Reflection> truth, List<Wall> walls, Tolerance tolerance) {
    return of(map, truth, walls, tolerance, 5);
  }

  /** The same with another limit for the DOA. */
  static Claims of(
      ReflectionMap map,
      List<Reflection> truth,
      List<Wall> walls,
      Tolerance tolerance,
      double degrees) {
    List<Reflection> claimed =
        map.reflections().stream()
            .filter(
                path ->
                    path.isClaimed() && !path.kind().equals(Optional.of(Reflection.Kind.DIFFUSE)))
            .toList();
    Map<Reflection, Reflection> pairs = pairs(claimed, truth, degrees);
    return new Claims(
        Tally.of(due(map, truth).stream(), pairs::containsValue),
        Tally.of(claimed.stream(), pairs::containsKey),
        Tally.of(
            claimed.stream().filter(path -> path.confidence().orElse(0.0) >= 0.9),
            pairs::containsKey),
        Tally.of(
            walls.stream(),
            wall -> map.walls().stream().anyMatch(found -> tolerance.holds(wall, found))),
        (int)
            map.walls().stream()
                .filter(found -> walls.stream().noneMatch(wall -> tolerance.holds(wall, found)))
                .count());
  }

  /** The totals of two rooms. */
  public Claims plus(Claims other) {
    return new Claims(
        due.plus(other.due),
        claimed.plus(other.claimed),
        sure.plus(other.sure),
        walls.plus(other.walls),
        falseWalls + other.falseWalls);
  }

  /** For each found path that has one, its true path within 0.3 ms and some angle, one to one. */
  static Map<Reflection, Reflection> pairs(
      List<Reflection> claimed, List<Reflection> truth, double degrees) {
    Map<Reflection, Reflection> pairs = new HashMap<>();
    claimed.stream()
        .flatMap(found -> truth.stream().map(path -> new Score.Match(path, found)))
        .filter(match -> Math.abs(match.delayErrorMs()) <= 0.3 && match.doaErrorDeg() <= degrees)
        .sorted(
            Comparator.comparingDouble(
                match -> Math.abs(match.delayErrorMs()) / 0.3 + match.doaErrorDeg() / degrees))
        .forEachOrdered(
            match -> {
              if (!pairs.containsValue(match.truth())) {
                pairs.putIfAbsent(match.found(), match.truth());
              }
            });
    return pairs;
  }

  static List<Reflection> due(ReflectionMap map, List<Reflection> truth) {
    double untilMs = Double.parseDouble(map.settings().get("until").orElseThrow());
    return truth.stream()
        .filter(
            path -> path.delayMs() <= untilMs && path.levelDb() >= truth.getFirst().levelDb() - 20)
        .toList();
  }
}
