package org.echosphere.engine.internal;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Setup;

/** The measurements of a survey, for what a mapper learns once from all that a microphone made. */
final class PositionPool {
  /** A measurement on its own. */
  static final PositionPool NONE = new PositionPool(List.of(), Settings.NONE, Progress.NONE);

  /** More than this many would add little, and each is read a second time. */
  private static final int MOST = 16;

  private final List<MeasuredPosition> positions;
  private final Settings settings;
  private final Progress progress;
  private final Map<List<?>, Optional<?>> learnt = new HashMap<>();

  PositionPool(List<MeasuredPosition> positions, Settings settings, Progress progress) {
    this.positions = positions;
    this.settings = settings;
    this.progress = progress;
  }

  /** The value of some work on the measurements that have the same microphone as one. */
  <T> T pooled(Setup own, Class<T> type, Function<Stream<Setup>, T> work) {
    if (positions.isEmpty()) {
      return work.apply(Stream.of(own));
    }
    Optional<?> known;
    synchronized (learnt) {
      known =
          learnt.computeIfAbsent(
              List.of(own.microphone().profile(), type),
              any -> {
                Iterator<Setup> alike = setups(own.microphone().profile()).iterator();
                return alike.hasNext()
                    ? Optional.of(
                        work.apply(
                            StreamSupport.stream(
                                Spliterators.spliteratorUnknownSize(alike, Spliterator.ORDERED),
                                false)))
                    : Optional.empty();
              });
    }
    return known.map(type::cast).orElseGet(() -> work.apply(Stream.of(own)));
  }

  /** Some of the measurements with a microphone, spread over the survey and read one at a time. */
  private Stream<Setup> setups(HardwareProfile microphone) {
    int count = Math.min(MOST, positions.size());
    return IntStream.range(0, count)
        .mapToObj(i -> positions.get(i * positions.size() / count))
        .flatMap(this::setup)
        .filter(setup -> setup.microphone().profile().equals(microphone));
  }

  private Stream<Setup> setup(MeasuredPosition position) {
    try {
      return Stream.of(
          position.session().get().setup(settings.with(position.settings()), progress));
    } catch (InputException faulty) {
      // The survey reports that when it maps the position.
      return Stream.empty();
    }
  }
}
