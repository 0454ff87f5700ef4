package org.echosphere.parameters.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

  /** Even a decay of a minute has less than this share left after this time. */
  private static final double ALL_LATE = 0.99;

  private static final double START_SECONDS = 0.05;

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

    if (decay.after(START_SECONDS) > ALL_LATE) {
      return Reading.lacking(
          "hardly any of the sound comes early, so the response's start is in doubt");
    }
    return withLate(decay, earlySeconds, of(decay, decay.after(earlySeconds)));
  }

  /** A value, if enough of what comes after a time was measured. */
  static Reading withLate(BandDecay decay, double seconds, double value) {
    return decay.after(decay.measuredSeconds()) > CONTINUED * decay.after(seconds)
        ? Reading.lacking("too little of the late sound comes before the noise or the file's end")
        : Reading.of(value);
  }

  @Override
  public Optional<SingleNumber> singleNumber(
      Map<Integer, Double> byCentreHz, List<Integer> centresHz) {
    return SingleNumber.mean(quantity, byCentreHz, centresHz, 500, 1000);
  }

  /** The value, given the share of the energy that is late. */
  abstract double of(BandDecay decay, double late);
}
