package org.echosphere.engine.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.hardware.Calibration;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Rewiring;
import org.jspecify.annotations.Nullable;

/** Applies the arrays' calibrations to responses, or undoes them. */
public final class ChannelCalibration {
  private static final List<Calibration.Channel> ONE_DRIVER =
      List.of(new Calibration.Channel(0, 1, 0, false));

  private ChannelCalibration() {}

  /** From a recording to ideal channels in the order of the arrays. */
  static Measurement corrected(
      Measurement recorded, Hardware microphone, @Nullable Hardware loudspeaker) {
    List<Calibration.Channel> mics = microphone.calibration().kept();
    List<Calibration.Channel> drivers =
        loudspeaker == null ? ONE_DRIVER : loudspeaker.calibration().kept();
    Responses responses = recorded.responses();
    if (isPlain(mics, responses.microphones()) && isPlain(drivers, responses.drivers())) {
      return recorded;
    }
    Rewiring.Source[][] sources = new Rewiring.Source[drivers.size()][mics.size()];
    for (int d = 0; d < drivers.size(); d++) {
      for (int m = 0; m < mics.size(); m++) {
        Calibration.Channel driver = drivers.get(d);
        Calibration.Channel mic = mics.get(m);
        double gain = 1 / (driver.gain() * mic.gain());
        sources[d][m] =
            new Rewiring.Source(driver.index(), mic.index(), gain, -delay(recorded, driver, mic));
      }
    }
    return recorded.with(Rewiring.of(responses, sources, responses.length()));
  }

  /**
   * From ideal channels to what those units would record. Channels that are left out are silent.
   */
  public static Measurement recorded(
      Measurement ideal, Hardware microphone, @Nullable Hardware loudspeaker) {
    return recorded(ideal, microphone, loudspeaker, microphone.calibration().channels().size());
  }

  /** The same for a recording of so many channels, among which are the microphone's. */
  public static Measurement recorded(
      Measurement ideal, Hardware microphone, @Nullable Hardware loudspeaker, int channels) {
    List<Calibration.Channel> mics = microphone.calibration().kept();
    List<Calibration.Channel> drivers =
        loudspeaker == null ? ONE_DRIVER : loudspeaker.calibration().kept();
    Rewiring.Source[][] sources =
        new Rewiring.Source[loudspeaker == null ? 1 : loudspeaker.calibration().channels().size()]
            [channels];
    if (isPlain(mics, sources[0].length) && isPlain(drivers, sources.length)) {
      return ideal;
    }
    for (Rewiring.Source[] row : sources) {
      Arrays.fill(row, new Rewiring.Source(0, 0, 0, 0));
    }
    for (int d = 0; d < drivers.size(); d++) {
      for (int m = 0; m < mics.size(); m++) {
        Calibration.Channel driver = drivers.get(d);
        Calibration.Channel mic = mics.get(m);
        sources[driver.index()][mic.index()] =
            new Rewiring.Source(d, m, driver.gain() * mic.gain(), delay(ideal, driver, mic));
      }
    }
    return ideal.with(Rewiring.of(ideal.responses(), sources, ideal.responses().length()));
  }

  private static double delay(
      Measurement measurement, Calibration.Channel driver, Calibration.Channel microphone) {
    return (driver.delayMs() + microphone.delayMs()) * measurement.sampleRateHz() / 1000;
  }

  private static boolean isPlain(List<Calibration.Channel> channels, int count) {
    return channels.size() == count
        && IntStream.range(0, count)
            .allMatch(i -> channels.get(i).equals(new Calibration.Channel(i, 1, 0, false)));
  }
}
