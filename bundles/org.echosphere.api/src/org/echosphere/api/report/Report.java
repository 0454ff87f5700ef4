package org.echosphere.api.report;

import java.util.List;
import java.util.Map;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.table.DataTable;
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
  /** A table for people, with its title. */
  public record Table(String title, DataTable content) {
    /** A table of plain text, whose first row is the header. */
    public Table(String title, List<List<String>> rows) {
      this(title, DataTable.ofText(rows));
    }

    /** The table as text, under its headings. */
    public List<List<String>> rows() {
      return content.text();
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
