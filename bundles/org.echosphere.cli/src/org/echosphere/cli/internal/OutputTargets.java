package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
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

  OutputTargets(
      CommandContext context,
      CommandOptions given,
      Stream<Path> inputs,
      Settings settings,
      Map<String, HardwareProfile> profiles) {
    this.context = context;
    targets = given.all("out");
    files = sparing(inputs, settings, profiles);
    for (String target : targets) {
      files.check(CommandOptions.path(target));
      if (!isFolder(target) && !isStudy(target)) {
        exporter(target);
      }
    }
  }

  /**
   * Outputs that never overwrite some inputs, nor the files that the settings and the profiles
   * name.
   */
  static OutputFiles sparing(
      Stream<Path> inputs, Settings settings, Map<String, HardwareProfile> profiles) {
    Stream<Path> ofProfiles = profiles.values().stream().flatMap(one -> one.files().stream());
    Stream<Path> all =
        Stream.concat(inputs, Stream.concat(Keys.files(settings).stream(), ofProfiles));
    return new OutputFiles(all.filter(Files::isRegularFile).distinct().toList());
  }

  static boolean isFolder(String target) {
    return target.endsWith("/")
        || Files.isDirectory(CommandOptions.path(target))
        || FileNames.extension(CommandOptions.path(target)).isEmpty();
  }

  private static boolean isStudy(String target) {
    return FileNames.extension(CommandOptions.path(target)).equals(Study.EXTENSION);
  }

  /** Warns of typed parameters that had no effect on the result or on these outputs. */
  List<String> idleSettings(Settings typed, Result result) {
    return IdleSettings.warnings(context.catalog(), typed, result, this::uses);
  }

  /** Whether an exporter takes part in some target. */
  private boolean uses(Catalog.Entry<Exporter> exporter) {
    return targets.stream()
        .anyMatch(
            target -> isFolder(target) || isStudy(target) || exporter(target).equals(exporter));
  }

  private Catalog.Entry<Exporter> exporter(String target) {
    return Reports.exporter(context.catalog(), CommandOptions.path(target));
  }

  void write(Settings settings, Supplier<Report> report, Supplier<Study> study) {
    for (String target : targets) {
      Path path = CommandOptions.path(target);
      if (isFolder(target)) {
        Reports.writeAll(context.catalog(), report.get(), settings, true, path, files);
      } else if (isStudy(target)) {
        String text = context.documents().studyText(study.get(), FileNames.folder(path));
        files.write(path, text.getBytes(UTF_8));
      } else {
        Reports.write(context.catalog(), report.get(), settings, path, files);
      }
      context.err().println("Wrote " + path);
    }
  }
}
