package org.echosphere.api.analysis;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.echosphere.math.Direction;
import org.jspecify.annotations.Nullable;

/**
 * One path from the loudspeaker to the microphone.
 *
 * @param delayMs from the file's start
 * @param levelDb relative to the strongest path
 * @param doa from the microphone toward where the sound comes from
 * @param dor from the loudspeaker along the departing ray; null without a loudspeaker array
 * @param uncertainty null where the method gives none
 * @param walls the indices of the walls that it met, in order: empty for the direct sound, and null
 *     where they cannot be told
 */
public record Reflection(
    double delayMs,
    double levelDb,
    Direction doa,
    @Nullable Direction dor,
    @Nullable Uncertainty uncertainty,
    @Nullable List<Integer> walls) {
  /**
   * Half-widths of 95% intervals; for a direction, the radius of the cone.
   *
   * @param delayMs of the delay after the direct sound, since a latency common to all paths cannot
   *     be seen; a wall's own filter delay counts as part of it
   * @param dorDeg 0 where there is no DOR
   */
  public record Uncertainty(double delayMs, double levelDb, double doaDeg, double dorDeg) {}

  /** Copies the list. */
  public Reflection {
    walls = walls == null ? null : List.copyOf(walls);
  }

  /** A reflection with no uncertainty and no known walls. */
  public Reflection(double delayMs, double levelDb, Direction doa, @Nullable Direction dor) {
    this(delayMs, levelDb, doa, dor, null, null);
  }

  /** This reflection with the walls that it met. */
  public Reflection via(List<Integer> met) {
    return new Reflection(delayMs, levelDb, doa, dor, uncertainty, met);
  }

  /** The same reflections sorted by delay, with levels relative to the strongest. */
  public static List<Reflection> normalised(Collection<Reflection> reflections) {
    double strongest = reflections.stream().mapToDouble(Reflection::levelDb).max().orElse(0);
    return reflections.stream()
        .sorted(Comparator.comparingDouble(Reflection::delayMs))
        .map(
            r ->
                new Reflection(
                    r.delayMs, r.levelDb - strongest, r.doa, r.dor, r.uncertainty, r.walls))
        .toList();
  }
}
