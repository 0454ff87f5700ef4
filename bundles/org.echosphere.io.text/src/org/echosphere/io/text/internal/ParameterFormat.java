package org.echosphere.io.text.internal;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;

/** Room parameters as JSON and as rows of cells. */
final class ParameterFormat {
  /** Files hold this many more decimals than people need. */
  private static final int MORE_DECIMALS = 2;

  /** A figure by its quantity's key and its band's centre. */
  private interface Figures extends BiFunction<String, Integer, Optional<Double>> {}

  private ParameterFormat() {}

  static void write(RoomParameters parameters, JsonObject object) {
    object.add("parameters", means(parameters));
    if (parameters.positions().size() > 1) {
      object.add("parameters_deviation", object(parameters, parameters::deviation));
    }
    object.add(
        "positions",
        JsonText.array(
            parameters.positions(),
            position -> {
              JsonObject entry = new JsonObject();
              entry.addProperty("name", position.name());
              entry.add("parameters", object(parameters, position::value));
              return entry;
            }));
  }

  static JsonObject means(RoomParameters parameters) {
    return object(parameters, parameters::mean);
  }

  private static JsonObject object(RoomParameters parameters, Figures figures) {
    JsonObject all = new JsonObject();
    for (RoomParameter.Quantity quantity : parameters.quantities()) {
      JsonObject bands = new JsonObject();
      parameters
          .centresHz()
          .forEach(
              centre ->
                  bands.add(
                      centre.toString(),
                      JsonText.number(
                          figures.apply(quantity.key(), centre),
                          quantity.decimals() + MORE_DECIMALS)));
      all.add(quantity.key(), bands);
    }
    return all;
  }

  static List<List<String>> readable(RoomParameters parameters) {
    return Stream.concat(
            Stream.of(
                Stream.concat(
                        Stream.of("Band (Hz)"),
                        parameters.quantities().stream().map(RoomParameter.Quantity::label))
                    .toList()),
            parameters.centresHz().stream()
                .map(
                    centre ->
                        Stream.concat(
                                Stream.of(centre.toString()),
                                parameters.quantities().stream()
                                    .map(
                                        quantity ->
                                            parameters
                                                .mean(quantity.key(), centre)
                                                .map(
                                                    mean ->
                                                        Text.fixed(mean, quantity.decimals())
                                                            + parameters
                                                                .deviation(quantity.key(), centre)
                                                                .map(
                                                                    deviation ->
                                                                        " ±"
                                                                            + Text.fixed(
                                                                                deviation,
                                                                                quantity
                                                                                    .decimals()))
                                                                .orElse(""))
                                                .orElse("–")))
                            .toList()))
        .toList();
  }

  static List<List<String>> plain(RoomParameters parameters) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of("position", "band_hz"),
                parameters.quantities().stream().map(RoomParameter.Quantity::key))
            .toList());
    parameters
        .positions()
        .forEach(position -> addRows(rows, position.name(), parameters, position::value));
    if (parameters.positions().size() > 1) {
      addRows(rows, "mean", parameters, parameters::mean);
      addRows(rows, "deviation", parameters, parameters::deviation);
    }
    return List.copyOf(rows);
  }

  private static void addRows(
      List<List<String>> rows, String name, RoomParameters parameters, Figures figures) {
    for (Integer centre : parameters.centresHz()) {
      rows.add(
          Stream.concat(
                  Stream.of(name, centre.toString()),
                  parameters.quantities().stream()
                      .map(
                          quantity ->
                              figures
                                  .apply(quantity.key(), centre)
                                  .map(
                                      value ->
                                          Text.fixed(value, quantity.decimals() + MORE_DECIMALS))
                                  .orElse("")))
              .toList());
    }
  }
}
