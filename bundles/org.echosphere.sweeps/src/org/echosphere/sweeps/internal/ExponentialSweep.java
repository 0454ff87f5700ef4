package org.echosphere.sweeps.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Parameter;
import org.echosphere.api.Range;
import org.echosphere.api.measurement.Excitation;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.osgi.service.component.annotations.Component;

/**
 * One exponential sweep for each driver, overlapped as far as the reverberation and the distortion
 * products allow.
 */
@Component
public final class ExponentialSweep implements Excitation {
  /** A sweep of so many reverberation times makes twelve take half as long as in a row. */
  private static final double REVERBERATIONS = 6.5;

  private static final double SHORTEST_SECONDS = 3;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "exponential",
        "Exponential sweeps",
        "One for each driver, overlapped; the first repeats at the end, which shows clock drift",
        "Farina 2000; Majdak, Balazs and Laback 2007, Multiple exponential sweep method for fast"
            + " measurement of head-related transfer functions",
        Parameter.integer(
                "drivers", 1, Limits.DRIVERS, "Drivers of the loudspeaker; each gets a channel")
            .orElse(1),
        Parameter.integer(
                "rate", 8000, 192_000, "Sample rate in hertz, which must be the recorder's")
            .orElse(48_000),
        Parameter.number("reverberation", "s", 0.05, 20, "The room's longest reverberation time")
            .orElse(1),
        Parameter.number(
            "duration",
            "s",
            0.2,
            150,
            "Length of each sweep; 6.5 reverberation times, and at least 3 s"),
        Parameter.of(
            "band",
            Parameter.Type.RANGE,
            "Hz",
            5,
            96_000,
            "From and to; 20 Hz to 20 kHz, as far as the rate allows"),
        Parameter.number("level", "dB", -60, 0, "Peak level, against full scale").orElse(-6));
  }

  @Override
  public Measurement make(Arguments arguments) {
    int rate = arguments.integer("rate");
    double reverberation = arguments.number("reverberation");
    Range band =
        arguments.has("band")
            ? arguments.range("band")
            : new Range(20, Math.min(20_000, Math.rint(0.47 * rate)));
    if (band.high() > rate / 2.0 || band.high() < 4 * band.low()) {
      throw new InputException(
          "The sweep's band "
              + band
              + " must span two octaves, and end below half of the sample rate.");
    }
    double usual = Math.rint(100 * REVERBERATIONS * reverberation) / 100;
    double seconds = arguments.number("duration", Math.max(SHORTEST_SECONDS, usual));
    int drivers = arguments.integer("drivers");
    SweepDesign design =
        new SweepDesign(drivers, rate, reverberation, seconds, band, arguments.number("level"));
    Limits.checkShape("The sweep", 1, design.drivers(), design.length(), rate);
    return new Measurement(
        "sweep", rate, design.signal(), Metadata.NONE.withComment(design.text()));
  }
}
