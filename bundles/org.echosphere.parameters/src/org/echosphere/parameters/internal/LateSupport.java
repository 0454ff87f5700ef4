package org.echosphere.parameters.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Stage support: the energy from 100 to 1000 ms over that of the first 10 ms. */
@Component(service = RoomParameter.class)
public final class LateSupport extends FurtherParameter {

  /** The service. */
  public LateSupport() {
    super(
        Descriptor.of(
            "st-late",
            "Late support",
            "Stage support: the energy from 100 to 1000 ms over that of the first 10 ms",
            "ISO 3382-1:2009, annex C"),
        new Quantity("st_late_db", "ST late (dB)", 1, 8),
        250,
        2000);
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    return decay.origin() == BandDecay.Origin.STAGE
        ? EnergyRatio.withLate(
            decay,
            0.1,
            Statistics.decibels((decay.after(0.1) - decay.after(1)) / (1 - decay.after(0.01))))
        : Reading.UNASKED;
  }
}
