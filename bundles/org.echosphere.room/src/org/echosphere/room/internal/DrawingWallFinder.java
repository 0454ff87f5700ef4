package org.echosphere.room.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Progress;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Gaussian;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.pose.PoseSearch;
import org.echosphere.room.internal.pose.SharedPose;
import org.jspecify.annotations.Nullable;

/**
 * Finds the walls in a drawing of the room.
 *
 * @param blind the finder that takes over if the drawing does not fit
 */
record DrawingWallFinder(MirrorWallFinder blind, Site site) implements WallFinder {

  private record Fitted(PlacedPosition placed, List<Placement> alternatives, DrawnRoom room) {}

  @Override
  public Descriptor descriptor() {
    return blind.descriptor();
  }

  @Override
  public Room find(
      List<Reflection> reflections,
      @Nullable Distance distance,
      double speedOfSound,
      Arguments arguments) {
    return find(reflections, distance, speedOfSound, arguments, Progress.NONE);
  }

  @Override
  public Room find(
      List<Reflection> reflections,
      @Nullable Distance distance,
      double speedOfSound,
      Arguments arguments,
      Progress progress) {
    Optional<DirectPath> stated = MirrorWallFinder.directPath(reflections, distance, speedOfSound);
    return stated
        .flatMap(
            first ->
                fitted(reflections, first, reflections.getLast().delayMs(), arguments, progress))
        .map(fitted -> room(fitted, arguments.number("weakest")))
        .orElseGet(
            () -> {
              Room own = blind.find(reflections, distance, speedOfSound, arguments, progress);
              return new Room(
                  own.geometry(),
                  own.reflections(),
                  Warnings.concat(
                      Warnings.of(stated.map(any -> DrawingNotices.misfit(site)).stream().toList()),
                      own.warnings()));
            });
  }

  @Override
  public List<Reflection> predict(
      List<Reflection> reflections,
      @Nullable Distance distance,
      double speedOfSound,
      double untilMs,
      Arguments arguments) {
    return predict(reflections, distance, speedOfSound, untilMs, arguments, Progress.NONE);
  }

  @Override
  public List<Reflection> predict(
      List<Reflection> reflections,
      @Nullable Distance distance,
      double speedOfSound,
      double untilMs,
      Arguments arguments,
      Progress progress) {
    return MirrorWallFinder.directPath(reflections, distance, speedOfSound)
        .flatMap(first -> fitted(reflections, first, untilMs, arguments, progress))
        // Without the loudspeaker's axes there is no DOR to look for.
        .map(
            fitted ->
                fitted.placed.stated().direct().dor() == null
                        || fitted.room.positions().getFirst().directPath().hasDor()
                    ? fitted.room.sketch().predictions(untilMs)
                    : List.<Reflection>of())
        .orElseGet(
            () -> blind.predict(reflections, distance, speedOfSound, untilMs, arguments, progress));
  }

  private Optional<Fitted> fitted(
      List<Reflection> reflections,
      DirectPath stated,
      double untilMs,
      Arguments arguments,
      Progress progress) {
    Runnable cancellation = () -> progress.report("Fitting the drawing", 0);
    SharedPose pose =
        SharedPose.of(
                List.of(new PoseSearch(site.drawing(), reflections, stated, cancellation)),
                site.microphone())
            .orElse(null);
    if (pose == null) {
      return Optional.empty();
    }
    PlacedPosition placed =
        new PlacedPosition(reflections, stated, pose.found().getFirst().orElseThrow());
    Placement microphone = pose.microphone();
    Function<RoomFit, RoomSearch> searches =
        fit -> new RoomSearch(fit, arguments.number("tolerance") / Gaussian.CONE_95, cancellation);
    DrawnRoom room =
        DrawnRoom.of(
            site.drawing(),
            microphone,
            List.of(placed),
            stated.metres(untilMs - stated.direct().delayMs()),
            searches);
    return Optional.of(new Fitted(placed, pose.alternatives(), room))
        .filter(
            any ->
                DrawingVerdict.accepts(
                    room,
                    List.of(placed),
                    site.microphone()
                        .orElse(microphone.origin())
                        .minus(microphone.origin())
                        .length(),
                    searches));
  }

  private Room room(Fitted fitted, double weakestDb) {
    RoomFindings findings = fitted.room.findings();
    DrawnSurfaces surfaces =
        new DrawnSurfaces(fitted.room, findings, fitted.alternatives.isEmpty());
    List<Integer> reported = surfaces.reported(weakestDb);
    DirectPath directPath = fitted.room.positions().getFirst().directPath();
    return new Room(
        new Geometry(
            findings.source(0),
            directPath.distance().from(),
            surfaces.walls(reported),
            Optional.of(surfaces.fit(fitted.alternatives))),
        findings.reflections(0, reported),
        Warnings.of(
            Stream.of(
                    DrawingNotices.of(fitted.room, fitted.alternatives),
                    DrawingNotices.ofSource(fitted.placed, findings.source(0).length()),
                    directPath.warnings())
                .flatMap(List::stream)
                .toList()));
  }
}
