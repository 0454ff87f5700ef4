package org.echosphere.parameters.internal;

import java.util.Arrays;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** Centre time: the centre of gravity of the energy. */
@Component(service = RoomParameter.class)
public final class CentreTime extends EnergyRatio {
  /** The service. */
  public CentreTime() {
    super(
        "Centre time: the centre of gravity of the energy",
        new Quantity("ts_ms", "Ts (ms)", 0, 7),
        0.02);
  }

  @Override
  double of(BandDecay decay, double late) {
    // By parts, the first moment is the integral of Schroeder's curve.
    return 1000
        * (decay.stepSeconds() * (Arrays.stream(decay.remaining()).sum() - 0.5)
            + decay.tailSeconds() * decay.after(decay.measuredSeconds()));
  }
}
