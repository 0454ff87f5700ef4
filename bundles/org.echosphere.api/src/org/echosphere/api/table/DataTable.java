package org.echosphere.api.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of cells under typed columns. */
public record DataTable(List<Column> columns, List<List<Cell>> rows) {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?");

  /** Copies the lists. */
  public DataTable {
    columns = List.copyOf(columns);
    rows = rows.stream().map(List::copyOf).toList();
  }

  /** Makes a table with one row for each item, column by column. */
  public static final class Builder<T> {
    private final List<T> items;
    private final List<Column> columns = new ArrayList<>();
    private final List<IntFunction<Cell>> cells = new ArrayList<>();

    /** A table of some items. */
    public Builder(List<T> items) {
      this.items = items;
    }

    /** Adds a column. */
    public Builder<T> column(Column column, Function<T, Cell> cell) {
      columns.add(column);
      cells.add(row -> cell.apply(items.get(row)));
      return this;
    }

    /** Adds a column that counts the rows from 1, after a prefix. */
    public Builder<T> counter(String id, String name, String prefix) {
      columns.add(new Column(id, name, "", prefix.isEmpty()));
      cells.add(row -> new Cell(prefix + (row + 1), row + 1));
      return this;
    }

    /** Adds a column of words. */
    public Builder<T> text(String id, String name, Function<T, String> text) {
      return column(new Column(id, name, "", false), text.andThen(Cell::of));
    }

    /** Adds a column of numbers. */
    public Builder<T> number(String id, String name, String unit, Function<T, Cell> cell) {
      return column(new Column(id, name, unit, true), cell);
    }

    /** Adds a column of numbers for programs, whose heading is its id. */
    public Builder<T> number(String id, Function<T, Cell> cell) {
      return number(id, id, "", cell);
    }

    /** The table. */
    public DataTable build() {
      return new DataTable(
          columns,
          IntStream.range(0, items.size())
              .mapToObj(row -> cells.stream().map(cell -> cell.apply(row)).toList())
              .toList());
    }
  }

  /**
   * A table of plain text, whose first row gives the ids and headings. A column with no letter is
   * taken as numeric.
   */
  public static DataTable ofText(List<List<String>> text) {
    List<String> header = text.isEmpty() ? List.of() : text.getFirst();
    List<List<String>> body = text.stream().skip(1).toList();
    IntPredicate numeric =
        i ->
            body.stream()
                .noneMatch(
                    row -> i < row.size() && row.get(i).codePoints().anyMatch(Character::isLetter));
    return new DataTable(
        IntStream.range(0, header.size())
            .mapToObj(i -> new Column(header.get(i), header.get(i), "", numeric.test(i)))
            .toList(),
        body.stream().map(row -> row.stream().map(DataTable::parsed).toList()).toList());
  }

  private static Cell parsed(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.lookingAt() ? new Cell(text, Double.parseDouble(number.group())) : Cell.of(text);
  }

  /** The headings, and then each row's texts. */
  public List<List<String>> text() {
    return Stream.concat(
            Stream.of(columns.stream().map(Column::heading).toList()),
            rows.stream().map(row -> row.stream().map(Cell::text).toList()))
        .toList();
  }

  /** Whether a column has any entry. */
  public boolean isFilled(Column column) {
    int index = columns.indexOf(column);
    return rows.stream().anyMatch(row -> !row.get(index).text().isEmpty());
  }

  /** Only the columns that pass a test. */
  public DataTable only(Predicate<Column> wanted) {
    return with(columns.stream().filter(wanted).toList());
  }

  /** The same with some columns in front, by their ids. */
  public DataTable startingWith(List<String> ids) {
    return with(
        columns.stream()
            .sorted(
                Comparator.comparingInt(
                    column -> ids.contains(column.id()) ? ids.indexOf(column.id()) : ids.size()))
            .toList());
  }

  /** Only some rows, in this order. */
  public DataTable rowsAt(List<Integer> indices) {
    return new DataTable(columns, indices.stream().map(rows::get).toList());
  }

  private DataTable with(List<Column> kept) {
    return new DataTable(
        kept,
        rows.stream()
            .map(row -> kept.stream().map(columns::indexOf).map(row::get).toList())
            .toList());
  }
}
