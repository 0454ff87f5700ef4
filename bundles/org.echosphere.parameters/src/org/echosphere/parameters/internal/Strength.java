package org.echosphere.parameters.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** The energy over that of the same source at 10 m in a free field. */
@Component(service = RoomParameter.class)
public final class Strength extends FurtherParameter {

  /** The service. */
  public Strength() {
    super(
        Descriptor.of(
            "g",
            "Strength G",
            "The energy over that of the same source at 10 m in a free field",
            "ISO 3382-1:2009, A.2.1"),
        new Quantity("g_db", "G (dB)", 1, 4),
        500,
        1000);
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    return decay
        .strength()
        .map(
            ratio ->
                ratio > 0
                    ? withRange(decay, Statistics.decibels(ratio))
                    : Reading.lacking("the reference is not clear of its noise"))
        .orElse(Reading.UNASKED);
  }
}
