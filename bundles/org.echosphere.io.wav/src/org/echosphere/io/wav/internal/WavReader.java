package org.echosphere.io.wav.internal;

import static org.echosphere.api.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Notice;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.Subject;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Encoding;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.Rotation;
import org.osgi.service.component.annotations.Component;

/** Arranges the channels of one or more audio files into drivers and microphones. */
@Component
public final class WavReader implements ResponseReader {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "wav",
        "Audio files",
        "WAV, RF64, BWF, .amb, W64, AIFF, CAF and FLAC",
        "",
        Parameter.choice(
            "layout",
            "How the channels are arranged; automatic for one file per driver or one mono file per"
                + " microphone",
            "per-driver",
            "per-channel",
            "pairs-by-driver",
            "pairs-by-mic",
            "sequence"),
        Parameter.integer(
            "drivers",
            1,
            Limits.DRIVERS,
            "Drivers in a pairs or sequence layout; from the loudspeaker's profile"),
        Parameter.integer(
            "period",
            1,
            Limits.SAMPLES,
            "Samples from one driver to the next in a sequence; an equal share of the file"));
  }

  @Override
  public Certainty recognises(Path file) {
    return Certainty.bySignature(
        file, "RIFF", "RIFX", "RF64", "BW64", "riff", "FORM", "caff", "fLaC", "ID3");
  }

  @Override
  public List<String> extensions() {
    return List.of(
        "wav", "wave", "amb", "bwf", "rf64", "bw64", "w64", "aif", "aiff", "aifc", "caf", "flac");
  }

  @Override
  public boolean combinesFiles() {
    return true;
  }

  @Override
  public Measurement read(List<Path> files, Arguments arguments, int knownDrivers) {
    Limits.check("The input", files.size(), Limits.CHANNEL_PAIRS, "files");
    List<AudioFile> headers = files.stream().map(AudioFile::read).toList();
    AudioFile first = headers.getFirst();
    String name = FileNames.name(files.size() == 1 ? first.file() : FileNames.folder(first.file()));
    requireAlike(headers, AudioFile::sampleRateHz, "sample rate");

    for (AudioFile header : headers) {
      Limits.checkShape(
          FileNames.name(header.file()), 1, 1, header.frames(), header.sampleRateHz());
    }
    int length = (int) headers.stream().mapToLong(AudioFile::frames).max().orElseThrow();
    String comment = files.size() == 1 ? WavComment.of(first.file()) : "";
    int stated =
        (int)
            arguments.number(
                "drivers", knownDrivers > 0 ? knownDrivers : WavComment.drivers(comment));
    String layout =
        arguments.has("layout")
            ? arguments.text("layout")
            : stated > 1 && stated == WavComment.drivers(comment)
                ? "pairs-by-driver"
                : evidentLayout(name, headers, stated);
    if (!layout.equals("per-channel")) {
      requireAlike(headers, AudioFile::channels, "channel count");
    }
    int drivers =
        switch (layout) {
          case "per-driver" -> files.size();
          case "per-channel" -> 1;
          default -> stated;
        };
    if (drivers == 0) {
      throw new InputException(
          format(
              "The layout %s needs the number of drivers. Give %s or %s.",
              layout, Keys.SPEAKER, Setting.mention("drivers")));
    }
    long channels = headers.stream().mapToLong(AudioFile::channels).sum();
    boolean sequence = layout.equals("sequence");
    if (!sequence && channels % drivers != 0) {
      throw new InputException(
          format(
              "%s has %d channels, which cannot be shared among %d drivers.",
              name, channels, drivers));
    }
    int period = sequence ? period(name, length, drivers, arguments) : length;
    long perDriver = sequence ? channels : channels / drivers;
    Limits.checkShape(name, drivers, perDriver, period, first.sampleRateHz());

    BiFunction<Integer, Integer, float[][][]> reader =
        (start, count) ->
            sequence
                ? inSequence(headers, drivers, period, start, count)
                : byDriver(
                    allChannels(headers, start, count), drivers, layout.equals("pairs-by-mic"));
    Responses responses = Responses.of(drivers, (int) perDriver, period, reader);
    Metadata metadata = metadata(headers, length).withComment(comment);
    if (files.size() > 1 && layout.equals("per-channel")) {
      List<Path> byChannel = new ArrayList<>();
      headers.forEach(one -> byChannel.addAll(Collections.nCopies(one.channels(), one.file())));
      metadata = metadata.withChannelFiles(byChannel);
    }
    return new Measurement(name, first.sampleRateHz(), responses, metadata);
  }

  private static float[][][] inSequence(
      List<AudioFile> headers, int drivers, long period, int start, int count) {
    float[][][] samples = new float[drivers][][];
    Arrays.setAll(samples, d -> allChannels(headers, d * period + start, count));
    return samples;
  }

  private static float[][][] byDriver(float[][] all, int drivers, boolean pairsByMicrophone) {
    int microphones = all.length / drivers;
    float[][][] samples = new float[drivers][microphones][];
    for (int d = 0; d < drivers; d++) {
      for (int m = 0; m < microphones; m++) {
        samples[d][m] = all[pairsByMicrophone ? m * drivers + d : d * microphones + m];
      }
    }
    return samples;
  }

  private static float[][] allChannels(List<AudioFile> headers, long start, int count) {
    return headers.stream()
        .flatMap(header -> Arrays.stream(header.samples(start, count)))
        .toArray(float[][]::new);
  }

  private static String evidentLayout(String name, List<AudioFile> headers, int drivers) {
    if (headers.stream().mapToInt(AudioFile::channels).distinct().count() > 1) {
      // A recorder fills each part but the last. Any other odd file is a mistake.
      int full = headers.getFirst().channels();
      List<AudioFile> earlier = headers.subList(0, headers.size() - 1);
      if (drivers <= 1
          && earlier.stream().allMatch(header -> header.channels() == full)
          && (headers.size() == 2 || headers.getLast().channels() < full)) {
        return "per-channel";
      }
      requireAlike(headers, AudioFile::channels, "channel count");
    }
    boolean mono = headers.getFirst().channels() == 1;
    if (drivers > 1 && (mono || headers.size() == 1)) {
      throw new InputException(
          format(
              "%s is not one file for each of the %d drivers, so its layout is ambiguous. Give %s"
                  + " pairs-by-driver (all microphones for driver 1 first), pairs-by-mic (all"
                  + " drivers for microphone 1 first) or sequence (drivers one after another in"
                  + " time).",
              name, drivers, Setting.mention("layout")));
    }
    return mono ? "per-channel" : "per-driver";
  }

  private static int period(String name, int length, int drivers, Arguments arguments) {
    if (!arguments.has("period") && length % drivers != 0) {
      throw new InputException(
          format(
              "%s has %d samples, which do not divide among %d drivers. Give %s in samples.",
              name, length, drivers, Setting.mention("period")));
    }
    int period = (int) arguments.number("period", Math.floorDiv(length, drivers));
    if ((long) period * (drivers - 1) >= length) {
      throw new InputException(
          format(
              "%s ends before driver %d starts. Check %s.",
              name, drivers, Setting.mention("period")));
    }
    return period;
  }

  /** Names a file that differs from most. */
  private static void requireAlike(
      List<AudioFile> headers, ToLongFunction<AudioFile> property, String what) {
    Map<Long, List<AudioFile>> byValue = new LinkedHashMap<>();
    for (AudioFile header : headers) {
      byValue.computeIfAbsent(property.applyAsLong(header), value -> new ArrayList<>()).add(header);
    }
    List<List<AudioFile>> groups = new ArrayList<>(byValue.values());
    groups.sort(Comparator.comparingInt(group -> -group.size()));
    if (groups.size() > 1) {
      AudioFile usual = groups.getFirst().getFirst();
      AudioFile odd = groups.getLast().getFirst();
      throw new InputException(
          format(
              "%s has a %s of %d, but %s has %d. The files of one measurement must agree.",
              FileNames.name(odd.file()),
              what,
              property.applyAsLong(odd),
              FileNames.name(usual.file()),
              property.applyAsLong(usual)));
    }
  }

  private static Metadata metadata(List<AudioFile> headers, int length) {
    Metadata metadata = Metadata.NONE;
    for (AudioFile header : headers) {
      if (header.lengthGuessed()) {
        String name = FileNames.name(header.file());
        Notice notice =
            Notice.of(
                "unknown-length", name + " does not state its length, and was read to its end.");
        metadata = metadata.withWarning(notice.about(Subject.Kind.FILES.of(name)));
      }
    }
    List<String> shorter =
        headers.stream()
            .filter(header -> header.frames() < length)
            .map(header -> FileNames.name(header.file()))
            .limit(5)
            .toList();
    if (!shorter.isEmpty()) {
      String text = "Some files are shorter than the longest and were padded with silence: ";
      Notice notice = Notice.of("padded-files", text + String.join(", ", shorter) + ".");
      metadata = metadata.withWarning(notice.about(Subject.Kind.FILES.of(shorter.toArray())));
    }
    AudioFile first = headers.getFirst();
    if (!first.bFormat() && !FileNames.extension(first.file()).equals("amb")) {
      return metadata;
    }
    HardwareProfile fuma = Encoding.FUMA.profile("B-format");
    String assumed = "The extension .amb was taken to mean FuMa, but the header does not say so.";
    String caveat = first.bFormat() ? "" : assumed + " Give " + Keys.MIC + " ambix if it is not.";
    return metadata.withMicrophone(new Metadata.End(fuma, caveat, Rotation.NONE));
  }
}
