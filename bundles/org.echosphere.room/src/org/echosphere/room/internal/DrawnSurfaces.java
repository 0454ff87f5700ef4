package org.echosphere.room.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.room.DrawingFit;
import org.echosphere.api.room.Wall;
import org.echosphere.math.geometry.FaceSet;
import org.echosphere.room.internal.surfaces.WallNames;

/**
 * The surfaces that a fit to a drawing reports.
 *
 * @param named false if the drawing's names must not be used, because the pose is not sure
 */
record DrawnSurfaces(DrawnRoom room, RoomFindings findings, boolean named) {
  private static final int RAYS = 4000;

  /** Figures show the surfaces that most rays meet, up to this many. */
  private static final int MOST_SHOWN = 300;

  /** The walls to stand behind: the new ones that are sure, and the drawn ones that have a path. */
  List<Integer> reported(double weakestDb) {
    List<Integer> sure = findings.reported(weakestDb);
    Set<Integer> met =
        IntStream.range(0, room.positions().size())
            .boxed()
            .flatMap(position -> findings.reflections(position, sure).stream())
            .map(Reflection::walls)
            .filter(Objects::nonNull)
            .flatMap(List::stream)
            .map(sure::get)
            .collect(Collectors.toSet());
    return sure.stream().filter(wall -> met.contains(wall) || !room.drawn().has(wall)).toList();
  }

  /** Some walls from the fit's origin, each with what the drawing says of it. */
  List<Wall> walls(List<Integer> reported) {
    DrawnFaces drawn = room.drawn();
    List<Wall> fitted = findings.walls(reported);
    Set<Integer> reached = reached();
    return IntStream.range(0, reported.size())
        .mapToObj(
            i -> {
              int wall = reported.get(i);
              return drawn.has(wall)
                  ? drawn(
                      drawn.sides().get(wall),
                      fitted.get(i),
                      drawn.plane(wall).beyond(findings.room().bounces(wall)),
                      reached)
                  : fitted.get(i);
            })
        .toList();
  }

  DrawingFit fit(List<Placement> alternatives) {
    DrawnFaces drawn = room.drawn();
    Set<Integer> reached = reached();
    List<String> unheard =
        findings.unheard().stream()
            .filter(wall -> named && drawn.has(wall))
            .map(
                wall ->
                    room.drawing()
                        .nameOf(drawn.sides().get(wall))
                        .orElse(WallNames.plain(new Wall(drawn.plane(wall)))))
            .distinct()
            .toList();
    return new DrawingFit(
        drawn.frame(),
        alternatives,
        unheard,
        reached.stream()
            .limit(MOST_SHOWN)
            .map(
                side ->
                    drawn(
                        side,
                        new Wall(drawn.frame().fromDrawing(drawn.faces().plane(side))),
                        0,
                        reached))
            .toList());
  }

  /** The sides that sound can reach, commonest first. */
  private Set<Integer> reached() {
    DrawnFaces drawn = room.drawn();
    return drawn
        .faces()
        .routes(
            room.positions().stream()
                .map(position -> drawn.frame().toDrawing(position.microphone()))
                .toList(),
            RAYS,
            Double.POSITIVE_INFINITY,
            3)
        .keySet()
        .stream()
        .map(List::getFirst)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** A side is an object's if sound also reaches what lies behind it. */
  private Wall drawn(int side, Wall wall, double movedMetres, Set<Integer> reached) {
    FaceSet faces = room.drawn().faces();
    boolean object =
        reached.contains(side ^ 1)
            || faces
                .cast(
                    faces.face(side).middle(), faces.plane(side).normal(), Double.POSITIVE_INFINITY)
                .filter(
                    behind ->
                        reached.contains(behind.side()) || reached.contains(behind.side() ^ 1))
                .isPresent();
    Wall described =
        wall.withKind(object ? Wall.Kind.OBJECT : Wall.Kind.BOUNDARY)
            .withDrawn(
                new Wall.Drawn(
                    faces.pieces(side).stream()
                        .map(
                            piece ->
                                piece.moved(
                                    corner ->
                                        wall.plane()
                                            .foot(room.drawn().frame().fromDrawing(corner))))
                        .toList(),
                    movedMetres));
    return room.drawing()
        .nameOf(side)
        .filter(any -> named)
        .map(described::withName)
        .orElse(described);
  }
}
