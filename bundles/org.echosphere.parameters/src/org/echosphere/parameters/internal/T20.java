package org.echosphere.parameters.internal;

import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** The reverberation time over 20 dB. */
@Component(service = RoomParameter.class)
public final class T20 extends DecayTime {
  /** The service. */
  public T20() {
    super("T20", 5, 25, 2);
  }
}
