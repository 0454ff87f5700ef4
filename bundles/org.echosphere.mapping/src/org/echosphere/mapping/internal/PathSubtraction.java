package org.echosphere.mapping.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Octaves;
import org.echosphere.api.Progress;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;
import org.echosphere.api.treatment.PathRemover;
import org.osgi.service.component.annotations.Component;

/**
 * Scales each treated path's own waveform in the measured signals. The path fit's band is too
 * narrow to listen to, so the paths are fitted again.
 */
@Component
public final class PathSubtraction implements PathRemover {
  /** The strongest so many paths are fitted, and the others stay as they are. */
  private static final int MOST_PATHS = 100;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "subtraction",
        "Path subtraction",
        "Takes each treated path's own waveform out of the measured signals",
        "");
  }

  private static List<Integer> strongest(List<Reflection> paths) {
    return IntStream.range(0, paths.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                p -> p == 0 ? Double.NEGATIVE_INFINITY : -paths.get(p).levelDb()))
        .limit(MOST_PATHS)
        .toList();
  }

  @Override
  public Responses change(
      Setup setup,
      List<Reflection> paths,
      List<Double> gains,
      Arguments arguments,
      Progress progress) {
    List<Integer> fitted = strongest(paths);
    BroadbandFit fit =
        BroadbandFit.of(
            setup, fitted.stream().map(paths::get).toList(), Survey.HIGHEST_HZ, progress);
    Responses own = Responses.of(fit.signals(p -> gains.get(fitted.get(p)) - 1));
    int start = fit.start();
    return Responses.of(
        own.drivers(),
        own.microphones(),
        setup.measurement().responses().length(),
        (from, count) -> own.readPadded(from - start, count));
  }

  @Override
  public List<Octaves> levels(
      Setup setup, List<Reflection> paths, Arguments arguments, Progress progress) {
    List<Integer> fitted = strongest(paths);
    BroadbandFit fit =
        BroadbandFit.of(
            setup,
            fitted.stream().map(paths::get).toList(),
            Octaves.bandHz(Octaves.CENTRES_HZ.getLast()).high(),
            progress);
    return IntStream.range(0, paths.size())
        .mapToObj(p -> fitted.contains(p) ? fit.levels(fitted.indexOf(p)) : Octaves.NONE)
        .toList();
  }
}
