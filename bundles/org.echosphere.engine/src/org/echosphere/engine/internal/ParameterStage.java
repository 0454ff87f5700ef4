package org.echosphere.engine.internal;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.setup.SetupStage;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * The stages from a response to its room parameters: bands, decays, and each installed parameter.
 */
record ParameterStage(Catalog catalog, Settings settings, Progress progress) {

  private static final int CURVE_POINTS = 200;

  /**
   * The parameters of a mono response, of the one channel that the settings pick, or else of the
   * arrays.
   */
  RoomParameters of(Measurement measurement, Supplier<SetupStage.Prepared> arrays) {
    Responses responses = measurement.responses();
    Optional<Integer> picked =
        settings.get(Keys.CHANNELS).filter(text -> text.matches("\\d{1,4}")).map(Integer::valueOf);
    if (responses.drivers() > 1
        || picked.isEmpty() && (settings.has(Keys.MIC) || responses.microphones() > 1)) {
      SetupStage.Prepared prepared = arrays.get();
      Measurement calibrated = prepared.setup().measurement();
      return of(calibrated, prepared, 0, prepared.used(), Warnings.of(prepared.warnings()));
    }
    int number = picked.orElse(1);
    if (number < 1 || number > responses.microphones()) {
      throw Keys.CHANNELS.fault(
          format(
              "is %d, but %s has the channels 1 to %d.",
              number, measurement.name(), responses.microphones()));
    }
    Settings used = EngineOptions.arguments(Engine.Stage.SETUP, catalog, settings).settings();
    return of(measurement, null, number - 1, used, measurement.metadata().warnings());
  }

  private RoomParameters of(
      Measurement measurement,
      SetupStage.@Nullable Prepared arrays,
      int channel,
      Settings used,
      List<String> warnings) {
    Arguments options = EngineOptions.arguments(EngineOptions.bands(), settings);
    ChosenService<DecayEstimator> estimator =
        ChosenService.of(catalog, DecayEstimator.class, "lundeby", settings);
    DecayEstimator.Task task =
        new DecayEstimator.Task(
            measurement,
            arrays == null ? null : arrays.setup(),
            channel,
            arrays != null && !arrays.contradicted(),
            options.require(Keys.BANDS).equals("third"),
            progress);
    DecayEstimator.Decays decays =
        estimator.call((service, arguments) -> service.estimate(task, arguments));
    List<DecayEstimator.Band> bands = decays.bands();
    List<Integer> centres = bands.stream().map(DecayEstimator.Band::centreHz).toList();
    List<ChosenService<RoomParameter>> parameters =
        catalog.all(RoomParameter.class).stream()
            .sorted(Comparator.comparingInt(entry -> entry.call(RoomParameter::quantity).rank()))
            .map(entry -> ChosenService.of(entry, settings))
            .toList();
    Map<String, Map<Integer, Double>> values = new HashMap<>();
    Map<String, Map<RoomParameter.Quantity, List<Integer>>> lacking = new LinkedHashMap<>();
    List<RoomParameter.Quantity> quantities = new ArrayList<>();
    Settings all = used.with(options.settings()).with(estimator.given());
    for (ChosenService<RoomParameter> parameter : parameters) {
      RoomParameter.Quantity quantity = parameter.entry().call(RoomParameter::quantity);
      Map<Integer, Double> known = new HashMap<>();
      for (DecayEstimator.Band band : bands) {
        BandDecay decay = band.decay();
        RoomParameter.Reading reading =
            decay == null
                ? RoomParameter.Reading.lacking(band.reason())
                : parameter.call((service, arguments) -> service.measure(decay, arguments));
        if (reading.value().isPresent()) {
          known.put(band.centreHz(), reading.value().orElseThrow());
        } else {
          lacking
              .computeIfAbsent(reading.reason(), key -> new LinkedHashMap<>())
              .computeIfAbsent(quantity, key -> new ArrayList<>())
              .add(band.centreHz());
        }
      }
      quantities.add(quantity);
      values.put(quantity.key(), Map.copyOf(known));
      all = all.with(parameter.given());
    }
    RoomParameters.Position position =
        new RoomParameters.Position(measurement.name(), values, curves(bands));
    List<Notice> notices = new ArrayList<>(Warnings.notices(warnings));
    notices.addAll(Warnings.notices(decays.warnings()));
    lacking.forEach((reason, where) -> notices.add(warning(reason, where, centres)));
    return new RoomParameters(all, quantities, centres, List.of(position), Warnings.of(notices));
  }

  private static Notice warning(
      String reason, Map<RoomParameter.Quantity, List<Integer>> bands, List<Integer> centres) {
    Map<List<Integer>, List<String>> alike = new LinkedHashMap<>();
    bands.forEach(
        (quantity, own) ->
            alike.computeIfAbsent(own, key -> new ArrayList<>()).add(quantity.symbol()));
    StringJoiner text = new StringJoiner("; ", "No ", ", because " + reason + ".");
    alike.forEach(
        (own, symbols) ->
            text.add(String.join(", ", symbols) + (own.equals(centres) ? "" : at(own))));
    Object[] keys = bands.keySet().stream().map(RoomParameter.Quantity::key).toArray();
    return Notice.of("missing-parameter", text.toString()).about(Subject.Kind.PARAMETERS.of(keys));
  }

  private static String at(List<Integer> centresHz) {
    return centresHz.stream().map(String::valueOf).collect(Collectors.joining(", ", " at ", " Hz"));
  }

  private static Map<Integer, RoomParameters.Curve> curves(List<DecayEstimator.Band> bands) {
    return bands.stream()
        .filter(band -> band.decay() != null)
        .collect(
            Collectors.toMap(
                DecayEstimator.Band::centreHz, band -> curve(requireNonNull(band.decay()))));
  }

  private static RoomParameters.Curve curve(BandDecay decay) {
    int stride = Math.ceilDiv(decay.remaining().length, CURVE_POINTS);
    return new RoomParameters.Curve(
        stride * decay.stepSeconds(),
        IntStream.iterate(0, i -> i < decay.remaining().length, i -> i + stride)
            .mapToObj(i -> Statistics.decibels(decay.remaining()[i]))
            .toList());
  }
}
