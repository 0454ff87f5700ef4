package org.echosphere.cli.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Session;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.table.DataTable;
import org.echosphere.api.table.ParameterTables;
import org.echosphere.api.table.PathTables;
import org.jspecify.annotations.Nullable;

/** What a batch does with each measurement, and the columns that it fills. */
enum BatchWork {
  ANALYZE,
  MAP,
  PARAMETERS;

  static BatchWork of(CommandOptions given) {
    if (given.has("map") && given.has("parameters")) {
      throw new InputException(
          "--map and --parameters fill different columns. Run a batch for each.");
    }
    return given.has("map") ? MAP : given.has("parameters") ? PARAMETERS : ANALYZE;
  }

  Result run(Session session, Settings settings) {
    return switch (this) {
      case ANALYZE -> session.estimate(settings, Progress.NONE);
      case MAP -> session.map(settings, Progress.NONE);
      case PARAMETERS -> session.parameters(settings, Progress.NONE);
    };
  }

  /**
   * A result's rows under their header, with a column that holds the campaign. With a campaign
   * there is at least one row.
   */
  List<List<String>> table(CommandContext context, @Nullable Result result, String campaign) {
    List<RoomParameter.Quantity> quantities =
        this != PARAMETERS
            ? List.of()
            : context.catalog().all(RoomParameter.class).stream()
                .map(entry -> entry.call(RoomParameter::quantity))
                .sorted(Comparator.comparingInt(RoomParameter.Quantity::rank))
                .toList();
    DataTable own =
        this != PARAMETERS
            ? PathTables.plain(result == null ? List.of() : result.reflections())
            : ParameterTables.means(
                result instanceof RoomParameters known
                    ? new RoomParameters(
                        known.settings(),
                        quantities,
                        known.centresHz(),
                        known.positions(),
                        List.of())
                    : new RoomParameters(
                        Settings.NONE, quantities, List.of(), List.of(), List.of()));
    List<List<String>> rows = new ArrayList<>(own.text());
    int columns = rows.getFirst().size();
    if (rows.size() == 1 && !campaign.isEmpty()) {
      rows.add(Collections.nCopies(columns, ""));
    }
    // The campaign's column keeps its place before the further parameters.
    int at =
        columns
            - (int)
                quantities.stream()
                    .filter(quantity -> quantity.rank() >= RoomParameter.Quantity.FURTHER)
                    .count();
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                Stream.of(
                        rows.get(i).subList(0, at),
                        List.of(i == 0 ? BatchCommand.CAMPAIGN : campaign),
                        rows.get(i).subList(at, columns))
                    .flatMap(List::stream)
                    .toList())
        .toList();
  }

  List<String> header(CommandContext context) {
    return Stream.of(BatchCommand.COLUMNS, table(context, null, "").getFirst())
        .flatMap(List::stream)
        .toList();
  }
}
