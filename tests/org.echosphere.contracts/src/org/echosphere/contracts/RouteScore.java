package org.echosphere.contracts;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.Claims.Tally;
import org.echosphere.math.Vector3;

/**
 * The routes and surfaces of a map, against the truth of a room of any shape. A surface is due if
 * two due paths meet it. It is right if its plane passes near the mean of the true bounces, and its
 * normal is near the true one. A route is right if each bounce is on a right surface, in order.
 *
 * @param dueRoutes the due reflections that have the right route
 * @param givenRoutes the routes given that are right
 * @param dueSurfaces the due surfaces that were found
 * @param givenSurfaces the surfaces given that are right
 * @param volumes the rooms called closed whose volume is within 20%
 */
public record RouteScore(
    Tally dueRoutes, Tally givenRoutes, Tally dueSurfaces, Tally givenSurfaces, Tally volumes) {
  /** No room at all. */
  public static final RouteScore NONE =
      new RouteScore(Tally.NONE, Tally.NONE, Tally.NONE, Tally.NONE, Tally.NONE);

  /**
   * A room as it is, from the microphone.
   *
   * @param paths by delay, each with its route
   * @param walls each with points that sound met, if it did
   */
  public record Truth(List<Reflection> paths, List<Wall> walls, double volumeCubicMetres) {}

  /** Scores a map. The tolerance's angle also holds for the paths' DOAs. */
  public static RouteScore of(ReflectionMap map, Truth truth, Claims.Tolerance tolerance) {
    BiPredicate<Wall, Wall> right =
        (found, real) ->
            !real.contacts().isEmpty()
                && found.normal().angleDeg(real.normal()) <= tolerance.degrees()
                && Math.abs(found.beyond(Vector3.mean(real.contacts()))) <= tolerance.metres();
    List<Reflection> routed =
        map.reflections().stream().filter(path -> !route(path).isEmpty()).toList();
    Map<Reflection, Reflection> pairs = Claims.pairs(routed, truth.paths, tolerance.degrees());
    pairs
        .entrySet()
        .removeIf(
            pair -> {
              List<Integer> found = route(pair.getKey());
              List<Integer> real = route(pair.getValue());
              return found.size() != real.size()
                  || !IntStream.range(0, real.size())
                      .allMatch(
                          i ->
                              right.test(
                                  map.walls().get(found.get(i)), truth.walls.get(real.get(i))));
            });
    List<Reflection> due =
        Claims.due(map, truth.paths).stream().filter(path -> !route(path).isEmpty()).toList();
    return new RouteScore(
        Tally.of(due.stream(), pairs::containsValue),
        Tally.of(routed.stream(), pairs::containsKey),
        Tally.of(
            IntStream.range(0, truth.walls.size())
                .filter(wall -> due.stream().filter(path -> route(path).contains(wall)).count() > 1)
                .mapToObj(truth.walls::get),
            real -> map.walls().stream().anyMatch(found -> right.test(found, real))),
        Tally.of(
            map.walls().stream(),
            found -> truth.walls.stream().anyMatch(real -> right.test(found, real))),
        Tally.of(
            map.shape().size().stream(),
            size -> Math.abs(size.volumeCubicMetres() / truth.volumeCubicMetres - 1) <= 0.2));
  }

  private static List<Integer> route(Reflection path) {
    return Objects.requireNonNullElse(path.walls(), List.of());
  }

  /** The totals of two rooms. */
  public RouteScore plus(RouteScore other) {
    return new RouteScore(
        dueRoutes.plus(other.dueRoutes),
        givenRoutes.plus(other.givenRoutes),
        dueSurfaces.plus(other.dueSurfaces),
        givenSurfaces.plus(other.givenSurfaces),
        volumes.plus(other.volumes));
  }
}
