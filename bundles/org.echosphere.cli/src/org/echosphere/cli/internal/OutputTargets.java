package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.report.Cover;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Trial;
import org.echosphere.figures.Reports;
import org.echosphere.figures.SignedReports;

/** The targets of --out, checked before the work starts. */
final class OutputTargets {
  private final CommandContext context;
  private final List<String> targets;
  private final OutputFiles files;

  /**
   * The targets for the responses after a treatment, and the folder for all that can be listened
   * to.
   */
  private final List<String> responses;

  private final Optional<Path> listening;

  OutputTargets(
      CommandContext context,
      CommandOptions given,
      Stream<Path> inputs,
      Settings settings,
      Map<String, HardwareProfile> profiles,
      boolean treats) {
    this.context = context;
    files = sparing(inputs, settings, profiles);
    List<String> extensions =
        context.catalog().all(ResponseWriter.class).stream()
            .map(writer -> writer.call(ResponseWriter::extension))
            .toList();
    responses =
        given.all("out").stream()
            .filter(
                target ->
                    treats
                        && !isFolder(target)
                        && extensions.contains(FileNames.extension(CommandOptions.path(target))))
            .toList();
    targets = given.all("out").stream().filter(target -> !responses.contains(target)).toList();
    listening = given.text("listen").map(CommandOptions::path);
    if (!settings.has(Keys.ABSORB) && (listening.isPresent() || !responses.isEmpty())) {
      throw Keys.ABSORB.fault("is missing. The responses are written as they are after it.");
    }
    responses.forEach(target -> files.check(CommandOptions.path(target)));
    if (!targets.isEmpty()) {
      Cover.of(settings);
    }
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

  /** Whether some target is a report for people. */
  boolean wantsPages() {
    return targets.stream()
        .anyMatch(
            target ->
                isFolder(target)
                    || !isStudy(target) && exporter(target).descriptor().id().equals("html"));
  }

  private void writeResponses(Report report) {
    Trial.Signals signals =
        report
            .advice()
            .flatMap(Advice::trial)
            .map(Trial::responses)
            .orElseThrow(() -> Keys.ABSORB.fault("needs a map of the whole room."));
    Map<Path, Supplier<Measurement>> all = new LinkedHashMap<>();
    responses.forEach(target -> all.put(CommandOptions.path(target), signals::recordedAfter));
    listening.ifPresent(
        folder ->
            signals
                .forListening()
                .forEach((name, content) -> all.put(folder.resolve(name), content)));
    all.keySet().forEach(files::check);
    all.forEach(
        (file, content) -> {
          new ResponseFiles(context, file.toString(), files).write(content.get(), null);
          context.err().println("Wrote " + file);
        });
  }

  void write(Settings settings, Supplier<Report> plain, Supplier<Study> study) {
    Optional<Report> report =
        Optional.of(plain)
            .filter(
                any ->
                    listening.isPresent()
                        || !responses.isEmpty()
                        || !targets.stream().allMatch(OutputTargets::isStudy))
            .map(wanted -> SignedReports.signed(wanted.get(), context.engine(), settings));
    if (listening.isPresent() || !responses.isEmpty()) {
      writeResponses(report.orElseThrow());
    }
    for (String target : targets) {
      Path path = CommandOptions.path(target);
      if (isFolder(target)) {
        Reports.writeAll(context.catalog(), report.orElseThrow(), settings, true, path, files);
      } else if (isStudy(target)) {
        String text = context.documents().studyText(study.get(), FileNames.folder(path));
        keepIfOther(path, text.getBytes(UTF_8));
        files.write(path, text.getBytes(UTF_8));
      } else {
        Reports.write(context.catalog(), report.orElseThrow(), settings, path, files);
      }
      context.err().println("Wrote " + path);
    }
  }

  /** A study that would change may hold the user's edits, and so stays under a name of its own. */
  private void keepIfOther(Path study, byte[] content) {
    try {
      byte[] old = Files.isRegularFile(study) ? Files.readAllBytes(study) : content;
      if (!Arrays.equals(old, content)) {
        Path copy =
            Stream.iterate(1, number -> number + 1)
                .map(
                    number ->
                        study.resolveSibling(
                            FileNames.stem(study) + ".old" + number + "." + Study.EXTENSION))
                .filter(name -> !Files.exists(name))
                .findFirst()
                .orElseThrow();
        files.write(copy, old);
        context
            .err()
            .println(
                study + " held a different study, which is kept as " + FileNames.name(copy) + ".");
      }
    } catch (IOException e) {
      throw InputException.ofFile(study, "read", e);
    }
  }
}
