package org.echosphere.sweeps.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Subject;
import org.echosphere.api.Workers;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.Clipping;
import org.echosphere.math.Statistics;

/**
 * Deconvolves every channel, one at a time on each core, and takes the mean of each driver's
 * copies.
 */
record ResponseExtraction(
    Deconvolver.Task task, ExcitationLayout layout, SignalStore recorded, ResponseWindows windows) {
  /** A response that ends above this, against its loudest, runs into the next driver's. */
  private static final double DECAYED = Statistics.powerRatio(-40);

  /** Below this peak-to-noise ratio, weak reflections are lost. */
  private static final double NOISY_DB = 30;

  private static final double BLOCK_SECONDS = 0.01;
  private static final int NAMED = 8;

  /** What one channel showed, with powers summed over the drivers. */
  private record Channel(int clipped, double peak, double loudest, double before, double end) {
    double peakToNoiseDb() {
      double noise = Math.min(before, end) + Double.MIN_NORMAL;
      return Math.clamp(Statistics.decibels(peak / noise), 0, 150);
    }
  }

  Measurement responses() {
    int channels = task.recording().responses().microphones();
    int[] microphones =
        IntStream.range(0, channels)
            .filter(channel -> !task.loopback().equals(OptionalInt.of(channel)))
            .toArray();
    SignalStore responses =
        new SignalStore(windows.drivers() * microphones.length, windows.length());
    Map<Integer, Channel> found = new ConcurrentSkipListMap<>();
    Queue<float[]> buffers = new ConcurrentLinkedQueue<>();
    int size = windows.inverse().fourier().size();
    IntConsumer deconvolve =
        m -> {
          task.progress().report("Deconvolving", 0.35 + 0.65 * found.size() / microphones.length);
          float[] buffer = Objects.requireNonNullElseGet(buffers.poll(), () -> new float[size]);
          ObjIntConsumer<float[]> keep =
              (response, driver) -> responses.write(driver * microphones.length + m, 0, response);
          found.put(microphones[m], channel(microphones[m], buffer, keep));
          buffers.add(buffer);
        };
    Workers.each(microphones.length, Workers.usual(), deconvolve);
    List<Double> ratios = found.values().stream().map(Channel::peakToNoiseDb).toList();
    RecordingQuality known = windows.quality();
    RecordingQuality quality =
        new RecordingQuality(
            known.takes(),
            known.latencyMs(),
            known.trimmedMs(),
            known.driftPpm(),
            ratios,
            known.distortionDb(),
            known.cutoff());
    Metadata metadata = task.recording().metadata().withComment("").withQuality(quality);
    for (Notice warning : warnings(found, ratios)) {
      metadata = metadata.withWarning(warning);
    }
    return new Measurement(
        task.recording().name(),
        task.recording().sampleRateHz(),
        responses.asResponses(windows.drivers(), microphones.length),
        task.loopback().isPresent() ? metadata.withChannelFiles(List.of()) : metadata);
  }

  private Channel channel(int channel, float[] buffer, ObjIntConsumer<float[]> keep) {
    Responses recording = task.recording().responses();
    float[][] sums = new float[windows.drivers()][windows.length()];
    int[] copies = new int[windows.drivers()];
    windows.cuts().forEach(cut -> copies[cut.driver()]++);
    int clipped = 0;
    for (int part = 0; part < recording.drivers(); part++) {
      Arrays.fill(buffer, recorded.length(), buffer.length, 0);
      clipped +=
          Clipping.count(
              recorded.read(part * recording.microphones() + channel, 0, recorded.length(), buffer),
              recorded.length());
      windows.inverse().fourier().filter(buffer, windows.inverse().spectrum());
      if (!Float.isFinite(buffer[0])) {
        throw new InputException(
            format(
                "Channel %d of %s holds samples that are not numbers.",
                channel + 1, task.recording().name()));
      }
      for (ResponseWindows.Cut cut : windows.cuts()) {
        if (cut.part() == part) {
          LongSignals.addScaled(
              sums[cut.driver()],
              (float) (cut.weight() / copies[cut.driver()]),
              LongSignals.circular(buffer, cut.start(), windows.length()));
        }
      }
    }
    int block = (int) (BLOCK_SECONDS * task.recording().sampleRateHz());
    int arrival = windows.arrival();
    int clean = arrival - windows.guard();
    int quiet = arrival - Math.max(0, clean) - block;
    int tail = Math.max(1, (windows.length() - arrival) / 10);
    double[] powers = new double[4];
    for (int driver = 0; driver < sums.length; driver++) {
      float[] response = sums[driver];
      powers[0] +=
          Math.pow(response[LongSignals.peak(response, arrival - block, arrival + block)], 2);
      powers[1] +=
          LongSignals.energy(response, arrival - block / 4, arrival + 3L * block / 4) / block;
      powers[2] +=
          quiet < block
              ? Double.POSITIVE_INFINITY
              : LongSignals.energy(response, arrival - block - quiet, arrival - block) / quiet;
      powers[3] += LongSignals.energy(response, response.length - tail, response.length) / tail;
      for (int i = 0; i < clean + windows.guard() / 4; i++) {
        response[i] *= (float) Statistics.ramp(4.0 * (i - clean) / windows.guard());
      }
      keep.accept(response, driver);
    }
    return new Channel(clipped, powers[0], powers[1], powers[2], powers[3]);
  }

  private List<Notice> warnings(Map<Integer, Channel> found, List<Double> ratios) {
    List<Notice> warnings = new ArrayList<>(windows.warnings());
    List<String> clipped =
        found.keySet().stream()
            .filter(channel -> found.get(channel).clipped > 0)
            .map(channel -> String.valueOf(channel + 1))
            .toList();
    if (!clipped.isEmpty()) {
      warnings.add(
          Notice.of(
                  "clipped-recording",
                  "%s is clipped in channel%s %s%s, for %d samples in all. Lower the level and"
                      + " record again.",
                  task.recording().name(),
                  clipped.size() == 1 ? "" : "s",
                  String.join(", ", clipped.subList(0, Math.min(NAMED, clipped.size()))),
                  clipped.size() > NAMED ? " and " + (clipped.size() - NAMED) + " more" : "",
                  found.values().stream().mapToLong(Channel::clipped).sum())
              .about(Subject.Kind.CHANNELS.of(clipped.toArray())));
    }
    double median = Statistics.median(ratios.stream().mapToDouble(Double::doubleValue).toArray());
    if (median < NOISY_DB) {
      warnings.add(
          Notice.of(
              "noisy-recording",
              "The responses' peaks are only %.0f dB above the noise. Play louder or longer, or"
                  + " record more takes.",
              median));
    }
    double end = found.values().stream().mapToDouble(Channel::end).sum();
    double loudest = found.values().stream().mapToDouble(Channel::loudest).sum();
    double before = found.values().stream().mapToDouble(Channel::before).sum();
    if (layout.drivers() > 1 && end > DECAYED * loudest && end > 4 * before) {
      warnings.add(
          Notice.of(
              "overlapping-responses",
              "Each response has fallen by only %.0f dB when it is cut off. Make the sweep for a"
                  + " longer reverberation.",
              Statistics.decibels(loudest / end)));
    }
    return warnings;
  }
}
