package org.echosphere.engine.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Session;
import org.echosphere.api.internal.Text;
import org.echosphere.api.internal.Workers;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/** The stages from many measurements to one room. */
record Surveying(Catalog catalog, Settings settings, Progress progress) {
  /** The share of the work that is the mapping of the positions. */
  private static final double MAPPING = 0.8;

  /** All that is kept of a measurement once its signals are let go. */
  private sealed interface Kept {}

  private record Mapped(RoomSurveyor.Heard heard, Settings used, List<String> warnings)
      implements Kept {}

  private record Failed(InputException fault) implements Kept {}

  RoomSurvey of(List<MeasuredPosition> positions) {
    if (positions.isEmpty()) {
      throw new InputException("A survey needs at least one measurement.");
    }
    Arguments options = Options.arguments(Options.survey(catalog), settings);
    Chosen<RoomSurveyor> surveyor =
        Chosen.of(catalog, RoomSurveyor.class, options.require(Keys.SURVEYOR), settings);
    Map<Integer, Kept> done = new ConcurrentSkipListMap<>();
    Workers.each(
        positions.size(),
        Workers.usual(),
        i ->
            done.put(
                i,
                kept(
                    positions.get(i),
                    (stage, share) ->
                        progress.report(
                            "Mapping the positions", MAPPING * done.size() / positions.size()))));
    List<Mapped> mapped =
        done.values().stream().filter(Mapped.class::isInstance).map(Mapped.class::cast).toList();
    if (mapped.isEmpty() && done.get(0) instanceof Failed(InputException fault)) {
      InputException named =
          new InputException(
              Text.shorten(positions.getFirst().name()) + ": " + fault.getMessage(), fault);
      throw fault.key().map(named::about).orElse(named);
    }
    RoomSurvey room = fitted(surveyor, mapped.stream().map(Mapped::heard).toList());
    List<RoomSurvey.Position> all = new ArrayList<>(room.positions());
    done.forEach(
        (index, kept) -> {
          if (kept instanceof Failed(InputException fault)) {
            MeasuredPosition position = positions.get(index);
            all.add(
                index,
                RoomSurvey.Position.leftOut(
                    position.name(),
                    Objects.requireNonNullElse(position.microphone(), Vector3.ZERO),
                    String.valueOf(fault.getMessage())));
          }
        });
    return Surfaces.described(
        new RoomSurvey(
            common(mapped).with(options.settings()).with(surveyor.given()),
            room.walls(),
            all,
            Stream.of(remarks(all), grouped(mapped), room.warnings())
                .flatMap(List::stream)
                .toList()));
  }

  private Kept kept(MeasuredPosition position, Progress part) {
    Settings own = settings.with(position.settings());
    try {
      Session session = position.session().get();
      Session.Hearing hearing = session.hear(own, part);
      ReflectionMap map = hearing.paths();
      Rotation turn = Rotation.fromYawPitchRoll(position.yawDeg(), 0, 0);
      WallFinder.Distance distance = hearing.distance();
      return new Mapped(
          new RoomSurveyor.Heard(
              position.name(),
              Optional.ofNullable(position.microphone())
                  .or(() -> session.measurement(own).metadata().microphonePlace())
                  .orElse(Vector3.ZERO),
              map.reflections().stream()
                  .map(
                      path ->
                          new Reflection(
                              path.delayMs(),
                              path.levelDb(),
                              turn.apply(path.doa()),
                              path.dor(),
                              path.uncertainty(),
                              null,
                              path.details()))
                  .toList(),
              distance != null && position.settings().has(Keys.DISTANCE)
                  ? new WallFinder.Distance(distance.metres(), "table")
                  : distance,
              map.settings().get(Keys.SPEED_OF_SOUND).orElseThrow()),
          map.settings().without(List.of(Keys.WALL_FINDER)),
          map.warnings());
    } catch (InputException fault) {
      return new Failed(fault);
    }
  }

  private RoomSurvey fitted(Chosen<RoomSurveyor> surveyor, List<RoomSurveyor.Heard> heard) {
    return surveyor.call(
        (service, arguments) -> {
          RoomSurvey room =
              service.survey(
                  heard,
                  arguments,
                  (stage, share) -> progress.report(stage, MAPPING + (1 - MAPPING) * share));
          if (room.positions().size() != heard.size()) {
            throw new IllegalArgumentException(
                "it must return one position for each that it was given");
          }
          return room;
        });
  }

  /** The settings that all positions share. */
  private static Settings common(List<Mapped> mapped) {
    Settings first = mapped.getFirst().used;
    return first.only(
        key -> mapped.stream().allMatch(other -> other.used.get(key).equals(first.get(key))));
  }

  private static List<String> remarks(List<RoomSurvey.Position> positions) {
    List<String> remarks = new ArrayList<>();
    for (RoomSurvey.Position position : positions) {
      if (!position.remark().isEmpty()) {
        remarks.add(
            Text.shorten(position.name())
                + (position.isUsed() ? ": " : " is left out. ")
                + position.remark());
      }
    }
    long used = positions.stream().filter(RoomSurvey.Position::isUsed).count();
    if (used > 0 && 2 * used <= positions.size()) {
      remarks.add(
          "Half of the positions or more are left out, so the room may rest on the wrong ones. If"
              + " the microphone moved, give its positions.");
    }
    return remarks;
  }

  /** The positions' warnings. Those that differ only in their figures stand once. */
  private static List<String> grouped(List<Mapped> mapped) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    Map<String, String> firsts = new HashMap<>();
    for (Mapped one : mapped) {
      for (String warning : one.warnings) {
        String form = warning.replaceAll("[-+]?[\\d.]+ ?(dB|ms|%|m\\b)", "");
        firsts.putIfAbsent(form, warning);
        groups.computeIfAbsent(form, key -> new ArrayList<>()).add(one.heard.name());
      }
    }
    return groups.entrySet().stream()
        .map(
            group ->
                Text.shorten(group.getValue().getFirst())
                    + (group.getValue().size() > 1
                        ? " and " + (group.getValue().size() - 1) + " more: "
                        : ": ")
                    + firsts.get(group.getKey()))
        .toList();
  }
}
