package org.echosphere.parameters.internal;

import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** Clarity for music: the energy before 80 ms over that after. */
@Component(service = RoomParameter.class)
public final class C80 extends Clarity {
  /** The service. */
  public C80() {
    super(
        "Clarity for music: the energy before 80 ms over that after",
        new Quantity("c80_db", "C80 (dB)", 1, 5),
        0.08);
  }
}
