package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;

/**
 * Finds the rays: strongest first, refining all after each addition, and then dropping those that
 * the data do not need. Working down in level over the whole response lets the common spectrum be
 * learnt before its ringing could be taken for reflections.
 */
final class Pursuit {
  private static final double STEP_DB = 6;

  /**
   * Corrections to the arrays wait until the rays down to this level are known, lest they absorb
   * one.
   */
  private static final double ARRAYS_FROM_DB = 17;

  /**
   * No array is modelled so well that a ray this far below a simultaneous one can be believed. A
   * small array spreads its errors over few directions, so it masks more.
   */
  private static final double MASKED = Statistics.powerRatio(-25);

  /**
   * While rays are missing the bump is mostly theirs, so a new ray need only take this share of it.
   */
  private static final double SHARE_OF_BUMP = 0.06;

  /**
   * Errors of the model look most like a second ray right beside a true one. So a ray that others
   * could mostly replace must exceed the bump this many times more.
   */
  private static final double CROWDING = 12;

  /**
   * A bump larger than this share of the rays near it is not their misfit, but paths that were not
   * found.
   */
  private static final double WORST_MISFIT = 0.08;

  /**
   * Missing rays raise the floor too, so new ones are tried at this share of the significance that
   * they must have in the end.
   */
  private static final double ON_TRIAL = 0.6;

  private static final int EXTRA_ROUNDS = 2;
  private static final int MOST_RAYS_PER_FRAME = 40;

  private final Timeline timeline;
  private final SelfCalibration calibration;
  private final double significance;
  private final double[] levels;
  private Search search;
  private boolean spectrumKnown;
  private Background background;

  /** A pursuit in which a ray must capture {@code significance} times what chance gives. */
  Pursuit(Timeline timeline, double significance) {
    this.timeline = timeline;
    this.significance = significance;
    calibration = new SelfCalibration(timeline);
    levels = new double[timeline.baseband().length()];
    Arrays.fill(levels, Double.NaN);
    search = new Search(timeline.model());
    background = observe();
  }

  Background background() {
    return background;
  }

  void run(double rangeDb) {
    rescan();
    // Reflections need a direct sound. Without one arrival well clear of the threshold, the rest
    // would be chance.
    if (IntStream.range(0, levels.length)
        .noneMatch(
            t ->
                search.directivity() * (levels[t] - background.floor(t))
                    > 2 * significance * background.floor(t))) {
      return;
    }
    double strongest =
        search.directivity() * Arrays.stream(levels).filter(level -> level > 0).max().orElse(0);
    int rounds = (int) Math.ceil(rangeDb / STEP_DB);
    // Each ray found lowers the floor, so the last level is repeated while it still yields.
    for (int round = 1; round <= rounds + EXTRA_ROUNDS; round++) {
      timeline.reach(0.2 + 0.65 * round / (rounds + EXTRA_ROUNDS));
      double depth = Math.min(rangeDb, round * STEP_DB);
      double level = strongest * Statistics.powerRatio(-depth);
      int before = timeline.rays().size();
      sweep(frame -> !peaks(frame, level).isEmpty(), (frame, fit) -> grow(frame, fit, level));
      if (round >= rounds && timeline.rays().size() <= 1.05 * before) {
        break;
      }
      if (timeline.rays().size() == before && depth > ARRAYS_FROM_DB + STEP_DB) {
        continue;
      }
      calibration.learnSpectrum();
      spectrumKnown = before > 0;
      if (depth > ARRAYS_FROM_DB) {
        calibration.learnArrays();
      }
      search = new Search(timeline.model());
    }

    sweep(this::hasRays, this::prune);
    timeline.reach(0.92);
    calibration.learnSpectrum();
    calibration.learnArrays();
    sweep(this::hasRays, this::prune);
    background = observe();
  }

  private boolean hasRays(Timeline.Frame frame) {
    return timeline.rays().stream().anyMatch(frame::owns);
  }

  private void rescan() {
    sweep(frame -> true, (frame, fit) -> scan(frame, fit));
    background = observe();
  }

  private void sweep(Predicate<Timeline.Frame> chosen, BiConsumer<Timeline.Frame, FrameFit> work) {
    timeline.sweep(chosen, () -> background = observe(), work);
  }

  private Background observe() {
    return new Background(
        levels.clone(), timeline.envelope(timeline.residual()), timeline.baseband().frame() / 2);
  }

  private Search.Scan scan(Timeline.Frame frame, FrameFit fit) {
    Search.Scan scan = search.scan(fit.residual(), frame.start());
    for (int t = Math.max(0, frame.coreStart() - 1);
        t <= Math.min(timeline.last() + 1, frame.coreEnd());
        t++) {
      levels[t] = scan.level(t);
    }
    return scan;
  }

  /** The samples at which a ray of this energy could hide, strongest first. */
  private List<Integer> peaks(Timeline.Frame frame, double level) {
    return IntStream.range(
            Math.max(frame.coreStart(), timeline.first()),
            Math.min(frame.coreEnd(), timeline.last() + 1))
        .filter(t -> levels[t] >= levels[t - 1] && levels[t] > levels[t + 1])
        .filter(
            t -> {
              double floor = background.floor(t);
              return 1.5 * search.directivity() * (levels[t] - floor)
                  > Math.max(level, ON_TRIAL * significance * floor);
            })
        .boxed()
        .sorted(Comparator.comparingDouble(t -> -levels[t]))
        .toList();
  }

  private void grow(Timeline.Frame frame, FrameFit fit, double level) {

    for (int attempt = 0; attempt < 8; attempt++) {
      timeline.checkIn();
      Search.Scan scan = scan(frame, fit);
      Background local = local(fit);
      int before = fit.atoms().size();
      for (int peak : peaks(frame, level)) {
        double time =
            peak
                + 0.5
                    * (levels[peak + 1] - levels[peak - 1])
                    / (2 * levels[peak] - levels[peak - 1] - levels[peak + 1]);
        double needed =
            Math.max(
                Math.max(level, masked(fit, time)),
                ON_TRIAL * significance * local.floor(time) + SHARE_OF_BUMP * local.bump(time));
        if (1.5 * search.directivity() * levels[peak] < needed) {
          continue;
        }
        for (Ray candidate : scan.candidates(time)) {
          Atom atom = search.fitted(candidate, fit.residual(), frame.start());
          if (atom.energy() > needed
              && (spectrumKnown || !mayRing(atom.ray(), fit))
              && fit.atoms().size() < MOST_RAYS_PER_FRAME) {
            fit.add(atom);
          }
        }
      }
      if (fit.atoms().size() == before) {
        return;
      }
      fit.refine(5, 0.05 * level);
    }
  }

  private double masked(FrameFit fit, double time) {
    return Math.max(MASKED, 0.25 / search.directivity()) * energyNear(fit, time);
  }

  private static double energyNear(FrameFit fit, double time) {
    return fit.atoms().stream()
        .filter(atom -> Math.abs(atom.ray().time() - time) < 3)
        .mapToDouble(Atom::energy)
        .sum();
  }

  /** Whether a candidate could be the loudspeaker's ringing after a known ray. */
  private boolean mayRing(Ray candidate, FrameFit fit) {
    return fit.atoms().stream()
        .anyMatch(
            atom ->
                SelfCalibration.RINGING_MS.contains(
                        (candidate.time() - atom.ray().time()) / timeline.baseband().samplesPerMs())
                    && candidate.angleDeg(atom.ray()) < SelfCalibration.RINGING_DEG);
  }

  /** Drops, one at a time, the ray that falls furthest short of the floor and the whole bump. */
  private void prune(Timeline.Frame frame, FrameFit fit) {
    double negligible =
        Math.max(0.3 * background.floor(frame.coreStart()), 1e-4 * fit.residual().energy());
    fit.refine(8, negligible);
    while (!fit.atoms().isEmpty()) {
      timeline.checkIn();
      Background local = local(fit);
      double[] unique = fit.uniqueEnergies();
      double[] shortfall =
          IntStream.range(0, unique.length)
              .mapToDouble(
                  p -> {
                    Ray ray = fit.atoms().get(p).ray();
                    double shared = 1 - unique[p] / fit.atoms().get(p).energy();
                    return frame.owns(ray) && !isBeyondEnd(ray)
                        ? Math.max(
                                masked(fit, ray.time()),
                                significance * local.floor(ray.time())
                                    + (1 + CROWDING * shared * shared)
                                        * Math.min(
                                            local.bump(ray.time()),
                                            WORST_MISFIT * energyNear(fit, ray.time())))
                            / unique[p]
                        : 0;
                  })
              .toArray();
      int worst = Statistics.argMax(shortfall);
      if (!(shortfall[worst] > 1)) {
        break;
      }
      fit.remove(worst);
      fit.refine(3, Math.max(negligible, 0.02 * unique[worst]));
    }
    scan(frame, fit);
  }

  /**
   * Rays at the very end border on sound that is not fitted, so they cannot be judged. They are not
   * reported.
   */
  private boolean isBeyondEnd(Ray ray) {
    return ray.time() > timeline.last() - 2;
  }

  /** The background with this frame's present residual in it. */
  private Background local(FrameFit fit) {
    double[] energies = background.energies().clone();
    double[] own = timeline.envelope(fit.residual().map(Fourier::inverse));
    for (int t = Math.max(0, -fit.start());
        t < Math.min(own.length, energies.length - fit.start());
        t++) {
      energies[fit.start() + t] = own[t];
    }
    return new Background(background.levels(), energies, background.reach());
  }
}
