package org.echosphere.engine.internal;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Harmonics;

/** Says when the settings cannot resolve what is asked, and what would. */
record Diagnosis(Setup setup, Window window, Decomposition.Smoothed smoothed) {
  List<String> of(int asked, int signals, int capacity, int found) {
    List<String> warnings = new ArrayList<>();
    int rank = smoothed.crossSpectrum().rank();
    if (asked == 0) {
      warnings.add(
          "No eigenvalue stands out from the noise, so no reflection is reported. Give --count to"
              + " look anyway.");
    } else if (asked > rank) {
      warnings.add(
          "The smoothed matrix has rank "
              + rank
              + ", so it cannot resolve "
              + asked
              + " reflections."
              + moreRank(asked));
    } else if (asked > signals) {
      warnings.add(
          "Only "
              + signals
              + " of the "
              + asked
              + " eigenvalues asked for stand out as signal. Either the window holds fewer"
              + " reflections, or some are still coherent."
              + moreRank(asked));
    } else if (signals >= capacity && asked == capacity) {
      warnings.add(
          "The count is at its limit for microphone order "
              + window.micOrder()
              + ", so the window may hold more reflections. Shorten it, or use the map command.");
    } else if (asked == rank && rank < capacity) {
      warnings.add(
          "The count equals the rank of the smoothed matrix, so the window may hold more"
              + " reflections than these settings can separate."
              + moreRank(rank + 1));
    }
    if (smoothed.overFrequencies() && window.bandHz().width() == 0) {
      warnings.add(
          "The smoothing averages over frequency, but --frequency gives it only one. Give --band in"
              + " its place.");
    }
    if (found < asked) {
      warnings.add(
          "Found "
              + found
              + " distinct directions that carry sound, of the "
              + asked
              + " asked for.");
    }
    return warnings;
  }

  private String moreRank(int needed) {
    List<String> cures = new ArrayList<>();
    Hardware loudspeaker = setup.loudspeaker();
    int order = Harmonics.orderOf(needed - 1);
    if (loudspeaker != null && !smoothed.overChannels() && window.beam() == null) {
      cures.add("add modal smoothing, which separates reflections with equal delays");
    }
    if (loudspeaker != null && smoothed.overChannels() && window.speakerOrder() < order) {
      cures.add(
          order <= loudspeaker.order()
              ? "use --speaker-order " + order
              : "use a loudspeaker of order " + order);
    }
    if (!smoothed.overFrequencies() || window.bandHz().width() == 0) {
      cures.add("add frequency smoothing over a --band");
    }
    cures.add("use the map command");
    return " To resolve more, " + String.join(", or ", cures) + ".";
  }
}
