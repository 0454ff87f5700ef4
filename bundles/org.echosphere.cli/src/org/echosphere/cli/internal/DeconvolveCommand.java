package org.echosphere.cli.internal;

import static org.echosphere.api.Text.format;

import com.google.gson.JsonNull;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.Rotation;

/** Writes the impulse responses of a recording. */
public final class DeconvolveCommand implements Command {
  @Override
  public String word() {
    return "deconvolve";
  }

  @Override
  public String operands() {
    return "RECORDING… --sweep FILE --out PATH";
  }

  @Override
  public String example() {
    return "recording.wav --sweep sweep.wav --out responses.wav";
  }

  @Override
  public String summary() {
    return "Turn a recording of a sweep into impulse responses";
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
    List<Path> files =
        context
            .engine()
            .files(
                given.operands(1, Integer.MAX_VALUE).stream().map(CommandOptions::path).toList());
    Settings settings = given.over(Settings.NONE);
    String target =
        given
            .text("out")
            .orElseThrow(
                () ->
                    new InputException(
                        "deconvolve needs --out, with a .wav or .sofa file or a folder."));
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
    Map<String, HardwareProfile> profiles =
        AnalysisCommand.ownProfiles(context, settings, Map.of());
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
    print(responses, target, given.has("json"), context);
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
    return settings
        .get(key)
        .filter(id -> !id.equalsIgnoreCase("none"))
        .map(context.catalog()::profile)
        .map(
            profile -> {
              int own =
                  context.engine().hardware(profile, channels).calibration().channels().size();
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

  private static void print(
      Measurement measurement, String target, boolean json, CommandContext context) {
    Responses responses = measurement.responses();
    Optional<RecordingQuality> quality = measurement.metadata().quality();
    if (json) {
      Map<String, Object> members =
          new HashMap<>(
              Map.of(
                  "drivers",
                  responses.drivers(),
                  "microphones",
                  responses.microphones(),
                  "samples",
                  responses.length()));
      quality.ifPresent(
          found -> {
            members.putAll(
                Map.of(
                    "takes",
                    found.takes(),
                    "latency_ms",
                    rounded(found.latencyMs()),
                    "trimmed_ms",
                    rounded(found.trimmedMs()),
                    "snr_db",
                    found.peakToNoiseDb().stream().map(DeconvolveCommand::rounded).toList(),
                    "distortion_db",
                    new TreeMap<>(
                        found.distortionDb().entrySet().stream()
                            .collect(
                                Collectors.toMap(
                                    Map.Entry::getKey, product -> rounded(product.getValue()))))));
            members.put(
                "drift_ppm",
                found.driftPpm().isPresent()
                    ? rounded(found.driftPpm().getAsDouble())
                    : JsonNull.INSTANCE);
          });
      context.json(members, measurement.metadata().warnings());
      return;
    }
    context
        .out()
        .println(
            format(
                "Wrote %s: %d microphone channel%s × %d driver%s, %.0f ms.",
                target,
                responses.microphones(),
                responses.microphones() == 1 ? "" : "s",
                responses.drivers(),
                responses.drivers() == 1 ? "" : "s",
                measurement.durationMs()));
    quality.ifPresent(
        found -> {
          found.summary().forEach(context.out()::println);
          context
              .out()
              .println(
                  "Signal-to-noise ratio by channel (dB): "
                      + found.peakToNoiseDb().stream()
                          .map(ratio -> Text.fixed(ratio, 0))
                          .collect(Collectors.joining(" ")));
        });
    context.warnings(measurement.metadata().warnings());
  }

  private static Object rounded(double value) {
    return Double.valueOf(Text.fixed(value, 2));
  }
}
