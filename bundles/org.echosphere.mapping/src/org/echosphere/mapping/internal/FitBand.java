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

  /** The band up to a frequency, as far as the sample rate and a loudspeaker array allow. */
  static Range of(Setup setup, double topHz) {
    Range usual = setup.fittingBandHz();
    double high =
        Math.rint(
            Math.min(
                topHz,
                setup.loudspeaker() == null
                    ? 0.4 * setup.measurement().sampleRateHz()
                    : usual.high()));
    return clear(setup.survey(), new Range(usual.low(), high), high);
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
