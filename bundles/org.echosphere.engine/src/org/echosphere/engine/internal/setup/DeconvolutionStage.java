package org.echosphere.engine.internal.setup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
    List<Path> others =
        files.stream()
            .filter(
                file ->
                    !file.toAbsolutePath().normalize().equals(sweep.toAbsolutePath().normalize()))
            .toList();
    return others.isEmpty() ? files : others;
  }

  /**
   * The responses. Several files are takes, unless they make up the microphone's channels or the
   * loudspeaker's drivers.
   *
   * @param read the recording, given the number of drivers that its files are to hold
   * @param laidOut whether the user has said how the files are arranged
   * @param isMicrophone whether so many channels are those of the chosen microphone
   * @param drivers those of the chosen loudspeaker, or 0
   */
  Measurement responses(
      IntFunction<Measurement> read,
      int files,
      boolean laidOut,
      IntPredicate isMicrophone,
      int drivers,
      Progress progress) {
    Measurement excitation =
        reader.call((service, arguments) -> service.read(List.of(sweep), arguments, 0));
    boolean byDriver =
        drivers > 1 && excitation.responses().microphones() < drivers && (files > 1 || laidOut);
    Measurement given = read.apply(byDriver ? drivers : 0);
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
        joined ? regrouped(given, 1) : monoTakes ? regrouped(given, files) : given;
    int channels = recording.responses().microphones();
    if (loopback.orElse(0) >= channels || channels == wires) {
      throw Keys.LOOPBACK.fault(
          "is "
              + (loopback.orElse(0) + 1)
              + ", but must leave a microphone among the "
              + channels
              + " channels of "
              + given.name()
              + ".");
    }
    return deconvolver.call(
        (service, arguments) ->
            service.deconvolve(
                new Deconvolver.Task(
                    recording, !byDriver && !laidOut, excitation, loopback, progress),
                arguments));
  }

  /** The same channels, in so many parts. */
  private static Measurement regrouped(Measurement given, int parts) {
    Responses old = given.responses();
    int each = old.drivers() * old.microphones() / parts;
    return given
        .with(given.metadata().withChannelFiles(List.of()))
        .with(
            Responses.of(
                parts,
                each,
                old.length(),
                (start, count) -> {
                  float[][] all =
                      Arrays.stream(old.read(start, count))
                          .flatMap(Arrays::stream)
                          .toArray(float[][]::new);
                  return IntStream.range(0, parts)
                      .mapToObj(part -> Arrays.copyOfRange(all, part * each, (part + 1) * each))
                      .toArray(float[][][]::new);
                }));
  }
}
