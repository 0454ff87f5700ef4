package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.Direction;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.Vector3;

/**
 * Any number of flat faces that reflect on both sides and hide each other. Face f has the sides 2f
 * and 2f + 1, and a route lists the sides in the order met. The routes are found by rays, so their
 * cost does not multiply with the faces as that of {@link Visibility} does.
 */
public final class FaceSet {
  /**
   * A ray does not meet a face this near to its start, such as a carpet on the floor that it left.
   */
  private static final double SKIN_METRES = 0.002;

  private final List<FlatFace> faces;
  private final Plane[] sides;

  /** The normal and the distance of each face. */
  private final double[] planes;

  /** Where a ray meets a side. */
  public record Hit(int side, double metres, Vector3 point) {}

  /** Some faces. Rays are quickest if the largest come first. */
  public FaceSet(List<FlatFace> faces) {
    this.faces = List.copyOf(faces);
    sides =
        faces.stream()
            .flatMap(face -> Stream.of(face.plane(), face.plane().reversed()))
            .toArray(Plane[]::new);
    planes =
        faces.stream()
            .map(FlatFace::plane)
            .flatMapToDouble(
                plane ->
                    DoubleStream.of(
                        plane.normal().x(),
                        plane.normal().y(),
                        plane.normal().z(),
                        plane.distanceMetres()))
            .toArray();
  }

  /** How many sides there are. */
  public int sides() {
    return 2 * faces.size();
  }

  /** The face that has a side. */
  public FlatFace face(int side) {
    return faces.get(side / 2);
  }

  /** A side's plane, whose front is where the sound is. */
  public Plane plane(int side) {
    return sides[side];
  }

  /** A side's pieces, counter-clockwise as seen from its front. */
  public List<Polygon> pieces(int side) {
    return face(side).pieces().stream()
        .map(piece -> side % 2 == 0 ? piece : new Polygon(piece.corners().reversed()))
        .toList();
  }

  private double along(int face, Vector3 vector) {
    return planes[4 * face] * vector.x()
        + planes[4 * face + 1] * vector.y()
        + planes[4 * face + 2] * vector.z();
  }

  /** The first side that a ray meets within some length. */
  public Optional<Hit> cast(Vector3 from, Direction heading, double metres) {
    Vector3 way = heading.vector();
    double nearest = metres;
    int side = -1;
    for (int face = 0; face < faces.size(); face++) {
      double depth = planes[4 * face + 3] - along(face, from);
      double reach = depth / along(face, way);
      if (reach > 0
          && reach < nearest
          && Math.abs(depth) > SKIN_METRES
          && faces.get(face).cover(from.plus(way.times(reach)), 0) > 0) {
        nearest = reach;
        side = 2 * face + (depth > 0 ? 0 : 1);
      }
    }
    return side < 0
        ? Optional.empty()
        : Optional.of(new Hit(side, nearest, from.plus(way.times(nearest))));
  }

  /** The bounces of a ray of some length, up to a count. */
  public List<Hit> trace(Vector3 from, Direction heading, double metres, int mostBounces) {
    List<Hit> hits = new ArrayList<>();
    Direction way = heading;
    for (double left = metres; hits.size() < mostBounces; left -= hits.getLast().metres) {
      Optional<Hit> hit = cast(hits.isEmpty() ? from : hits.getLast().point, way, left);
      if (hit.isEmpty()) {
        break;
      }
      hits.add(hit.get());
      way = plane(hit.get().side).mirror(way);
    }
    return hits;
  }

  /**
   * The routes by which sound from anywhere can reach some places, each with how many of some rays
   * took it; commonest first.
   */
  public SequencedMap<List<Integer>, Integer> routes(
      List<Vector3> places, int rays, double metres, int mostBounces) {
    List<Direction> headings = SphereGrid.spiral(rays);
    Map<List<Integer>, Integer> counts = new LinkedHashMap<>();
    for (List<Hit> hits :
        IntStream.range(0, rays)
            .parallel()
            .mapToObj(
                ray ->
                    trace(places.get(ray % places.size()), headings.get(ray), metres, mostBounces))
            .toList()) {
      List<Integer> route = new ArrayList<>();
      for (Hit hit : hits) {
        route.addFirst(hit.side);
        counts.merge(List.copyOf(route), 1, Integer::sum);
      }
    }
    SequencedMap<List<Integer>, Integer> sorted = new LinkedHashMap<>();
    counts.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
        .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
    return sorted;
  }

  /** The image of a source by a route. */
  public Vector3 image(List<Integer> route, Vector3 source) {
    Vector3 image = source;
    for (int i = 0; i < route.size(); i++) {
      image = face(route.get(i)).plane().mirror(image);
    }
    return image;
  }

  /**
   * The probability that each bounce of a route lies on its face.
   *
   * @param blurMetres how well the faces' edges are known
   * @param free the probability that nothing stands between two points
   */
  public double visibility(
      List<Integer> route,
      Vector3 source,
      Vector3 receiver,
      double blurMetres,
      ToDoubleBiFunction<Vector3, Vector3> free) {
    Vector3[] corners = new Vector3[route.size() + 1];
    corners[route.size()] = receiver;
    Vector3 image = image(route, source);
    double visibility = 1;
    for (int i = route.size() - 1; i >= 0; i--) {
      Plane plane = plane(route.get(i));
      if (plane.beyond(corners[i + 1]) >= blurMetres
          || plane.beyond(image) <= Math.max(0, plane.beyond(corners[i + 1]))) {
        return 0;
      }
      corners[i] = plane.crossing(corners[i + 1], image);
      visibility *= face(route.get(i)).cover(corners[i], blurMetres);
      if (visibility == 0) {
        return 0;
      }
      image = plane.mirror(image);
    }
    for (int i = 0; i < corners.length && visibility > 0; i++) {
      visibility *= free.applyAsDouble(i == 0 ? source : corners[i - 1], corners[i]);
    }
    return visibility;
  }

  /**
   * The probability that no face stands between two points.
   *
   * @param blurMetres how well the faces are known: one that comes this near to a point is not
   *     between
   * @param ignored the faces that do not count
   */
  public double free(Vector3 from, Vector3 to, double blurMetres, BitSet ignored) {
    double free = 1;
    for (int face = 0; face < faces.size() && free > 0; face++) {
      double here = along(face, from) - planes[4 * face + 3];
      double there = along(face, to) - planes[4 * face + 3];
      if (here * there < 0
          && Math.min(Math.abs(here), Math.abs(there)) > blurMetres + SKIN_METRES
          && !ignored.get(face)) {
        free *= 1 - faces.get(face).cover(faces.get(face).plane().crossing(from, to), blurMetres);
      }
    }
    return free;
  }
}
