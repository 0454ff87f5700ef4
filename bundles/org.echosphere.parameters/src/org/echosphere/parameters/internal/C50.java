package org.echosphere.parameters.internal;

import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** Clarity for speech: the energy before 50 ms over that after. */
@Component(service = RoomParameter.class)
public final class C50 extends Clarity {
  /** The service. */
  public C50() {
    super(
        "Clarity for speech: the energy before 50 ms over that after",
        new Quantity("c50_db", "C50 (dB)", 1, 4),
        0.05);
  }
}
