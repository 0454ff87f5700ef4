package org.echosphere.engine.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.Workers;
import org.echosphere.api.engine.MeasuredPosition;

/**
 * What some work gave for each of many measurements, by their indices.
 *
 * @param failed those whose input was at fault
 */
record Outcomes<T>(
    List<MeasuredPosition> positions,
    SortedMap<Integer, T> done,
    SortedMap<Integer, InputException> failed) {
  /**
   * Does the work on all cores.
   *
   * @throws InputException if it fails for all
   */
  static <T> Outcomes<T> of(
      List<MeasuredPosition> positions,
      DoubleConsumer progress,
      BiFunction<MeasuredPosition, Progress, T> work) {
    if (positions.isEmpty()) {
      throw new InputException("No measurement is given.");
    }
    Outcomes<T> all =
        new Outcomes<>(positions, new ConcurrentSkipListMap<>(), new ConcurrentSkipListMap<>());
    Workers.each(
        positions.size(),
        Workers.usual(),
        i -> {
          try {
            all.done.put(
                i,
                work.apply(
                    positions.get(i),
                    (stage, share) ->
                        progress.accept(
                            (all.done.size() + (positions.size() == 1 ? share : 0))
                                / positions.size())));
          } catch (InputException fault) {
            all.failed.put(i, fault);
          }
        });
    if (all.done.isEmpty()) {
      InputException fault = all.failed.firstEntry().getValue();
      InputException named =
          positions.size() == 1
              ? fault
              : new InputException(
                  Text.shorten(positions.getFirst().name()) + ": " + fault.getMessage(), fault);
      throw fault.key().map(named::about).orElse(named);
    }
    return all;
  }

  /** The settings that all share. */
  Settings common(Function<T, Settings> used) {
    Settings first = used.apply(done.firstEntry().getValue());
    return first.only(
        key ->
            done.values().stream()
                .allMatch(other -> used.apply(other).get(key).equals(first.get(key))));
  }

  /**
   * The measurements' warnings under their names. Those that differ only in their figures stand
   * once.
   */
  List<String> grouped(Function<T, List<String>> warnings) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    Map<String, String> firsts = new HashMap<>();
    done.forEach(
        (index, one) -> {
          for (String warning : warnings.apply(one)) {
            String form = warning.replaceAll("[-+]?[\\d.]+ ?(dB|ms|%|m\\b)", "");
            firsts.putIfAbsent(form, warning);
            groups.computeIfAbsent(form, key -> new ArrayList<>()).add(positions.get(index).name());
          }
        });
    return groups.entrySet().stream()
        .map(
            group ->
                Text.shorten(group.getValue().getFirst())
                    + (group.getValue().size() > 1
                        ? " and " + (group.getValue().size() - 1) + " more: "
                        : ": ")
                    + firsts.get(group.getKey()))
        .toList();
  }
}
