package org.echosphere.api.report;

import java.util.List;
import java.util.Map;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomParameters;
import org.jspecify.annotations.Nullable;

/**
 * What an exporter writes.
 *
 * @param title user's text, which must stay text in every format
 * @param facts by their labels, what a reader must know of the measurement
 * @param tables what has been worked out besides the result
 * @param parameters the room parameters that go with the result, if there are any
 */
public record Report(
    String title,
    Result result,
    List<Figure> figures,
    List<Map.Entry<String, String>> facts,
    List<Table> tables,
    @Nullable RoomParameters parameters) {
  /** Rows for people, the first of which is the header. */
  public record Table(String title, List<List<String>> rows) {
    /** Copies the list. */
    public Table {
      rows = List.copyOf(rows);
    }
  }

  /** Copies the lists. */
  public Report {
    figures = List.copyOf(figures);
    facts = List.copyOf(facts);
    tables = List.copyOf(tables);
  }

  /** A report of a result and its figures alone. */
  public Report(String title, Result result, List<Figure> figures) {
    this(title, result, figures, List.of(), List.of(), null);
  }
}
