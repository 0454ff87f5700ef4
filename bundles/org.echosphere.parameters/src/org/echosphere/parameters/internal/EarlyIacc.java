package org.echosphere.parameters.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** The interaural cross-correlation up to 80 ms. */
@Component(service = RoomParameter.class)
public final class EarlyIacc extends FurtherParameter {

  /** The service. */
  public EarlyIacc() {
    super(
        Descriptor.of(
            "iacc-early",
            "Early IACC",
            "The interaural cross-correlation up to 80 ms",
            "ISO 3382-1:2009, annex B"),
        new Quantity("iacc_early", "IACC early", 2, 5),
        500,
        2000);
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    return decay.interaural().map(ears -> withRange(decay, ears.early())).orElse(Reading.UNASKED);
  }
}
