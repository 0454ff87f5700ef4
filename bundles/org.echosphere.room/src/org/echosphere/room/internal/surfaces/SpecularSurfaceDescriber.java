package org.echosphere.room.internal.surfaces;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Reflectance;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.SurfaceDescriber;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ConvexRegion;
import org.osgi.service.component.annotations.Component;

/** Describes each surface from the specular paths that met it. */
@Component
public final class SpecularSurfaceDescriber implements SurfaceDescriber {

  /**
   * A route near an edge can put a bounce past it. Further than this, it is no point of the
   * surface.
   */
  private static final double PAST_EDGE_METRES = 0.1;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "specular",
        "Specular surfaces",
        "Names surfaces by where they lie, and fits their reflection by octave to the paths'"
            + " levels",
        "");
  }

  @Override
  public Surfaces describe(
      List<Wall> walls, List<Position> positions, Optional<Range> bandHz, Arguments arguments) {
    List<Wall> met =
        IntStream.range(0, walls.size())
            .mapToObj(
                index ->
                    walls
                        .get(index)
                        .withContacts(
                            positions.stream()
                                .flatMap(position -> contacts(position, index))
                                .toList()))
            .toList();
    List<Wall> inner =
        new RoomShape(
                met,
                positions.stream()
                    .flatMap(
                        position ->
                            Stream.of(
                                position.microphone(),
                                position.microphone().plus(position.geometry().source())))
                    .toList())
            .innerWalls();
    List<String> names = WallNames.of(met, inner);
    List<Optional<Reflectance>> spectra = ReflectanceFit.of(walls.size(), positions, bandHz);
    List<Wall> described =
        IntStream.range(0, walls.size())
            .mapToObj(
                index -> {
                  Wall wall =
                      met.get(index)
                          .withName(names.get(index))
                          .withKind(
                              inner.contains(met.get(index))
                                  ? Wall.Kind.BOUNDARY
                                  : walls.get(index).kind())
                          .withEarlyShare(meanShare(positions, index));
                  return wall.reflectance()
                      .or(() -> spectra.get(index))
                      .map(wall::withReflectance)
                      .orElse(wall);
                })
            .toList();
    return new Surfaces(
        described,
        Warnings.concat(undrawn(described), Warnings.of(ReflectanceFit.warnings(described))));
  }

  private static List<String> undrawn(List<Wall> walls) {
    Subject lacking =
        Subject.Kind.SURFACES.of(
            walls.stream()
                .filter(wall -> wall.drawn().isEmpty())
                .map(wall -> wall.name().orElse(""))
                .toArray());
    return lacking.names().isEmpty() || lacking.names().size() == walls.size()
        ? List.of()
        : Warnings.of(
            Notice.of(
                    "not-in-model",
                    "These surfaces reflect, but are missing from the drawing: %s.",
                    lacking)
                .about(lacking));
  }

  private static Stream<Vector3> contacts(Position position, int wall) {
    ConvexRegion room = new RoomShape(position.geometry().walls(), List.of()).region();
    return position.reflections().stream()
        .map(Reflection::walls)
        .filter(Objects::nonNull)
        .filter(route -> route.contains(wall))
        .flatMap(
            route -> {
              List<Vector3> corners = position.geometry().route(route);
              return IntStream.range(0, route.size())
                  .filter(bounce -> route.get(bounce) == wall)
                  .mapToObj(bounce -> corners.get(bounce + 1).plus(position.microphone()));
            })
        .filter(
            point ->
                position.geometry().walls().get(wall).drawn().isPresent()
                    || room.contains(point.minus(position.microphone()), PAST_EDGE_METRES));
  }

  /** In thousandths, as a file holds it, so that a stored map shows the same percentage. */
  private static double meanShare(List<Position> positions, int wall) {
    return Math.rint(
            1000
                * positions.stream()
                    .mapToDouble(position -> share(position, wall))
                    .average()
                    .orElse(0))
        / 1000;
  }

  private static double share(Position position, int wall) {
    Reflection direct = Reflection.direct(position.reflections()).orElse(null);
    double all = 0;
    double met = 0;
    for (Reflection path : position.reflections()) {
      if (direct != null
          && (path.delayMs() > direct.delayMs() + Reflection.TOGETHER_MS
              || path.walls() != null && !path.walls().isEmpty())) {
        List<Integer> route = path.walls();
        double energy = Statistics.powerRatio(path.levelDb());
        all += energy;
        met += route != null && route.contains(wall) ? energy : 0;
      }
    }
    return all > 0 ? met / all : 0;
  }
}
