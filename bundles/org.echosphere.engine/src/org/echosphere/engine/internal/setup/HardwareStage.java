package org.echosphere.engine.internal.setup;

import static org.echosphere.api.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.Rotation;

/**
 * Builds the two arrays for a recording, and connects its channels to them. Each is kept until its
 * inputs change.
 */
final class HardwareStage {
  /**
   * The recording with its parts joined, its microphone, and the setting that shows the channels.
   */
  record Channels(
      Measurement recorded, Hardware microphone, Settings used, List<Notice> warnings) {}

  private static final String LAYOUT = Setting.mention("layout");

  private final Engine engine;
  private final Catalog catalog;
  private final StageCache<Channels> microphone = new StageCache<>();
  private final StageCache<Hardware> loudspeaker = new StageCache<>();

  HardwareStage(Engine engine) {
    this.engine = engine;
    catalog = engine.catalog();
  }

  /** The chosen profile, or else the file's own: the loudspeaker's if it radiates. */
  HardwareProfile profile(
      Measurement recorded,
      boolean radiates,
      Optional<HardwareProfile> chosen,
      List<Notice> warnings) {
    if (chosen.isPresent()) {
      return chosen.get();
    }
    Metadata.End end = end(recorded, radiates);
    HardwareProfile own = end.profile();
    Setting<String> key = radiates ? Keys.SPEAKER : Keys.MIC;
    if (own == null) {
      int channels = radiates ? recorded.responses().drivers() : recorded.responses().microphones();
      String message = recorded.name() + " has " + count(channels, radiates);
      message +=
          end.caveat().isEmpty()
              ? " but does not hold their geometry."
              : " whose geometry cannot be used. " + end.caveat();
      message += " Give " + key + " with a profile's id or file." + fitting(channels, radiates);
      if (radiates && end.caveat().isEmpty()) {
        message += " If several files are parts of one recording, give " + LAYOUT + " per-channel.";
      } else if (!radiates && channels < 4) {
        message += " For room parameters, pick one channel with " + Keys.CHANNELS + ".";
      }
      throw new InputException(message);
    }
    if (!end.caveat().isEmpty()) {
      warnings.add(Notice.of("assumed-hardware", end.caveat()).about(key));
    }
    return own;
  }

  HardwareProfile remodelled(HardwareProfile profile, String model) {
    List<String> foreign =
        catalog.get(ArrayModel.class, profile.model()).descriptor().parameters().stream()
            .map(Parameter::key)
            .filter(
                key ->
                    catalog.get(ArrayModel.class, model).descriptor().parameters().stream()
                        .noneMatch(parameter -> parameter.key().equals(key)))
            .toList();
    return new HardwareProfile(
        profile.name(),
        model,
        profile.parameters().only(key -> !foreign.contains(key)),
        profile.elements(),
        profile.folder(),
        profile.sources());
  }

  Channels microphone(
      Measurement input,
      List<Path> files,
      HardwareProfile profile,
      Arguments options,
      boolean hasSpeaker) {
    return microphone.get(
        () -> connect(input, files, profile, options, hasSpeaker),
        input,
        profile,
        options.get(Keys.CHANNELS),
        options.get(Keys.EXCLUDE_MICS),
        options.get(Keys.MOUNTING),
        hasSpeaker,
        catalog.all(ArrayModel.class));
  }

  private Channels connect(
      Measurement input,
      List<Path> files,
      HardwareProfile profile,
      Arguments options,
      boolean hasSpeaker) {
    Map<Integer, Optional<Hardware>> tried = new HashMap<>();
    IntFunction<Optional<Hardware>> fitting =
        count -> tried.computeIfAbsent(count, key -> fitting(profile, count));
    Responses read = input.responses();
    // Files that each have too few channels for the microphone are its parts, and not drivers.
    boolean inParts =
        !hasSpeaker
            && read.drivers() > 1
            && read.drivers() == files.size()
            && fitting.apply(read.microphones()).isEmpty()
            && (options.has(Keys.CHANNELS)
                || options.has(Keys.EXCLUDE_MICS)
                || fitting.apply(read.drivers() * read.microphones()).isPresent());
    Measurement recorded = inParts ? ChannelChoice.joined(input, files) : input;
    List<Notice> warnings = new ArrayList<>();
    ChannelChoice choice = ChannelChoice.of(recorded, options, fitting, warnings);
    int picked = choice.picked().size();
    String excluded =
        choice.excluded().stream().map(String::valueOf).collect(Collectors.joining(", "));
    Optional<Hardware> whole = excluded.isEmpty() ? fitting.apply(picked) : Optional.empty();
    Hardware built =
        whole
            .map(known -> known.rotated(end(recorded, false).orientation()))
            .orElseGet(() -> hardware(recorded, false, profile, picked, excluded));
    return new Channels(
        recorded,
        choice.wired(mounted(built, options, end(recorded, false).orientation())),
        choice.shown(recorded),
        warnings);
  }

  Optional<Hardware> fitting(HardwareProfile profile, int channels) {
    try {
      return Optional.of(engine.hardware(profile, channels))
          .filter(built -> built.calibration().channels().size() == channels);
    } catch (InputException doesNotFit) {
      return Optional.empty();
    }
  }

  Hardware loudspeaker(Measurement recorded, HardwareProfile profile, Arguments options) {
    String excluded = options.get(Keys.EXCLUDE_DRIVERS).orElse("");
    return loudspeaker.get(
        () -> hardware(recorded, true, profile, recorded.responses().drivers(), excluded),
        recorded,
        profile,
        excluded,
        catalog.all(ArrayModel.class));
  }

  private Hardware hardware(
      Measurement recorded,
      boolean radiates,
      HardwareProfile plain,
      int channels,
      String excluded) {
    Settings keys = plain.parameters();
    String all = keys.get("exclude").map(list -> list + ", ").orElse("") + excluded;
    HardwareProfile profile = excluded.isEmpty() ? plain : plain.with(keys.with("exclude", all));
    Hardware built = engine.hardware(profile, channels);
    int expected = built.calibration().channels().size();
    if (expected != channels) {
      String message =
          format(
              "%s has %s, but the profile %s has %d.",
              recorded.name(), count(channels, radiates), Text.quote(plain.name()), expected);
      message += fitting(channels, radiates);
      if (channels % expected == 0) {
        message +=
            " If the file holds several drivers, give " + Keys.SPEAKER + " and " + LAYOUT + ".";
      }
      if (channels > expected && !radiates) {
        message += " To pick the microphone's channels, give " + Keys.CHANNELS + ".";
      }
      throw new InputException(message);
    }
    return built.rotated(end(recorded, radiates).orientation());
  }

  private String fitting(int channels, boolean radiates) {
    List<String> ids = engine.fittingProfiles(channels, radiates);
    return ids.isEmpty() ? "" : " These fit the count: " + String.join(", ", ids) + ".";
  }

  private static Metadata.End end(Measurement recorded, boolean radiates) {
    return radiates ? recorded.metadata().loudspeaker() : recorded.metadata().microphone();
  }

  private static String count(int channels, boolean radiates) {
    return channels + (radiates ? " driver" : " microphone channel") + (channels == 1 ? "" : "s");
  }

  /** The microphone as it was held, within the axes that its file may have turned. */
  private static Hardware mounted(Hardware upright, Arguments options, Rotation axes) {
    Rotation turn =
        switch (options.get(Keys.MOUNTING).orElse("")) {
          case "inverted" -> Rotation.fromYawPitchRoll(0, 0, 180);
          case "end-fire" -> Rotation.fromYawPitchRoll(0, -90, 0);
          default -> Rotation.NONE;
        };
    return turn.isNone() ? upright : upright.rotated(axes.inverse()).rotated(turn).rotated(axes);
  }
}
