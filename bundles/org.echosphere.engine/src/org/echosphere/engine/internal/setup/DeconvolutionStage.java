package org.echosphere.engine.internal.setup;

import static org.echosphere.api.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.echosphere.api.Arguments;
import org.echosphere.api.FileNames;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.SplitRecording;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;

/**
 * The stage from a recording of a sweep to its responses.
 *
 * @param loopback the recording's channel, from 0
 */
record DeconvolutionStage(
    Path sweep,
    ChosenService<ResponseReader> reader,
    ChosenService<Deconvolver> deconvolver,
    OptionalInt loopback) {
  private static final String USUAL = "division";

  /** The stage, if the settings name a sweep. */
  static Optional<DeconvolutionStage> of(Catalog catalog, Settings settings) {
    Arguments options = EngineOptions.arguments(Engine.Stage.SETUP, catalog, settings);
    if (!options.has(Keys.SWEEP)) {
      if (options.has(Keys.LOOPBACK)) {
        throw Keys.LOOPBACK.fault("belongs to a recording. Give " + Keys.SWEEP + " too.");
      }
      return Optional.empty();
    }
    Path sweep = FileNames.resolve(Path.of(""), options.require(Keys.SWEEP));
    if (!Files.isRegularFile(sweep)) {
      throw Keys.SWEEP.fault(
          "names " + Text.quote(sweep.toString()) + ", but there is no such file.");
    }
    return Optional.of(
        new DeconvolutionStage(
            sweep,
            ChosenService.of(
                InputFiles.reader(catalog, List.of(sweep), Settings.NONE), Settings.NONE),
            ChosenService.of(
                catalog, Deconvolver.class, options.get(Keys.DECONVOLVER).orElse(USUAL), settings),
            options.get(Keys.LOOPBACK).stream().mapToInt(channel -> channel - 1).findFirst()));
  }

  /** The inputs without the sweep, which may lie in their folder. */
  List<Path> recordings(List<Path> files) {
    Path own = sweep.toAbsolutePath().normalize();
    List<Path> others =
        files.stream().filter(file -> !file.toAbsolutePath().normalize().equals(own)).toList();
    return others.isEmpty() ? files : others;
  }

  /**
   * The responses. Several files are takes, unless they go on from each other or make up the
   * microphone's channels or the loudspeaker's drivers.
   *
   * @param read a recording, given its files and the number of drivers that they are to hold
   * @param laidOut whether the user has said how the files are arranged
   * @param isMicrophone whether so many channels are those of the chosen microphone
   * @param drivers those of the chosen loudspeaker, or 0
   */
  Measurement responses(
      BiFunction<List<Path>, Integer, Measurement> read,
      List<Path> paths,
      boolean laidOut,
      IntPredicate isMicrophone,
      int drivers,
      Progress progress) {
    Measurement excitation =
        reader.call((service, arguments) -> service.read(List.of(sweep), arguments, 0));
    Optional<Measurement> split =
        laidOut || paths.size() < 2
            ? Optional.empty()
            : SplitRecording.of(
                paths, file -> read.apply(List.of(file), 0), excitation.durationMs());
    int files = split.isPresent() ? 1 : paths.size();
    boolean byDriver =
        drivers > 1 && excitation.responses().microphones() < drivers && (files > 1 || laidOut);
    Measurement given = split.orElseGet(() -> read.apply(paths, byDriver ? drivers : 0));
    Responses parts = given.responses();
    int wires = loopback.isPresent() ? 1 : 0;
    int all = parts.drivers() * parts.microphones();
    boolean joined =
        !byDriver
            && !isMicrophone.test(parts.microphones() - wires)
            && isMicrophone.test(all - wires);
    boolean monoTakes =
        files > 1 && all == files && !laidOut && loopback.isEmpty() && !isMicrophone.test(all);
    Measurement recording =
        joined || monoTakes ? ChannelChoice.regrouped(given, joined ? 1 : files) : given;
    int channels = recording.responses().microphones();
    if (loopback.orElse(0) >= channels || channels == wires) {
      throw Keys.LOOPBACK.fault(
          format(
              "is %d, but must leave a microphone among the %d channels of %s.",
              loopback.orElse(0) + 1, channels, given.name()));
    }
    Deconvolver.Task task =
        new Deconvolver.Task(recording, !byDriver && !laidOut, excitation, loopback, progress);
    return deconvolver.call((service, arguments) -> service.deconvolve(task, arguments));
  }
}
