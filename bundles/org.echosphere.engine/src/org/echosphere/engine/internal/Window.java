package org.echosphere.engine.internal;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Locale;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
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
 * @param speakerOrder 0 without a loudspeaker array
 */
record Window(
    Range timeMs,
    Taper taper,
    Range bandHz,
    int micOrder,
    int speakerOrder,
    @Nullable Direction beam,
    Regularisation regularisation) {
  /** Above this the default order costs time and usable band, and gains little. */
  private static final int HIGHEST_DEFAULT_ORDER = 10;

  /** Real arrays depart from their models above this. */
  private static final double HIGHEST_DEFAULT_HZ = 8000;

  /** The default window grows with the order, since a higher order resolves more reflections. */
  private static final double MS_PER_ORDER = 2;

  static Window choose(
      Setup setup, Arguments options, boolean overFrequencies, List<String> warnings) {
    Hardware loudspeaker = setup.loudspeaker();
    int micOrder = order(setup.microphone(), "mic-order", options, warnings);
    if (micOrder == 0) {
      throw new InputException(
          "The microphone "
              + Text.quote(setup.microphone().profile().name())
              + " cannot tell directions apart: that takes at least 4 channels that are not in one"
              + " plane.");
    }
    if (loudspeaker == null && (options.has("beam") || options.number("speaker-order", 0) > 0)) {
      throw new InputException(
          "--"
              + (options.has("beam") ? "beam" : "speaker-order")
              + " needs a loudspeaker array, but this measurement has one driver.");
    }
    Direction beam = null;
    if (options.has("beam")) {
      double[] angles = options.numbers("beam", 2);
      if (Math.abs(angles[1]) > 90) {
        throw new InputException("--beam has an elevation outside -90° to 90°.");
      }
      beam = Direction.fromAzimuthElevation(angles[0], angles[1]);
    }
    return new Window(
        time(setup, options, micOrder),
        Taper.valueOf(options.text("taper").toUpperCase(Locale.ROOT)),
        band(setup, options, micOrder, overFrequencies, warnings),
        micOrder,
        loudspeaker == null ? 0 : order(loudspeaker, "speaker-order", options, warnings),
        beam,
        new Regularisation(options.text("regularisation"), options.number("max-gain")));
  }

  private static int order(
      Hardware hardware, String key, Arguments options, List<String> warnings) {
    int order = (int) options.number(key, Math.min(hardware.order(), HIGHEST_DEFAULT_ORDER));
    double conditioning =
        order < hardware.conditioning().size()
            ? hardware.conditioning().get(order)
            : Double.POSITIVE_INFINITY;
    if (order > 0 && conditioning >= Devices.UNUSABLE) {
      throw new InputException(
          "--"
              + key
              + " "
              + order
              + " needs "
              + Harmonics.count(order)
              + " well-spread channels, but "
              + Text.quote(hardware.profile().name())
              + " has "
              + hardware.array().channels()
              + " and supports order "
              + hardware.order()
              + ".");
    }
    if (order > hardware.order()) {
      warnings.add(
          format(
              "--%s %d is ill-conditioned on this array (condition number %.1f). Order %d is safe.",
              key, order, conditioning, hardware.order()));
    }
    return order;
  }

  private static Range time(Setup setup, Arguments options, int micOrder) {
    Measurement measurement = setup.measurement();
    double duration = measurement.durationMs();
    double direct = setup.survey().directMs();
    if (!options.has("window")) {
      return WindowEdges.around(setup, direct + 1 + MS_PER_ORDER * Math.min(micOrder, 6));
    }
    Range window = options.range("window");
    if (window.high() > duration + Math.max(0.05, measurement.toMs(1))) {
      throw new InputException(
          format(
              "--window %s runs past the end of %s, which is %.2f ms long.",
              window, measurement.name(), duration));
    }
    if (Spectra.samplesIn(measurement, window) < 4) {
      throw new InputException(
          "--window " + window + " holds fewer than 4 samples. It is in milliseconds.");
    }
    return window;
  }

  private static Range band(
      Setup setup,
      Arguments options,
      int micOrder,
      boolean overFrequencies,
      List<String> warnings) {
    Range usable = setup.microphone().usableBandHz(micOrder, setup.speedOfSound());
    if (options.has("band") && options.has("frequency")) {
      throw new InputException("Give --band or --frequency, not both.");
    }
    if (!options.has("band") && !options.has("frequency")) {
      // Encoded signals hide their array, so they get the band in which common ones work.
      boolean encoded = setup.microphone().array().radiusMetres() == 0;
      double high =
          Math.min(
              Math.min(encoded ? 5000 : usable.high(), HIGHEST_DEFAULT_HZ),
              0.4 * setup.measurement().sampleRateHz());
      Range clear =
          setup
              .survey()
              .clearBandHz(
                  new Range(
                      Math.min(
                          Math.max(usable.low(), high / (encoded && micOrder > 1 ? 2.5 : 5)),
                          high / 1.4),
                      high));
      double best = Math.rint(clear.low() + 0.75 * clear.width());
      return overFrequencies
          ? new Range(Math.rint(clear.low()), Math.rint(clear.high()))
          : new Range(best, best);
    }
    String option = options.has("band") ? "band" : "frequency";
    Range band =
        options.has("band")
            ? options.range("band")
            : new Range(options.number("frequency"), options.number("frequency"));
    checkBelowNyquist(setup.measurement(), "--" + option + " " + options.text(option), band);
    if (band.high() > 1.25 * usable.high() || band.low() < 0.6 * usable.low()) {
      warnings.add(
          format(
              "--%s %s reaches outside what the microphone can resolve at order %d: noise rules"
                  + " below %.0f Hz and aliasing above %.0f Hz.",
              option, options.text(option), micOrder, usable.low(), usable.high()));
    }
    if (overFrequencies || band.width() == 0) {
      return band;
    }
    warnings.add(
        "The smoothing does not average over frequency, so only the middle of the band is used. Add"
            + " +frequency to use all of it.");
    return new Range(band.centre(), band.centre());
  }

  static void checkBelowNyquist(Measurement measurement, String option, Range band) {
    if (band.high() > measurement.sampleRateHz() / 2) {
      throw new InputException(
          format(
              "%s is above %.0f Hz, half the sample rate of %s.",
              option, measurement.sampleRateHz() / 2, measurement.name()));
    }
  }

  Settings settings(boolean hasLoudspeaker) {
    Settings settings =
        Settings.of("window", timeMs.toString())
            .with(
                bandHz.width() == 0
                    ? Settings.NONE.with("frequency", bandHz.low())
                    : Settings.of("band", bandHz.toString()))
            .with("mic-order", micOrder);
    return hasLoudspeaker ? settings.with("speaker-order", speakerOrder) : settings;
  }
}
