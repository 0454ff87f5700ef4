package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.echosphere.math.Statistics;

/**
 * The stages that find the rays, each from one {@link FitState} to the next.
 *
 * @param range the least share of the strongest ray that is looked for
 */
record SearchStages(TimeFrames frames, MatchingPursuit pursuit, double range) {
  /**
   * The rays down to this share of the strongest are found before the hardware is learnt, lest the
   * corrections absorb one.
   */
  private static final double STRONG = Statistics.powerRatio(-18);

  /** An arrival of which one ray leaves less than this share shows no gross error. */
  private static final double FITS = 0.03;

  private static final int PULSE_ROUNDS = 3;

  /**
   * An empty fit with gross errors of gain taken out. Rays would otherwise take them up, as ghosts
   * beside every path. Gains from one ray are believed only if they explain most of what it leaves,
   * since several paths may arrive together, and if the whole response shows them too.
   */
  FitState grossGains(FitState empty, double time) {
    Predicate<TimeFrames.Frame> first = frame -> frame.owns(time);
    FitState fit =
        SelfCalibration.withPulse(
            frames,
            frames.sweep(empty, first, (frame, work) -> pursuit.addStrongest(frame, work, time)));
    double before = fit.misfit(time);
    if (before < FITS) {
      return empty;
    }
    for (int round = 0; round < PULSE_ROUNDS; round++) {
      fit =
          frames.sweep(
              SelfCalibration.withGains(frames, fit), first, (frame, work) -> work.refine(3, 0));
      if (!(fit.misfit(time) < before / 2)) {
        return empty;
      }
    }
    return fit.data().unevenness() < empty.data().unevenness()
        ? FitState.empty(fit.data(), empty.model())
        : empty;
  }

  /**
   * The first loud arrival, and the loudspeaker's pulse from it. Rays first take up everything
   * around it, so that a reflection just behind has a ray of its own and does not become part of
   * the pulse.
   */
  FitState pulse(FitState empty, double time) {
    Predicate<TimeFrames.Frame> first = frame -> frame.owns(time);
    FitState all =
        frames.sweep(empty, first, (frame, work) -> pursuit.grow(frame, work, 0, STRONG, false));
    Optional<Ray> main =
        frames.inspect(all, first, (frame, work) -> work.loudest()).stream()
            .flatMap(Optional::stream)
            .findFirst();
    if (main.isEmpty() || !hasClearRay(all)) {
      return empty;
    }
    List<Ray> alone = List.of(main.get().uncoloured());
    ChannelSignals itsSound =
        frames
            .sweep(all, first, (frame, work) -> pursuit.dropWithRinging(work, main.get()))
            .residual();
    PathModel model =
        SelfCalibration.withPulse(
                frames, frames.rebuilt(empty.data().with(itsSound), empty.model(), alone))
            .model();
    FitState fit = frames.rebuilt(empty.data(), model, alone);
    for (int round = 1; round < PULSE_ROUNDS; round++) {
      fit =
          SelfCalibration.withPulse(
              frames,
              frames.sweep(fit, first, (frame, work) -> growAndPrune(frame, work, 0, STRONG)));
    }
    return fit;
  }

  /** The strong rays everywhere, and from them the corrections to the hardware. */
  FitState strongPaths(FitState fit) {
    FitState found = searched(fit, Math.max(range, STRONG));
    return fit.rays().isEmpty() && !hasClearRay(found) ? fit : calibrated(found);
  }

  /** Every ray that stands out on its own, and the doubtful ones that may suggest a wall. */
  FitState weakPaths(FitState fit) {
    if (fit.rays().isEmpty()) {
      return fit;
    }
    double weakest = range * fit.strongest();
    BiConsumer<TimeFrames.Frame, FrameFit> search =
        (frame, work) -> {
          work.refine(2, 0);
          growAndPrune(frame, work, weakest, range);
        };
    return calibrated(frames.sweep(fit, frame -> true, search));
  }

  /**
   * The rays that pass the acceptance rule, after a test at each predicted place.
   *
   * @param expected the predicted rays that are likelier than not
   */
  FitState predictedPaths(FitState fit, List<Ray> predicted, List<Ray> expected) {
    return frames.sweep(
        fit,
        frame -> true,
        new GuidedSearch(pursuit, predicted, expected, range * fit.strongest())::run);
  }

  /**
   * Whether some ray is well clear of the acceptance rule. Without one there is no direct sound,
   * and the hardware would be learnt from noise.
   */
  private boolean hasClearRay(FitState fit) {
    return frames
        .inspect(fit, fit::occupies, (frame, work) -> pursuit.clearances(work, frame::owns))
        .stream()
        .flatMapToDouble(Arrays::stream)
        .anyMatch(clearance -> clearance > 2 * pursuit.acceptance().blind());
  }

  private FitState searched(FitState fit, double share) {
    double weakest = share * fit.strongest();
    return frames.sweep(
        fit, frame -> true, (frame, work) -> pursuit.grow(frame, work, weakest, share, true));
  }

  private void growAndPrune(TimeFrames.Frame frame, FrameFit work, double weakest, double share) {
    pursuit.grow(frame, work, weakest, share, true);
    pursuit.prune(frame, work, true);
  }

  private FitState calibrated(FitState fit) {
    return SelfCalibration.withArrays(frames, SelfCalibration.withPulse(frames, fit));
  }
}
