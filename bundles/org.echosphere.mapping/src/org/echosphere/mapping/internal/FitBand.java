package org.echosphere.mapping.internal;

import org.echosphere.api.Range;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;

/** The band of a map: where the file has signal, within what the arrays can be modelled for. */
final class FitBand {
  /** Real capsules depart from their models above this. */
  private static final double HIGHEST_HZ = 7000;

  /**
   * A band that ends below this has too little room above the usual lower edge, so that moves down.
   */
  private static final double BASS_HZ = 2000;

  /** Below this, a loudspeaker rings for longer than a path's pulse may last. */
  private static final double LOWEST_HZ = 200;

  /** The share of the sample rate up to which converters pass sound. */
  private static final double UNALIASED = 0.46;

  private FitBand() {}

  static Range of(Setup setup) {
    Range usual = setup.fittingBandHz();
    double twice = Math.rint(Math.min(2 * usual.high(), 0.4 * setup.measurement().sampleRateHz()));
    // With few channels and one loudspeaker only bandwidth tells paths apart, and it also evens out
    // the side lobes.
    Range wanted =
        setup.loudspeaker() == null
                && setup.microphone().order() == 1
                && setup.microphone().array().radiusMetres() > 0
            ? new Range(usual.low(), Math.max(usual.high(), Math.min(HIGHEST_HZ, twice)))
            : usual;
    return clear(setup.survey(), wanted, twice);
  }

  /**
   * The widest band up to a frequency that the sample rate and a loudspeaker array allow. An
   * ordinary loudspeaker sends its bass every way, and walls scatter little of that.
   */
  static Range of(Setup setup, double topHz) {
    Range usual = setup.fittingBandHz();
    Range widest =
        setup.loudspeaker() == null
            ? new Range(
                Math.min(LOWEST_HZ, usual.low()), UNALIASED * setup.measurement().sampleRateHz())
            : usual;
    double high = Math.rint(Math.min(topHz, widest.high()));
    return clear(setup.survey(), new Range(widest.low(), high), high);
  }

  /** The part of a band that has signal, or else the nearest band below some limit that has. */
  private static Range clear(Survey survey, Range wanted, double limitHz) {
    Range sounding = survey.clearBandHz(new Range(wanted.low() / 4, limitHz));
    if (sounding.high() < Math.min(BASS_HZ, wanted.high())) {
      return survey.clearBandHz(
          new Range(Math.rint(Math.min(wanted.low(), sounding.high() / 4)), sounding.high()));
    }
    return sounding.low() > wanted.centre() ? sounding : survey.clearBandHz(wanted);
  }
}
