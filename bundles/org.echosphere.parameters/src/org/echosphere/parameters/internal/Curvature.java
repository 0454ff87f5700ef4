package org.echosphere.parameters.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** How much longer T30 is than T20. */
@Component(service = RoomParameter.class)
public final class Curvature extends FurtherParameter {

  /** The service. */
  public Curvature() {
    super(
        Descriptor.of(
            "curvature",
            "Curvature",
            "How much longer T30 is than T20",
            "ISO 3382-2:2008, annex B"),
        new Quantity("curvature_percent", "Curvature (%)", 0, 1));
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    Reading t30 = new T30().measure(decay, arguments);
    Reading t20 = new T20().measure(decay, arguments);
    return t30.value().isEmpty()
        ? t30
        : t20.value().isEmpty()
            ? t20
            : Reading.of(100 * (t30.value().orElseThrow() / t20.value().orElseThrow() - 1));
  }

  @Override
  public boolean suitsInterruptedNoise() {
    return true;
  }
}
