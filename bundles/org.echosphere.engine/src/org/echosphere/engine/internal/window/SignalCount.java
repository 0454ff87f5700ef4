package org.echosphere.engine.internal.window;

import static org.echosphere.api.Text.format;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Harmonics;

/**
 * How many reflections a window is taken to hold.
 *
 * @param signals what the counter says
 * @param capacity the most that the estimator can find
 * @param asked the user's count, or else the lesser of those two
 */
record SignalCount(int signals, int capacity, int asked) {
  static SignalCount of(
      CrossSpectrum cross, WindowMethods methods, OptionalInt given, Setup setup) {
    int counted = methods.counter().call((service, arguments) -> service.count(cross, arguments));
    int signals = Math.clamp(counted, 0, cross.size() - 1);
    int capacity =
        cross.manifold().isHarmonic() ? capacity(methods, cross.order()) : cross.size() - 1;
    int asked = given.orElse(Math.min(signals, capacity));
    if (asked > capacity) {
      throw tooMany(cross, methods, setup, asked, capacity);
    }
    return new SignalCount(signals, capacity, asked);
  }

  private static int capacity(WindowMethods methods, int order) {
    int capacity = methods.estimator().call((service, arguments) -> service.capacity(order));
    return Math.min(capacity, Harmonics.count(order) - 1);
  }

  private static InputException tooMany(
      CrossSpectrum cross, WindowMethods methods, Setup setup, int asked, int capacity) {
    boolean harmonic = cross.manifold().isHarmonic();
    String cure =
        IntStream.rangeClosed(cross.order() + 1, harmonic ? setup.microphone().order() : 0)
            .filter(order -> capacity(methods, order) >= asked)
            .mapToObj(order -> "Use " + Keys.MIC_ORDER + " " + order + ", a")
            .findFirst()
            .orElse("Use a");
    return Keys.COUNT.fault(
        format(
            "%d is too many: %s, %s resolves at most %d reflections. %s shorter window with fewer"
                + " reflections, or map the whole room.",
            asked,
            harmonic
                ? "at microphone order " + cross.order()
                : "with " + cross.size() + " elements",
            methods.estimator().id(),
            capacity,
            cure));
  }
}
