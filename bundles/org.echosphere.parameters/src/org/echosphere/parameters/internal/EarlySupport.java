package org.echosphere.parameters.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Stage support: the energy from 20 to 100 ms over that of the first 10 ms. */
@Component(service = RoomParameter.class)
public final class EarlySupport extends FurtherParameter {

  /** The service. */
  public EarlySupport() {
    super(
        Descriptor.of(
            "st-early",
            "Early support",
            "Stage support: the energy from 20 to 100 ms over that of the first 10 ms",
            "ISO 3382-1:2009, annex C"),
        new Quantity("st_early_db", "ST early (dB)", 1, 7),
        250,
        2000);
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    return decay.origin() == BandDecay.Origin.STAGE
        ? EnergyRatio.withLate(
            decay,
            0.02,
            Statistics.decibels((decay.after(0.02) - decay.after(0.1)) / (1 - decay.after(0.01))))
        : Reading.UNASKED;
  }
}
