package org.echosphere.engine.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.engine.internal.setup.SetupStage;
import org.echosphere.engine.internal.window.WindowStage;
import org.jspecify.annotations.Nullable;

/**
 * What a mapper is asked for.
 *
 * @param used takes the settings of the last window that it analyses
 * @param searches keeps the work that does not depend on the predictions
 * @param confirmations keeps the work that does
 */
record MapTask(
    SetupStage.Prepared prepared,
    PositionPool pool,
    double untilMs,
    double reachMs,
    Optional<Range> bandHz,
    Progress progress,
    WindowStage analysis,
    Settings settings,
    AtomicReference<Settings> used,
    @Nullable UnaryOperator<List<Reflection>> prediction,
    Function<Supplier<Object>, Object> searches,
    Function<Supplier<Object>, Object> confirmations)
    implements ReflectionMapper.Task {
  @Override
  public <T> T searched(Class<T> type, Supplier<T> work) {
    return type.cast(searches.apply(work::get));
  }

  @Override
  public <T> T confirmed(Class<T> type, Supplier<T> work) {
    return type.cast(confirmations.apply(work::get));
  }

  @Override
  public <T> T pooled(Class<T> type, Function<Stream<Setup>, T> work) {
    return pool.pooled(setup(), type, work);
  }

  @Override
  public Setup setup() {
    return prepared.setup();
  }

  @Override
  public List<Reflection> predict(List<Reflection> found) {
    return prediction == null ? List.of() : prediction.apply(found);
  }

  @Override
  public boolean wantsDoubtful() {
    return prediction == null;
  }

  @Override
  public Analysis analyze(Range windowMs) {
    Settings banded =
        bandHz.isPresent() && !settings.has(Keys.FREQUENCY)
            ? settings.with(Keys.BAND, bandHz.get())
            : settings;
    Analysis result =
        analysis.run(prepared, banded.with(Keys.WINDOW, windowMs), false, Progress.NONE);
    used.set(result.settings().without(Keys.OF_ONE_WINDOW));
    return result;
  }
}
