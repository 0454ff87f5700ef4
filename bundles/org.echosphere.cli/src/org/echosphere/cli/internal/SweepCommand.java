package org.echosphere.cli.internal;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Arguments;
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
  public Usage usage() {
    return new Usage(
        "sweep",
        "--out FILE.wav",
        "Write sweeps to play with any audio software, one channel for each driver",
        "--drivers 12 --reverberation 0.8 --out sweep.wav");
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
        CommandOptions.path(given.requiredOut("sweep needs --out, with the name of a .wav file."));
    CommandOptions.checkExtension(out, "wav");
    Catalog.Entry<Excitation> kind =
        context.catalog().get(Excitation.class, given.text(EXCITATION).orElse(USUAL));
    Settings settings = given.over(Settings.NONE);
    String id = kind.descriptor().id();
    Settings bare = settings.only(key -> !key.startsWith(id + ".")).with(settings.under(id));
    Arguments arguments = new Arguments(Setting.mention(""), kind.descriptor().parameters(), bare);
    Measurement signal = kind.call(service -> service.make(arguments));
    OutputFiles.Content wav =
        file ->
            context.catalog().get(ResponseWriter.class, "wav").service().write(signal, null, file);
    new OutputFiles(List.of()).write(out, wav);
    String channels = ResultPrinter.counted(signal.responses().microphones(), "channel");
    context.printLine(
        "Wrote %s: %s, %.1f s at %s Hz.",
        out, channels, signal.durationMs() / 1000, Text.number(signal.sampleRateHz()));
    context.printLine(
        "Start the recorder, play the whole file, and then give it as %s.", Keys.SWEEP);
    return 0;
  }
}
