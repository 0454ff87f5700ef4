package org.echosphere.api.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.echosphere.api.InputException;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Wall;
import org.echosphere.api.table.ParameterTables;
import org.echosphere.api.table.PathTables;
import org.echosphere.api.table.RoomTables;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Reads and writes the text files: profiles, scenes, studies, results and tables. Reading throws
 * {@link InputException} with the file, the place and the cause.
 */
@ProviderType
public interface Documents {
  /** Reads a profile file. */
  HardwareProfile readProfile(Path file);

  /** Reads a profile from JSON text, which messages call {@code name}. */
  HardwareProfile parseProfile(String json, String name, Path folder);

  /** A profile as JSON, with its elements in place. */
  String profileText(HardwareProfile profile);

  /** Reads a scene file. */
  Scene readScene(Path file);

  /** Reads a study file. The inputs' paths come back absolute. */
  Study readStudy(Path file);

  /** A study as JSON, with paths relative to the folder in which it will be saved. */
  String studyText(Study study, Path folder);

  /** A result as JSON. */
  String resultText(Result result);

  /**
   * Reads reflections from a table like that of {@link #tableText}, such as a simulation's truth.
   */
  List<Reflection> readReflections(Path file);

  /**
   * The truth stored with these inputs (NAME.truth.csv, or truth.csv beside them or their folder);
   * empty if there is none or it is unreadable.
   */
  List<Reflection> truthFor(List<Path> files);

  /** The text of {@link PathTables#plain}, under its headings. */
  default List<List<String>> table(List<Reflection> reflections) {
    return PathTables.plain(reflections).text();
  }

  /** The text of {@link PathTables#labelled}, under its headings. */
  default List<List<String>> readableTable(List<Reflection> reflections) {
    return PathTables.labelled(reflections).text();
  }

  /** The text of {@link RoomTables#readable}, under its headings. */
  default List<List<String>> wallTable(List<Wall> walls) {
    return RoomTables.readable(walls).text();
  }

  /** The text of {@link RoomTables#positions}, under its headings. */
  default List<List<String>> positionTable(RoomSurvey survey) {
    return RoomTables.positions(survey).text();
  }

  /** The text of {@link RoomTables#plain}, under its headings. */
  default List<List<String>> surfaceTable(List<Wall> walls) {
    return RoomTables.plain(walls).text();
  }

  /** Reads a table of a survey's measurements, whose files must exist. */
  List<MeasuredPosition.Entry> readPositions(Path file);

  /** A scene as JSON, with paths relative to the folder in which it will be saved. */
  String sceneText(Scene scene, Path folder);

  /** A result as JSON, with room parameters beside it. */
  String resultText(Result result, RoomParameters parameters);

  /** The text of {@link ParameterTables#readable}, under its headings. */
  default List<List<String>> parameterTable(RoomParameters parameters) {
    return ParameterTables.readable(parameters).text();
  }

  /** The text of {@link ParameterTables#plain}, under its headings. */
  default List<List<String>> bandTable(RoomParameters parameters) {
    return ParameterTables.plain(parameters).text();
  }

  /** The text of {@link PathTables#readable}, under its headings. */
  default List<List<String>> pathTable(Result result, List<Integer> indices) {
    return PathTables.readable(result).rowsAt(indices).text();
  }

  /** Rows as CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
  String tableText(List<List<String>> rows, char separator);

  /** Passes on each row of a CSV file that {@link #tableText} wrote with commas. */
  void readTable(Path file, Consumer<List<String>> rows);

  /** A report's result as JSON, with its room parameters and its advice. */
  String resultText(Report report);
}
