package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;

/**
 * Joins the scatter around a reflection with it, since a real surface spreads its sound, and lists
 * what is loud all the same as diffuse.
 */
final class ArrivalClusters {
  /** The members of a cluster lie within these of its strongest arrival. */
  private static final double WITHIN_MS = 0.5;

  private static final double WITHIN_DEG = 20;
  private static final double WITHIN_DB = 10;

  /** Scatter is loud within this much of the direct sound, if it also has this clearance. */
  private static final double LOUD_DB = 15;

  private static final double CLEAR_DB = 18;

  private ArrivalClusters() {}

  /** The clusters of some judged paths, in which only scatter becomes a member of another path. */
  static List<Reflection> of(List<Reflection> paths, Range bandHz) {
    Reflection direct = Reflection.direct(paths).filter(Reflection::isClaimed).orElse(null);
    if (direct == null) {
      return paths;
    }
    List<Reflection> left = new ArrayList<>(paths);
    left.sort(Comparator.comparingDouble(path -> -path.levelDb()));
    List<Reflection> listed = new ArrayList<>();
    while (!left.isEmpty()) {
      Reflection head = left.removeFirst();
      boolean loud =
          head.delayMs() > direct.delayMs() + WITHIN_MS
              && head.levelDb() > direct.levelDb() - LOUD_DB
              && head.clearanceDb().orElse(0.0) > CLEAR_DB;
      List<Reflection> members =
          (loud || head.isClaimed()) && !head.equals(direct)
              ? left.stream().filter(other -> isMember(other, head)).toList()
              : List.of();
      left.removeAll(members);
      Reflection cluster = members.isEmpty() ? head : joined(head, members, bandHz);
      listed.add(
          loud && !head.isClaimed()
              ? cluster.judged(Reflection.Kind.DIFFUSE, head.confidence().orElse(0.0))
              : cluster);
    }
    return Reflection.normalised(listed);
  }

  private static boolean isMember(Reflection path, Reflection head) {
    Direction dor = path.dor();
    Direction own = head.dor();
    return !path.isClaimed()
        && Math.abs(path.delayMs() - head.delayMs()) < WITHIN_MS
        && path.levelDb() > head.levelDb() - WITHIN_DB
        && path.doa().angleDeg(head.doa()) < WITHIN_DEG
        && (dor == null || own == null || dor.angleDeg(own) < WITHIN_DEG);
  }

  /** The strongest arrival with the energy of the pressure that all give together. */
  private static Reflection joined(Reflection head, List<Reflection> members, Range bandHz) {
    List<Reflection> all = Stream.concat(Stream.of(head), members.stream()).toList();
    double energy =
        all.stream()
            .flatMapToDouble(one -> all.stream().mapToDouble(other -> product(one, other, bandHz)))
            .sum();
    ToDoubleFunction<ToDoubleFunction<Reflection>> rms =
        off ->
            Math.sqrt(
                all.stream()
                        .mapToDouble(
                            one ->
                                Statistics.powerRatio(one.levelDb())
                                    * Math.pow(off.applyAsDouble(one), 2))
                        .sum()
                    / all.stream().mapToDouble(one -> Statistics.powerRatio(one.levelDb())).sum());
    double gainDb = Statistics.decibels(energy) - head.levelDb();
    SortedMap<Integer, Double> octaves = new TreeMap<>(head.octaves().levelsDb());
    octaves.replaceAll((centre, level) -> level + gainDb);
    return head.relativeTo(0, -gainDb)
        .withOctaves(new Octaves(octaves))
        .withSpread(
            new Reflection.Spread(
                rms.applyAsDouble(one -> one.delayMs() - head.delayMs()),
                rms.applyAsDouble(one -> one.doa().angleDeg(head.doa()))));
  }

  /**
   * The inner product of two pulses, as far as their main lobes overlap. The side lobes are those
   * of the band's edges, and say nothing of the room. Without phases they are taken as incoherent.
   */
  private static double product(Reflection one, Reflection other, Range bandHz) {
    double x =
        Math.PI * (1 - Spectra.FADED) * bandHz.width() * (one.delayMs() - other.delayMs()) / 1000;
    double coherence =
        one.phase()
            .flatMap(own -> other.phase().map(phase -> Math.cos(own - phase)))
            .orElse(one.equals(other) ? 1.0 : 0.0);
    return Statistics.powerRatio((one.levelDb() + other.levelDb()) / 2)
        * coherence
        * Math.exp(-x * x / 6);
  }
}
