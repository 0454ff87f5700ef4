package org.echosphere.sweeps.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.Statistics;

/** All that fixes the samples of one of our sweeps. A file carries it as its comment. */
record SweepDesign(
    int drivers,
    int rateHz,
    double reverberationSeconds,
    double seconds,
    Range bandHz,
    double levelDb) {
  /** The distortion products up to this harmonic fall between the responses. */
  static final int HARMONICS = 5;

  private static final String MARK = "Echosphere sweep, format 1: ";
  private static final Pattern TEXT =
      Pattern.compile(
          Pattern.quote(MARK)
              + "(\\d{1,3}) drivers, (\\d{4,6}) Hz, reverberation @ s, duration @ s, band @:@ Hz, level @ dB"
                  .replace("@", "(-?\\d{1,6}(?:\\.\\d{1,20})?)"));

  /** Silence at the start, for players that swallow their first samples. */
  private static final double LEAD_SECONDS = 0.1;

  /** The gaps differ by multiples of this, so that no driver can be taken for its neighbour. */
  private static final double UNEVEN_SECONDS = 0.025;

  private static final double FADE_IN_OCTAVES = 0.5;
  private static final double FADE_OUT_OCTAVES = 1 / 24.0;

  /** The design in a comment, if it holds one. */
  static Optional<SweepDesign> of(String comment) {
    Matcher found = TEXT.matcher(comment);
    if (!found.matches()) {
      return Optional.empty();
    }
    double[] values = new double[found.groupCount()];
    Arrays.setAll(values, i -> Double.parseDouble(found.group(i + 1)));
    Range band = new Range(values[4], values[5]);
    return Optional.of(
        new SweepDesign((int) values[0], (int) values[1], values[2], values[3], band, values[6]));
  }

  String text() {
    return MARK
        + format(
            "%d drivers, %d Hz, reverberation %s s, duration %s s, band %s Hz, level %s dB",
            drivers,
            rateHz,
            Text.number(reverberationSeconds),
            Text.number(seconds),
            bandHz,
            Text.number(levelDb));
  }

  /** The time in which the frequency rises by a factor of e. */
  private double riseSeconds() {
    return seconds / Math.log(bandHz.high() / bandHz.low());
  }

  /**
   * One sweep for each driver. With several drivers the first repeats at the end, once its own
   * response has died away.
   */
  List<ExcitationLayout.Event> events() {
    List<ExcitationLayout.Event> events = new ArrayList<>();
    double time = LEAD_SECONDS;
    for (int i = 0; i < drivers; i++) {
      events.add(new ExcitationLayout.Event(i, Math.round(time * rateHz), 1));
      time +=
          reverberationSeconds + riseSeconds() * Math.log(HARMONICS) + UNEVEN_SECONDS * (i * i % 5);
    }
    if (drivers > 1) {
      double again = Math.max(time, LEAD_SECONDS + seconds + reverberationSeconds);
      events.add(new ExcitationLayout.Event(0, Math.round(again * rateHz), 1));
    }
    return events;
  }

  /** The samples in the file, with silence at the end for a recorder that stops with the player. */
  long length() {
    return events().getLast().start()
        + Math.round((seconds + reverberationSeconds + 3 * LEAD_SECONDS) * rateHz);
  }

  float[] sweep() {
    float[] samples = new float[(int) Math.round(seconds * rateHz)];
    double rise = riseSeconds();
    double octave = rise * Math.log(2);
    double peak = Math.pow(10, levelDb / 20);
    for (int i = 0; i < samples.length; i++) {
      double time = (double) i / rateHz;
      double fadeIn = Statistics.ramp(time / (FADE_IN_OCTAVES * octave));
      double fadeOut = Statistics.ramp((seconds - time) / (FADE_OUT_OCTAVES * octave));
      double phase = 2 * Math.PI * bandHz.low() * rise * Math.expm1(time / rise);
      samples[i] = (float) (peak * fadeIn * fadeOut * Math.sin(phase));
    }
    return samples;
  }

  Responses signal() {
    float[] sweep = sweep();
    List<ExcitationLayout.Event> events = events();
    BiFunction<Integer, Integer, float[][][]> reader =
        (start, count) -> {
          float[][] channels = new float[drivers][count];
          for (ExcitationLayout.Event event : events) {
            long from = Math.max(start, event.start());
            int length = (int) (Math.min(start + count, event.start() + sweep.length) - from);
            if (length > 0) {
              int played = (int) (from - event.start());
              System.arraycopy(
                  sweep, played, channels[event.driver()], (int) (from - start), length);
            }
          }
          return new float[][][] {channels};
        };
    return Responses.of(1, drivers, (int) length(), reader);
  }
}
