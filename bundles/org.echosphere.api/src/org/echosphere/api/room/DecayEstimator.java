package org.echosphere.api.room;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Service;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Turns a response into its energy decay in each band, from which room parameters are read. */
@ConsumerType
public interface DecayEstimator extends Service {
  /**
   * What is measured.
   *
   * @param arrays the hardware whose omnidirectional response is meant; null for one channel
   * @param channel that channel, from 0
   * @param directionsHold false if the data contradict the profiles
   * @param thirds whether the bands are thirds of octaves, and not octaves
   */
  record Task(
      Measurement measurement,
      @Nullable Setup arrays,
      int channel,
      boolean directionsHold,
      boolean thirds,
      Extras extras,
      Progress progress) {}

  /**
   * What the user says of a measurement, which more parameters need.
   *
   * @param binaural whether its two channels are the ears of a head
   * @param stage whether the microphone stood a metre from the source
   * @param reference the same source in a free field, if its strength is wanted
   */
  record Extras(boolean binaural, boolean stage, @Nullable Task reference, double referenceMetres) {
    /** Nothing. */
    public static final Extras NONE = new Extras(false, false, null, 0);
  }

  /** A band's decay, or why it has none, as a clause that can follow "because". */
  record Band(int centreHz, @Nullable BandDecay decay, String reason) {}

  /** For each decay in the recording its bands, rising; and what the user should know of them. */
  record Decays(List<List<Band>> repeats, List<String> warnings) {}

  /** The decays. It throws {@link InputException} for what is no impulse response. */
  Decays estimate(Task task, Arguments arguments);
}
