package org.echosphere.engine.internal.window;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Harmonics;

/**
 * Says when a window's cross-spectrum has too little rank for the reflections that are asked for,
 * and which setting would give more.
 */
record RankDiagnosis(Setup setup, AnalysisWindow window, SmoothedSpectrum smoothed) {
  /** Refuses a smoothing that this measurement cannot serve, and a silent window. */
  void refuseImpossible(WindowMethods methods) {
    if (smoothed.overChannels() && setup.loudspeaker() == null) {
      throw Keys.SMOOTHING.fault(
          format(
              "%s averages over the channels of a loudspeaker array, but this measurement has one"
                  + " driver. Use %s frequency or time, or give one file per driver with %s.",
              methods.smoothing(), Keys.SMOOTHING, Keys.SPEAKER));
    }
    if (smoothed.overChannels() && window.beam() != null) {
      throw Keys.BEAM.fault(
          format(
              "leaves one loudspeaker channel, so %s %s has nothing to average. Use %1$s"
                  + " frequency.",
              Keys.SMOOTHING, methods.smoothing()));
    }
    if (!(smoothed.crossSpectrum().eigenvalues()[0] > 0)) {
      throw new InputException(
              format(
                  "The window %s ms is silent at %s Hz. The direct sound is at %.1f ms.",
                  window.timeMs(), window.bandHz(), setup.survey().directMs()))
          .about(Keys.WINDOW.key());
    }
  }

  List<Notice> of(int asked, int signals, int capacity, int found) {
    List<Notice> warnings = new ArrayList<>();
    int rank = smoothed.crossSpectrum().rank();
    if (asked == 0) {
      warnings.add(
          Notice.of(
                  "no-signal-eigenvalue",
                  "No eigenvalue stands out from the noise, so no reflection is reported. Give "
                      + Keys.COUNT
                      + " to"
                      + " look anyway.")
              .about(Keys.COUNT));
    } else if (asked > rank) {
      warnings.add(
          Notice.of(
                  "rank-too-low",
                  "The smoothed matrix has rank "
                      + rank
                      + ", so it cannot resolve "
                      + asked
                      + " reflections."
                      + moreRank(asked))
              .about(Keys.COUNT));
    } else if (asked > signals) {
      warnings.add(
          Notice.of(
                  "count-above-signal",
                  "Only "
                      + signals
                      + " of the "
                      + asked
                      + " eigenvalues asked for stand out as signal. Either the window holds fewer"
                      + " reflections, or some are still coherent."
                      + moreRank(asked))
              .about(Keys.COUNT));
    } else if (signals >= capacity && asked == capacity) {
      warnings.add(
          Notice.of(
                  "count-at-limit",
                  "The count is at its limit for "
                      + (window.micOrder() > 0
                          ? "microphone order " + window.micOrder()
                          : "these elements")
                      + ", so the window may hold more reflections. Shorten it, or map the whole"
                      + " room.")
              .about(Keys.COUNT));
    } else if (asked == rank && rank < capacity || isShortOfSnapshots(asked)) {
      warnings.add(
          Notice.of(
                  "count-at-rank",
                  "The count equals the rank of the smoothed matrix, so the window may hold more"
                      + " reflections than these settings can separate."
                      + moreRank(rank + 1))
              .about(Keys.COUNT));
    }
    if (smoothed.overFrequencies() && window.bandHz().width() == 0) {
      warnings.add(
          Notice.of(
                  "one-frequency",
                  "The smoothing averages over frequency, but "
                      + Keys.FREQUENCY
                      + " gives it only one. Give "
                      + Keys.BAND
                      + " in"
                      + " its place.")
              .about(Keys.FREQUENCY));
    }
    if (found < asked) {
      warnings.add(
          Notice.of(
                  "fewer-directions",
                  "Found "
                      + found
                      + " distinct directions that carry sound, of the "
                      + asked
                      + " asked for.")
              .about(Keys.COUNT));
    }
    return warnings;
  }

  /** Errors of a focusing on the elements fill the rank, and so hide that it has run out. */
  private boolean isShortOfSnapshots(int asked) {
    return window.micOrder() == 0
        && smoothed.overFrequencies()
        && asked + 1 > smoothed.crossSpectrum().snapshots();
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
              ? "use " + Keys.SPEAKER_ORDER + " " + order
              : "use a loudspeaker of order " + order);
    }
    if (!smoothed.overFrequencies() || window.bandHz().width() == 0) {
      cures.add("add frequency smoothing over a " + Keys.BAND);
    }
    cures.add("map the whole room");
    return " To resolve more, " + String.join(", or ", cures) + ".";
  }
}
