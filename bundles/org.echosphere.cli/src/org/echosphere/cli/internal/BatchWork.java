package org.echosphere.cli.internal;

import java.util.Comparator;
import java.util.List;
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
      case ANALYZE -> session.analyze(settings, Progress.NONE);
      case MAP -> session.map(settings, Progress.NONE);
      case PARAMETERS -> session.parameters(settings, Progress.NONE);
    };
  }

  /** A result's table; without a result, its columns alone. */
  DataTable table(CommandContext context, @Nullable Result result) {
    if (this != PARAMETERS) {
      return PathTables.plain(result == null ? List.of() : result.reflections());
    }
    RoomParameters parameters =
        result instanceof RoomParameters known
            ? known
            : new RoomParameters(
                Settings.NONE,
                context.catalog().all(RoomParameter.class).stream()
                    .map(entry -> entry.call(RoomParameter::quantity))
                    .sorted(Comparator.comparingInt(RoomParameter.Quantity::rank))
                    .toList(),
                List.of(),
                List.of(),
                List.of());
    return ParameterTables.plain(parameters)
        .only(column -> !column.id().equals(ParameterTables.POSITION));
  }

  List<String> header(CommandContext context) {
    return Stream.of(
            BatchCommand.COLUMNS,
            table(context, null).text().getFirst(),
            List.of(BatchCommand.CAMPAIGN))
        .flatMap(List::stream)
        .toList();
  }
}
