package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.figures.Reports;

/** The targets of --out, checked before the work starts. */
final class OutputTargets {
  private final CommandContext context;
  private final List<String> targets;
  private final OutputFiles files;

  OutputTargets(CommandContext context, List<String> targets, OutputFiles files) {
    this.context = context;
    this.targets = targets;
    this.files = files;
    for (String target : targets) {
      files.check(CommandOptions.path(target));
      if (!isFolder(target) && !isStudy(target)) {
        Reports.exporter(context.catalog(), CommandOptions.path(target));
      }
    }
  }

  /** Outputs that spare some inputs, and the files that the settings and the profiles name. */
  static OutputFiles sparing(
      Stream<Path> inputs, Settings settings, Map<String, HardwareProfile> profiles) {
    return new OutputFiles(
        Stream.of(
                inputs,
                Keys.files(settings).stream(),
                profiles.values().stream().flatMap(profile -> profile.files().stream()))
            .flatMap(Function.identity())
            .filter(Files::isRegularFile)
            .distinct()
            .toList());
  }

  static boolean isFolder(String target) {
    return target.endsWith("/")
        || Files.isDirectory(CommandOptions.path(target))
        || FileNames.extension(CommandOptions.path(target)).isEmpty();
  }

  private static boolean isStudy(String target) {
    return FileNames.extension(CommandOptions.path(target)).equals(Study.EXTENSION);
  }

  /** Whether an exporter takes part in some target. */
  boolean uses(Catalog.Entry<Exporter> exporter) {
    return targets.stream()
        .anyMatch(
            target ->
                isFolder(target)
                    || isStudy(target)
                    || Reports.exporter(context.catalog(), CommandOptions.path(target))
                        .equals(exporter));
  }

  void write(Settings settings, Supplier<Report> report, Supplier<Study> study) {
    for (String target : targets) {
      Path path = CommandOptions.path(target);
      if (isFolder(target)) {
        Reports.writeAll(context.catalog(), report.get(), settings, true, path, files);
      } else if (isStudy(target)) {
        files.write(
            path,
            context.documents().studyText(study.get(), FileNames.folder(path)).getBytes(UTF_8));
      } else {
        Reports.write(context.catalog(), report.get(), settings, path, files);
      }
      context.err().println("Wrote " + path);
    }
  }
}
