package org.echosphere.parameters.internal;

import org.echosphere.api.room.BandDecay;
import org.echosphere.math.Statistics;

/** The early energy over the late, in decibels. */
abstract class Clarity extends EnergyRatio {
  Clarity(String description, Quantity quantity, double earlySeconds) {
    super(description, quantity, earlySeconds);
  }

  @Override
  double of(BandDecay decay, double late) {
    return Statistics.decibels((1 - late) / late);
  }
}
