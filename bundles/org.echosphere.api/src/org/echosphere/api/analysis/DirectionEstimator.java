package org.echosphere.api.analysis;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Finds directions of arrival in a cross-spectrum. */
@ConsumerType
public interface DirectionEstimator extends Service {
  /**
   * What an estimator found.
   *
   * @param directions distinct, and no more than were asked for
   * @param spectrum null for a method that searches none
   */
  record Estimate(List<Direction> directions, @Nullable SpatialSpectrum spectrum) {
    /** Copies the list. */
    public Estimate {
      directions = List.copyOf(directions);
    }

    /** The highest peaks of a spectrum. */
    public static Estimate peaksOf(SpatialSpectrum spectrum, int count) {
      return new Estimate(spectrum.peaks(count), spectrum);
    }
  }

  /** Looks for {@code count} directions, from 1 up to {@link #capacity}. */
  Estimate estimate(CrossSpectrum crossSpectrum, int count, Arguments arguments);

  /** The most directions that it can find at a microphone order. */
  default int capacity(int order) {
    return Harmonics.count(order) - 1;
  }
}
