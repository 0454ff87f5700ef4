package org.echosphere.cli.internal;

import com.google.gson.JsonNull;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.math.Rotation;

/** Writes the impulse responses of a recording. */
public final class DeconvolveCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "deconvolve",
        "RECORDING… --sweep FILE --out PATH",
        "Turn a recording of a sweep into impulse responses",
        "recording.wav --sweep sweep.wav --out responses.wav");
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .value("out", "PATH", "A .wav or .sofa file, or a folder for one WAV per driver")
        .flag("json", "Print the findings as JSON, and nothing else")
        .progress();
    syntax.settings(context.engine(), List.of(Engine.Stage.SETUP), List.of());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    List<Path> files = context.engine().files(given.paths(1, Integer.MAX_VALUE));
    Settings settings = given.over(Settings.NONE);
    String target =
        given.requiredOut("deconvolve needs --out, with a .wav or .sofa file or a folder.");
    if (!settings.has(Keys.SWEEP)) {
      throw Keys.SWEEP.fault("is missing. Give the file that was played.");
    }
    for (Setting<?> idle :
        List.of(
            Keys.CHANNELS,
            Keys.EXCLUDE_MICS,
            Keys.EXCLUDE_DRIVERS,
            Keys.MIC_MODEL,
            Keys.SPEED_OF_SOUND)) {
      if (settings.has(idle)) {
        throw idle.fault(
            "belongs to the analysis. deconvolve writes every channel as it was recorded.");
      }
    }
    context.engine().check(settings);
    Map<String, HardwareProfile> profiles = context.ownProfiles(settings, Map.of());
    OutputFiles outputs = OutputTargets.sparing(files.stream(), settings, profiles);
    outputs.check(CommandOptions.path(target));
    ResponseFiles out = new ResponseFiles(context, target, outputs);
    out.writer();
    Measurement responses =
        context.withProgress(
            given.has("progress"),
            progress ->
                context.engine().open(files).with(profiles).measurement(settings, progress));
    out.write(responses.with(described(responses, settings, context)), null);
    if (given.has("json")) {
      printJson(responses, context);
    } else {
      print(responses, target, context);
    }
    return 0;
  }

  /** The metadata with the hardware and the air that the options name. */
  private static Metadata described(
      Measurement responses, Settings settings, CommandContext context) {
    Metadata metadata = responses.metadata();
    metadata =
        end(Keys.MIC, responses.responses().microphones(), settings, context)
            .map(metadata::withMicrophone)
            .orElse(metadata);
    metadata =
        end(Keys.SPEAKER, responses.responses().drivers(), settings, context)
            .map(metadata::withLoudspeaker)
            .orElse(metadata);
    return settings.get(Keys.TEMPERATURE).map(metadata::withTemperature).orElse(metadata);
  }

  private static Optional<Metadata.End> end(
      Setting<String> key, int channels, Settings settings, CommandContext context) {
    return context
        .namedProfile(settings, key)
        .map(
            profile -> {
              Hardware hardware = context.engine().hardware(profile, channels);
              int own = hardware.calibration().channels().size();
              if (own != channels) {
                throw key.fault(
                    "names a profile of "
                        + own
                        + " channels, but the responses have "
                        + channels
                        + ".");
              }
              return new Metadata.End(profile, "", Rotation.NONE);
            });
  }

  private static void printJson(Measurement measurement, CommandContext context) {
    Map<String, Object> members = new HashMap<>();
    members.put("drivers", measurement.responses().drivers());
    members.put("microphones", measurement.responses().microphones());
    members.put("samples", measurement.responses().length());
    RecordingQuality quality = measurement.metadata().quality().orElse(null);
    if (quality != null) {
      Map<Integer, Object> distortion = new TreeMap<>();
      quality.distortionDb().forEach((harmonic, level) -> distortion.put(harmonic, rounded(level)));
      OptionalDouble drift = quality.driftPpm();
      members.put("takes", quality.takes());
      members.put("latency_ms", rounded(quality.latencyMs()));
      members.put("trimmed_ms", rounded(quality.trimmedMs()));
      members.put(
          "snr_db", quality.peakToNoiseDb().stream().map(DeconvolveCommand::rounded).toList());
      members.put("distortion_db", distortion);
      members.put(
          "drift_ppm", drift.isPresent() ? rounded(drift.getAsDouble()) : JsonNull.INSTANCE);
    }
    context.json(members, measurement.metadata().warnings());
  }

  private static void print(Measurement measurement, String target, CommandContext context) {
    String channels =
        ResultPrinter.counted(measurement.responses().microphones(), "microphone channel");
    String drivers = ResultPrinter.counted(measurement.responses().drivers(), "driver");
    context.printLine(
        "Wrote %s: %s × %s, %.0f ms.", target, channels, drivers, measurement.durationMs());
    RecordingQuality quality = measurement.metadata().quality().orElse(null);
    if (quality != null) {
      quality.summary().forEach(context.out()::println);
      String ratios = ResultPrinter.joined(quality.peakToNoiseDb(), 0);
      context.out().println("Signal-to-noise ratio by channel (dB): " + ratios);
    }
    context.warnings(measurement.metadata().warnings());
  }

  private static Object rounded(double value) {
    return Double.valueOf(Text.fixed(value, 2));
  }
}
