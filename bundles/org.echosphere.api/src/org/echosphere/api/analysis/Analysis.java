package org.echosphere.api.analysis;

import java.util.List;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * The result for one time window.
 *
 * @param eigenvaluesDb descending from 0
 * @param signalCount how many eigenvalues the counter takes for signal, whatever count was asked
 *     for
 * @param doaMap the estimator's spectrum, if it has one
 * @param dorMap the power radiated toward each direction along the paths found, if there is a
 *     loudspeaker array
 */
public record Analysis(
    Settings settings,
    List<Double> eigenvaluesDb,
    int signalCount,
    List<Reflection> reflections,
    @Nullable DirectionMap doaMap,
    @Nullable DirectionMap dorMap,
    List<String> warnings)
    implements Result {
  /** Copies the lists. */
  public Analysis {
    eigenvaluesDb = List.copyOf(eigenvaluesDb);
    reflections = List.copyOf(reflections);
    warnings = Warnings.copyOf(warnings);
  }

  /** This result with the settings of earlier stages in front. */
  public Analysis after(Settings earlier) {
    return new Analysis(
        earlier.with(settings), eigenvaluesDb, signalCount, reflections, doaMap, dorMap, warnings);
  }

  @Override
  public Analysis withWarnings(List<String> more) {
    return new Analysis(
        settings,
        eigenvaluesDb,
        signalCount,
        reflections,
        doaMap,
        dorMap,
        Warnings.concat(more, warnings));
  }
}
