package org.echosphere.parameters.internal;

import java.util.Arrays;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** The level at which the decay starts, over that of the noise. */
@Component(service = RoomParameter.class)
public final class SignalToNoise extends FurtherParameter {

  /** With less, the file ends before its noise can be told from its decay. */
  private static final double LEAST_RANGE_DB = 5;

  /** The service. */
  public SignalToNoise() {
    super(
        Descriptor.of(
            "snr",
            "Signal to noise",
            "The level at which the decay starts, over that of the noise",
            ""),
        new Quantity("snr_db", "SNR (dB)", 0, 2));
  }

  @Override
  public Reading measure(
      BandDecay decay,
      Arguments
          arguments) { // An exponential decay starts at its energy over its time constant, which is
    // its centre time.
    double seconds =
        decay.stepSeconds() * Arrays.stream(decay.remaining()).sum()
            + decay.tailSeconds() * decay.after(decay.measuredSeconds());
    return decay
        .noisePerSecond()
        .map(
            noise ->
                decay.rangeDb() < LEAST_RANGE_DB
                    ? DecayTime.shortOf(LEAST_RANGE_DB)
                    : Reading.of(-Statistics.decibels(noise * seconds)))
        .orElse(Reading.UNASKED);
  }

  @Override
  public boolean suitsInterruptedNoise() {
    return true;
  }
}
