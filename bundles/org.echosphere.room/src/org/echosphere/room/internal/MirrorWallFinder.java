package org.echosphere.room.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Parameter;
import org.echosphere.api.Progress;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Gaussian;
import org.echosphere.room.internal.observed.DirectPath;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Walls as flat mirrors of finite extent that hide each other. Rooms are proposed from the paths,
 * fitted to all that they explain, and compared by their probability, so each wall and each path
 * gets a confidence.
 */
@Component
public final class MirrorWallFinder implements WallFinder {
  static final Parameter TOLERANCE =
      Parameter.number(
              "tolerance",
              "°",
              0.5,
              30,
              "How far a reflection may depart from what the walls predict")
          .orElse(6);
  static final Parameter WEAKEST =
      Parameter.number(
          "weakest", "dB", -60, 0, "The weakest reflection coefficient that counts as a wall");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "mirror",
        "Mirror images",
        "Each wall bisects the loudspeaker and a first-order image",
        "",
        TOLERANCE,
        WEAKEST.orElse(-12));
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
    Optional<DirectPath> directPath = directPath(reflections, distance, speedOfSound);
    return directPath
        .flatMap(stated -> place(reflections, stated, true, arguments, progress))
        .map(
            placement ->
                placement.isHidden()
                    ? hidden(reflections)
                    : room(placement, arguments.number("weakest")))
        .orElseGet(
            () ->
                new Room(
                    null,
                    reflections,
                    Warnings.of(
                        directPath.stream()
                            .map(
                                stated ->
                                    Notice.of(
                                            "distance-unknown",
                                            "The direct sound's delay of %.2f ms cannot be its"
                                                + " travel time, so no walls are placed. Give "
                                                + Keys.DISTANCE
                                                + ".",
                                            stated.direct().delayMs())
                                        .about(Keys.DISTANCE))
                            .toList())));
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
    return directPath(reflections, distance, speedOfSound)
        // Without the loudspeaker's axes there is no DOR to look for.
        .filter(stated -> stated.direct().dor() == null || stated.turn() != null)
        .flatMap(stated -> place(reflections, stated, false, arguments, progress))
        // The doubtful paths that show a hidden loudspeaker must still be there for the last room.
        .map(
            placement ->
                placement.isHidden()
                    ? reflections.stream().map(path -> path.judged(0)).toList()
                    : placement.sketch().predictions(untilMs))
        .orElse(List.of());
  }

  private static Room room(DistanceSearch placement, double weakestDb) {
    RoomFindings findings = placement.findings();
    List<Integer> sure = findings.reported(weakestDb);
    // The confidences compare rooms of flat faces, and cannot vouch for that kind of room itself.
    // In another kind, one path is no evidence of a face.
    List<Integer> reported =
        findings.routed(sure).warning().isEmpty()
            ? sure
            : sure.stream().filter(findings::isConfirmed).toList();
    Optional<Notice> doubt = findings.routed(reported).warning().filter(any -> !reported.isEmpty());
    double most = doubt.isPresent() ? RoomFindings.SURE : 1;
    return new Room(
        new Geometry(
            findings.source(0).direction().times(placement.distanceMetres(findings.source(0))),
            placement.position().directPath().distance().from(),
            findings.walls(reported).stream()
                .map(wall -> wall.withConfidence(Math.min(most, wall.confidence().orElseThrow())))
                .toList()),
        findings.reflections(0, reported),
        Warnings.of(Stream.concat(doubt.stream(), placement.warnings().stream()).toList()));
  }

  /** No room, and no path as the direct sound. */
  private static Room hidden(List<Reflection> reflections) {
    return new Room(
        null,
        reflections.stream()
            .map(
                path ->
                    path.kind().equals(Optional.of(Reflection.Kind.DIRECT))
                        ? path.judged(path.confidence().orElseThrow())
                        : path)
            .toList(),
        Warnings.of(
            Notice.of(
                "no-direct-sound",
                "The first arrival seems to be a reflection, as it is from a loudspeaker out of the"
                    + " microphone's sight. So no surfaces or routes are given. Move the"
                    + " loudspeaker into sight.")));
  }

  static Optional<DirectPath> directPath(
      List<Reflection> reflections, @Nullable Distance distance, double speedOfSound) {
    return Reflection.direct(reflections)
        .filter(Reflection::isClaimed)
        .map(direct -> DirectPath.of(direct, distance, speedOfSound));
  }

  private static Optional<DistanceSearch> place(
      List<Reflection> reflections,
      DirectPath stated,
      boolean finishing,
      Arguments arguments,
      Progress progress) {
    double toleranceDeg = arguments.number("tolerance") / Gaussian.CONE_95;
    return DistanceSearch.of(
        reflections,
        stated,
        fit -> new RoomSearch(fit, toleranceDeg, () -> progress.report("Finding the walls", 0)),
        finishing);
  }

  @Override
  public WallFinder at(Site site) {
    return new DrawingWallFinder(this, site);
  }
}
