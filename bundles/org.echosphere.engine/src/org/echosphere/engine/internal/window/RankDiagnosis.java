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

  /** The warnings about a count, for which so many directions were found. */
  List<Notice> of(SignalCount count, int found) {
    List<Notice> warnings = new ArrayList<>();
    int asked = count.asked();
    int rank = smoothed.crossSpectrum().rank();
    if (asked == 0) {
      String text =
          "No eigenvalue stands out from the noise, so no reflection is reported. Give %s to look"
              + " anyway.";
      warnings.add(aboutCount("no-signal-eigenvalue", text, Keys.COUNT));
    } else if (asked > rank) {
      String text = "The smoothed matrix has rank %d, so it cannot resolve %d reflections.%s";
      warnings.add(aboutCount("rank-too-low", text, rank, asked, moreRank(asked)));
    } else if (asked > count.signals()) {
      String text =
          "Only %d of the %d eigenvalues asked for stand out as signal. Either the window holds"
              + " fewer reflections, or some are still coherent.%s";
      warnings.add(aboutCount("count-above-signal", text, count.signals(), asked, moreRank(asked)));
    } else if (count.signals() >= count.capacity() && asked == count.capacity()) {
      String text =
          "The count is at its limit for %s, so the window may hold more reflections. Shorten it,"
              + " or map the whole room.";
      String limit =
          window.micOrder() > 0 ? "microphone order " + window.micOrder() : "these elements";
      warnings.add(aboutCount("count-at-limit", text, limit));
    } else if (asked == rank && rank < count.capacity() || isShortOfSnapshots(asked)) {
      String text =
          "The count equals the rank of the smoothed matrix, so the window may hold more"
              + " reflections than these settings can separate.%s";
      warnings.add(aboutCount("count-at-rank", text, moreRank(rank + 1)));
    }
    if (smoothed.overFrequencies() && window.bandHz().width() == 0) {
      String text =
          format(
              "The smoothing averages over frequency, but %s gives it only one. Give %s in its"
                  + " place.",
              Keys.FREQUENCY, Keys.BAND);
      warnings.add(Notice.of("one-frequency", text).about(Keys.FREQUENCY));
    }
    if (found < asked) {
      String text = "Found %d distinct directions that carry sound, of the %d asked for.";
      warnings.add(aboutCount("fewer-directions", text, found, asked));
    }
    return warnings;
  }

  private static Notice aboutCount(String code, String pattern, Object... values) {
    return Notice.of(code, format(pattern, values)).about(Keys.COUNT);
  }

  /**
   * Focusing on the elements leaves errors that raise the numerical rank, so there the number of
   * independent snapshots is the limit.
   */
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
