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
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Text;
import org.echosphere.api.Workers;
import org.echosphere.api.engine.MeasuredPosition;
import org.jspecify.annotations.Nullable;

/**
 * What some work gave for each of many measurements, by their indices.
 *
 * @param failed those whose input was at fault
 */
record PositionResults<T>(
    List<MeasuredPosition> positions,
    SortedMap<Integer, T> done,
    SortedMap<Integer, InputException> failed) {
  /**
   * Does the work on all cores.
   *
   * @throws InputException if it fails for all
   */
  static <T> PositionResults<T> of(
      List<MeasuredPosition> positions,
      DoubleConsumer progress,
      BiFunction<MeasuredPosition, Progress, T> work) {
    if (positions.isEmpty()) {
      throw new InputException("No measurement is given.");
    }
    PositionResults<T> all =
        new PositionResults<>(
            positions, new ConcurrentSkipListMap<>(), new ConcurrentSkipListMap<>());
    int count = positions.size();
    Progress each =
        (stage, share) -> progress.accept((all.done.size() + (count == 1 ? share : 0)) / count);
    Workers.each(
        count,
        Workers.usual(),
        i -> {
          try {
            all.done.put(i, work.apply(positions.get(i), each));
          } catch (InputException fault) {
            all.failed.put(i, fault);
          }
        });
    if (all.done.isEmpty()) {
      InputException fault = all.failed.firstEntry().getValue();
      String message = Text.shorten(positions.getFirst().name()) + ": " + fault.getMessage();
      InputException named = count == 1 ? fault : new InputException(message, fault);
      throw fault.key().map(named::about).orElse(named);
    }
    return all;
  }

  /** The settings that all share. */
  Settings common(Function<T, Settings> used) {
    Settings first = used.apply(done.firstEntry().getValue());
    List<Settings> all = done.values().stream().map(used).toList();
    return first.only(key -> all.stream().allMatch(other -> other.get(key).equals(first.get(key))));
  }

  /**
   * The measurements' notices under their names. Those that differ only in their figures are given
   * once.
   */
  List<Notice> grouped(Function<T, List<Notice>> notices) {
    Map<Object, List<String>> names = new LinkedHashMap<>();
    Map<Object, Notice> firsts = new HashMap<>();
    for (Map.Entry<Integer, T> one : done.entrySet()) {
      String name = positions.get(one.getKey()).name();
      for (Notice notice : notices.apply(one.getValue())) {
        firsts.putIfAbsent(notice.topic(), notice);
        names.computeIfAbsent(notice.topic(), key -> new ArrayList<>()).add(name);
      }
    }
    return names.keySet().stream()
        .map(topic -> named(firsts.get(topic), names.get(topic)))
        .toList();
  }

  private static Notice named(Notice notice, List<String> names) {
    String more = names.size() > 1 ? " and " + (names.size() - 1) + " more" : "";
    return Notice.of(notice.code(), Text.shorten(names.getFirst()) + more + ": " + notice.text())
        .about(Subject.Kind.POSITIONS.of(names.toArray()));
  }

  static Notice leftOut(String name, @Nullable String reason) {
    return Notice.of("position-left-out", Text.shorten(name) + " is left out. " + reason)
        .about(Subject.Kind.POSITIONS.of(name));
  }
}
