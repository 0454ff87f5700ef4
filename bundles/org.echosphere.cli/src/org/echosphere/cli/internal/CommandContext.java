package org.echosphere.cli.internal;

import static org.echosphere.api.Text.format;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.echosphere.api.Progress;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.Column;
import org.echosphere.api.table.DataTable;

/** The services and streams that commands work with. */
public record CommandContext(
    Engine engine, Documents documents, Dropins dropins, PrintWriter out, PrintWriter err) {
  Catalog catalog() {
    return engine.catalog();
  }

  /** Prints a line to standard output, from a pattern as for {@link Text#format}. */
  void printLine(String pattern, Object... values) {
    out.println(format(pattern, values));
  }

  /** Rows as the text of a CSV file. */
  String csv(List<List<String>> rows) {
    return documents.tableText(rows, ',');
  }

  /**
   * The known profiles, with those that the settings name by file, so that a saved study holds
   * them.
   */
  Map<String, HardwareProfile> ownProfiles(Settings settings, Map<String, HardwareProfile> known) {
    Map<String, HardwareProfile> profiles = new HashMap<>(known);
    Keys.PROFILES.stream()
        .flatMap(end -> settings.get(end).stream())
        .filter(id -> !known.containsKey(id) && Files.isRegularFile(CommandOptions.path(id)))
        .filter(id -> !catalog().profileIds().contains(id))
        .forEach(id -> profiles.put(id, catalog().profile(id)));
    return profiles;
  }

  /** The profile that a setting names, unless it is "none". */
  Optional<HardwareProfile> namedProfile(Settings settings, Setting<String> key) {
    return settings.get(key).filter(id -> !id.equalsIgnoreCase("none")).map(catalog()::profile);
  }

  /** Prints lines of words, with no headings, in columns that are aligned to the left. */
  public void list(List<List<String>> rows) {
    TerminalText.lines(rows, column -> false).forEach(out::println);
  }

  /** Prints a table, however wide it is. */
  void table(DataTable table) {
    TerminalText.lines(table).forEach(out::println);
  }

  /** Prints a table in as many parts as the terminal's width needs. */
  void tables(DataTable table) {
    out.println(
        TerminalText.parts(table).stream()
            .map(part -> String.join(System.lineSeparator(), TerminalText.lines(part)))
            .collect(Collectors.joining(System.lineSeparator().repeat(2))));
  }

  /** Prints a text within the terminal's width. */
  void paragraph(String text) {
    out.println(TerminalText.wrapped(text));
  }

  void warnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      out.println();
    }
    warnings.forEach(warning -> out.println("Warning: " + warning));
  }

  /** Prints members as a JSON object, after the format version and in a fixed order. */
  void json(Map<String, Object> members) {
    Map<String, Object> object = new LinkedHashMap<>(Map.of("format", 1));
    object.putAll(new TreeMap<>(members));
    GsonBuilder gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping();
    out.println(gson.serializeNulls().create().toJson(object));
  }

  /** The same with warnings, as texts and as the notices that a result would hold. */
  void json(Map<String, Object> members, List<String> warnings) {
    Map<String, Object> all = new HashMap<>(members);
    all.put("warnings", warnings);
    Result carrier = new Analysis(Settings.NONE, List.of(), 0, List.of(), null, null, warnings);
    all.put("notices", tree(carrier).get("notices"));
    json(all);
  }

  /** A result's JSON, to be printed within other JSON. */
  JsonObject tree(Result result) {
    return JsonParser.parseString(documents.resultText(result)).getAsJsonObject();
  }

  /**
   * Runs work with its progress on one line of standard error, if that is a terminal or progress is
   * asked for.
   */
  <T> T withProgress(boolean wanted, Function<Progress, T> work) {
    if (!wanted && !Boolean.getBoolean("echosphere.terminal")) {
      return work.apply(Progress.NONE);
    }
    try {
      return work.apply(
          (stage, share) -> err.append(format("\r%-24s%3.0f%%", stage, 100 * share)).flush());
    } finally {
      err.append("\r" + " ".repeat(30) + "\r").flush();
    }
  }

  /** A table as one JSON object for each row, by the columns' ids. A missing number is null. */
  static JsonArray records(DataTable table) {
    JsonArray records = new JsonArray();
    for (List<Cell> row : table.rows()) {
      JsonObject entry = new JsonObject();
      for (int i = 0; i < row.size(); i++) {
        Column column = table.columns().get(i);
        Cell cell = row.get(i);
        if (column.numeric()) {
          entry.addProperty(
              column.id(), Double.isNaN(cell.value()) ? null : new BigDecimal(cell.text()));
        } else {
          entry.addProperty(column.id(), cell.text());
        }
      }
      records.add(entry);
    }
    return records;
  }
}
