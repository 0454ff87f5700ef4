package org.echosphere.io.text.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;

/** Reads tables as people save them, and writes tables that spreadsheets take as data. */
final class Csv {
  private static final int HEADER_WITHIN = 50;
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private Csv() {}

  /** The rows below the header, which is the first row with at least two of the known names. */
  static List<NamedCells> rows(Path file, List<String> known, String example) {
    return List.copyOf(
        sheet(file, known, 2, example).rows("line", first -> first.startsWith("#")).values());
  }

  /** The table under the first row that has so many of the known names. */
  static Sheet sheet(Path file, List<String> known, int needed, String example) {
    String text = TextFile.read(file, true);
    String name = FileNames.name(file);
    for (char separator : new char[] {';', '\t', ',', '|', ' '}) {
      List<CsvRecord> records;
      try (CsvReader<CsvRecord> reader =
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .ofCsvRecord(
                  separator == ' ' ? text.replaceAll("(?m)^ +", "").replaceAll(" +", " ") : text)) {
        records = reader.stream().limit(Limits.CHANNEL_PAIRS).toList();
      } catch (CsvParseException | IOException e) {
        continue;
      }
      for (int i = 0; i < Math.min(HEADER_WITHIN, records.size()); i++) {
        List<String> header = records.get(i).getFields().stream().map(NamedCells::key).toList();
        if (header.stream().filter(known::contains).count() >= needed) {
          return new Sheet(
              name,
              header,
              records.get(i).getStartingLineNumber(),
              records.subList(i + 1, records.size()));
        }
      }
    }
    throw new InputException(
        name + " has no header row that names its columns, such as " + example + ".");
  }

  /** A header, and the records below it. */
  record Sheet(String name, List<String> header, long headerLine, List<CsvRecord> records) {
    /** The rows by their lines, without blank ones and those whose first cell marks a comment. */
    SortedMap<Long, NamedCells> rows(String lineWord, Predicate<String> comment) {
      Limits.check(name, records.size(), Limits.CHANNEL_PAIRS - HEADER_WITHIN - 1, "or more rows");
      SortedMap<Long, NamedCells> rows = new TreeMap<>();
      for (CsvRecord record : records) {
        List<String> fields = record.getFields();
        if (fields.stream().allMatch(String::isBlank) || comment.test(fields.getFirst())) {
          continue;
        }
        String place = name + " " + lineWord + " " + record.getStartingLineNumber();
        if (fields.stream().skip(header.size()).anyMatch(field -> !field.isBlank())) {
          throw new InputException(
              place
                  + " has more cells than the header. With decimal commas, separate the cells by"
                  + " semicolons.");
        }
        Map<String, String> cells = new LinkedHashMap<>();
        for (int i = 0; i < header.size(); i++) {
          if (!header.get(i).isEmpty()
              && cells.put(header.get(i), i < fields.size() ? fields.get(i) : "") != null) {
            throw new InputException(
                name + " has the column " + Text.quote(header.get(i)) + " twice.");
          }
        }
        rows.put(record.getStartingLineNumber(), new NamedCells(place, cells));
      }
      return rows;
    }
  }

  static String text(List<List<String>> rows, char separator) {
    StringWriter text = new StringWriter();
    try (CsvWriter writer =
        CsvWriter.builder().fieldSeparator(separator).lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEach(row -> writer.writeRecord(row.stream().map(Csv::inert).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static void read(Path file, Consumer<List<String>> rows) {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      reader.forEach(record -> rows.accept(record.getFields()));
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    } catch (CsvParseException | UncheckedIOException e) {
      throw new InputException(
          FileNames.name(file) + " is not a table that Echosphere wrote: " + e.getMessage(), e);
    }
  }

  private static String inert(String cell) {
    return cell.matches("(?s)\\s*[-+=@].*|[\\t\\r].*") && !NUMBER.matcher(cell).matches()
        ? "'" + cell
        : cell;
  }
}
