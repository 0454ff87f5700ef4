package org.echosphere.engine.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Session;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.SurfaceDescriber;
import org.echosphere.api.room.WallFinder;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/** The stages from many measurements to one room. */
record SurveyStage(Catalog catalog, DrawingStage drawings, Settings settings, Progress progress) {
  /** The share of the work that is the mapping of the positions. */
  private static final double MAPPING = 0.8;

  /** All that is kept of a measurement once its signals are let go. */
  private record Mapped(RoomSurveyor.Heard heard, Settings used, List<Notice> warnings) {}

  RoomSurvey of(List<MeasuredPosition> positions) {
    Arguments options = EngineOptions.arguments(EngineOptions.survey(catalog), settings);
    ChosenService<RoomSurveyor> surveyor =
        ChosenService.of(catalog, RoomSurveyor.class, options.require(Keys.SURVEYOR), settings);
    Optional<Site> site = drawings.site(settings);
    PositionPool pool =
        new PositionPool(
            positions, settings, (stage, share) -> progress.report("Mapping the positions", 0));
    PositionResults<Mapped> mapped =
        PositionResults.of(
            positions,
            share -> progress.report("Mapping the positions", MAPPING * share),
            (position, part) -> mapped(position, pool, part));
    List<RoomSurveyor.Heard> heard = mapped.done().values().stream().map(Mapped::heard).toList();
    RoomSurvey room = fitted(surveyor, site, heard);
    List<RoomSurvey.Position> all = new ArrayList<>(room.positions());
    mapped
        .failed()
        .forEach(
            (index, fault) ->
                all.add(
                    index,
                    RoomSurvey.Position.leftOut(
                        positions.get(index).name(),
                        Objects.requireNonNullElse(positions.get(index).microphone(), Vector3.ZERO),
                        String.valueOf(fault.getMessage()))));
    Settings used =
        mapped
            .common(Mapped::used)
            .with(options.settings())
            .with(DrawingStage.used(site))
            .with(surveyor.given());
    SurfaceDescriber.Surfaces surfaces =
        MapStage.described(
            catalog,
            settings.with(used),
            room.walls(),
            IntStream.range(0, heard.size())
                .boxed()
                .flatMap(i -> described(room, i, heard.get(i).speedOfSound()).stream())
                .toList());
    return new RoomSurvey(
        used,
        surfaces.walls(),
        all,
        Warnings.of(
            Stream.of(
                    drawings.warnings(settings),
                    remarks(all),
                    copies(mapped.done().values()),
                    mapped.grouped(Mapped::warnings),
                    room.notices(),
                    Warnings.notices(surfaces.warnings()))
                .flatMap(List::stream)
                .toList()),
        room.drawing());
  }

  private static Optional<SurfaceDescriber.Position> described(
      RoomSurvey room, int index, double speedOfSound) {
    RoomSurvey.Position position = room.positions().get(index);
    return position
        .geometry(room.walls())
        .map(
            geometry ->
                new SurfaceDescriber.Position(
                    position.microphone(), geometry, position.reflections(), speedOfSound));
  }

  private Mapped mapped(MeasuredPosition position, PositionPool pool, Progress part) {
    Settings own = settings.with(position.settings());
    Session session = position.session().get();
    Session.Hearing hearing =
        session instanceof CachedSession ours
            ? ours.hear(own, pool, part)
            : session.hear(own, part);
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
                ? new WallFinder.Distance(distance.metres(), DistanceOrigin.TABLE)
                : distance,
            map.settings().get(Keys.SPEED_OF_SOUND).orElseThrow()),
        map.settings().without(List.of(Keys.WALL_FINDER)),
        map.notices());
  }

  private RoomSurvey fitted(
      ChosenService<RoomSurveyor> surveyor, Optional<Site> site, List<RoomSurveyor.Heard> heard) {
    return surveyor.call(
        (service, arguments) -> {
          RoomSurvey room =
              site.map(service::at)
                  .orElse(service)
                  .survey(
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

  private static List<Notice> copies(Collection<Mapped> all) {
    Map<List<Reflection>, String> firsts = new HashMap<>();
    List<String> copies = new ArrayList<>();
    for (Mapped one : all) {
      String name = Text.shorten(one.heard.name());
      String first = firsts.putIfAbsent(one.heard.reflections(), name);
      if (first != null && !one.heard.reflections().isEmpty()) {
        copies.add(name + " holds the same sound as " + first);
      }
    }
    return copies.stream()
        .limit(1)
        .map(
            copy ->
                Notice.of(
                    "copied-position",
                    copy
                        + (copies.size() > 1
                            ? ", and " + (copies.size() - 1) + " more are copies too"
                            : "")
                        + ". A copy counts again, which makes the intervals too narrow."))
        .toList();
  }

  private static List<Notice> remarks(List<RoomSurvey.Position> positions) {
    List<Notice> remarks = new ArrayList<>();
    for (RoomSurvey.Position position : positions) {
      if (!position.remark().isEmpty()) {
        remarks.add(
            position.isUsed()
                ? Notice.of(
                        "position-corrected",
                        Text.shorten(position.name()) + ": " + position.remark())
                    .about(Subject.Kind.POSITIONS.of(position.name()))
                : PositionResults.leftOut(position.name(), position.remark()));
      }
    }
    long used = positions.stream().filter(RoomSurvey.Position::isUsed).count();
    if (used > 0 && 2 * used <= positions.size()) {
      remarks.add(
          Notice.of(
              "few-positions",
              "Half of the positions or more are left out, so the room may rest on the wrong ones."
                  + " If the microphone moved, give its positions."));
    }
    return remarks;
  }
}
