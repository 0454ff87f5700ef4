package org.echosphere.parameters.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;

/** A parameter beyond the basic ones, whose single number is its mean over some octaves. */
abstract class FurtherParameter implements RoomParameter {
  /**
   * The energy of a decay with less range than this is too uncertain. The reason is the one that
   * the EDT gives.
   */
  private static final double LEAST_RANGE_DB = 20;

  private final Descriptor descriptor;
  private final Quantity quantity;
  private final List<Integer> octavesHz;

  /**
   * A parameter with its place among the further ones, and the first and the last octave of its
   * single number if it has one.
   */
  FurtherParameter(Descriptor descriptor, Quantity quantity, Integer... octavesHz) {
    this.descriptor = descriptor;
    this.quantity =
        new Quantity(
            quantity.key(),
            quantity.label(),
            quantity.decimals(),
            Quantity.FURTHER + quantity.rank());
    this.octavesHz = List.of(octavesHz);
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
  public Optional<SingleNumber> singleNumber(
      Map<Integer, Double> byCentreHz, List<Integer> centresHz) {
    return octavesHz.isEmpty()
        ? Optional.empty()
        : SingleNumber.mean(
            quantity, byCentreHz, centresHz, octavesHz.getFirst(), octavesHz.getLast());
  }

  /** A value, if the decay has the range for it. */
  static Reading withRange(BandDecay decay, double value) {
    return decay.rangeDb() < LEAST_RANGE_DB ? DecayTime.shortOf(LEAST_RANGE_DB) : Reading.of(value);
  }
}
