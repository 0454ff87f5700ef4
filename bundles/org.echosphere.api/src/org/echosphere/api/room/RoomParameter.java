package org.echosphere.api.room;

import java.util.OptionalDouble;
import org.echosphere.api.Arguments;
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
   * @param rank those of lower rank come first; the built-in ones are below 100
   */
  record Quantity(String key, String label, int decimals, int rank) {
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
   * @param reason a clause that can follow "because"; empty if there is a value
   */
  record Reading(OptionalDouble value, String reason) {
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
}
