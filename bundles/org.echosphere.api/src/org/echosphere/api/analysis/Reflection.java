package org.echosphere.api.analysis;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.echosphere.api.Details;
import org.echosphere.api.Octaves;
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
 * @param details what else is known, as {@link #kind} and its like give it
 */
public record Reflection(
    double delayMs,
    double levelDb,
    Direction doa,
    @Nullable Direction dor,
    @Nullable Uncertainty uncertainty,
    @Nullable List<Integer> walls,
    Details details) {
  /** Arrivals this close in time come together. */
  public static final double TOGETHER_MS = 0.2;

  /** No model is right about every room, so no confidence is higher. */
  public static final double CERTAIN = 0.999;

  /** The direct sound is within this much of the strongest path. */
  private static final double DIRECT_WITHIN_DB = 15;

  private static final Details.Key<Kind> KIND = new Details.Key<>("kind", Kind.class);
  private static final Details.Key<Double> CONFIDENCE =
      new Details.Key<>("confidence", Double.class);
  private static final Details.Key<Double> CLEARANCE = new Details.Key<>("clearance", Double.class);
  private static final Details.Key<Boolean> PREDICTED =
      new Details.Key<>("predicted", Boolean.class);
  private static final Details.Key<Octaves> OCTAVES = new Details.Key<>("octaves", Octaves.class);

  private static final Details.Key<Double> PHASE = new Details.Key<>("phase", Double.class);
  private static final Details.Key<Double> HEARD = new Details.Key<>("heard", Double.class);
  private static final Details.Key<Spread> SPREAD = new Details.Key<>("spread", Spread.class);

  /**
   * How far the arrivals of a cluster lie from its strongest, as root mean squares weighted by
   * their energies.
   */
  public record Spread(double delayMs, double doaDeg) {}

  /** What a path is taken for. */
  public enum Kind {
    /** The sound that met nothing on its way. */
    DIRECT,
    /** A mirror-like reflection, or a source of its own. */
    SPECULAR,
    /** An arrival that is more likely scatter, or an error of the model. */
    SCATTERED,
    /** A loud arrival that is no clean mirror image, as from a rough or a small surface. */
    DIFFUSE;

    /** The word that results use. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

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

  /** A reflection with no details. */
  public Reflection(
      double delayMs,
      double levelDb,
      Direction doa,
      @Nullable Direction dor,
      @Nullable Uncertainty uncertainty,
      @Nullable List<Integer> walls) {
    this(delayMs, levelDb, doa, dor, uncertainty, walls, Details.NONE);
  }

  /** A reflection with no uncertainty and no known walls. */
  public Reflection(double delayMs, double levelDb, Direction doa, @Nullable Direction dor) {
    this(delayMs, levelDb, doa, dor, null, null);
  }

  /** This reflection with the walls that it met. */
  public Reflection via(List<Integer> met) {
    return new Reflection(delayMs, levelDb, doa, dor, uncertainty, met, details);
  }

  /** This reflection with other directions. */
  public Reflection from(Direction arrival, @Nullable Direction departure) {
    return new Reflection(delayMs, levelDb, arrival, departure, uncertainty, walls, details);
  }

  /** This reflection with its delay and level counted from some others. */
  public Reflection relativeTo(double originMs, double referenceDb) {
    return new Reflection(
        delayMs - originMs, levelDb - referenceDb, doa, dor, uncertainty, walls, details);
  }

  /** What the path is taken for, if it has been judged. */
  public Optional<Kind> kind() {
    return details.get(KIND);
  }

  /** Whether the path is not taken for scatter. */
  public boolean isClaimed() {
    return !kind().equals(Optional.of(Kind.SCATTERED));
  }

  /** The probability that this is a real direct or specular path. */
  public Optional<Double> confidence() {
    return details.get(CONFIDENCE);
  }

  /**
   * How far the path stands above what diffuse sound, noise and errors of the model would give in
   * its place.
   */
  public Optional<Double> clearanceDb() {
    return details.get(CLEARANCE);
  }

  /**
   * Whether the path was found only because the room predicted it. Its directions are then the
   * room's.
   */
  public boolean isPredicted() {
    return details.get(PREDICTED).orElse(false);
  }

  /** This reflection, marked as found by prediction. */
  public Reflection asPredicted() {
    return with(details.with(PREDICTED, true));
  }

  /** Each octave's level, relative to the strongest path in that octave. */
  public Octaves octaves() {
    return details.get(OCTAVES).orElse(Octaves.NONE);
  }

  /**
   * The phase at the centre of the map's band, in radians from a reference that the map's paths
   * share. Results do not store it.
   */
  public Optional<Double> phase() {
    return details.get(PHASE);
  }

  /** This reflection with a phase. */
  public Reflection withPhase(double radians) {
    return with(details.with(PHASE, radians));
  }

  /**
   * When its pulse arrives, which is after its delay if it went round the loudspeaker's cabinet.
   * Results do not store it.
   */
  public double heardMs() {
    return details.get(HEARD).orElse(delayMs);
  }

  /** This reflection with the time at which its pulse arrives. */
  public Reflection heardAt(double ms) {
    return with(details.with(HEARD, ms));
  }

  /** Its spread, if it stands for a cluster of arrivals. */
  public Optional<Spread> spread() {
    return details.get(SPREAD);
  }

  /** This reflection as a cluster with a spread. */
  public Reflection withSpread(Spread spread) {
    return with(details.with(SPREAD, spread));
  }

  /** This reflection with a kind and a confidence. */
  public Reflection judged(Kind kind, double confidence) {
    return with(details.with(KIND, kind).with(CONFIDENCE, confidence));
  }

  /** This reflection as specular from a confidence of 0.5 on, and else as scattered. */
  public Reflection judged(double confidence) {
    return judged(
        confidence >= 0.5 ? Kind.SPECULAR : Kind.SCATTERED, Math.min(CERTAIN, confidence));
  }

  /** This reflection with a clearance. */
  public Reflection withClearance(double clearanceDb) {
    return with(details.with(CLEARANCE, clearanceDb));
  }

  /** This reflection with levels by octave. */
  public Reflection withOctaves(Octaves octaves) {
    return octaves.equals(octaves()) ? this : with(details.with(OCTAVES, octaves));
  }

  private Reflection with(Details changed) {
    return new Reflection(delayMs, levelDb, doa, dor, uncertainty, walls, changed);
  }

  /**
   * The direct sound: the strongest of the first loud path and those that come together with it.
   */
  public static Optional<Reflection> direct(Collection<Reflection> reflections) {
    double strongest = reflections.stream().mapToDouble(Reflection::levelDb).max().orElse(0);
    double first =
        reflections.stream()
            .filter(path -> path.levelDb > strongest - DIRECT_WITHIN_DB)
            .mapToDouble(Reflection::delayMs)
            .min()
            .orElse(0);
    return reflections.stream()
        .filter(path -> Math.abs(path.delayMs - first) <= TOGETHER_MS)
        .max(Comparator.comparingDouble(Reflection::levelDb));
  }

  /** The same reflections sorted by delay, with levels relative to the strongest. */
  public static List<Reflection> normalised(Collection<Reflection> reflections) {
    if (reflections.isEmpty()) {
      return List.of();
    }
    Reflection strongest =
        Collections.max(reflections, Comparator.comparingDouble(Reflection::levelDb));
    return reflections.stream()
        .sorted(Comparator.comparingDouble(Reflection::delayMs))
        .map(
            r ->
                r.relativeTo(0, strongest.levelDb)
                    .withOctaves(r.octaves().relativeTo(strongest.octaves())))
        .toList();
  }

  /** The same paths, when the data contradict them all. */
  public static List<Reflection> unclaimed(List<Reflection> paths) {
    return paths.stream().map(path -> path.judged(Kind.SCATTERED, 0)).toList();
  }
}
