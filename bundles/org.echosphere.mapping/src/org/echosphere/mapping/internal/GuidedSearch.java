package org.echosphere.mapping.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Tests the rays that a room predicts against the signals of a frame.
 *
 * @param predicted strongest first
 * @param expected those of them that are likelier than not
 * @param weakest the least {@link PathModel#power} that is looked for
 */
record GuidedSearch(
    MatchingPursuit pursuit, List<Ray> predicted, List<Ray> expected, double weakest) {
  /** Rays merge if they are within this many samples, and their patterns are this much alike. */
  private static final double MERGING_SAMPLES = 1;

  private static final double MERGING_LIKENESS = 0.05;
  private static final int MOST_MERGED = 4;

  /** A ray that is this like an expected one is that path, and no blend of several. */
  private static final double SAME_LIKENESS = 0.99;

  /**
   * A ray that was sought everywhere may owe this share of the clearance that it needs to chance.
   * One with fixed directions takes the second out of the background.
   */
  private static final double FREE_SHARE = 0.7;

  private static final double FIXED_RAY = 1.5;

  /** Leaves the frame with the rays that pass the acceptance rule. */
  void run(TimeFrames.Frame frame, FrameFit fit) {
    Map<Ray, PathAtom> known = new HashMap<>();
    Function<Ray, PathAtom> atoms = ray -> known.computeIfAbsent(ray, fit.model()::atom);
    markAgreeing(frame, fit, atoms);
    pursuit.prune(frame, fit, false);
    List.copyOf(fit.atoms()).stream()
        .filter(atom -> frame.owns(atom.ray()))
        .forEach(atom -> split(fit, atom, atoms));
    confirm(frame, fit, atoms);
    release(fit);
    pursuit.prune(frame, fit, false);
  }

  /** Notes which of the frame's rays the room predicts too. */
  private void markAgreeing(TimeFrames.Frame frame, FrameFit fit, Function<Ray, PathAtom> atoms) {
    List<Ray> wanted = frame.fitted(predicted);
    for (PathAtom atom : List.copyOf(fit.atoms())) {
      if (frame.owns(atom.ray())
          && wanted.stream()
              .anyMatch(
                  other ->
                      Math.abs(other.time() - atom.ray().time()) < other.leeway() + 0.5
                          && atom.likeness(atoms.apply(other)) > 0.5)) {
        fit.relabel(atom, Ray.Origin.SEARCH_AND_ROOM);
      }
    }
  }

  /**
   * Paths that merge give the search a ray between them, whose direction is that of none. The
   * expected rays take its place if they explain the signals as well.
   */
  private void split(FrameFit fit, PathAtom place, Function<Ray, PathAtom> atoms) {
    Ray found = place.ray();
    List<Ray> near =
        expected.stream()
            .filter(ray -> Math.abs(ray.time() - found.time()) < ray.leeway() + MERGING_SAMPLES)
            .toList();
    if (near.size() < 2) {
      return;
    }
    List<PathAtom> merged =
        fit.atoms().stream()
            .filter(
                atom ->
                    Math.abs(atom.ray().time() - found.time()) < MERGING_SAMPLES
                        && atom.likeness(place) > MERGING_LIKENESS)
            .sorted(Comparator.comparingDouble(atom -> -atom.energy()))
            .toList();
    Map<Ray, Double> likenesses =
        near.stream()
            .distinct()
            .collect(Collectors.toMap(ray -> ray, ray -> atoms.apply(ray).likeness(place)));
    List<Ray> parts =
        near.stream()
            .filter(ray -> likenesses.get(ray) > MERGING_LIKENESS)
            .limit(MOST_MERGED)
            .toList();
    if (parts.size() < 2
        || merged.isEmpty()
        || Collections.max(likenesses.values()) > SAME_LIKENESS
        || merged.stream().anyMatch(atom -> atom.ray().isPredicted())) {
      return;
    }
    PathAtom head = merged.getFirst();
    double needed =
        merged.stream().map(PathAtom::ray).mapToDouble(pursuit.acceptance()::needed).sum();
    double allowed =
        fit.residual().energy()
            + BackgroundLevel.alongTime(head, fit)
                * (FREE_SHARE * needed - FIXED_RAY * parts.size())
            + BackgroundLevel.MODEL_ERROR * head.energy();
    int kept = fit.atoms().size() - merged.size();
    fit.attempt(
        () -> {
          merged.forEach(fit::remove);
          parts.forEach(ray -> fit.add(fit.matched(atoms.apply(ray), ray.leeway())));
          fit.refine(MatchingPursuit.STEPS, 0);
          fit.atoms().stream()
              .skip(kept)
              .sorted(Comparator.comparingDouble(atom -> -atom.energy()))
              .limit(merged.size())
              .toList()
              .forEach(atom -> fit.relabel(atom, Ray.Origin.SPLIT));
          return fit.residual().energy() < allowed;
        });
  }

  /** Adds the predicted rays that the frame owns, as far as the residual holds them. */
  private void confirm(TimeFrames.Frame frame, FrameFit fit, Function<Ray, PathAtom> atoms) {
    int before = fit.atoms().size();
    for (Ray ray : frame.owned(predicted)) {
      PathAtom atom = fit.matched(atoms.apply(ray), ray.leeway());
      if (fit.model().paths().power(atom.ray()) > weakest
          && pursuit.isWorthTrying(fit, atom, true)) {
        fit.add(atom);
      }
    }
    if (fit.atoms().size() > before) {
      fit.refine(MatchingPursuit.STEPS, 0);
    }
  }

  /** Frees the directions of the predicted rays that a search would have believed too. */
  private void release(FrameFit fit) {
    List<PathAtom> atoms = List.copyOf(fit.atoms());
    double[] clearances = pursuit.clearances(fit, ray -> ray.origin() == Ray.Origin.ROOM);
    for (int p = 0; p < atoms.size(); p++) {
      if (AcceptanceRule.ON_TRIAL * clearances[p] > pursuit.acceptance().blind()) {
        fit.relabel(atoms.get(p), Ray.Origin.SEARCH_AND_ROOM);
      }
    }
  }
}
