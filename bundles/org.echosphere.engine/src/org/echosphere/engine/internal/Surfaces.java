package org.echosphere.engine.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.Reflectance;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ConvexRegion;
import org.echosphere.math.geometry.ImageSources;

/**
 * Says of each surface, whoever found it, what it is called, where sound met it, and what it gives
 * back.
 */
final class Surfaces {
  /** Scatter that would have bounced once this near a boundary is counted as that boundary's. */
  private static final double ON_WALL_METRES = 0.4;

  /**
   * A route near an edge can put a bounce past it. Further than this, it is no point of the
   * surface.
   */
  private static final double PAST_EDGE_METRES = 0.1;

  /** One position's paths, in the room as its microphone sees it. */
  record Listened(Vector3 microphone, Geometry geometry, List<Reflection> reflections) {}

  private Surfaces() {}

  static ReflectionMap described(ReflectionMap map) {
    Geometry geometry = map.geometry();
    if (geometry == null) {
      return map;
    }
    List<Wall> walls =
        described(map, List.of(new Listened(Vector3.ZERO, geometry, map.reflections())));
    return new ReflectionMap(
        map.settings(),
        map.reflections(),
        map.withWalls(walls).geometry(),
        map.explainedEnergy(),
        map.trustedUntilMs(),
        Warnings.concat(map.warnings(), Warnings.of(WallSpectra.warnings(walls))));
  }

  static RoomSurvey described(RoomSurvey survey) {
    List<Wall> walls =
        described(
            survey,
            survey.positions().stream()
                .flatMap(
                    position ->
                        position
                            .geometry(survey.walls())
                            .map(
                                geometry ->
                                    new Listened(
                                        position.microphone(), geometry, position.reflections()))
                            .stream())
                .toList());
    return new RoomSurvey(
        survey.settings(),
        walls,
        survey.positions(),
        Warnings.concat(survey.warnings(), Warnings.of(WallSpectra.warnings(walls))));
  }

  private static List<Wall> described(RoomResult result, List<Listened> positions) {
    List<Wall> walls = result.walls();
    List<String> names = WallNames.of(walls);
    List<Optional<Reflectance>> spectra =
        WallSpectra.of(walls.size(), positions, result.settings().get(Keys.MAP_BAND));
    return IntStream.range(0, walls.size())
        .mapToObj(
            index -> {
              Wall wall =
                  walls
                      .get(index)
                      .withName(names.get(index))
                      .withContacts(
                          positions.stream()
                              .flatMap(position -> contacts(position, index))
                              .toList())
                      .withEarlyShare(
                          positions.stream()
                              .mapToDouble(position -> share(position, index))
                              .average()
                              .orElse(0));
              return wall.reflectance()
                  .or(() -> spectra.get(index))
                  .map(wall::withReflectance)
                  .orElse(wall);
            })
        .toList();
  }

  private static Stream<Vector3> contacts(Listened position, int wall) {
    ConvexRegion room = new RoomShape(position.geometry.walls(), List.of()).region();
    return position.reflections.stream()
        .map(Reflection::walls)
        .filter(Objects::nonNull)
        .filter(route -> route.contains(wall))
        .flatMap(
            route -> {
              List<Vector3> corners = position.geometry.route(route);
              return IntStream.range(0, route.size())
                  .filter(bounce -> route.get(bounce) == wall)
                  .mapToObj(bounce -> corners.get(bounce + 1).plus(position.microphone));
            })
        .filter(point -> room.contains(point.minus(position.microphone), PAST_EDGE_METRES));
  }

  private static double share(Listened position, int wall) {
    Reflection direct = Reflection.direct(position.reflections).orElse(null);
    double all = 0;
    double met = 0;
    for (Reflection path : position.reflections) {
      if (direct != null && path.delayMs() > direct.delayMs() + Reflection.TOGETHER_MS) {
        List<Integer> route = path.walls();
        double energy = Statistics.powerRatio(path.levelDb());
        all += energy;
        met +=
            (route != null
                    ? route.contains(wall)
                    : comesFrom(position.geometry, wall, path, direct))
                ? energy
                : 0;
      }
    }
    return all > 0 ? met / all : 0;
  }

  /** Whether a path with no route has the length of one bounce where its ray meets a boundary. */
  private static boolean comesFrom(
      Geometry geometry, int index, Reflection path, Reflection direct) {
    Wall wall = geometry.walls().get(index);
    Vector3 source = geometry.source();
    double length =
        source.length() + (path.delayMs() - direct.delayMs()) * Wave.DEFAULT_SPEED / 1000;
    Vector3 bounce = ImageSources.singleBounce(source, path.doa(), length);
    return wall.isBoundary()
        && Math.abs(wall.beyond(bounce)) < ON_WALL_METRES
        && geometry.walls().stream()
            .filter(Wall::isBoundary)
            .noneMatch(other -> Math.abs(other.beyond(bounce)) < Math.abs(wall.beyond(bounce)));
  }
}
