package org.echosphere.parameters.internal;

import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** The reverberation time over 30 dB. */
@Component(service = RoomParameter.class)
public final class T30 extends DecayTime {
  /** The service. */
  public T30() {
    super("T30", 5, 35, 3);
  }
}
