package org.echosphere.cli.internal;

import static org.echosphere.api.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Documents;

/** Splits a campaign into shards, and merges the shards' tables. */
final class BatchShards {
  /** Columns are only ever added at the end, so a table with at least this many can be merged. */
  private static final int FIRST_COLUMNS = 17;

  private BatchShards() {}

  /** The items of shard I/N. They are dealt in turn, so that slow stretches are spread out. */
  static int[] indices(String shard, int items) {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(shard.strip());
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    int count = index > 0 ? Integer.parseInt(parts.group(2)) : 0;
    if (index < 1 || index > count) {
      throw new InputException(
          "--shard is " + Text.quote(shard) + ", but must be I/N with I from 1 to N.");
    }
    return IntStream.iterate(index - 1, item -> item < items, item -> item + count).toArray();
  }

  static void merge(CommandContext context, List<Path> tables, Path merged) {
    List<String> ofParameters = BatchWork.PARAMETERS.header(context);
    AtomicBoolean parameters = new AtomicBoolean();
    Documents documents = context.documents();
    documents.readTable(
        tables.getFirst(),
        row ->
            parameters.compareAndSet(
                false,
                row.contains(BatchCommand.CAMPAIGN)
                    && row.size() <= ofParameters.size()
                    && row.equals(ofParameters.subList(0, row.size()))));
    List<String> header = parameters.get() ? ofParameters : BatchWork.MAP.header(context);
    Map<Integer, StringBuilder> byItem = new TreeMap<>();
    Map<Integer, Integer> owners = new HashMap<>();
    Set<String> totals = new HashSet<>();
    Set<String> campaigns = new HashSet<>();
    for (int i = 0; i < tables.size(); i++) {
      Integer owner = i;
      Path table = tables.get(i);
      AtomicInteger columns = new AtomicInteger(header.size());
      documents.readTable(
          table,
          row -> {
            if (row.size() >= Math.min(FIRST_COLUMNS, header.size())
                && row.size() <= header.size()
                && row.equals(header.subList(0, row.size()))) {
              columns.set(row.size());
              return;
            }
            if (row.size() != columns.get()
                || !row.get(0).matches("\\d{1,9}")
                || !row.get(1).matches("\\d{1,9}")) {
              throw new InputException(table + " is not a table that batch wrote.");
            }
            Integer item = Integer.valueOf(row.getFirst());
            if (!owners.computeIfAbsent(item, key -> owner).equals(owner)) {
              String pattern = "Item %d is in both %s and %s. Give each shard once.";
              throw new InputException(format(pattern, item, tables.get(owners.get(item)), table));
            }
            totals.add(row.get(1));
            List<String> padded = new ArrayList<>(row);
            padded.addAll(Collections.nCopies(header.size() - row.size(), ""));
            campaigns.add(padded.get(header.indexOf(BatchCommand.CAMPAIGN)));
            byItem
                .computeIfAbsent(item, key -> new StringBuilder())
                .append(context.csv(List.of(padded)));
          });
    }
    campaigns.remove("");
    if (totals.size() != 1 || campaigns.size() > 1) {
      throw new InputException(
          "The tables are not the shards of one campaign: their inputs or their settings differ.");
    }
    int total = Integer.parseInt(totals.iterator().next());
    for (int item = 1; item <= total; item++) {
      if (!byItem.containsKey(item)) {
        String pattern =
            "A shard is missing: the tables hold %d of %d items, and the first one absent is %d.";
        throw new InputException(format(pattern, byItem.size(), total, item));
      }
    }
    String text = context.csv(List.of(header)) + String.join("", byItem.values());
    new OutputFiles(tables).write(merged, OutputFiles.csv(text));
    context.out().println("Wrote " + merged + " with " + total + " items.");
  }
}
