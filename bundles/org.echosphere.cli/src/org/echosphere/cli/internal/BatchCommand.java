package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.api.Text.format;

import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Parameter;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.Workers;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Campaign;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Session;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.jspecify.annotations.Nullable;

/** Many measurements into one table, on all cores, resumable and in shards. */
public final class BatchCommand implements Command {
  static final List<String> COLUMNS =
      List.of("item", "of", "input", "measurement", "status", "message");

  static final String CAMPAIGN = "campaign";

  @Override
  public Usage usage() {
    return new Usage(
        "batch",
        "INPUT… --out TABLE.csv",
        "Analyse or map a folder, or all measurements of a SOFA file, into one table",
        "campaign --mic em32 --map --out table.csv");
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .value("out", "TABLE.csv", "The table. After an interruption, the same command resumes")
        .flag("map", "Map each measurement, in place of analysing one window")
        .value(
            "shard",
            "I/N",
            "Do only every Nth item from the Ith on, with I from 1; give each shard its own --out")
        .flag("parameters", "Give the room parameters of each, with one row for each band")
        .flag("merge", "Merge the shards' tables, which are then the INPUTs")
        .value("jobs", "N", "Measurements at a time. Default: one for each core");
    syntax.settings(
        context.engine(), List.of(Engine.Stage.values()), context.engine().parameterOptions());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    List<Path> inputs = given.paths(1, Integer.MAX_VALUE);
    String missing = "batch needs --out with the name of the table, such as table.csv.";
    Path table = CommandOptions.path(given.requiredOut(missing));
    if (given.has("merge")) {
      BatchShards.merge(context, inputs, table);
      return 0;
    }
    BatchWork work = BatchWork.of(given);
    boolean maps = work == BatchWork.MAP;
    if (!maps && given.has(Keys.UNTIL.key())) {
      throw new InputException("--until belongs to a map. Add --map, or give --window.");
    }
    Settings settings = maps ? given.overForMap(Settings.NONE) : given.over(Settings.NONE);
    Map<String, HardwareProfile> profiles = context.ownProfiles(settings, Map.of());
    context.engine().check(settings);
    List<Campaign.Item> items = Campaign.of(context.catalog(), inputs, settings);
    OutputFiles outputs =
        OutputTargets.sparing(
            items.stream().flatMap(item -> item.files().stream()), settings, profiles);
    outputs.check(table);
    CommandOptions.checkExtension(table, "csv");
    int[] mine = BatchShards.indices(given.text("shard").orElse("1/1"), items.size());
    List<HardwareProfile> named =
        Keys.PROFILES.stream()
            .flatMap(end -> context.namedProfile(settings, end).stream())
            .toList();
    String hardware =
        named.stream().map(context.documents()::profileText).collect(Collectors.joining())
            + String.join("", digests(Keys.files(settings).stream()));
    List<String> profileFiles = digests(named.stream().flatMap(one -> one.files().stream()));
    String conditions =
        work + "/" + items.size() + new TreeMap<>(settings.values()) + hardware + profileFiles;
    BatchJournal journal = new BatchJournal(table, conditions + work.header(context));
    Parameter jobs = Parameter.integer("jobs", 1, 1024, "").orElse(Workers.usual());
    int failed =
        new Run(context, items, settings, profiles, work, journal)
            .all(mine, Integer.parseInt(jobs.check("--jobs", given.text("jobs").orElse(""))));
    Settings method = settings.without(Keys.PROFILES).without(Keys.FILES);
    String campaign = Campaign.identity(work + hardware + new TreeMap<>(method.values()), items);
    outputs.write(
        table,
        file -> {
          try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            String mark =
                OutputFiles.csvMark(
                    Arrays.stream(mine).mapToObj(index -> journal.rows(index, items.get(index))));
            out.write((mark + context.csv(List.of(work.header(context)))).getBytes(UTF_8));
            for (int index : mine) {
              journal.copy(index, items.get(index), campaign, out);
            }
          }
        });
    journal.delete();
    context.printLine("Wrote %s: %d done, %d failed.", table, mine.length - failed, failed);
    if (failed > 0) {
      String pattern = "%d of %d measurements failed. Their rows in the table give the reasons.";
      context.err().println("echosphere: " + format(pattern, failed, mine.length));
    }
    return failed == 0 ? 0 : 2;
  }

  private static List<String> digests(Stream<Path> files) {
    return files.map(file -> Study.Input.of(file).sha256()).toList();
  }

  private record Run(
      CommandContext context,
      List<Campaign.Item> items,
      Settings settings,
      Map<String, HardwareProfile> profiles,
      BatchWork work,
      BatchJournal journal) {
    /** Works through the items that are not yet done, and returns how many failed. */
    int all(int[] indices, int jobs) {
      int[] open =
          Arrays.stream(indices).filter(index -> !journal.has(index, items.get(index))).toArray();
      int resumed = indices.length - open.length;
      if (resumed > 0) {
        context.err().println("Resuming: " + resumed + " of " + indices.length + " are done.");
      }
      AtomicInteger done = new AtomicInteger(resumed);
      AtomicInteger failed = new AtomicInteger();
      Workers.each(
          open.length,
          jobs,
          i -> {
            Campaign.Item item = items.get(open[i]);
            Optional<String> failure = one(open[i], item);
            failed.addAndGet(failure.isPresent() ? 1 : 0);
            String count = "[" + done.incrementAndGet() + "/" + indices.length + "] ";
            String number = item.choice().values().isEmpty() ? "" : " #" + item.number();
            String reason = failure.map(": "::concat).orElse("");
            context.err().println(count + Text.shorten(item.name()) + number + reason);
          });
      return failed.get();
    }

    private Optional<String> one(int index, Campaign.Item item) {
      Result result;
      try {
        Session session = context.engine().open(item.files()).with(profiles);
        result = work.run(session, settings.with(item.choice()));
      } catch (RuntimeException | OutOfMemoryError e) {
        String reason = e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString();
        journal.record(index, item, false, rows(index, item, "failed", reason, null));
        return Optional.of(reason);
      }
      List<String> idle =
          IdleSettings.warnings(context.catalog(), settings, result, exporter -> false);
      String message = String.join(" ", result.withWarnings(idle).warnings());
      journal.record(index, item, true, rows(index, item, "ok", message, result));
      return Optional.empty();
    }

    /** One row for each reflection or band, or one without any. The message stands in the first. */
    private String rows(
        int index, Campaign.Item item, String status, String message, @Nullable Result result) {
      List<List<String>> table = work.table(context, result, BatchJournal.CAMPAIGN);
      List<List<String>> rows = new ArrayList<>();
      for (List<String> cells : table.subList(1, table.size())) {
        List<String> row =
            new ArrayList<>(List.of(String.valueOf(index + 1), String.valueOf(items.size())));
        row.addAll(
            List.of(
                item.name(), String.valueOf(item.number()), status, rows.isEmpty() ? message : ""));
        row.addAll(cells);

        rows.add(row);
      }
      return context.csv(rows);
    }
  }
}
