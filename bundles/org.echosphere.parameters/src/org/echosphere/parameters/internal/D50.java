package org.echosphere.parameters.internal;

import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** Definition: the share of the energy before 50 ms. */
@Component(service = RoomParameter.class)
public final class D50 extends EnergyRatio {
  /** The service. */
  public D50() {
    super(
        "Definition: the share of the energy before 50 ms", new Quantity("d50", "D50", 2, 6), 0.05);
  }

  @Override
  double of(BandDecay decay, double late) {
    return 1 - late;
  }
}
