package org.echosphere.engine.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.FileNames;
import org.echosphere.api.Limits;
import org.echosphere.api.Notice;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Calibration;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.Harmonics;

/**
 * Which of a recording's channels are the microphone's, and in what order.
 *
 * @param picked for each channel of the profile, the recording's, from 0
 * @param excluded those of the profile's channels that the user leaves out, from 1
 */
record ChannelChoice(List<Integer> picked, List<Integer> excluded) {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,5})(?:\\s*[-–:]\\s*(\\d{1,5}))?");

  /**
   * The choice that the options and the files' names make.
   *
   * @param fitting the hardware for a number of channels, if the profile has that many
   */
  static ChannelChoice of(
      Measurement recorded,
      Arguments options,
      IntFunction<Optional<Hardware>> fitting,
      List<Notice> warnings) {
    int count = recorded.responses().microphones();
    List<Path> files = recorded.metadata().channelFiles();
    List<Integer> left =
        Arrays.stream(options.numbers(Keys.EXCLUDE_MICS.key()))
            .mapToObj(number -> index(Keys.EXCLUDE_MICS, number, count))
            .distinct()
            .sorted()
            .toList();
    List<Integer> picked;
    if (options.has(Keys.CHANNELS)) {
      picked = parse(options.require(Keys.CHANNELS), count, labels(files));
    } else {
      List<Integer> named =
          inOrderOfNames(withoutSurplus(count, left, fitting), files, fitting, warnings);
      picked = withoutSilentOrders(recorded, named, fitting, warnings);
    }
    List<Integer> excluded =
        left.stream().filter(picked::contains).map(channel -> picked.indexOf(channel) + 1).toList();
    return new ChannelChoice(picked, excluded);
  }

  /** Some channels in the order that the names of their files give, if those give one. */
  private static List<Integer> inOrderOfNames(
      List<Integer> channels,
      List<Path> files,
      IntFunction<Optional<Hardware>> fitting,
      List<Notice> warnings) {
    if (files.isEmpty()) {
      return channels;
    }
    List<Path> own = channels.stream().map(files::get).toList();
    return fitting
        .apply(channels.size())
        .flatMap(hardware -> ChannelNames.order(own, hardware, warnings))
        .map(order -> order.stream().map(channels::get).toList())
        .orElse(channels);
  }

  /** Files that were read as one driver each, as one driver's channels in their order. */
  static Measurement joined(Measurement parts, List<Path> files) {
    int each = parts.responses().microphones();
    Limits.check(
        parts.name(), (long) files.size() * each, Limits.MICROPHONES, "microphone channels");
    List<Path> channelFiles =
        files.stream().flatMap(file -> Collections.nCopies(each, file).stream()).toList();
    return regrouped(parts, 1).with(parts.metadata().withChannelFiles(channelFiles));
  }

  /** The same channels in the same order, divided evenly among so many drivers. */
  static Measurement regrouped(Measurement given, int drivers) {
    Responses old = given.responses();
    int each = old.drivers() * old.microphones() / drivers;
    return given
        .with(given.metadata().withChannelFiles(List.of()))
        .with(
            Responses.of(
                drivers,
                each,
                old.length(),
                (start, count) -> regrouped(old.read(start, count), drivers, each)));
  }

  private static float[][][] regrouped(float[][][] samples, int drivers, int each) {
    float[][] all = Arrays.stream(samples).flatMap(Arrays::stream).toArray(float[][]::new);
    float[][][] groups = new float[drivers][][];
    Arrays.setAll(groups, d -> Arrays.copyOfRange(all, d * each, (d + 1) * each));
    return groups;
  }

  /** The hardware, reading its channels from the picked ones. */
  Hardware wired(Hardware hardware) {
    return hardware.rewired(
        channel ->
            new Calibration.Channel(
                picked.get(channel.index()),
                channel.gain(),
                channel.delayMs(),
                channel.excluded()));
  }

  /** The choice as a setting that gives it again; none if it is all channels of one file. */
  Settings shown(Measurement recorded) {
    int count = recorded.responses().microphones();
    List<String> labels = labels(recorded.metadata().channelFiles());
    if (labels.isEmpty() && picked.equals(IntStream.range(0, count).boxed().toList())) {
      return Settings.NONE;
    }
    String names =
        labels.isEmpty()
            ? ""
            : picked.stream().map(labels::get).distinct().collect(Collectors.joining(","));
    return Settings.NONE.with(
        Keys.CHANNELS,
        !names.isEmpty() && parse(names, count, labels).equals(picked) ? names : ranges());
  }

  /**
   * Each channel's file by name, with its folder where names repeat. A comma becomes a semicolon.
   */
  private static List<String> labels(List<Path> files) {
    boolean unique =
        files.stream().distinct().count() == files.stream().map(FileNames::name).distinct().count();
    return files.stream()
        .map(
            file ->
                (unique ? "" : FileNames.name(FileNames.folder(file)) + "/") + FileNames.name(file))
        .map(label -> label.replace(',', ';').strip())
        .toList();
  }

  private static List<Integer> parse(String text, int count, List<String> labels) {
    List<Integer> picked = new ArrayList<>();
    for (String part : text.split("\\s*,\\s*", -1)) {
      Matcher range = RANGE.matcher(part);
      if (labels.contains(part)) {
        IntStream.range(0, count)
            .filter(channel -> labels.get(channel).equals(part))
            .forEach(picked::add);
      } else if (range.matches()) {
        int first = index(Keys.CHANNELS, Integer.parseInt(range.group(1)), count);
        int last =
            range.group(2) == null
                ? first
                : index(Keys.CHANNELS, Integer.parseInt(range.group(2)), count);
        IntStream.rangeClosed(0, Math.abs(last - first))
            .forEach(step -> picked.add(first + step * Integer.signum(last - first)));
      } else {
        String hint = Text.suggestion(part, labels);
        throw Keys.CHANNELS.fault(
            "has " + Text.quote(part) + ", which is no channel, range or input file." + hint);
      }
      if (Set.copyOf(picked).size() < picked.size()) {
        throw Keys.CHANNELS.fault("names a channel twice, in " + Text.quote(part) + ".");
      }
    }
    return picked;
  }

  private String ranges() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < picked.size(); i++) {
      boolean follows = i > 0 && picked.get(i) == picked.get(i - 1) + 1;
      if (!follows || i + 1 == picked.size() || picked.get(i + 1) != picked.get(i) + 1) {
        text.append(follows ? "-" : i > 0 ? "," : "").append(picked.get(i) + 1);
      }
    }
    return text.toString();
  }

  private static int index(Setting<?> key, double number, int count) {
    if (number < 1 || number > count || number != Math.rint(number)) {
      throw key.fault(
          "names channel " + Text.number(number) + ", but the channels are 1 to " + count + ".");
    }
    return (int) number - 1;
  }

  /**
   * The microphone's channels in a recording that may have too many. The surplus is taken from the
   * excluded channels: the last ones, else the first ones, else all of them.
   */
  private static List<Integer> withoutSurplus(
      int count, List<Integer> excluded, IntFunction<Optional<Hardware>> fitting) {
    List<Integer> all = IntStream.range(0, count).boxed().toList();
    int surplus =
        excluded.isEmpty()
            ? 0
            : IntStream.rangeClosed(0, Math.min(count - 1, excluded.size()))
                .filter(fewer -> fitting.apply(count - fewer).isPresent())
                .findFirst()
                .orElse(0);
    for (List<Integer> dropped :
        List.of(all.subList(count - surplus, count), all.subList(0, surplus), excluded)) {
      if (dropped.size() == surplus && excluded.containsAll(dropped)) {
        return all.stream().filter(channel -> !dropped.contains(channel)).toList();
      }
    }
    throw Keys.EXCLUDE_MICS.fault(
        "does not tell which channels are no capsules. Name the microphone's with "
            + Keys.CHANNELS
            + ".");
  }

  /** A low order is often exported on a wide Ambisonic track. */
  private static List<Integer> withoutSilentOrders(
      Measurement recorded,
      List<Integer> picked,
      IntFunction<Optional<Hardware>> fitting,
      List<Notice> warnings) {
    if (picked.size() < 9 || fitting.apply(picked.size()).flatMap(Hardware::encoding).isEmpty()) {
      return picked;
    }
    Responses responses = recorded.responses();
    double[] peaks = new double[picked.size()];
    for (float[][] driver :
        responses.read(0, Math.clamp(Responses.samplesThatFit(responses), 1, responses.length()))) {
      for (int channel = 0; channel < peaks.length; channel++) {
        for (float sample : driver[picked.get(channel)]) {
          peaks[channel] = Math.max(peaks[channel], Math.abs(sample));
        }
      }
    }
    // Dither lies below a thousandth of the peak.
    int last =
        IntStream.range(0, peaks.length)
            .filter(channel -> !(peaks[channel] <= 1e-3 * peaks[0]))
            .max()
            .orElse(peaks.length - 1);
    int order = Math.max(1, Harmonics.orderOf(last));
    int kept = Harmonics.count(order);
    if (kept == picked.size() || fitting.apply(kept).isEmpty()) {
      return picked;
    }
    String text = "Channels %d to %d are silent, so the signal is taken as Ambisonics of order %d.";
    Subject silent =
        Subject.Kind.CHANNELS.of(IntStream.rangeClosed(kept + 1, picked.size()).boxed().toArray());
    warnings.add(Notice.of("silent-orders", text, kept + 1, picked.size(), order).about(silent));
    return picked.subList(0, kept);
  }
}
