package org.echosphere.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;

/**
 * What the commands that take several measurement positions were given.
 *
 * @param stored the study or scene that the operands name, with the command line's settings
 */
record PositionInputs(
    List<Path> operands,
    Settings settings,
    Map<String, HardwareProfile> profiles,
    Optional<Study> stored) {
  static PositionInputs of(
      CommandOptions given, CommandContext context, UnaryOperator<Settings> override) {
    List<Path> operands = given.paths(1, Integer.MAX_VALUE);
    Settings settings = override.apply(Settings.NONE);
    Map<String, HardwareProfile> profiles = context.ownProfiles(settings, Map.of());
    Optional<Study> stored = AnalysisCommand.MAP.stored(operands, given, context);
    return new PositionInputs(
        operands, settings, profiles, stored.map(study -> overridden(study, settings, profiles)));
  }

  /** A study in which every measurement has the settings and profiles of the command line. */
  private static Study overridden(
      Study study, Settings settings, Map<String, HardwareProfile> profiles) {
    List<Study> all = new ArrayList<>(study.measurements());
    all.replaceAll(one -> one.with(one.settings().with(settings)));
    profiles.forEach((id, profile) -> all.replaceAll(one -> one.withProfile(id, profile)));
    return study.withMeasurements(all, study.series().index());
  }

  /** The targets of --out, which overwrite neither these inputs nor the positions' files. */
  OutputTargets outputs(CommandOptions given, CommandContext context, Stream<Path> files) {
    List<Path> named = new ArrayList<>(operands);
    MeasuredPosition.table(operands).ifPresent(named::add);
    stored.ifPresent(study -> named.addAll(study.allFiles()));
    return new OutputTargets(
        context, given, Stream.concat(named.stream(), files), settings, profiles, false);
  }

  List<MeasuredPosition> positions(List<MeasuredPosition.Entry> entries, Engine engine) {
    return entries.stream().map(entry -> entry.in(engine, profiles)).toList();
  }
}
