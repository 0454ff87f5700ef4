package org.echosphere.api.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;

/** Room parameters as tables. */
public final class ParameterTables {
  /** The id of the column of each row's position. */
  public static final String POSITION = "position";

  /** Files hold this many more decimals than people need. */
  public static final int MORE_DECIMALS = 2;

  private record BandRow(
      String name, int centreHz, BiFunction<String, Integer, Optional<Double>> figures) {}

  private ParameterTables() {}

  /**
   * For people: a row for each band, and a column for each quantity. Several positions give their
   * mean.
   */
  public static DataTable readable(RoomParameters parameters) {
    DataTable.Builder<Integer> table =
        new DataTable.Builder<>(parameters.centresHz())
            .number("band_hz", "Band", "Hz", centre -> Cell.of(centre, 0));
    for (RoomParameter.Quantity quantity : parameters.quantities()) {
      table.number(
          quantity.key(),
          quantity.symbol(),
          quantity.unit(),
          centre ->
              parameters
                  .mean(quantity.key(), centre)
                  .map(
                      mean ->
                          Cell.of(mean, quantity.decimals())
                              .plusMinus(
                                  parameters.deviation(quantity.key(), centre),
                                  quantity.decimals()))
                  .orElse(Cell.MISSING));
    }
    return table.build();
  }

  /** The single numbers for people, in one row; no row if there are none. */
  public static DataTable singleNumbers(RoomParameters parameters) {
    List<RoomParameter.SingleNumber> all = parameters.singleNumbers();
    DataTable.Builder<Integer> table =
        new DataTable.Builder<>(all.isEmpty() ? List.<Integer>of() : List.of(0));
    all.forEach(
        one ->
            table.number(
                one.quantity().key(),
                one.quantity().symbol(),
                one.quantity().unit(),
                row -> Cell.of(one.value(), one.quantity().decimals())));
    return table.build();
  }

  /** For programs: a row for each position and band, and then the means if there are several. */
  public static DataTable plain(RoomParameters parameters) {
    List<BandRow> rows = new ArrayList<>();
    for (RoomParameters.Position position : parameters.positions()) {
      for (int hz : parameters.centresHz()) {
        rows.add(new BandRow(position.name(), hz, position::value));
      }
    }
    if (parameters.positions().size() > 1) {
      parameters.centresHz().forEach(hz -> rows.add(new BandRow("mean", hz, parameters::mean)));
      parameters
          .centresHz()
          .forEach(hz -> rows.add(new BandRow("deviation", hz, parameters::deviation)));
    }
    return plain(new DataTable.Builder<>(rows).text(POSITION, POSITION, BandRow::name), parameters);
  }

  /** For programs: a row for each band, with the means. */
  public static DataTable means(RoomParameters parameters) {
    return plain(
        new DataTable.Builder<>(
            parameters.centresHz().stream()
                .map(hz -> new BandRow("", hz, parameters::mean))
                .toList()),
        parameters);
  }

  private static DataTable plain(DataTable.Builder<BandRow> table, RoomParameters parameters) {
    table.number("band_hz", row -> Cell.of(row.centreHz, 0));
    for (RoomParameter.Quantity quantity : parameters.quantities()) {
      table.number(
          quantity.key(),
          row ->
              Cell.of(
                  row.figures.apply(quantity.key(), row.centreHz),
                  quantity.decimals() + MORE_DECIMALS));
    }
    return table.build();
  }
}
