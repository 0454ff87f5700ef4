package org.echosphere.api.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Details;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.table.DataTable;
import org.echosphere.api.treatment.Advice;
import org.jspecify.annotations.Nullable;

/**
 * What an exporter writes.
 *
 * @param title user's text, which must stay text in every format
 * @param facts by their labels, what a reader must know of the measurement
 * @param tables what has been worked out besides the result
 * @param parameters the room parameters that go with the result, if there are any
 * @param details what else it holds, as {@link #advice} and its like give it
 */
public record Report(
    String title,
    Result result,
    List<Figure> figures,
    List<Map.Entry<String, String>> facts,
    List<Table> tables,
    @Nullable RoomParameters parameters,
    Details details) {
  private static final Details.Key<Advice> ADVICE = new Details.Key<>("advice", Advice.class);
  private static final Details.Key<Cover> COVER = new Details.Key<>("cover", Cover.class);
  private static final Details.Key<DataTable> SETTINGS =
      new Details.Key<>("settings", DataTable.class);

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

  /** A report with no details. */
  public Report(
      String title,
      Result result,
      List<Figure> figures,
      List<Map.Entry<String, String>> facts,
      List<Table> tables,
      @Nullable RoomParameters parameters) {
    this(title, result, figures, facts, tables, parameters, Details.NONE);
  }

  /** The advice on its room, if that was asked for. */
  public Optional<Advice> advice() {
    return details.get(ADVICE);
  }

  /** This report with advice, and with figures that show it. */
  public Report with(Advice advice, List<Figure> shown) {
    return new Report(
        title, result, shown, facts, tables, parameters, details.with(ADVICE, advice));
  }

  /** What the user puts on its first page. */
  public Cover cover() {
    return details.get(COVER).orElse(Cover.NONE);
  }

  /** The settings for people: in words, or else by their keys. */
  public DataTable settingsTable() {
    return details
        .get(SETTINGS)
        .orElseGet(
            () ->
                new DataTable.Builder<>(List.copyOf(result.settings().values().entrySet()))
                    .text("setting", "Setting", Map.Entry::getKey)
                    .text("value", "Value", Map.Entry::getValue)
                    .build());
  }

  /** This report with a first page, and its settings in words. */
  public Report with(Cover cover, DataTable settings) {
    return new Report(
        title,
        result,
        figures,
        facts,
        tables,
        parameters,
        details.with(COVER, cover).with(SETTINGS, settings));
  }

  /** This report with one more table and some more figures. */
  public Report with(Table table, List<Figure> more) {
    return new Report(
        title,
        result,
        Stream.concat(figures.stream(), more.stream()).toList(),
        facts,
        Stream.concat(tables.stream(), Stream.of(table)).toList(),
        parameters,
        details);
  }
}
