package org.echosphere.estimators.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.PathSeparator;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Taper;
import org.echosphere.estimators.internal.ZeroForcingBeamformer.Paired;
import org.echosphere.math.Direction;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Separates a window's paths by least squares. Those whose directions do not explain their own
 * sound are not claimed.
 */
@Component
public final class LeastSquaresSeparator implements PathSeparator {
  /**
   * A direction beyond the counted ones is dropped if it carries this much less than the strongest.
   */
  private static final double EMPTY_DB = 25;

  /** Right directions leave under a fifth of the strongest arrival, on measured files too. */
  private static final double MOST_LEFT = 0.3;

  /**
   * With the count at its limit, the subspace does not test the directions, so each must fit
   * closely.
   */
  private static final double MOST_LEFT_AT_LIMIT = 0.05;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "least-squares",
        "Least squares",
        "Separates the element signals by direction, and finds each part's strongest arrival",
        "");
  }

  @Override
  public Signals read(
      Setup setup, Range windowMs, Taper taper, @Nullable Direction beam, Arguments arguments) {
    ZeroForcingBeamformer beamformer = new ZeroForcingBeamformer(setup, windowMs, taper, beam);
    return (doas, counted, atLimit) ->
        verified(beamformer, sounding(beamformer, doas, counted), atLimit);
  }

  /** The counted directions, and those of the others that carry sound. */
  private static List<Paired> sounding(
      ZeroForcingBeamformer beamformer, List<Direction> directions, int signals) {
    List<Paired> paired =
        beamformer.pair(directions).stream()
            .sorted(Comparator.comparingDouble(one -> -one.windowedDb()))
            .toList();
    long kept =
        IntStream.range(0, paired.size())
            .filter(
                i ->
                    i < signals
                        || paired.get(i).windowedDb() > paired.getFirst().windowedDb() - EMPTY_DB)
            .count();
    return kept == paired.size()
        ? paired
        : beamformer.pair(paired.stream().limit(kept).map(one -> one.reflection().doa()).toList());
  }

  private static Paths verified(
      ZeroForcingBeamformer beamformer, List<Paired> paired, boolean atLimit) {
    List<Reflection> paths = paired.stream().map(Paired::reflection).toList();
    ToDoubleFunction<Reflection> left = path -> beamformer.unexplained(paired, path.delayMs());
    boolean allWrong =
        paired.stream()
            .max(Comparator.comparingDouble(Paired::windowedDb))
            .filter(strongest -> left.applyAsDouble(strongest.reflection()) > MOST_LEFT)
            .isPresent();
    List<Reflection> doubted =
        paths.stream()
            .filter(path -> allWrong || atLimit && left.applyAsDouble(path) > MOST_LEFT_AT_LIMIT)
            .toList();
    String text =
        "The sound is not explained by its direction for %d of %d paths. Those may be wrong, and"
            + " are not claimed. Use a smoothing that separates the paths, a shorter window, or a"
            + " map.";
    return new Paths(
        paths.stream()
            .map(path -> doubted.contains(path) ? path.judged(Reflection.Kind.SCATTERED, 0) : path)
            .toList(),
        () -> beamformer.radiation(paired),
        doubted.isEmpty()
            ? List.of()
            : Warnings.of(Notice.of("directions-unexplained", text, doubted.size(), paths.size())));
  }
}
