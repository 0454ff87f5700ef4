package org.echosphere.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Progress;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.OpenStudy;
import org.echosphere.api.engine.Session;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.treatment.Advice;
import org.echosphere.figures.Photo;
import org.echosphere.figures.Reports;
import org.echosphere.figures.SignedReports;

/** The commands analyze, map, treat and run. Each takes measurement files, a scene or a study. */
public enum AnalysisCommand implements Command {
  /** One window. */
  ANALYZE(
      "INPUT…",
      "Analyse one window: smoothing, eigenvalues, directions",
      "room.wav --mic em32 --window 7:15"),
  /** The whole early response. */
  MAP(
      "INPUT…",
      "Map every early reflection, and the walls",
      "room.wav --mic em32 --photo room.jpg --out report.html"),
  /** The map, with the advice on it. */
  TREAT(
      "INPUT…",
      "Hold the reflections against a limit, size absorbers, and try them",
      "room.wav --mic em32 --absorb ceiling --out report.html"),
  /** Whichever of those a study holds. */
  RUN("STUDY", "Run a study that the workbench or --out saved", "room.echosphere --out results");

  private final Usage usage;

  AnalysisCommand(String operands, String summary, String example) {
    usage = new Usage(name().toLowerCase(Locale.ROOT), operands, summary, example);
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .results(".csv, .json, .png, .svg, .html or .echosphere")
        .flag("scatter", "List a map's scattered arrivals too; files and JSON always hold them")
        .progress()
        .value("inputs-in", "FOLDER", "Where a study's moved inputs are now");
    if (this == TREAT || this == RUN) {
      syntax
          .flag(
              "positions",
              "Each file of the input is a position, as for room; a table of positions needs no"
                  + " flag")
          .value(
              "listen",
              "FOLDER",
              "Write the responses before and after --absorb, also as AmbiX. --out NAME.wav writes"
                  + " those after it alone");
      syntax.group("Treatment", context.engine().treatmentOptions());
    }
    syntax.all().group("The report", context.engine().reportOptions());
    syntax.settings(
        context.engine(),
        this == ANALYZE
            ? List.of(Engine.Stage.SETUP, Engine.Stage.ANALYZE)
            : List.of(Engine.Stage.SETUP, Engine.Stage.MAP, Engine.Stage.ANALYZE),
        context.engine().figureOptions());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    List<Path> operands = given.paths(1, this == RUN ? 1 : Integer.MAX_VALUE);
    Optional<Study> stored = stored(operands, given, context);
    boolean several =
        (this == RUN || this == TREAT)
            && stored.filter(study -> study.series().surveys()).isPresent();
    boolean treats =
        this == TREAT
            || this == RUN
                && Keys.OF_TREATMENT.stream().anyMatch(stored.orElseThrow().settings()::has);
    if (several
        || this == TREAT
            && (given.has("positions") || MeasuredPosition.table(operands).isPresent())) {
      return RoomCommand.run(given, context, treats);
    }
    boolean maps = this == RUN ? stored.orElseThrow().maps() : this != ANALYZE;
    for (Setting<?> option : List.of(Keys.WINDOW, Keys.COUNT)) {
      if (maps && given.has(option.key())) {
        throw option.fault(
            "belongs to analyze. A map finds the count itself, and ends at --until.");
      }
    }
    Settings kept = stored.map(Study::settings).orElse(Settings.NONE);
    Settings saved = context.catalog().applicable(kept);
    Settings settings = maps ? given.overForMap(saved) : given.over(saved);
    List<Path> files = stored.map(Study::files).orElseGet(() -> context.engine().files(operands));
    Map<String, HardwareProfile> profiles =
        context.ownProfiles(settings, stored.map(Study::profiles).orElse(Map.of()));
    List<Path> ofStudy = stored.map(Study::allFiles).orElse(List.of());
    OutputTargets outputs =
        new OutputTargets(
            context,
            given,
            Stream.of(operands, files, ofStudy).flatMap(List::stream),
            settings,
            profiles,
            treats);
    Photo photo = Photo.of(settings).orElse(null);
    OpenStudy open =
        stored.isPresent() ? open(stored.get(), given, context) : open(files, given, context);
    Session session = open.session().with(profiles);
    Function<Progress, Result> work =
        progress -> maps ? session.map(settings, progress) : session.analyze(settings, progress);
    Result computed =
        context.withProgress(given.has("progress"), work).withWarnings(open.warnings());
    Result named =
        stored.map(study -> study.series().withNames(computed, study.stand())).orElse(computed);
    Result result = named.withWarnings(outputs.idleSettings(given.over(Settings.NONE), computed));
    RoomParameters parameters =
        maps && (given.has("json") || given.has("out"))
            ? session.parametersIfAny(settings, Progress.NONE).orElse(null)
            : null;
    Optional<Advice> advice =
        Optional.of(result)
            .filter(any -> treats && maps)
            .map(
                map ->
                    context.withProgress(
                        given.has("progress"),
                        progress -> session.advise((ReflectionMap) map, settings, progress)));
    new ResultPrinter(context, given)
        .print(session.measurement(settings), result, parameters, advice);
    outputs.write(
        settings,
        () -> {
          Setup setup = session.setup(settings, Progress.NONE);
          Report plain = Reports.of(setup, result, open.truth(), parameters, photo);
          return advice.map(known -> SignedReports.advised(plain, known, setup)).orElse(plain);
        },
        () -> {
          Study study = stored.orElseGet(() -> Study.of(files, settings));
          return new Study(
                  study.inputs(),
                  study.scene(),
                  profiles,
                  settings
                      .with(kept.only(key -> saved.get(key).isEmpty()))
                      .with(advice.map(Advice::settings).orElse(Settings.NONE)),
                  maps,
                  study.pinned(),
                  study.stand(),
                  study.series())
              .withSurveys(false);
        });
    return 0;
  }

  private static OpenStudy open(Study study, CommandOptions given, CommandContext context) {
    return context.withProgress(
        given.has("progress"),
        progress -> OpenStudy.of(study, context.engine(), context.documents(), progress));
  }

  private static OpenStudy open(List<Path> files, CommandOptions given, CommandContext context) {
    Session session = context.engine().open(files);
    List<Reflection> truth = given.has("out") ? context.documents().truthFor(files) : List.of();
    return new OpenStudy(session, truth, List.of());
  }

  /** The study or scene that the operands name, if they do. */
  Optional<Study> stored(List<Path> operands, CommandOptions given, CommandContext context) {
    String extension = operands.size() == 1 ? FileNames.extension(operands.getFirst()) : "";
    if (this != RUN && !extension.equals(Study.EXTENSION)) {
      return extension.equals("json")
          ? Optional.of(Study.of(context.documents().readScene(operands.getFirst()), Settings.NONE))
          : Optional.empty();
    }
    Study study = context.documents().readStudy(operands.getFirst());
    return Optional.of(
        given.text("inputs-in").map(CommandOptions::path).map(study::relocated).orElse(study));
  }
}
