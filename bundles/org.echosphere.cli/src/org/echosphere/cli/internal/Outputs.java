package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.echosphere.api.Descriptor;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Study;
import org.echosphere.api.internal.FileNames;
import org.echosphere.api.report.Report;
import org.echosphere.figures.Reports;

/** The targets of --out, checked before the work starts. */
final class Outputs {
  private final Shell shell;
  private final List<String> targets;
  private final OutputFiles files;

  Outputs(Shell shell, List<String> targets, List<Path> inputs) {
    this.shell = shell;
    this.targets = targets;
    files = new OutputFiles(inputs);
    for (String target : targets) {
      files.check(Syntax.path(target));
      if (!isFolder(target) && !isStudy(target)) {
        Reports.exporter(shell.catalog(), Syntax.path(target));
      }
    }
  }

  static boolean isFolder(String target) {
    return target.endsWith("/")
        || Files.isDirectory(Syntax.path(target))
        || FileNames.extension(Syntax.path(target)).isEmpty();
  }

  private static boolean isStudy(String target) {
    return FileNames.extension(Syntax.path(target)).equals(Study.EXTENSION);
  }

  /** Whether an exporter takes part in some target. */
  boolean uses(Descriptor exporter) {
    return targets.stream()
        .anyMatch(
            target ->
                isFolder(target)
                    || isStudy(target)
                    || FileNames.extension(Syntax.path(target)).equals(exporter.id()));
  }

  void write(Settings settings, Supplier<Report> report, Supplier<Study> study) {
    for (String target : targets) {
      Path path = Syntax.path(target);
      if (isFolder(target)) {
        Reports.writeAll(shell.catalog(), report.get(), settings, true, path, files);
      } else if (isStudy(target)) {
        files.write(
            path, shell.documents().studyText(study.get(), FileNames.folder(path)).getBytes(UTF_8));
      } else {
        Reports.write(shell.catalog(), report.get(), settings, path, files);
      }
      shell.err().println("Wrote " + path);
    }
  }
}
