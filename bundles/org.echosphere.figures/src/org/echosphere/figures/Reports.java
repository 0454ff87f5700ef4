package org.echosphere.figures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.jspecify.annotations.Nullable;

/** Gathers the figures of a result, and writes them through the installed exporters. */
public final class Reports {
  private Reports() {}

  /** The result with all of its figures. */
  public static Report of(Setup setup, Result result, List<Reflection> truth) {
    return of(setup, result, truth, null, null);
  }

  /** The same, with the room parameters and the photo if there are any. */
  public static Report of(
      Setup setup,
      Result result,
      List<Reflection> truth,
      @Nullable RoomParameters parameters,
      @Nullable Photo photo) {
    List<Figure> figures =
        new ArrayList<>(
            List.of(Charts.response(setup, Charts.timeSpan(setup, result), true, result, truth)));
    if (result instanceof Analysis analysis) {
      figures.add(Charts.eigenvalues(analysis));
    }
    figures.add(DirectionFigure.of(result, false, truth, -1).showing(Emphasis.NONE, photo, 0));
    if (setup.loudspeaker() != null) {
      figures.add(DirectionFigure.of(result, true, truth, -1));
    }
    figures.addAll(drawings(result));
    figures.addAll(parameters == null ? List.of() : decays(parameters));
    List<Map.Entry<String, String>> facts = ReportFacts.of(setup);
    List<Report.Table> tables =
        result instanceof ReflectionMap map
            ? ReportFacts.strongest(setup, map).stream().toList()
            : List.of();
    return new Report(setup.measurement().name(), result, figures, facts, tables, parameters);
  }

  /** Room parameters with their figures. */
  public static Report of(String title, RoomParameters parameters) {
    var facts = ReportFacts.of(parameters, parameters.positions().size());
    return new Report(title, parameters, decays(parameters), facts, List.of(), null);
  }

  private static List<Figure> decays(RoomParameters parameters) {
    return List.of(DecayCharts.curves(parameters), DecayCharts.times(parameters));
  }

  /** A survey with its figures. */
  public static Report of(String title, RoomSurvey survey) {
    return of(title, survey, null);
  }

  /** The same, with the room parameters of its positions if they have any. */
  public static Report of(String title, RoomSurvey survey, @Nullable RoomParameters parameters) {
    List<Figure> figures =
        Stream.concat(
                drawings(survey).stream(),
                parameters == null ? Stream.empty() : decays(parameters).stream())
            .toList();
    return new Report(
        title,
        survey,
        figures,
        ReportFacts.of(survey, survey.positions().size()),
        List.of(),
        parameters);
  }

  /** The room in three dimensions, and with walls also as a plan and two sections. */
  private static List<Figure> drawings(Result result) {
    return Stream.of(
            RoomFigure.USUAL_EYE,
            RoomFigure.PLAN,
            RoomFigure.LONG_SECTION,
            RoomFigure.CROSS_SECTION)
        .limit(result instanceof RoomResult room && !room.walls().isEmpty() ? 4 : 1)
        .<Figure>map(
            eye -> new RoomFigure(result, eye, 1, new Emphasis(PathFilter.CLAIMED, -1, -1)))
        .toList();
  }

  /** The exporter for a file, by its extension. */
  public static Catalog.Entry<Exporter> exporter(Catalog catalog, Path file) {
    String name = FileNames.name(file).toLowerCase(Locale.ROOT);
    return catalog.all(Exporter.class).stream()
        .filter(entry -> name.endsWith("." + entry.call(Exporter::extension)))
        .max(Comparator.comparingInt(entry -> entry.call(Exporter::extension).length()))
        .orElseGet(() -> catalog.get(Exporter.class, FileNames.extension(file)));
  }

  /** Writes one file, in the format that its extension names. */
  public static void write(Catalog catalog, Report report, Path file, OutputFiles outputs) {
    write(catalog, report, Settings.NONE, file, outputs);
  }

  /** The same, with settings from which the exporter takes its parameters. */
  public static void write(
      Catalog catalog, Report report, Settings settings, Path file, OutputFiles outputs) {
    Catalog.Entry<Exporter> entry = exporter(catalog, file);
    Optional<String> refusal = entry.call(exporter -> exporter.refusal(report.result()));
    if (refusal.isPresent()) {
      throw new InputException("Cannot write " + file + ". " + refusal.get());
    }
    Descriptor descriptor = entry.descriptor();
    Arguments arguments = Arguments.of(descriptor, settings.only(descriptor::hasSetting));
    outputs.write(file, entry.<byte[]>call(exporter -> exporter.export(report, arguments)));
  }

  /**
   * Writes each figure into a folder in every format that draws, and the result in every other if
   * it is wanted.
   */
  public static void writeAll(
      Catalog catalog, Report report, boolean withResult, Path folder, OutputFiles outputs) {
    writeAll(catalog, report, Settings.NONE, withResult, folder, outputs);
  }

  /** The same, with settings from which the exporters take their parameters. */
  public static void writeAll(
      Catalog catalog,
      Report report,
      Settings settings,
      boolean withResult,
      Path folder,
      OutputFiles outputs) {
    Map<Path, Report> files = filesOf(catalog, report, withResult, folder);
    files.keySet().forEach(outputs::check);
    files.forEach((file, content) -> write(catalog, content, settings, file, outputs));
  }

  /** The files that {@link #writeAll} writes, each with what it holds. */
  public static Map<Path, Report> filesOf(
      Catalog catalog, Report report, boolean withResult, Path folder) {
    Map<Path, Report> files = new LinkedHashMap<>();
    // Tables first, so that a machine without fonts still gets them.
    for (Catalog.Entry<Exporter> entry :
        catalog.all(Exporter.class).stream()
            .sorted(Comparator.comparing(entry -> entry.call(Exporter::drawsFigures)))
            .toList()) {
      String extension = "." + entry.call(Exporter::extension);
      if (entry.call(Exporter::drawsFigures)) {
        for (Figure figure : report.figures()) {
          Report alone = new Report(report.title(), report.result(), List.of(figure));
          files.put(folder.resolve(figure.id() + extension), alone);
        }
      } else if (withResult
          && entry.call(exporter -> exporter.refusal(report.result())).isEmpty()) {
        files.put(folder.resolve("result" + extension), report);
      }
    }
    return files;
  }
}
