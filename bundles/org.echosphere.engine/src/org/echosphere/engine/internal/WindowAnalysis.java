package org.echosphere.engine.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.DirectionMap;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/** The stages from a setup to the reflections in one window. Each keeps its last result. */
final class WindowAnalysis {
  /**
   * A direction beyond the counted ones is dropped if it carries this much less than the strongest.
   */
  private static final double EMPTY_DB = 25;

  private static final int MAP_ROWS = 180;

  /** A loudspeaker's beams are tens of degrees wide, so cells of 2° show them fully. */
  private static final int BEAM_MAP_ROWS = 90;

  private final Catalog catalog;
  private final Memo<HarmonicTransform> microphone = new Memo<>();
  private final Memo<HarmonicTransform> loudspeaker = new Memo<>();
  private final Memo<Decomposition> decomposition = new Memo<>();
  private final Memo<Decomposition.Smoothed> smoothed = new Memo<>();
  private final Memo<Pairing> pairing = new Memo<>();
  private final Memo<Found> found = new Memo<>();

  private record Found(
      List<Reflection> reflections, @Nullable DirectionMap doaMap, @Nullable DirectionMap dorMap) {}

  WindowAnalysis(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Analyses a window. Maps cost time, so a caller that will not show them can do without. */
  Analysis run(
      Preparation.Prepared prepared, Settings settings, boolean withMaps, Progress progress) {
    Setup setup = prepared.setup();
    Arguments options = Options.arguments(Engine.Stage.ANALYZE, catalog, settings);
    Hardware speaker = setup.loudspeaker();
    String names =
        options.has("smoothing")
            ? options.text("smoothing")
            : speaker == null || options.has("beam")
                ? "frequency"
                : options.has("frequency") ? "modal" : "modal+frequency";
    List<Chosen<Smoothing>> schemes =
        Arrays.stream(names.split("\\+", -1))
            .map(id -> Chosen.of(catalog, Smoothing.class, id, settings))
            .distinct()
            .toList();
    Chosen<SourceCounter> counter =
        Chosen.of(catalog, SourceCounter.class, options.text("counter"), settings);
    Chosen<DirectionEstimator> estimator =
        Chosen.of(catalog, DirectionEstimator.class, options.text("estimator"), settings);
    List<String> warnings = new ArrayList<>();
    Window window =
        Window.choose(
            setup,
            options,
            averagesFrequencies(schemes, names, speaker != null, options.has("beam")),
            warnings);
    int capacity = capacity(estimator, options, window, setup);

    progress.report("Decomposing", 0.2);
    Decomposition decomposed =
        decomposition.get(
            () ->
                Decomposition.of(
                    setup,
                    window,
                    transform(microphone, setup.microphone(), window.micOrder()),
                    speaker == null
                        ? null
                        : transform(loudspeaker, speaker, window.speakerOrder())),
            setup,
            window);
    Decomposition.Smoothed smooth =
        smoothed.get(
            () -> decomposed.smooth(schemes, window, options.flag("whiten")),
            decomposed,
            schemes,
            options.flag("whiten"));
    CrossSpectrum cross = smooth.crossSpectrum();
    double[] eigenvalues = cross.eigenvalues();
    if (!(eigenvalues[0] > 0)) {
      throw new InputException(
          format(
              "The window %s ms is silent at %s Hz. The direct sound is at %.1f ms.",
              window.timeMs(), window.bandHz(), setup.survey().directMs()));
    }
    int signals =
        Math.clamp(
            counter.<Integer>call((service, arguments) -> service.count(cross, arguments)),
            0,
            cross.size() - 1);
    int asked = (int) options.number("count", Math.min(signals, capacity));

    progress.report("Estimating directions", 0.6);
    Found result =
        found.get(
            () ->
                find(
                    pairing.get(() -> new Pairing(setup, window), setup, window),
                    estimator,
                    cross,
                    Math.min(asked, cross.rank()),
                    signals,
                    withMaps),
            smooth,
            estimator,
            asked,
            signals,
            withMaps);
    Optional<String> empty = EmptyBand.warning(setup, window.bandHz());
    List<Reflection> reflections =
        empty.isPresent() || prepared.contradicted()
            ? OwnEvidence.unclaimed(result.reflections)
            : OwnEvidence.inWindow(setup, result.reflections);
    empty.ifPresent(warnings::add);
    WindowEdges.warning(setup, window, reflections).ifPresent(warnings::add);
    warnings.addAll(
        new Diagnosis(setup, window, smooth)
            .of(asked, signals, capacity, result.reflections.size()));
    Settings used =
        options
            .settings()
            .only(key -> !key.equals("band"))
            .with(window.settings(speaker != null))
            .with("smoothing", schemes.stream().map(Chosen::id).collect(Collectors.joining("+")))
            .with(counter.given())
            .with(estimator.given());
    for (Chosen<Smoothing> scheme : schemes) {
      used = used.with(scheme.given());
    }
    return new Analysis(
        asked > 0 ? used.with("count", asked) : used,
        Arrays.stream(eigenvalues)
            .mapToObj(value -> Math.max(-120, Statistics.decibels(value / eigenvalues[0])))
            .toList(),
        signals,
        reflections,
        result.doaMap,
        result.dorMap,
        warnings);
  }

  private static HarmonicTransform transform(
      Memo<HarmonicTransform> memo, Hardware hardware, int order) {
    return memo.get(() -> new HarmonicTransform(hardware.array(), order), hardware, order);
  }

  /** Tries the schemes on token snapshots, to learn what they average over without knowing them. */
  private static boolean averagesFrequencies(
      List<Chosen<Smoothing>> schemes, String names, boolean hasArray, boolean steered) {
    Snapshots probe =
        Decomposition.select(
            schemes,
            new Snapshots(
                List.of(1000.0, 1100.0),
                Collections.nCopies(2, ComplexMatrix.identity(4)),
                false,
                false));
    if (probe.averagesChannels() && !hasArray) {
      throw new InputException(
          "--smoothing "
              + names
              + " averages over the channels of a loudspeaker array, but this measurement has one"
              + " driver. Use --smoothing frequency or time, or give one file per driver with"
              + " --speaker.");
    }
    if (probe.averagesChannels() && steered) {
      throw new InputException(
          "--beam leaves one loudspeaker channel, so --smoothing "
              + names
              + " has nothing to average. Use --smoothing frequency.");
    }
    return probe.averagesFrequencies();
  }

  private static int capacity(
      Chosen<DirectionEstimator> estimator, Arguments options, Window window, Setup setup) {
    IntUnaryOperator atOrder =
        order ->
            estimator.call(
                (service, arguments) ->
                    Math.min(service.capacity(order), Harmonics.count(order) - 1));
    int capacity = atOrder.applyAsInt(window.micOrder());
    int count = (int) options.number("count", 0);
    if (count <= capacity) {
      return capacity;
    }
    String cure =
        IntStream.rangeClosed(window.micOrder() + 1, setup.microphone().order())
            .filter(order -> atOrder.applyAsInt(order) >= count)
            .mapToObj(order -> "Use --mic-order " + order + ", a")
            .findFirst()
            .orElse("Use a");
    throw new InputException(
        "--count "
            + count
            + " is too many: at microphone order "
            + window.micOrder()
            + ", "
            + estimator.id()
            + " resolves at most "
            + capacity
            + " reflections. "
            + cure
            + " shorter window with fewer reflections, or the map command.");
  }

  private static Found find(
      Pairing pairing,
      Chosen<DirectionEstimator> estimator,
      CrossSpectrum cross,
      int count,
      int signals,
      boolean withMaps) {
    if (count == 0) {
      return new Found(List.of(), null, null);
    }
    DirectionEstimator.Estimate estimate =
        estimator.call((service, arguments) -> service.estimate(cross, count, arguments));
    List<Pairing.Paired> paired =
        pairing.pair(estimate.directions().stream().limit(count).toList()).stream()
            .sorted(Comparator.comparingDouble(one -> -one.windowedDb()))
            .toList();
    int kept =
        (int)
            IntStream.range(0, paired.size())
                .filter(
                    i ->
                        i < signals
                            || paired.get(i).windowedDb()
                                > paired.getFirst().windowedDb() - EMPTY_DB)
                .count();
    List<Pairing.Paired> sounding =
        kept == paired.size()
            ? paired
            : pairing.pair(paired.stream().limit(kept).map(one -> one.reflection().doa()).toList());
    List<Reflection> reflections =
        Reflection.normalised(sounding.stream().map(Pairing.Paired::reflection).toList());
    SpatialSpectrum arriving = withMaps ? estimate.spectrum() : null;
    SpatialSpectrum leaving = withMaps ? pairing.radiation(sounding) : null;
    return new Found(
        reflections,
        arriving == null
            ? null
            : estimator.call((service, arguments) -> DirectionMap.of(arriving, MAP_ROWS)),
        leaving == null ? null : DirectionMap.of(leaving, BEAM_MAP_ROWS));
  }
}
