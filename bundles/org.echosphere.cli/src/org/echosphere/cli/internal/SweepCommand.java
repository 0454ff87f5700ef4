package org.echosphere.cli.internal;

import static org.echosphere.api.Text.format;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Excitation;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.ResponseWriter;

/** Writes an excitation to play. */
public final class SweepCommand implements Command {
  private static final String EXCITATION = "excitation";
  private static final String USUAL = "exponential";

  @Override
  public String word() {
    return "sweep";
  }

  @Override
  public String operands() {
    return "--out FILE.wav";
  }

  @Override
  public String example() {
    return "--drivers 12 --reverberation 0.8 --out sweep.wav";
  }

  @Override
  public String summary() {
    return "Write sweeps to play with any audio software, one channel for each driver";
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .value("out", "FILE.wav", "The file to write")
        .value(EXCITATION, "ID", "The kind of signal. Default: " + USUAL);
    syntax.parameters(context.catalog().get(Excitation.class, USUAL).descriptor());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    given.operands(0, 0);
    Path out =
        CommandOptions.path(
            given
                .text("out")
                .orElseThrow(
                    () -> new InputException("sweep needs --out, with the name of a .wav file.")));
    if (!FileNames.extension(out).equals("wav")) {
      throw new InputException("--out " + out + " must be a .wav file.");
    }
    Catalog.Entry<Excitation> kind =
        context.catalog().get(Excitation.class, given.text(EXCITATION).orElse(USUAL));
    Settings settings = given.over(Settings.NONE);
    Arguments arguments =
        new Arguments(
            Setting.mention(""),
            kind.descriptor().parameters(),
            settings
                .only(key -> !key.startsWith(kind.descriptor().id() + "."))
                .with(settings.under(kind.descriptor().id())));
    Measurement signal = kind.call(service -> service.make(arguments));
    new OutputFiles(List.of())
        .write(
            out,
            file ->
                context
                    .catalog()
                    .get(ResponseWriter.class, "wav")
                    .service()
                    .write(signal, null, file));
    context
        .out()
        .println(
            format(
                "Wrote %s: %d channel%s, %.1f s at %s Hz.",
                out,
                signal.responses().microphones(),
                signal.responses().microphones() == 1 ? "" : "s",
                signal.durationMs() / 1000,
                Text.number(signal.sampleRateHz())));
    context
        .out()
        .println(
            "Start the recorder, play the whole file, and then give it as " + Keys.SWEEP + ".");
    return 0;
  }
}
