package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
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
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Text;

/** Shares a campaign out, and merges the shares' tables. */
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
    context
        .documents()
        .readTable(
            tables.getFirst(), row -> parameters.compareAndSet(false, row.equals(ofParameters)));
    List<String> header = parameters.get() ? ofParameters : BatchWork.MAP.header(context);
    Map<Integer, StringBuilder> byItem = new TreeMap<>();
    Map<Integer, Integer> owners = new HashMap<>();
    Set<String> totals = new HashSet<>();
    Set<String> campaigns = new HashSet<>();
    for (int i = 0; i < tables.size(); i++) {
      Integer owner = i;
      Path table = tables.get(i);
      AtomicInteger columns = new AtomicInteger(header.size());
      context
          .documents()
          .readTable(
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
                  throw new InputException(
                      "Item "
                          + item
                          + " is in both "
                          + tables.get(owners.get(item))
                          + " and "
                          + table
                          + ". Give each shard once.");
                }
                totals.add(row.get(1));
                row.stream()
                    .skip(header.indexOf(BatchCommand.CAMPAIGN))
                    .limit(1)
                    .filter(id -> !id.isEmpty())
                    .forEach(campaigns::add);
                byItem
                    .computeIfAbsent(item, key -> new StringBuilder())
                    .append(
                        context
                            .documents()
                            .tableText(
                                List.of(
                                    Stream.concat(row.stream(), Stream.generate(() -> ""))
                                        .limit(header.size())
                                        .toList()),
                                ','));
              });
    }
    if (totals.size() != 1 || campaigns.size() > 1) {
      throw new InputException(
          "The tables are not the shards of one campaign: their inputs or their settings differ.");
    }
    int total = Integer.parseInt(totals.iterator().next());
    IntStream.rangeClosed(1, total)
        .filter(item -> !byItem.containsKey(item))
        .findFirst()
        .ifPresent(
            item -> {
              throw new InputException(
                  "A shard is missing: the tables hold "
                      + byItem.size()
                      + " of "
                      + total
                      + " items, and the first one absent is "
                      + item
                      + ".");
            });
    new OutputFiles(tables)
        .write(
            merged,
            (context.documents().tableText(List.of(header), ',') + String.join("", byItem.values()))
                .getBytes(UTF_8));
    context.out().println("Wrote " + merged + " with " + total + " items.");
  }
}
