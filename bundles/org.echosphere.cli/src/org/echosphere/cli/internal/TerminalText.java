package org.echosphere.cli.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.Column;
import org.echosphere.api.table.DataTable;

/** Lays out text and tables for a terminal of 100 columns. */
final class TerminalText {
  private static final int COLUMNS = 100;
  private static final String GAP = "  ";

  /** In a table that is too wide, no cell of words is longer. */
  private static final int LONGEST = 32;

  private TerminalText() {}

  /** A text broken at its spaces, with the later lines indented. */
  static String wrapped(String text) {
    StringBuilder lines = new StringBuilder();
    int start = 0;
    for (String word : text.split("(?<= )")) {
      if (lines.length() - start + word.stripTrailing().length() > COLUMNS
          && lines.length() - start > GAP.length()) {
        lines.setLength(lines.toString().stripTrailing().length());
        start = lines.append(System.lineSeparator()).length();
        lines.append(GAP);
      }
      lines.append(word);
    }
    return lines.toString();
  }

  /**
   * A table's lines, with words to the left and numbers to the right. A unit stands under its name.
   */
  static List<String> lines(DataTable table) {
    List<List<String>> rows = new ArrayList<>(table.text());
    rows.set(0, table.columns().stream().map(Column::name).toList());
    if (table.columns().stream().anyMatch(column -> !column.unit().isEmpty())) {
      rows.add(
          1,
          table.columns().stream()
              .map(column -> column.unit().isEmpty() ? "" : "(" + column.unit() + ")")
              .toList());
    }
    return lines(rows, column -> table.columns().get(column).numeric());
  }

  /** Rows in columns, of which some are aligned to the right. */
  static List<String> lines(List<List<String>> rows, IntPredicate right) {
    int[] widths =
        IntStream.range(0, rows.getFirst().size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            format(
                                GAP
                                    + "%"
                                    + (right.test(column) ? "" : "-")
                                    + Math.max(1, widths[column])
                                    + "s",
                                row.get(column).replaceAll("[\u2007\u2008]", " ")))
                    .collect(Collectors.joining())
                    .stripTrailing())
        .toList();
  }

  private static boolean fits(DataTable table) {
    return lines(table).stream().allMatch(line -> line.length() <= COLUMNS);
  }

  /** A table with long words cut, and then with as many of its first columns as fit. */
  static DataTable fitted(DataTable table) {
    DataTable cut =
        fits(table)
            ? table
            : new DataTable(
                table.columns(),
                table.rows().stream()
                    .map(
                        row ->
                            row.stream()
                                .map(
                                    cell ->
                                        cell.text().length() > LONGEST
                                            ? Cell.of(cell.text().substring(0, LONGEST - 1) + "…")
                                            : cell)
                                .toList())
                    .toList());
    return parts(cut).getFirst();
  }

  /** A table in parts that fit, each with its first column. */
  static List<DataTable> parts(DataTable table) {
    List<Column> all = table.columns();
    IntFunction<DataTable> first = count -> table.only(all.subList(0, count)::contains);
    int count =
        IntStream.iterate(all.size(), fewer -> fewer > 2, fewer -> fewer - 1)
            .filter(fewer -> fits(first.apply(fewer)))
            .findFirst()
            .orElse(Math.min(2, all.size()));
    return Stream.concat(
            Stream.of(first.apply(count)),
            count == all.size()
                ? Stream.empty()
                : parts(table.only(column -> !all.subList(1, count).contains(column))).stream())
        .toList();
  }
}
