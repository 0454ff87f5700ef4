package org.echosphere.api.room;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;

/**
 * The room parameters of one or more measurements.
 *
 * @param centresHz the bands' nominal centres
 */
public record RoomParameters(
    Settings settings,
    List<RoomParameter.Quantity> quantities,
    List<Integer> centresHz,
    List<Position> positions,
    List<String> warnings)
    implements Result {
  /** A response that ends sooner after its direct sound was cut to its early part. */
  public static final double SHORTEST_MS = 200;

  /** Copies the lists. */
  public RoomParameters {
    quantities = List.copyOf(quantities);
    centresHz = List.copyOf(centresHz);
    positions = List.copyOf(positions);
    warnings = Warnings.copyOf(warnings);
  }

  /** Schroeder's curve in decibels, down to the noise, at even steps from the direct sound on. */
  public record Curve(double stepSeconds, List<Double> levelsDb) {
    /** Copies the list. */
    public Curve {
      levelsDb = List.copyOf(levelsDb);
    }
  }

  /**
   * One measurement's figures.
   *
   * @param values by a quantity's key and a band's centre; one that the data cannot give is absent
   * @param curves by a band's centre
   */
  public record Position(
      String name,
      Map<String, Map<Integer, Double>> values,
      Map<Integer, Curve> curves,
      List<RoomParameter.SingleNumber> singleNumbers) {
    /** Figures by band alone. */
    public Position(
        String name, Map<String, Map<Integer, Double>> values, Map<Integer, Curve> curves) {
      this(name, values, curves, List.of());
    }

    /** Copies the collections. */
    public Position {
      singleNumbers = List.copyOf(singleNumbers);
      values = Map.copyOf(values);
      curves = Map.copyOf(curves);
    }

    /** One figure, if the data give it. */
    public Optional<Double> value(String key, int centreHz) {
      return Optional.ofNullable(values.getOrDefault(key, Map.of()).get(centreHz));
    }

    /** These figures under another name. */
    public Position named(String other) {
      return new Position(other, values, curves, singleNumbers);
    }
  }

  /** The mean over the positions that give a figure. */
  public Optional<Double> mean(String key, int centreHz) {
    return known(key, centreHz).average().stream().boxed().findFirst();
  }

  /** Their standard deviation, if there are several. */
  public Optional<Double> deviation(String key, int centreHz) {
    long count = known(key, centreHz).count();
    return mean(key, centreHz)
        .filter(mean -> count > 1)
        .map(
            mean ->
                Math.sqrt(
                    known(key, centreHz).map(value -> (value - mean) * (value - mean)).sum()
                        / (count - 1)));
  }

  private DoubleStream known(String key, int centreHz) {
    return positions.stream()
        .flatMap(position -> position.value(key, centreHz).stream())
        .mapToDouble(Double::doubleValue);
  }

  /** Each single number as the mean over the positions that give it. */
  public List<RoomParameter.SingleNumber> singleNumbers() {
    return positions.stream()
        .flatMap(position -> position.singleNumbers.stream())
        .collect(
            Collectors.groupingBy(
                RoomParameter.SingleNumber::quantity,
                LinkedHashMap::new,
                Collectors.averagingDouble(RoomParameter.SingleNumber::value)))
        .entrySet()
        .stream()
        .map(mean -> new RoomParameter.SingleNumber(mean.getKey(), mean.getValue()))
        .sorted(Comparator.comparingInt(single -> single.quantity().rank()))
        .toList();
  }

  /** Whether the data gave no figure at all. */
  public boolean isEmpty() {
    return positions.stream()
        .flatMap(position -> position.values.values().stream())
        .allMatch(Map::isEmpty);
  }

  /** None. */
  @Override
  public List<Reflection> reflections() {
    return List.of();
  }

  @Override
  public RoomParameters withWarnings(List<String> more) {
    return new RoomParameters(
        settings, quantities, centresHz, positions, Warnings.concat(more, warnings));
  }
}
