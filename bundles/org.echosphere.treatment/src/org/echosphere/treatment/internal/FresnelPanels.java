package org.echosphere.treatment.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.BounceGuess;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.treatment.Panel;
import org.echosphere.api.treatment.PanelPlanner;
import org.echosphere.api.treatment.Treatment;
import org.echosphere.api.treatment.Verdict;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.FresnelZone;
import org.echosphere.math.geometry.Plane;
import org.osgi.service.component.annotations.Component;

/**
 * Covers the first Fresnel zone of one bounce of each loud reflection, with as few rectangles as is
 * thrifty.
 */
@Component
public final class FresnelPanels implements PanelPlanner {
  /** Two panels on a surface become one if that has at most this many times their area. */
  private static final double THRIFT = 1.5;

  /** A rectangle on a surface. */
  private record Patch(SurfaceAxes axes, Range across, Range along, double neededDb) {
    static Patch of(RoomShape room, Treatment bounce) {
      SurfaceAxes axes =
          SurfaceAxes.of(room, bounce.wall(), Plane.through(bounce.point(), bounce.normal()));
      return new Patch(
          axes,
          axes.span(bounce, axes.across()),
          axes.span(bounce, axes.along()),
          bounce.excess().neededDb());
    }

    double area() {
      return across.width() * along.width();
    }

    Patch joined(Patch other) {
      BinaryOperator<Range> both =
          (one, two) -> new Range(Math.min(one.low(), two.low()), Math.max(one.high(), two.high()));
      return new Patch(
          axes,
          both.apply(across, other.across),
          both.apply(along, other.along),
          Math.max(neededDb, other.neededDb));
    }

    /** Panels that overlap cannot both be hung. */
    boolean joins(Patch other) {
      Patch both = joined(other);
      return axes.wall() >= 0
          && axes.wall() == other.axes.wall()
          && (both.area() <= THRIFT * (area() + other.area())
              || both.across.width() < across.width() + other.across.width()
                  && both.along.width() < along.width() + other.along.width());
    }

    Panel panel(Vector3 microphone) {
      return new Panel(
          axes.wall(),
          List.of(
              axes.at(across.low(), along.low()),
              axes.at(across.high(), along.low()),
              axes.at(across.high(), along.high()),
              axes.at(across.low(), along.high())),
          neededDb,
          axes.tapes(axes.at(across.centre(), along.centre()), microphone));
    }
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "fresnel",
        "Fresnel zones",
        "Sizes each panel to the first Fresnel zones of the bounces on it",
        "");
  }

  @Override
  public Plan plan(
      RoomShape room, List<Position> positions, double wavelengthMetres, Arguments arguments) {
    List<List<Treatment>> reflections =
        IntStream.range(0, positions.size())
            .boxed()
            .flatMap(
                index ->
                    positions.get(index).excesses().stream()
                        .map(
                            excess ->
                                bounces(
                                    room, index, positions.get(index), excess, wavelengthMetres)))
            .filter(bounces -> !bounces.isEmpty())
            .sorted(Comparator.comparingDouble(bounces -> -bounces.getFirst().excess().neededDb()))
            .toList();
    List<Patch> patches = new ArrayList<>();
    // Those with one bounce leave no choice. Each of the others takes the bounce that adds no
    // panel, or the least area.
    for (List<Treatment> bounces :
        reflections.stream().sorted(Comparator.comparingInt(List::size)).toList()) {
      List<Patch> best =
          Collections.min(
              bounces.stream().map(bounce -> with(patches, Patch.of(room, bounce))).toList(),
              Comparator.<List<Patch>>comparingInt(List::size)
                  .thenComparingDouble(all -> all.stream().mapToDouble(Patch::area).sum()));
      patches.clear();
      patches.addAll(best);
    }
    return new Plan(
        reflections.stream().flatMap(List::stream).toList(),
        patches.stream()
            .sorted(Comparator.comparingDouble(patch -> -patch.neededDb))
            .map(patch -> patch.panel(room.inside().getFirst()))
            .toList());
  }

  private static List<Patch> with(List<Patch> patches, Patch added) {
    return patches.stream()
        .filter(added::joins)
        .findFirst()
        .map(
            near ->
                with(
                    patches.stream().filter(other -> !other.equals(near)).toList(),
                    near.joined(added)))
        .orElseGet(() -> Stream.concat(patches.stream(), Stream.of(added)).toList());
  }

  /**
   * A reflection's bounces; the one that it would have alone if it has no route, and none without a
   * room.
   */
  private static List<Treatment> bounces(
      RoomShape room,
      int index,
      Position position,
      Verdict.Excess excess,
      double wavelengthMetres) {
    ReflectionMap map = position.map();
    Geometry geometry = map.geometry();
    Reflection path = map.reflections().get(excess.reflection());
    Optional<BounceGuess> guess =
        map.guesses().stream().filter(one -> one.reflection() == excess.reflection()).findFirst();
    List<Integer> route =
        Objects.requireNonNullElse(path.walls(), guess.isPresent() ? List.of(-1) : List.of());
    if (geometry == null || route.isEmpty()) {
      return List.of();
    }
    List<Vector3> corners =
        guess
            .map(one -> List.of(geometry.source(), one.point(), Vector3.ZERO))
            .orElseGet(() -> geometry.route(route));
    double[] legs =
        IntStream.range(1, corners.size())
            .mapToDouble(i -> corners.get(i).minus(corners.get(i - 1)).length())
            .toArray();
    double afterMs = path.delayMs() - map.direct().orElseThrow().delayMs();
    return IntStream.range(0, route.size())
        .mapToObj(
            k -> {
              Vector3 point = corners.get(k + 1).plus(position.microphone());
              Direction normal =
                  guess
                      .map(BounceGuess::normal)
                      .orElseGet(() -> room.walls().get(route.get(k)).normal());
              FresnelZone zone =
                  FresnelZone.of(
                      point,
                      normal,
                      corners.get(k + 1).minus(corners.get(k)).direction(),
                      Arrays.stream(legs, 0, k + 1).sum(),
                      Arrays.stream(legs, k + 1, legs.length).sum(),
                      wavelengthMetres);
              return new Treatment(
                  index,
                  excess,
                  afterMs,
                  route.get(k),
                  point,
                  normal,
                  zone,
                  SurfaceAxes.of(room, route.get(k), Plane.through(point, normal))
                      .tapes(point, room.inside().getFirst()));
            })
        .toList();
  }
}
