package org.echosphere.parameters.internal;

import java.util.Locale;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;

/**
 * A parameter that weighs early energy against late. It needs enough of the late to have been
 * measured.
 */
abstract class EnergyRatio implements RoomParameter {
  /** At most this share of the late energy may be continued past the noise. */
  private static final double CONTINUED = 0.1;

  private final Descriptor descriptor;
  private final Quantity quantity;
  private final double earlySeconds;

  EnergyRatio(String description, Quantity quantity, double earlySeconds) {
    String name = quantity.symbol();
    descriptor =
        Descriptor.of(name.toLowerCase(Locale.ROOT), name, description, "ISO 3382-1:2009, annex A");
    this.quantity = quantity;
    this.earlySeconds = earlySeconds;
  }

  @Override
  public Descriptor descriptor() {
    return descriptor;
  }

  @Override
  public Quantity quantity() {
    return quantity;
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    double late = decay.after(earlySeconds);
    return decay.after(decay.measuredSeconds()) > CONTINUED * late
        ? Reading.lacking("too little of the late sound comes before the noise or the file's end")
        : Reading.of(of(decay, late));
  }

  /** The value, given the share of the energy that is late. */
  abstract double of(BandDecay decay, double late);
}
