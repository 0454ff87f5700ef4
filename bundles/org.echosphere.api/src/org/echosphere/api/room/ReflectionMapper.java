package org.echosphere.api.room;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Service;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Setup;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** Finds every early reflection in a measurement. */
@ConsumerType
public interface ReflectionMapper extends Service {
  /** What a mapper is asked for. */
  @ProviderType
  interface Task {
    /** The measurement and its hardware. */
    Setup setup();

    /** The end, from the file's start. */
    double untilMs();

    /** The band, if the user chose one. */
    Optional<Range> bandHz();

    /** Runs the user's smoothing, counter and estimator on one window. */
    Analysis analyze(Range windowMs);

    /**
     * The paths that the user's wall finder expects, given some that were found.
     *
     * @see WallFinder#predict
     */
    default List<Reflection> predict(List<Reflection> found) {
      return List.of();
    }

    /**
     * Whether to list doubtful paths too, because other measurements will judge them. Nothing is
     * predicted then.
     */
    default boolean wantsDoubtful() {
      return false;
    }

    /**
     * The time up to which to fit, at or after the end. It changes less often than the end does.
     */
    default double reachMs() {
      return untilMs();
    }

    /**
     * Some work's value from the last map of this measurement, if that had the same reach, band and
     * parameters; else the value anew. It must not depend on the end or on what is predicted.
     */
    default <T> T searched(Class<T> type, Supplier<T> work) {
      return work.get();
    }

    /** The same for work that also depends on what is predicted. */
    default <T> T confirmed(Class<T> type, Supplier<T> work) {
      return work.get();
    }

    /**
     * The value of some work on the measurements that this microphone made. In a survey that is a
     * sample of the positions, and the work is done once for all. Otherwise it is this one alone.
     */
    default <T> T pooled(Class<T> type, Function<Stream<Setup>, T> work) {
      return work.apply(Stream.of(setup()));
    }

    /** Where to report progress, often enough for a cancellation to take effect. */
    Progress progress();
  }

  /**
   * What a mapper found.
   *
   * @param reflections in any order, and with levels on any reference
   * @param bandHz the band that it used
   * @param explainedEnergy the share of the energy in that band that the paths explain, if known
   * @param trustedUntilMs the time after which paths are likely to be missing or false, if known
   */
  record Paths(
      List<Reflection> reflections,
      Range bandHz,
      OptionalDouble explainedEnergy,
      OptionalDouble trustedUntilMs,
      List<String> warnings) {
    /** Copies the lists. */
    public Paths {
      reflections = List.copyOf(reflections);
      warnings = Warnings.copyOf(warnings);
    }
  }

  /** Maps the response up to the task's end. */
  Paths map(Task task, Arguments arguments);
}
