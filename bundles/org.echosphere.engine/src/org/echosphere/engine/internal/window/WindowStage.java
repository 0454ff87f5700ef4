package org.echosphere.engine.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Service;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.DirectionMap;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.PathSeparator;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HarmonicTransform;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.PathClassifier;
import org.echosphere.api.room.WallFinder;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.setup.EmptyBandCheck;
import org.echosphere.engine.internal.setup.FileDistance;
import org.echosphere.engine.internal.setup.SetupStage;
import org.echosphere.engine.internal.setup.StageCache;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/** The stages from a setup to the reflections in one window. Each keeps its last result. */
public final class WindowStage {

  /** The kinds of service that take part. */
  public static final List<Class<? extends Service>> SERVICES =
      List.of(
          Focusing.class,
          Smoothing.class,
          SourceCounter.class,
          DirectionEstimator.class,
          PathSeparator.class);

  private static final double LOWEST_EIGENVALUE_DB = -120;
  private static final int MAP_ROWS = 180;

  /** A loudspeaker's beams are tens of degrees wide, so cells of 2° show them fully. */
  private static final int BEAM_MAP_ROWS = 90;

  private final Catalog catalog;
  private final StageCache<HarmonicTransform> microphone = new StageCache<>();
  private final StageCache<HarmonicTransform> loudspeaker = new StageCache<>();
  private final StageCache<TransferMatrices> transfer = new StageCache<>();
  private final StageCache<SmoothedSpectrum> smoothed = new StageCache<>();
  private final StageCache<PathSeparator.Signals> signals = new StageCache<>();
  private final StageCache<Found> found = new StageCache<>();

  private record Windowed(
      AnalysisWindow window, SmoothedSpectrum smoothed, List<Notice> warnings) {}

  private record Found(
      List<Reflection> reflections,
      List<Notice> doubts,
      @Nullable DirectionMap doaMap,
      @Nullable DirectionMap dorMap) {}

  /** A stage with nothing kept yet. */
  public WindowStage(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Analyses a window. Maps cost time, so a caller that will not show them can do without. */
  public Analysis run(
      SetupStage.Prepared prepared, Settings settings, boolean withMaps, Progress progress) {
    Setup setup = prepared.setup();
    Arguments options = EngineOptions.arguments(Engine.Stage.ANALYZE, catalog, settings);
    WindowMethods methods = WindowMethods.of(catalog, setup, options, settings);
    progress.report("Decomposing", 0.2);
    Windowed windowed = smooth(setup, options, methods);
    CrossSpectrum cross = windowed.smoothed.crossSpectrum();
    SignalCount count = SignalCount.of(cross, methods, givenCount(options), setup);
    progress.report("Estimating directions", 0.6);
    Found result =
        found.get(
            () -> find(setup, windowed, methods, count, withMaps),
            windowed.smoothed,
            methods.estimator(),
            methods.separator(),
            count,
            withMaps);
    Settings used = used(setup, options, methods, windowed.window, count);
    return judged(prepared, methods, windowed, count, result, used);
  }

  /**
   * A scheme that does not declare what it averages is tried on the whole band. If it did not
   * average the frequencies, it is run again on a single one.
   */
  private Windowed smooth(Setup setup, Arguments options, WindowMethods methods) {
    boolean overBand = methods.mayAverageFrequencies();
    Windowed first = smooth(setup, options, methods, overBand);
    Windowed windowed =
        overBand && !first.smoothed.overFrequencies()
            ? smooth(setup, options, methods, false)
            : first;
    new RankDiagnosis(setup, windowed.window, windowed.smoothed).refuseImpossible(methods);
    return windowed;
  }

  private Windowed smooth(Setup setup, Arguments options, WindowMethods methods, boolean overBand) {
    List<Notice> warnings = new ArrayList<>();
    AnalysisWindow window =
        AnalysisWindow.choose(setup, options, methods.givesHarmonics(), overBand, warnings);
    TransferMatrices matrices = transfer.get(() -> transferMatrices(setup, window), setup, window);
    FocusingTask task =
        new FocusingTask(
            setup,
            window,
            matrices,
            methods,
            () -> transform(microphone, setup.microphone(), window.micOrder()),
            givenCount(options),
            new StageCache<>());
    // A focusing that gives no harmonics may build on the estimates, and so on the counter, the
    // estimator and the count.
    Object dependsOn =
        methods.givesHarmonics()
            ? List.of(methods.focusing(), methods.schemes(), methods.whiten())
            : List.of(methods, task.count());
    return new Windowed(window, smoothed.get(task::smooth, matrices, dependsOn), warnings);
  }

  private TransferMatrices transferMatrices(Setup setup, AnalysisWindow window) {
    Hardware speaker = setup.loudspeaker();
    HarmonicTransform drivers =
        speaker == null ? null : transform(loudspeaker, speaker, window.speakerOrder());
    return TransferMatrices.of(setup, window, drivers);
  }

  private static OptionalInt givenCount(Arguments options) {
    return options.get(Keys.COUNT).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  private static HarmonicTransform transform(
      StageCache<HarmonicTransform> cache, Hardware hardware, int order) {
    return cache.get(() -> new HarmonicTransform(hardware.array(), order), hardware, order);
  }

  private Found find(
      Setup setup, Windowed windowed, WindowMethods methods, SignalCount count, boolean withMaps) {
    CrossSpectrum cross = windowed.smoothed.crossSpectrum();
    DoaEstimate estimation = DoaEstimate.of(count, cross, methods, setup.microphone());
    if (count.asked() == 0) {
      return new Found(List.of(), List.of(), null, null);
    }
    AnalysisWindow window = windowed.window;
    ChosenService<PathSeparator> separator = methods.separator();
    PathSeparator.Paths paths =
        signals
            .get(() -> read(separator, setup, window), setup, window, separator)
            .separate(estimation.directions(), count.signals(), count.asked() == cross.size() - 1);
    SpatialSpectrum arriving = withMaps ? estimation.spectrum() : null;
    SpatialSpectrum leaving = withMaps ? paths.radiation().get() : null;
    return new Found(
        Reflection.normalised(paths.reflections().stream().map(setup::heard).toList()),
        Warnings.notices(paths.warnings()),
        arriving == null
            ? null
            : methods.estimator().call((service, arguments) -> DirectionMap.of(arriving, MAP_ROWS)),
        leaving == null ? null : DirectionMap.of(leaving, BEAM_MAP_ROWS));
  }

  private static PathSeparator.Signals read(
      ChosenService<PathSeparator> separator, Setup setup, AnalysisWindow window) {
    return separator.call(
        (service, arguments) ->
            service.read(setup, window.timeMs(), window.taper(), window.beam(), arguments));
  }

  private static Settings used(
      Setup setup,
      Arguments options,
      WindowMethods methods,
      AnalysisWindow window,
      SignalCount count) {
    Settings used =
        options
            .settings()
            .without(List.of(Keys.BAND))
            .with(window.settings(setup.loudspeaker() != null))
            .with(methods.settings());
    return count.asked() > 0 ? used.with(Keys.COUNT, count.asked()) : used;
  }

  private static Analysis judged(
      SetupStage.Prepared prepared,
      WindowMethods methods,
      Windowed windowed,
      SignalCount count,
      Found found,
      Settings used) {
    Setup setup = prepared.setup();
    Optional<Notice> empty = EmptyBandCheck.warning(setup, windowed.window.bandHz());
    boolean credible = empty.isEmpty() && !prepared.contradicted();
    List<Reflection> reflections =
        credible
            ? classified(methods.classifier(), setup, found.reflections)
            : Reflection.unclaimed(found.reflections);
    List<Notice> warnings = new ArrayList<>(windowed.warnings);
    empty.ifPresent(warnings::add);
    if (credible) {
      warnings.addAll(found.doubts);
    }
    WindowEdges.warning(setup, windowed.window, reflections).ifPresent(warnings::add);
    warnings.addAll(
        new RankDiagnosis(setup, windowed.window, windowed.smoothed).of(count, reflections.size()));
    double[] eigenvalues = windowed.smoothed.crossSpectrum().eigenvalues();
    return new Analysis(
        used,
        Arrays.stream(eigenvalues)
            .map(value -> Statistics.decibels(value / eigenvalues[0]))
            .mapToObj(level -> Math.max(LOWEST_EIGENVALUE_DB, level))
            .toList(),
        count.signals(),
        reflections,
        found.doaMap,
        found.dorMap,
        Warnings.of(warnings));
  }

  private static List<Reflection> classified(
      ChosenService<PathClassifier> classifier, Setup setup, List<Reflection> paths) {
    WallFinder.Distance distance = FileDistance.of(setup, new ArrayList<>());
    return classifier.call(
        (service, arguments) -> service.classify(paths, setup, distance, false, arguments));
  }
}
