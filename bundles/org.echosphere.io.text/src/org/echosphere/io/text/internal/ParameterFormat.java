package org.echosphere.io.text.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.table.ParameterTables;

/** Room parameters as JSON. */
final class ParameterFormat {

  /** A figure by its quantity's key and its band's centre. */
  private interface Figures extends BiFunction<String, Integer, Optional<Double>> {}

  private ParameterFormat() {}

  static void write(RoomParameters parameters, JsonObject object) {
    object.add("parameters", means(parameters));
    if (parameters.positions().size() > 1) {
      object.add("parameters_deviation", object(parameters, parameters::deviation));
    }
    object.add("single_numbers", object(parameters.singleNumbers()));
    JsonArray positions = new JsonArray();
    for (var position : parameters.positions()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", position.name());
      entry.add("parameters", object(parameters, position::value));
      entry.add("single_numbers", object(position.singleNumbers()));
      positions.add(entry);
    }
    object.add("positions", positions);
  }

  static JsonObject means(RoomParameters parameters) {
    return object(parameters, parameters::mean);
  }

  private static JsonObject object(RoomParameters parameters, Figures figures) {
    JsonObject all = new JsonObject();
    for (RoomParameter.Quantity quantity : parameters.quantities()) {
      JsonObject bands = new JsonObject();
      int decimals = quantity.decimals() + ParameterTables.MORE_DECIMALS;
      for (Integer centre : parameters.centresHz()) {
        bands.add(
            centre.toString(), JsonText.number(figures.apply(quantity.key(), centre), decimals));
      }
      all.add(quantity.key(), bands);
    }
    return all;
  }

  private static JsonObject object(List<RoomParameter.SingleNumber> numbers) {
    JsonObject all = new JsonObject();
    numbers.forEach(
        one ->
            all.add(
                one.quantity().key(),
                JsonText.number(
                    one.value(), one.quantity().decimals() + ParameterTables.MORE_DECIMALS)));
    return all;
  }
}
