package org.echosphere.api.measurement;

import static org.echosphere.api.Text.format;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.echosphere.api.Text;

/**
 * What the deconvolution found of a recording.
 *
 * @param latencyMs from the excitation's start to the loudest arrival, in the first take
 * @param trimmedMs how much of that was cut off the responses
 * @param driftPpm how much faster the recorder's clock ran than the player's, if that could be
 *     measured
 * @param peakToNoiseDb for each microphone channel
 * @param distortionDb by the harmonic's number, its level against the linear response; only those
 *     that stand above the noise
 */
public record RecordingQuality(
    int takes,
    double latencyMs,
    double trimmedMs,
    OptionalDouble driftPpm,
    List<Double> peakToNoiseDb,
    SortedMap<Integer, Double> distortionDb,
    Optional<Cutoff> cutoff) {

  /**
   * Where responses end that are cut from a recording which stopped soon after a rising sweep.
   *
   * @param topSeconds how long they are whole at the sweep's top
   * @param riseSeconds the time in which the sweep's frequency grew by a factor of e
   */
  public record Cutoff(double topHz, double topSeconds, double riseSeconds) {
    /** How long after the loudest arrival a frequency is whole. */
    public double seconds(double hz) {
      return topSeconds + riseSeconds * Math.log(topHz / hz);
    }
  }

  /** The figures of responses that are whole at all frequencies. */
  public RecordingQuality(
      int takes,
      double latencyMs,
      double trimmedMs,
      OptionalDouble driftPpm,
      List<Double> peakToNoiseDb,
      SortedMap<Integer, Double> distortionDb) {
    this(takes, latencyMs, trimmedMs, driftPpm, peakToNoiseDb, distortionDb, Optional.empty());
  }

  /** Copies the collections. */
  public RecordingQuality {
    peakToNoiseDb = List.copyOf(peakToNoiseDb);
    distortionDb = Collections.unmodifiableSortedMap(new TreeMap<>(distortionDb));
  }

  /** These figures in sentences. */
  public List<String> summary() {
    DoubleSummaryStatistics noise =
        peakToNoiseDb.stream().mapToDouble(Double::doubleValue).summaryStatistics();
    return List.of(
        format(
            "%d take%s; the loudest arrival comes after %.1f ms%s.",
            takes,
            takes == 1 ? "" : "s",
            latencyMs,
            Math.abs(trimmedMs) < 0.05
                ? ""
                : format(", and is at %.1f ms in the responses", latencyMs - trimmedMs)),
        driftPpm.isPresent()
            ? format("A clock drift of %s ppm was removed.", Text.fixed(driftPpm.getAsDouble(), 1))
            : "The excitation does not repeat, so no clock drift could be measured.",
        format(
            noise.getCount() == 1 ? "Peak to noise: %.0f dB." : "Peak to noise: %.0f to %.0f dB.",
            noise.getMin(),
            noise.getMax()),
        distortionDb.isEmpty()
            ? "No distortion product was seen."
            : distortionDb.entrySet().stream()
                .map(product -> harmonic(product.getKey(), product.getValue()))
                .collect(Collectors.joining(", ", "Distortion removed: ", ".")));
  }

  private static String harmonic(int number, double levelDb) {
    double percent = 100 * Math.pow(10, levelDb / 20);
    return format("harmonic %d at %.0f dB (%.1f%%)", number, levelDb, percent);
  }
}
