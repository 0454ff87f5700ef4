package org.echosphere.engine.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.math.Statistics;

/** Each installed parameter in each band of a recording's decays. */
final class ParameterReadings {
  private static final int CURVE_POINTS = 200;

  /**
   * A band below this is listed only if it gives all that the next does, since few sources reach
   * it.
   */
  private static final int USUAL_FROM_HZ = 100;

  private final Map<RoomParameter.Quantity, ChosenService<RoomParameter>> parameters =
      new LinkedHashMap<>();
  private final List<List<DecayEstimator.Band>> repeats;

  /** For each decay, by a band's centre. */
  private final List<Map<Integer, Map<RoomParameter.Quantity, RoomParameter.Reading>>> readings =
      new ArrayList<>();

  private final List<Integer> centres;

  /** Reads the decays. The bass may be wanted whatever it lacks. */
  ParameterReadings(
      List<ChosenService<RoomParameter>> services,
      List<List<DecayEstimator.Band>> repeats,
      boolean bass) {
    this.repeats = repeats;
    services.forEach(
        service -> parameters.put(service.entry().call(RoomParameter::quantity), service));
    for (List<DecayEstimator.Band> bands : repeats) {
      readings.add(
          bands.stream().collect(Collectors.toMap(DecayEstimator.Band::centreHz, this::read)));
    }
    List<Integer> all = repeats.getFirst().stream().map(DecayEstimator.Band::centreHz).toList();
    int usual =
        all.stream().filter(centre -> centre >= USUAL_FROM_HZ).findFirst().orElse(all.getFirst());
    centres =
        all.stream()
            .filter(
                centre ->
                    bass
                        || centre >= usual
                        || readings.stream()
                            .allMatch(one -> isAsFull(one.get(centre), one.get(usual))))
            .toList();
    parameters
        .keySet()
        .removeIf(
            quantity ->
                quantity.rank() >= RoomParameter.Quantity.FURTHER
                    && repeats.stream()
                        .flatMap(List::stream)
                        .filter(band -> band.decay() != null)
                        .allMatch(
                            band ->
                                read(band, parameters.get(quantity))
                                    .equals(RoomParameter.Reading.UNASKED)));
  }

  private static boolean isAsFull(
      Map<RoomParameter.Quantity, RoomParameter.Reading> band,
      Map<RoomParameter.Quantity, RoomParameter.Reading> other) {
    return band.values().stream().anyMatch(reading -> reading.value().isPresent())
        && band.keySet().stream()
            .allMatch(
                quantity ->
                    band.get(quantity).reason().isEmpty() || other.get(quantity).value().isEmpty());
  }

  private Map<RoomParameter.Quantity, RoomParameter.Reading> read(DecayEstimator.Band band) {
    return parameters.keySet().stream()
        .collect(
            Collectors.toMap(
                quantity -> quantity, quantity -> read(band, parameters.get(quantity))));
  }

  private static RoomParameter.Reading read(
      DecayEstimator.Band band, ChosenService<RoomParameter> parameter) {
    BandDecay decay = band.decay();
    if (decay == null) {
      return RoomParameter.Reading.lacking(band.reason());
    }
    return parameter.call(
        (service, arguments) -> {
          RoomParameter.Reading reading = service.measure(decay, arguments);
          return decay.origin() != BandDecay.Origin.INTERRUPTED_NOISE
                  || service.suitsInterruptedNoise()
                  || reading.equals(RoomParameter.Reading.UNASKED)
              ? reading
              : RoomParameter.Reading.lacking("interrupted noise gives only decay times");
        });
  }

  /** One position for each decay, and a warning for each reason of a null. */
  RoomParameters result(String name, Settings used) {
    Map<String, Map<RoomParameter.Quantity, SortedSet<Integer>>> lacking = new LinkedHashMap<>();
    List<RoomParameters.Position> positions = new ArrayList<>();
    for (int repeat = 0; repeat < repeats.size(); repeat++) {
      Map<String, Map<Integer, Double>> values = new HashMap<>();
      List<RoomParameter.SingleNumber> singles = new ArrayList<>();
      for (var parameter : parameters.entrySet()) {
        RoomParameter.Quantity quantity = parameter.getKey();
        Map<Integer, Double> known = new HashMap<>();
        for (int centre : centres) {
          RoomParameter.Reading reading = readings.get(repeat).get(centre).get(quantity);
          reading.value().ifPresent(value -> known.put(centre, value));
          if (!reading.reason().isEmpty()) {
            lacking
                .computeIfAbsent(reading.reason(), key -> new LinkedHashMap<>())
                .computeIfAbsent(quantity, key -> new TreeSet<>())
                .add(centre);
          }
        }
        values.put(quantity.key(), Map.copyOf(known));
        parameter
            .getValue()
            .entry()
            .call(service -> service.singleNumber(known, centres))
            .ifPresent(singles::add);
      }
      positions.add(
          new RoomParameters.Position(
              name + (repeats.size() > 1 ? ", decay " + (repeat + 1) : ""),
              values,
              curves(repeats.get(repeat)),
              singles));
    }
    return new RoomParameters(
        used,
        List.copyOf(parameters.keySet()),
        centres,
        positions,
        Warnings.of(
            lacking.entrySet().stream()
                .map(where -> warning(where.getKey(), where.getValue()))
                .toList()));
  }

  private Notice warning(String reason, Map<RoomParameter.Quantity, SortedSet<Integer>> bands) {
    Map<List<Integer>, List<String>> alike = new LinkedHashMap<>();
    bands.forEach(
        (quantity, own) ->
            alike
                .computeIfAbsent(List.copyOf(own), key -> new ArrayList<>())
                .add(quantity.symbol()));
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

  private Map<Integer, RoomParameters.Curve> curves(List<DecayEstimator.Band> bands) {
    return bands.stream()
        .filter(band -> band.decay() != null && centres.contains(band.centreHz()))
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
