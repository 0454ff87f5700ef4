package org.echosphere.figures;

import java.util.List;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.comparison.Comparison;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.room.RoomParameters;
import org.jspecify.annotations.Nullable;

/**
 * What has changed from one measurement to another, as rows of text.
 *
 * @deprecated {@link Comparison} gives the same as data.
 */
@Deprecated
public final class Differences {
  private Differences() {}

  /** One measurement's results, and where its microphone stood. */
  public record Side(Result result, @Nullable RoomParameters parameters, Stand stand) {}

  /** Rows for people, under a header. */
  public static List<List<String>> of(Side earlier, Side later) {
    return Comparison.of(
            new Comparison.Side(earlier.result, earlier.parameters, earlier.stand),
            new Comparison.Side(later.result, later.parameters, later.stand))
        .table()
        .text();
  }
}
