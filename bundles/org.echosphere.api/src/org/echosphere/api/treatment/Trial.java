package org.echosphere.api.treatment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.echosphere.api.comparison.Change;
import org.echosphere.api.measurement.AmbisonicEncoder;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;
import org.jspecify.annotations.Nullable;

/**
 * What a treatment would change in the early sound.
 *
 * @param verdicts afterwards
 * @param parameters those that the early sound decides, before and after
 * @param responses null for a survey, which keeps no signals
 */
public record Trial(
    Absorption absorption,
    List<Verdict> verdicts,
    List<Change> parameters,
    @Nullable Signals responses) {
  /** What every reader of a trial must know. */
  public static final String CAVEAT =
      "Only paths with a known route are changed. The late decay is not predicted: it stays as"
          + " measured, and a real absorber will shorten it.";

  /** The responses as the analysis takes them, and with the input's own channels. */
  public record Signals(
      Setup before, Setup after, Measurement recordedBefore, Measurement recordedAfter) {
    /** Convolvers seldom take more channels than this order has. */
    private static final int MOST_ORDER = 3;

    /**
     * What a convolver needs, by the name of its WAV file. All keep the input's rate and time axis,
     * and each pair has one gain.
     */
    public Map<String, Supplier<Measurement>> forListening() {
      return new TreeMap<>(
          Map.<String, Supplier<Measurement>>of(
              "before.wav",
              () -> recordedBefore,
              "after.wav",
              () -> recordedAfter,
              "before-ambix.wav",
              () -> ambix(before),
              "after-ambix.wav",
              () -> ambix(after)));
    }

    private static Measurement ambix(Setup setup) {
      Measurement own = setup.measurement();
      List<float[]> channels =
          AmbisonicEncoder.encode(
              setup,
              Math.clamp(setup.microphone().order(), 1, MOST_ORDER),
              own.responses().length(),
              Survey.HIGHEST_HZ);
      return new Measurement(
          own.name(),
          own.sampleRateHz(),
          Responses.of(new float[][][] {channels.toArray(float[][]::new)}),
          Metadata.NONE);
    }
  }

  /** Copies the lists. */
  public Trial {
    verdicts = List.copyOf(verdicts);
    parameters = List.copyOf(parameters);
  }
}
