package org.echosphere.api.room;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.echosphere.api.Arguments;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** One figure of a room's decay in one band, such as the reverberation time. */
@ConsumerType
public interface RoomParameter extends Service {
  /**
   * How results and tables call it.
   *
   * @param key in JSON and CSV, with its unit, such as {@code t30_s}
   * @param label for people, with its unit
   * @param decimals how many are worth showing
   * @param rank those of lower rank come first; the basic ones are below 100, and the further
   *     built-in ones from {@link #FURTHER} on
   */
  record Quantity(String key, String label, int decimals, int rank) {
    /** The ranks from here on come after those of plug-ins, whose columns so keep their places. */
    public static final int FURTHER = 1_000_000;

    /** The label without its unit, which stands last and in brackets. */
    public String symbol() {
      return label.replaceFirst(" \\(.*\\)$", "");
    }

    /** That unit, or nothing. */
    public String unit() {
      return label.equals(symbol())
          ? ""
          : label.substring(symbol().length() + 2, label.length() - 1);
    }
  }

  /**
   * A value, or why there is none.
   *
   * @param reason a clause that can follow "because"; empty if there is a value, or none was asked
   *     for
   */
  record Reading(OptionalDouble value, String reason) {
    /** No value, because the parameter is not one of this kind of measurement. */
    public static final Reading UNASKED = new Reading(OptionalDouble.empty(), "");

    /** A value. */
    public static Reading of(double value) {
      return Double.isFinite(value)
          ? new Reading(OptionalDouble.of(value), "")
          : lacking("it is not finite");
    }

    /** No value. */
    public static Reading lacking(String reason) {
      return new Reading(OptionalDouble.empty(), reason);
    }
  }

  /** What it measures. */
  Quantity quantity();

  /** Its value in one band. */
  Reading measure(BandDecay decay, Arguments arguments);

  /** Whether the decay of interrupted noise gives it too. */
  default boolean suitsInterruptedNoise() {
    return false;
  }

  /**
   * One figure for all bands, from those that have a value, if there is such a figure and they give
   * it.
   */
  default Optional<SingleNumber> singleNumber(
      Map<Integer, Double> byCentreHz, List<Integer> centresHz) {
    return Optional.empty();
  }

  /** One figure for all bands. */
  record SingleNumber(Quantity quantity, double value) {
    /** The mean over the bands from one octave to another, if all of them have a value. */
    public static Optional<SingleNumber> mean(
        Quantity quantity,
        Map<Integer, Double> byCentreHz,
        List<Integer> centresHz,
        int lowHz,
        int highHz) {
      List<Integer> own =
          centresHz.stream()
              .filter(
                  new Range(Octaves.bandHz(lowHz).low(), Octaves.bandHz(highHz).high())::contains)
              .toList();
      return own.isEmpty() || !byCentreHz.keySet().containsAll(own)
          ? Optional.empty()
          : Optional.of(
              new SingleNumber(
                  quantity, own.stream().mapToDouble(byCentreHz::get).average().orElseThrow()));
    }
  }
}
