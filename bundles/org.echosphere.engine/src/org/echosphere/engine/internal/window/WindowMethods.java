package org.echosphere.engine.internal.window;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.PathSeparator;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.PathClassifier;
import org.echosphere.engine.internal.catalog.ChosenService;

/** The services that analyse one window, as the user chose them or by default. */
record WindowMethods(
    ChosenService<Focusing> focusing,
    List<ChosenService<Smoothing>> schemes,
    ChosenService<SourceCounter> counter,
    ChosenService<DirectionEstimator> estimator,
    ChosenService<PathSeparator> separator,
    ChosenService<PathClassifier> classifier,
    boolean whiten) {
  static WindowMethods of(Catalog catalog, Setup setup, Arguments options, Settings settings) {
    String withArray = options.has(Keys.FREQUENCY) ? "modal" : "modal+frequency";
    boolean oneChannel = setup.loudspeaker() == null || options.has(Keys.BEAM);
    String smoothing = options.get(Keys.SMOOTHING).orElse(oneChannel ? "frequency" : withArray);
    String focusing = setup.microphone().isSpherical() ? "plane-wave" : "signal-subspace";
    return new WindowMethods(
        ChosenService.of(
            catalog, Focusing.class, options.get(Keys.FOCUSING).orElse(focusing), settings),
        Arrays.stream(smoothing.split("\\+", -1))
            .map(id -> ChosenService.of(catalog, Smoothing.class, id, settings))
            .distinct()
            .toList(),
        ChosenService.of(catalog, SourceCounter.class, options.require(Keys.COUNTER), settings),
        ChosenService.of(
            catalog, DirectionEstimator.class, options.require(Keys.ESTIMATOR), settings),
        ChosenService.of(catalog, PathSeparator.class, "least-squares", settings),
        ChosenService.of(catalog, PathClassifier.class, "mirror-level", settings),
        options.require(Keys.WHITEN));
  }

  boolean givesHarmonics() {
    return focusing.entry().call(Focusing::givesHarmonics);
  }

  /** False if every scheme has declared that it does not average over frequency. */
  boolean mayAverageFrequencies() {
    return schemes.stream()
        .map(scheme -> scheme.call(Smoothing::averages))
        .anyMatch(axes -> axes.isEmpty() || axes.get().contains(Smoothing.Axis.FREQUENCIES));
  }

  String smoothing() {
    return schemes.stream().map(ChosenService::id).collect(Collectors.joining("+"));
  }

  /** Their ids and parameters. */
  Settings settings() {
    return Stream.concat(
            Stream.of(focusing, counter, estimator, separator, classifier), schemes.stream())
        .map(ChosenService::given)
        .reduce(
            Settings.NONE.with(Keys.FOCUSING, focusing.id()).with(Keys.SMOOTHING, smoothing()),
            Settings::with);
  }
}
