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
      Progress progress) {}

  /** A band's decay, or why it has none, as a clause that can follow "because". */
  record Band(int centreHz, @Nullable BandDecay decay, String reason) {}

  /** The bands, rising, and what the user should know of them. */
  record Decays(List<Band> bands, List<String> warnings) {}

  /** The decays. It throws {@link InputException} for what is no impulse response. */
  Decays estimate(Task task, Arguments arguments);
}
