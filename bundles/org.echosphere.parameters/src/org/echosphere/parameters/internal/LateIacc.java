package org.echosphere.parameters.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** The interaural cross-correlation after 80 ms. */
@Component(service = RoomParameter.class)
public final class LateIacc extends FurtherParameter {

  /** The service. */
  public LateIacc() {
    super(
        Descriptor.of(
            "iacc-late",
            "Late IACC",
            "The interaural cross-correlation after 80 ms",
            "ISO 3382-1:2009, annex B"),
        new Quantity("iacc_late", "IACC late", 2, 6),
        500,
        2000);
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    return decay
        .interaural()
        .map(ears -> EnergyRatio.withLate(decay, 0.08, ears.late()))
        .orElse(Reading.UNASKED);
  }
}
