package org.echosphere.engine.internal.window;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Setting;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;

/**
 * The band or the one frequency of a window.
 *
 * @param micOrder 0 where the focusing works on the elements
 */
public record BandChoice(Setup setup, int micOrder) {
  /** Real arrays depart from their models above this. */
  private static final double HIGHEST_DEFAULT_HZ = 8000;

  /** An Ambisonic signal does not say which array recorded it. Common arrays work up to here. */
  private static final double ENCODED_HZ = 5000;

  /** Elements are focused well over a band whose top is at most this many times its bottom. */
  private static final double FOCUSED_RATIO = 1.5;

  /**
   * A large array gets a wider ratio, since less than this separates too few delays in a window.
   */
  private static final double LEAST_WIDTH_HZ = 700;

  /**
   * On four capsules, order 2 aliases fully into order 1. Above this share of the usable band, the
   * alias is mistaken for a reflection.
   */
  private static final double TETRAHEDRAL = 0.5;

  Range choose(Arguments options, boolean overFrequencies, List<Notice> warnings) {
    if (options.has(Keys.BAND) && options.has(Keys.FREQUENCY)) {
      throw new InputException("Give " + Keys.BAND + " or " + Keys.FREQUENCY + ", not both.")
          .about(Keys.BAND.key());
    }
    Hardware microphone = setup.microphone();
    Range usable =
        micOrder > 0
            ? microphone.usableBandHz(micOrder, setup.speedOfSound())
            : microphone.focusingBandHz(setup.speedOfSound());
    Optional<Range> given =
        options.get(Keys.BAND).or(() -> options.get(Keys.FREQUENCY).map(hz -> new Range(hz, hz)));
    if (given.isEmpty()) {
      Range clear = automatic(usable);
      double best = Math.rint(clear.low() + 0.75 * clear.width());
      return overFrequencies
          ? new Range(Math.rint(clear.low()), Math.rint(clear.high()))
          : new Range(best, best);
    }
    Range band = given.get();
    Setting<?> key = options.has(Keys.BAND) ? Keys.BAND : Keys.FREQUENCY;
    checkBelowNyquist(setup.measurement(), key, options.text(key.key()), band);
    if (band.high() > 1.25 * usable.high() || band.low() < 0.6 * usable.low()) {
      warnings.add(
          Notice.of(
                  "band-out-of-range",
                  "%s %s reaches outside what the microphone can resolve%s: noise rules below %.0f"
                      + " Hz and aliasing above %.0f Hz.",
                  key,
                  options.text(key.key()),
                  micOrder > 0 ? " at order " + micOrder : "",
                  usable.low(),
                  usable.high())
              .about(key));
    }
    if (overFrequencies || band.width() == 0) {
      return band;
    }
    String text =
        "The smoothing does not average over frequency, so only the middle of the band is used. Add"
            + " +frequency to use all of it.";
    warnings.add(Notice.of("band-not-averaged", text).about(key));
    return new Range(band.centre(), band.centre());
  }

  private Range automatic(Range usable) {
    boolean encoded = setup.microphone().array().radiusMetres() == 0;
    boolean tetrahedral = micOrder > 0 && setup.microphone().array().channels() == 4;
    double arrayLimit = encoded ? ENCODED_HZ : usable.high() * (tetrahedral ? TETRAHEDRAL : 1);
    double high =
        Math.min(
            Math.min(arrayLimit, HIGHEST_DEFAULT_HZ), 0.4 * setup.measurement().sampleRateHz());
    double widest =
        micOrder == 0
            ? high / Math.clamp(high - LEAST_WIDTH_HZ, high / 3, high / FOCUSED_RATIO)
            : encoded && micOrder > 1 ? 2.5 : 5;
    double low = Math.min(Math.max(usable.low(), high / widest), high / 1.4);
    return setup.survey().clearBandHz(new Range(low, high));
  }

  /** Refuses a band that reaches above half of the sample rate. */
  public static void checkBelowNyquist(
      Measurement measurement, Setting<?> key, String typed, Range band) {
    if (band.high() > measurement.sampleRateHz() / 2) {
      throw key.fault(
          format(
              "%s is above %.0f Hz, half the sample rate of %s.",
              typed, measurement.sampleRateHz() / 2, measurement.name()));
    }
  }
}
