package org.echosphere.api.measurement;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.echosphere.api.Limits;
import org.echosphere.api.Notice;
import org.echosphere.math.Statistics;

/** A recording that its recorder has split over several files. */
public final class SplitRecording {
  private static final double EDGE_MS = 10;

  /** Across a split, the level and the rate of zero crossings change by less than these factors. */
  private static final double LEVEL = Statistics.powerRatio(15);

  private static final double PITCH = 1.5;

  /** Sound lies within this of the loudest, and silence beyond it. */
  private static final double SOUNDING = Statistics.powerRatio(-30);

  /** A file that is shorter than this share of the excitation is no take of its own. */
  private static final double SHORT = 0.5;

  private SplitRecording() {}

  /**
   * Some files as one recording, if each goes on where the last has stopped. They are read only as
   * far as that holds.
   */
  public static Optional<Measurement> of(
      List<Path> files, Function<Path, Measurement> read, double excitationMs) {
    List<Measurement> parts = new ArrayList<>();
    for (Path file : files) {
      parts.add(read.apply(file));
      if (parts.size() > 1
          && !continues(parts.get(parts.size() - 2), parts.getLast(), excitationMs)) {
        return Optional.empty();
      }
    }
    return Optional.of(parts).filter(all -> all.size() > 1).map(SplitRecording::joined);
  }

  private static boolean continues(Measurement before, Measurement after, double excitationMs) {
    if (before.sampleRateHz() != after.sampleRateHz()
        || before.responses().microphones() != after.responses().microphones()
        || before.responses().drivers() * after.responses().drivers() > 1) {
      return false;
    }
    int edge = before.toSamples(EDGE_MS);
    float[] end = before.responses().readPadded(before.responses().length() - edge, edge)[0][0];
    float[] start = after.responses().readPadded(0, edge)[0][0];
    if (!areAlike(energy(end), energy(start), LEVEL)
        || !areAlike(crossings(end), crossings(start), PITCH)) {
      return false;
    }
    double first = loudest(before, edge);
    double second = loudest(after, edge);
    return energy(end) > SOUNDING * Math.max(first, second)
        || !areAlike(first, second, 1 / SOUNDING)
        || Math.min(before.durationMs(), after.durationMs()) < SHORT * excitationMs;
  }

  private static boolean areAlike(double one, double other, double factor) {
    return one < factor * other && other < factor * one;
  }

  private static double energy(float[] samples) {
    return IntStream.range(0, samples.length).mapToDouble(i -> samples[i] * samples[i]).sum();
  }

  /** With two more, since a bass note has hardly any. */
  private static double crossings(float[] samples) {
    return 2
        + IntStream.range(1, samples.length)
            .filter(i -> samples[i] < 0 != samples[i - 1] < 0)
            .count();
  }

  /** The most energy in any of a few hundred stretches. */
  private static double loudest(Measurement part, int count) {
    int length = part.responses().length();
    return IntStream.iterate(0, at -> at < length, at -> at + Math.max(count, length / 300))
        .mapToDouble(at -> energy(part.responses().readPadded(at, count)[0][0]))
        .max()
        .orElse(0);
  }

  private static Measurement joined(List<Measurement> parts) {
    Measurement first = parts.getFirst();
    long length = parts.stream().mapToLong(part -> part.responses().length()).sum();
    int channels = first.responses().microphones();
    Limits.checkShape(first.name(), 1, channels, length, first.sampleRateHz());
    Responses responses =
        Responses.of(
            1,
            channels,
            (int) length,
            (start, count) -> {
              float[][][] samples = new float[1][channels][count];
              int offset = 0;
              for (Measurement part : parts) {
                int from = Math.max(start, offset);
                int inside = Math.min(start + count, offset + part.responses().length()) - from;
                float[][] own =
                    inside > 0 ? part.responses().read(from - offset, inside)[0] : new float[0][];
                for (int channel = 0; channel < own.length; channel++) {
                  System.arraycopy(own[channel], 0, samples[0][channel], from - start, inside);
                }
                offset += part.responses().length();
              }
              return samples;
            });
    return first
        .with(responses)
        .with(
            first
                .metadata()
                .withWarning(
                    Notice.of(
                        "joined-files",
                        "%s and the %d after it go on from each other, and were joined into one"
                            + " recording.",
                        first.name(),
                        parts.size() - 1)));
  }
}
