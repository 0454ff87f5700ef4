package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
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
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.jspecify.annotations.Nullable;

/** Many measurements into one table, on all cores, resumable and in shards. */
public final class BatchCommand implements Command {
  static final List<String> COLUMNS =
      List.of("item", "of", "input", "measurement", "status", "message");

  static final String CAMPAIGN = "campaign";

  @Override
  public String word() {
    return "batch";
  }

  @Override
  public String operands() {
    return "INPUT… --out TABLE.csv";
  }

  @Override
  public String example() {
    return "campaign --mic em32 --map --out table.csv";
  }

  @Override
  public String summary() {
    return "Analyse or map a folder, or all measurements of a SOFA file, into one table";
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
    List<Path> inputs =
        given.operands(1, Integer.MAX_VALUE).stream().map(CommandOptions::path).toList();
    Path table =
        CommandOptions.path(
            given
                .text("out")
                .orElseThrow(
                    () ->
                        new InputException(
                            "batch needs --out with the name of the table, such as table.csv.")));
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
    Map<String, HardwareProfile> profiles =
        AnalysisCommand.ownProfiles(context, settings, Map.of());
    context.engine().check(settings);
    List<Campaign.Item> items = Campaign.of(context.catalog(), inputs, settings);
    OutputFiles outputs =
        OutputTargets.sparing(
            items.stream().flatMap(item -> item.files().stream()), settings, profiles);
    outputs.check(table);
    if (!FileNames.extension(table).equals("csv")) {
      throw new InputException("--out " + table + " must be a .csv file.");
    }
    int[] mine = BatchShards.indices(given.text("shard").orElse("1/1"), items.size());
    List<HardwareProfile> named =
        Keys.PROFILES.stream()
            .flatMap(end -> settings.get(end).stream())
            .filter(id -> !id.equalsIgnoreCase("none"))
            .map(context.catalog()::profile)
            .toList();
    String hardware =
        named.stream().map(context.documents()::profileText).collect(Collectors.joining())
            + Keys.files(settings).stream()
                .map(file -> Study.Input.of(file).sha256())
                .collect(Collectors.joining());
    Run run =
        new Run(
            context,
            items,
            settings,
            profiles,
            work,
            new BatchJournal(
                table,
                work
                    + "/"
                    + items.size()
                    + new TreeMap<>(settings.values())
                    + hardware
                    + named.stream()
                        .flatMap(profile -> profile.files().stream())
                        .map(file -> Study.Input.of(file).sha256())
                        .toList()
                    + work.header(context)));

    int failed =
        run.all(
            mine,
            Integer.parseInt(
                Parameter.integer("jobs", 1, 1024, "")
                    .orElse(Workers.usual())
                    .check("--jobs", given.text("jobs").orElse(""))));
    String campaign =
        Campaign.identity(
            work
                + hardware
                + new TreeMap<>(settings.without(Keys.PROFILES).without(Keys.FILES).values()),
            items);
    outputs.write(
        table,
        file -> {
          try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(
                context.documents().tableText(List.of(work.header(context)), ',').getBytes(UTF_8));
            for (int index : mine) {
              run.journal.copy(index, items.get(index), campaign, out);
            }
          }
        });
    run.journal.delete();
    context
        .out()
        .println(
            "Wrote " + table + ": " + (mine.length - failed) + " done, " + failed + " failed.");
    if (failed > 0) {
      context
          .err()
          .println(
              "echosphere: "
                  + failed
                  + " of "
                  + mine.length
                  + " measurements failed. Their rows in the table give the reasons.");
    }
    return failed == 0 ? 0 : 2;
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
      if (open.length < indices.length) {
        context
            .err()
            .println(
                "Resuming: "
                    + (indices.length - open.length)
                    + " of "
                    + indices.length
                    + " are done.");
      }

      AtomicInteger done = new AtomicInteger(indices.length - open.length);
      AtomicInteger failed = new AtomicInteger();
      Workers.each(
          open.length,
          jobs,
          i -> {
            Campaign.Item item = items.get(open[i]);
            Optional<String> failure = one(open[i], item);
            failed.addAndGet(failure.isPresent() ? 1 : 0);
            context
                .err()
                .println(
                    "["
                        + done.incrementAndGet()
                        + "/"
                        + indices.length
                        + "] "
                        + Text.shorten(item.name())
                        + (item.choice().values().isEmpty() ? "" : " #" + item.number())
                        + failure.map(": "::concat).orElse(""));
          });
      return failed.get();
    }

    private Optional<String> one(int index, Campaign.Item item) {
      Result result;
      try {
        result =
            work.run(
                context.engine().open(item.files()).with(profiles), settings.with(item.choice()));
      } catch (RuntimeException | OutOfMemoryError e) {
        String reason = e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString();
        journal.record(index, item, false, rows(index, item, "failed", reason, null));
        return Optional.of(reason);
      }
      journal.record(
          index,
          item,
          true,
          rows(
              index,
              item,
              "ok",
              String.join(
                  " ",
                  result
                      .withWarnings(
                          IdleSettings.warnings(
                              context.catalog(), settings, result, exporter -> false))
                      .warnings()),
              result));
      return Optional.empty();
    }

    /** One row for each reflection or band, or one without any. The message stands in the first. */
    private String rows(
        int index, Campaign.Item item, String status, String message, @Nullable Result result) {
      List<List<String>> table = work.table(context, result).text();
      List<List<String>> body =
          table.size() == 1
              ? List.of(Collections.nCopies(table.getFirst().size(), ""))
              : table.subList(1, table.size());
      return context
          .documents()
          .tableText(
              IntStream.range(0, body.size())
                  .mapToObj(
                      row ->
                          Stream.concat(
                                  Stream.of(
                                      String.valueOf(index + 1),
                                      String.valueOf(items.size()),
                                      item.name(),
                                      String.valueOf(item.number()),
                                      status,
                                      row == 0 ? message : ""),
                                  Stream.concat(
                                      body.get(row).stream(), Stream.of(BatchJournal.CAMPAIGN)))
                              .toList())
                  .toList(),
              ',');
    }
  }
}
