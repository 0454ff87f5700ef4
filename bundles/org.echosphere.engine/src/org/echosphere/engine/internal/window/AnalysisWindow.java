package org.echosphere.engine.internal.window;

import static org.echosphere.api.Text.format;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.jspecify.annotations.Nullable;

/**
 * What to decompose, with every default worked out and checked against the data.
 *
 * @param bandHz of no width for a single frequency
 * @param micOrder 0 where the focusing gives no harmonics
 * @param speakerOrder 0 without a loudspeaker array
 */
record AnalysisWindow(
    Range timeMs,
    Taper taper,
    Range bandHz,
    int micOrder,
    int speakerOrder,
    @Nullable Direction beam,
    Regularisation regularisation) {
  /** Above this the default order costs time and usable band, and gains little. */
  private static final int HIGHEST_DEFAULT_ORDER = 10;

  /** The default window grows with the order, since a higher order resolves more reflections. */
  private static final double MS_PER_ORDER = 2;

  static AnalysisWindow choose(
      Setup setup,
      Arguments options,
      boolean harmonic,
      boolean overFrequencies,
      List<Notice> warnings) {
    Hardware microphone = setup.microphone();
    Hardware loudspeaker = setup.loudspeaker();
    microphone.requireDirections();
    if (harmonic && microphone.halfSpace().isPresent()) {
      throw Keys.FOCUSING.fault(
          "needs elements that are not in one plane for harmonics. Use signal-subspace or"
              + " manifold-interpolation.");
    }
    if (!harmonic && options.has(Keys.MIC_ORDER)) {
      String text = Keys.MIC_ORDER + " has no effect, because this focusing works on the elements.";
      warnings.add(Notice.of("idle-setting", text).about(Keys.MIC_ORDER));
    }
    int micOrder = harmonic ? order(microphone, Keys.MIC_ORDER, options, warnings) : 0;
    if (loudspeaker == null
        && (options.has(Keys.BEAM) || options.get(Keys.SPEAKER_ORDER).orElse(0) > 0)) {
      throw (options.has(Keys.BEAM) ? Keys.BEAM : Keys.SPEAKER_ORDER)
          .fault("needs a loudspeaker array, but this measurement has one driver.");
    }
    int resolvedOrder =
        harmonic ? micOrder : Math.max(1, Harmonics.orderFor(microphone.array().channels()));
    return new AnalysisWindow(
        time(setup, options, resolvedOrder),
        options.require(Keys.TAPER),
        new BandChoice(setup, micOrder).choose(options, overFrequencies, warnings),
        micOrder,
        loudspeaker == null ? 0 : order(loudspeaker, Keys.SPEAKER_ORDER, options, warnings),
        options.has(Keys.BEAM) ? beam(options.numbers(Keys.BEAM.key(), 2)) : null,
        new Regularisation(options.require(Keys.REGULARISATION), options.require(Keys.MAX_GAIN)));
  }

  private static Direction beam(double[] angles) {
    if (Math.abs(angles[1]) > 90) {
      throw Keys.BEAM.fault("has an elevation outside -90° to 90°.");
    }
    return Direction.fromAzimuthElevation(angles[0], angles[1]);
  }

  private static int order(
      Hardware hardware, Setting<Integer> key, Arguments options, List<Notice> warnings) {
    int order = options.get(key).orElse(Math.min(hardware.order(), HIGHEST_DEFAULT_ORDER));
    double conditioning =
        order < hardware.conditioning().size()
            ? hardware.conditioning().get(order)
            : Double.POSITIVE_INFINITY;
    if (order > 0 && conditioning >= Hardware.UNUSABLE) {
      throw key.fault(
          format(
              "%d needs %d well-spread channels, but %s has %d and supports order %d.",
              order,
              Harmonics.count(order),
              Text.quote(hardware.profile().name()),
              hardware.array().channels(),
              hardware.order()));
    }
    if (order > hardware.order()) {
      String text =
          "%s %d is ill-conditioned on this array (condition number %.1f). Order %d is safe.";
      warnings.add(
          Notice.of("ill-conditioned-order", text, key, order, conditioning, hardware.order())
              .about(key));
    }
    return order;
  }

  private static Range time(Setup setup, Arguments options, int order) {
    Measurement measurement = setup.measurement();
    if (!options.has(Keys.WINDOW)) {
      return WindowEdges.around(
          setup, setup.survey().directMs() + 1 + MS_PER_ORDER * Math.min(order, 6));
    }
    Range window = options.require(Keys.WINDOW);
    if (window.high() > measurement.durationMs() + Math.max(0.05, measurement.toMs(1))) {
      throw Keys.WINDOW.fault(
          format(
              "%s runs past the end of %s, which is %.2f ms long.",
              window, measurement.name(), measurement.durationMs()));
    }
    if (Spectra.samplesIn(measurement, window) < 4) {
      throw Keys.WINDOW.fault(window + " holds fewer than 4 samples. It is in milliseconds.");
    }
    return window;
  }

  Settings settings(boolean hasLoudspeaker) {
    Settings time = Settings.NONE.with(Keys.WINDOW, timeMs);
    Settings band =
        bandHz.width() == 0
            ? time.with(Keys.FREQUENCY, bandHz.low())
            : time.with(Keys.BAND, bandHz);
    Settings settings = micOrder > 0 ? band.with(Keys.MIC_ORDER, micOrder) : band;
    return hasLoudspeaker ? settings.with(Keys.SPEAKER_ORDER, speakerOrder) : settings;
  }
}
