package org.echosphere.parameters.internal;

import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** The early decay time. */
@Component(service = RoomParameter.class)
public final class Edt extends DecayTime {
  /** The service. */
  public Edt() {
    super("EDT", 0, 10, 1);
  }
}
