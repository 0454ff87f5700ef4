package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.room.DrawingFit;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Rotation;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.pose.PoseSearch;
import org.echosphere.room.internal.pose.SharedPose;

/**
 * Surveys a room in its drawing. Each place of the microphone is fitted on its own, and then the
 * surfaces to all positions together. The result is in the drawing's axes, or in the microphone's
 * if that did not move.
 *
 * @param blind the surveyor that takes over if the drawing does not fit
 */
record DrawingSurveyor(JointRoomSurveyor blind, Site site) implements RoomSurveyor {

  /**
   * The positions that have a pose by their indices, and the microphone's places with how far each
   * is from the rough one.
   */
  private record Poses(
      SortedMap<Integer, PlacedPosition> placed,
      List<SharedPose> stands,
      List<Double> offsMetres) {}

  @Override
  public Descriptor descriptor() {
    return blind.descriptor();
  }

  @Override
  public RoomSurvey survey(List<Heard> positions, Arguments arguments, Progress progress) {
    Runnable cancellation = () -> progress.report("Fitting the drawing", 0.5);
    Function<RoomFit, RoomSearch> searches =
        fit -> new RoomSearch(fit, arguments.number("tolerance") / Gaussian.CONE_95, cancellation);
    boolean moved = positions.stream().map(Heard::microphone).distinct().count() > 1;
    Poses poses = poses(positions, moved, cancellation);
    List<PlacedPosition> placed = List.copyOf(poses.placed.values());
    if (!placed.isEmpty()) {
      // A wall's tilt would swamp its distance from a far origin.
      Vector3 middle =
          Vector3.mean(poses.stands.stream().map(stand -> stand.microphone().origin()).toList());
      DrawnRoom room =
          DrawnRoom.of(
              site.drawing(),
              moved ? new Placement(middle, Rotation.NONE) : poses.stands.getFirst().microphone(),
              placed,
              placed.stream()
                  .mapToDouble(
                      one ->
                          one.stated()
                              .metres(
                                  one.reflections().getLast().delayMs()
                                      - one.stated().direct().delayMs()))
                  .max()
                  .orElseThrow(),
              searches);
      if (DrawingVerdict.accepts(
          room,
          placed,
          Statistics.median(poses.offsMetres.stream().mapToDouble(Double::doubleValue).toArray()),
          searches)) {
        return survey(
            positions,
            poses,
            room,
            moved ? middle : positions.getFirst().microphone(),
            arguments.number("weakest"));
      }
    }
    return blind
        .survey(positions, arguments, progress)
        .withWarnings(Warnings.of(DrawingNotices.misfit(site)));
  }

  private Poses poses(List<Heard> positions, boolean moved, Runnable cancellation) {
    Map<Vector3, SortedMap<Integer, DirectPath>> stands = new LinkedHashMap<>();
    IntStream.range(0, positions.size())
        .forEach(
            index -> {
              Heard one = positions.get(index);
              MirrorWallFinder.directPath(one.reflections(), one.distance(), one.speedOfSound())
                  .ifPresent(
                      stated ->
                          stands
                              .computeIfAbsent(one.microphone(), any -> new TreeMap<>())
                              .put(index, stated));
            });
    Poses poses = new Poses(new TreeMap<>(), new ArrayList<>(), new ArrayList<>());
    stands.forEach(
        (given, stated) -> {
          Optional<Vector3> rough =
              moved
                  ? Optional.of(given.plus(site.microphone().orElse(Vector3.ZERO)))
                  : site.microphone()
                      .or(() -> Optional.of(given).filter(place -> place.length() > 0));
          List<Integer> indices = List.copyOf(stated.keySet());
          SharedPose.of(
                  indices.stream()
                      .map(
                          index ->
                              new PoseSearch(
                                  site.drawing(),
                                  positions.get(index).reflections(),
                                  stated.get(index),
                                  cancellation))
                      .toList(),
                  rough)
              .filter(pose -> !moved || pose.alternatives().isEmpty())
              .ifPresent(
                  pose -> {
                    poses.stands.add(pose);
                    poses.offsMetres.add(
                        rough
                            .map(place -> place.minus(pose.microphone().origin()).length())
                            .orElse(0.0));
                    IntStream.range(0, indices.size())
                        .forEach(
                            i ->
                                pose.found()
                                    .get(i)
                                    .filter(found -> found.pose().score() > 0)
                                    .ifPresent(
                                        found ->
                                            poses.placed.put(
                                                indices.get(i),
                                                new PlacedPosition(
                                                    positions.get(indices.get(i)).reflections(),
                                                    stated.get(indices.get(i)),
                                                    found))));
                  });
        });
    return poses;
  }

  /** The result, in which the fit's origin lies at some point. */
  private static RoomSurvey survey(
      List<Heard> positions, Poses poses, DrawnRoom room, Vector3 origin, double weakestDb) {
    List<Placement> alternatives =
        poses.stands.size() == 1 ? poses.stands.getFirst().alternatives() : List.of();
    RoomFindings findings = room.findings();
    DrawnSurfaces surfaces = new DrawnSurfaces(room, findings, alternatives.isEmpty());
    List<Integer> reported = surfaces.reported(weakestDb);
    List<RoomSurvey.Position> results = new ArrayList<>();
    for (int index = 0, used = 0; index < positions.size(); index++) {
      Heard one = positions.get(index);
      if (!poses.placed.containsKey(index)) {
        results.add(
            RoomSurvey.Position.leftOut(
                one.name(),
                one.microphone(),
                "Its sound does not fit the drawing there, or fits it in several ways."));
        continue;
      }
      DirectPath directPath = room.positions().get(used).directPath();
      Vector3 microphone = origin.plus(room.positions().get(used).microphone());
      Vector3 source = findings.source(used);
      results.add(
          new RoomSurvey.Position(
              one.name(),
              microphone,
              microphone.plus(source),
              directPath.distance().from(),
              directPath.direct().delayMs() - directPath.ms(source.length()),
              findings.reflections(used++, reported),
              DrawingNotices.ofSource(poses.placed.get(index), source.length()).stream()
                  .map(Notice::text)
                  .collect(Collectors.joining(" "))));
    }
    UnaryOperator<List<Wall>> shifted =
        walls -> walls.stream().map(wall -> wall.seenFrom(origin.times(-1))).toList();
    DrawingFit fit = surfaces.fit(alternatives);
    return new RoomSurvey(
        Settings.NONE,
        shifted.apply(surfaces.walls(reported)),
        results,
        Warnings.of(DrawingNotices.of(room, alternatives)),
        Optional.of(
            new DrawingFit(
                new Placement(fit.placement().toDrawing(origin.times(-1)), fit.placement().turn()),
                alternatives,
                fit.unheard(),
                shifted.apply(fit.surfaces()))));
  }
}
