package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds rays to one frame greedily, as in matching pursuit, and drops those that fail the acceptance
 * rule.
 */
record MatchingPursuit(TimeFrames frames, MatchedFilterSearch search, AcceptanceRule acceptance) {
  /** One scan adds rays down to this share of its strongest. Weaker ones may be side lobes. */
  private static final double STEP = 0.15;

  /** A scan ends after this many peaks in a row that give no ray. */
  private static final int MOST_FRUITLESS = 3;

  private static final int MOST_SCANS = 8;
  private static final int MOST_RAYS = 48;

  /**
   * A crossover gives each driver's band a ray of its own. Their patterns differ less than this
   * share of what their colours do, which a reflection's seldom does.
   */
  private static final double CROSSOVER = 0.15;

  /** The most steps of one refinement. */
  static final int STEPS = 5;

  /**
   * Adds rays that stand out from the diffuse field, and refines all after each scan.
   *
   * @param weakest the least {@link PathModel#power} that is looked for
   * @param range the least share of the frame's strongest ray that is looked for
   * @param pulseKnown false while the loudspeaker's ringing has to be taken up by rays
   */
  void grow(
      TimeFrames.Frame frame, FrameFit fit, double weakest, double range, boolean pulseKnown) {
    for (int scans = 0; scans < MOST_SCANS; scans++) {
      frames.checkCancelled();
      double strongest = fit.atoms().stream().mapToDouble(atom -> power(fit, atom)).max().orElse(0);
      double least = Math.max(weakest, range * strongest);
      List<PathAtom> added =
          scanOnce(
              frame,
              fit,
              atom -> power(fit, atom) >= least && isWorthTrying(fit, atom, pulseKnown));
      if (added.isEmpty()) {
        return;
      }
      fit.refine(STEPS, STEP * STEP * added.getLast().energy());
    }
  }

  private List<PathAtom> scanOnce(
      TimeFrames.Frame frame, FrameFit fit, Predicate<PathAtom> wanted) {
    MatchedFilterSearch.Scan scan = search.scan(fit);
    List<PathAtom> added = new ArrayList<>();
    int fruitless = 0;
    for (double time : scan.peaks(frame.coreStart(), frame.coreEnd())) {
      int before = added.size();
      scan.offer(
          time,
          candidate -> {
            PathAtom atom = fit.matched(fit.model().atom(candidate), 1);
            if (!added.isEmpty() && atom.energy() < STEP * added.getFirst().energy()
                || !wanted.test(atom)) {
              return false;
            }
            fit.add(atom);
            return added.add(atom);
          });
      fruitless = added.size() == before ? fruitless + 1 : 0;
      if (fruitless == MOST_FRUITLESS) {
        break;
      }
    }
    return added;
  }

  /** Adds the strongest ray within a pulse's length of a time, if it is worth trying. */
  void addStrongest(TimeFrames.Frame frame, FrameFit fit, double time) {
    MatchedFilterSearch.Scan scan = search.scan(fit);
    Predicate<Ray> firstOnly =
        candidate -> {
          PathAtom atom = fit.matched(fit.model().atom(candidate), 1);
          if (isWorthTrying(fit, atom, false)) {
            fit.add(atom);
          }
          return false;
        };
    scan.peaks(frame.coreStart(), frame.coreEnd()).stream()
        .filter(peak -> Math.abs(peak - time) < NormalEquations.COUPLED)
        .findFirst()
        .ifPresent(peak -> scan.offer(peak, firstOnly));
    fit.refine(STEPS, 0);
  }

  private static double power(FrameFit fit, PathAtom atom) {
    return fit.model().paths().power(atom.ray());
  }

  /** Whether a new ray stands out enough to be fitted with the others. */
  boolean isWorthTrying(FrameFit fit, PathAtom atom, boolean pulseKnown) {
    double diffuse = BackgroundLevel.alongTime(atom, fit);
    BackgroundLevel background =
        new BackgroundLevel(diffuse, 0, pulseKnown ? ringing(atom, fit.atoms()) : 0);
    return fit.atoms().size() < MOST_RAYS
        && acceptance.clearance(atom.energy(), background)
            > AcceptanceRule.ON_TRIAL * acceptance.needed(atom.ray());
  }

  /** Drops a ray and those that are the same loudspeaker's sound, and refits nothing. */
  void dropWithRinging(FrameFit fit, Ray ray) {
    PathAtom main = fit.model().atom(ray);
    PathModel paths = fit.model().paths();
    for (PathAtom atom : List.copyOf(fit.atoms())) {
      if (atom.ray().equals(ray)
          || atom.energy() < ringing(atom, List.of(main))
          || 1 - atom.likeness(main) < CROSSOVER * (1 - paths.colourLikeness(atom.ray(), ray))) {
        fit.remove(atom);
      }
    }
  }

  private double ringing(PathAtom atom, List<PathAtom> others) {
    return BackgroundLevel.ringing(atom, others, frames.baseband().samplesPerMs(), 0);
  }

  /**
   * Drops the frame's rays that fail the acceptance rule, and refits the rest. Of rays that share
   * their energy only the worst goes at a time, since the others may then pass. A ray in the margin
   * is left to its own frame, unless it has come so near another that the two cancel.
   *
   * @param onTrial whether rays stay that would be worth trying
   */
  void prune(TimeFrames.Frame frame, FrameFit fit, boolean onTrial) {
    fit.refine(STEPS, 0);
    while (true) {
      frames.checkCancelled();
      List<PathAtom> atoms = List.copyOf(fit.atoms());
      double[] unique = fit.uniqueEnergies();
      double[] margins = new double[unique.length];
      for (int p = 0; p < margins.length; p++) {
        PathAtom atom = atoms.get(p);
        BackgroundLevel background =
            frame.owns(atom.ray())
                ? background(atom, fit)
                : new BackgroundLevel(0, 0, AcceptanceRule.ON_TRIAL * ringing(atom, atoms));
        margins[p] = acceptance.clearance(unique[p], background) / acceptance.needed(atom.ray());
      }
      List<PathAtom> dropped = new ArrayList<>();
      double least = onTrial ? AcceptanceRule.ON_TRIAL : 1;
      Stream<Integer> failing =
          IntStream.range(0, atoms.size()).filter(p -> !(margins[p] > least)).boxed();
      for (int p : failing.sorted(Comparator.comparingDouble(q -> margins[q])).toList()) {
        PathAtom atom = atoms.get(p);
        if (dropped.stream()
            .noneMatch(other -> atom.dot(other).power() > STEP * atom.norm() * other.norm())) {
          dropped.add(atom);
        }
      }
      if (dropped.isEmpty()) {
        return;
      }
      dropped.forEach(fit::remove);
      fit.refine(STEPS, 0);
    }
  }

  /**
   * For each ray that is wanted, how many times the energy that only it explains exceeds chance;
   * else 0.
   */
  double[] clearances(FrameFit fit, Predicate<Ray> wanted) {
    double[] unique = fit.uniqueEnergies();
    return IntStream.range(0, unique.length)
        .mapToDouble(
            p ->
                wanted.test(fit.atoms().get(p).ray())
                    ? acceptance.clearance(unique[p], background(fit.atoms().get(p), fit))
                    : 0)
        .toArray();
  }

  private BackgroundLevel background(PathAtom atom, FrameFit fit) {
    return BackgroundLevel.of(atom, fit, frames.baseband().samplesPerMs());
  }
}
