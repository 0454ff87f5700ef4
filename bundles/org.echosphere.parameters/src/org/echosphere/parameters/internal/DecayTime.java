package org.echosphere.parameters.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.math.Statistics;

/** The time for a fall of 60 dB, from the line through a part of Schroeder's curve. */
abstract class DecayTime implements RoomParameter {
  /** The noise must lie this far below the part's end (ISO 3382-1, 5.2). */
  private static final double MARGIN_DB = 10;

  /** Below this product of bandwidth and decay time, the filter's own decay is measured. */
  private static final double LEAST_PRODUCT = 8;

  /** No room rings longer. */
  private static final double LONGEST_SECONDS = 120;

  private static final double STRETCHED = 1.5;

  private final String name;
  private final double fromDb;
  private final double toDb;
  private final int rank;

  DecayTime(String name, double fromDb, double toDb, int rank) {
    this.name = name;
    this.fromDb = fromDb;
    this.toDb = toDb;
    this.rank = rank;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        name.toLowerCase(Locale.ROOT),
        name,
        format("Decay time from %.0f to %.0f dB below the start", fromDb, toDb),
        "ISO 3382-1:2009");
  }

  @Override
  public Quantity quantity() {
    return new Quantity(name.toLowerCase(Locale.ROOT) + "_s", name + " (s)", 2, rank);
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    if (decay.rangeDb() < toDb + MARGIN_DB) {
      return shortOf(toDb + MARGIN_DB);
    }
    double[] levels =
        Arrays.stream(decay.remaining())
            .map(Statistics::decibels)
            .filter(level -> level <= -fromDb && level >= -toDb)
            .toArray();
    RegressionLine line = RegressionLine.through(levels, 0, decay.stepSeconds());
    double seconds = -60 / line.slope();
    if (!(levels.length > 3 && seconds * decay.bandHz().width() >= LEAST_PRODUCT)) {
      return Reading.lacking("the decay is as fast as the band's filter");
    }
    // A curve that stays level gives a line that would need far longer for the part than the curve
    // does.
    return seconds * (toDb - fromDb) / 60 > STRETCHED * decay.measuredSeconds()
            || seconds > LONGEST_SECONDS
        ? Reading.lacking("the curve falls in steps, and follows no line")
        : Reading.of(seconds);
  }

  static Reading shortOf(double rangeDb) {
    return Reading.lacking(
        format(
            "the decay has too little range: it must fall by %.0f dB before the noise or the file's"
                + " end",
            rangeDb));
  }

  @Override
  public boolean suitsInterruptedNoise() {
    return fromDb > 0;
  }

  @Override
  public Optional<SingleNumber> singleNumber(
      Map<Integer, Double> byCentreHz, List<Integer> centresHz) {
    return SingleNumber.mean(quantity(), byCentreHz, centresHz, 500, 1000);
  }
}
