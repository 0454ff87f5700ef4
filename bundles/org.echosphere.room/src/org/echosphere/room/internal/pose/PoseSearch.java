package org.echosphere.room.internal.pose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Drawing;
import org.echosphere.api.drawing.Placement;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Bounds;
import org.echosphere.math.geometry.FaceSet;
import org.echosphere.room.internal.observed.ClutterModel;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.observed.MeasuredPath;

/**
 * Finds one position's poses in a drawing. Each heading and each length of the first arrival is a
 * start, which puts the loudspeaker at the end of that arrival's ray. So a loudspeaker round a
 * corner is found as one in sight is. The best starts are then fitted in full.
 */
public final class PoseSearch {
  /** How far a rough place is off along each axis. */
  public static final double ROUGH_METRES = 0.25;

  /** The logarithm of the odds by which one pose rules out another. */
  static final double CLEARLY = 4;

  private static final Vector3 CUBE = new Vector3(1, 1, 1);
  private static final int HEADINGS = 36;
  private static final double HEADING_DEG = 180.0 / HEADINGS;

  /** The logarithm of the odds for a hidden loudspeaker, at each bounce. */
  private static final double HIDDEN = -4;

  private static final int RAYS = 6000;
  private static final int FIRST_ROUTES = 300;
  private static final int FULL_ROUTES = 2500;
  private static final int FIRST_PATHS = 14;
  private static final int FULL_PATHS = 48;
  private static final int FULL_STARTS = 16;
  private static final int WIDTH = 5;

  /**
   * Without a rough place, the first reflections of this many faces give some, with the pairs of a
   * few.
   */
  private static final int LARGE_FACES = 40;

  private static final int LARGEST_FACES = 8;

  private final Drawing drawing;
  private final FaceSet faces;
  private final DirectPath stated;
  private final ClutterModel clutter;
  private final Runnable cancellation;

  /**
   * A pose, with the way that the first arrival took.
   *
   * @param first its sides; none if the loudspeaker is in sight
   * @param leeway the one that suits the paths best
   */
  public record Found(Pose pose, List<Integer> first, Leeway leeway) {
    /** The likeliest first. */
    public static final Comparator<Found> BEST_FIRST =
        Comparator.comparingDouble(found -> -found.pose.score());
  }

  /** What the first stage made of a start. */
  private record Sketch(Rotation turn, Rung rung, Found found) {}

  /** A search for some paths. The cancellation throws if it should end. */
  public PoseSearch(
      Drawing drawing, List<Reflection> reflections, DirectPath stated, Runnable cancellation) {
    this.drawing = drawing;
    this.stated = stated;
    this.cancellation = cancellation;
    faces = drawing.faces();
    UnaryOperator<Reflection> plain = path -> path.from(path.doa(), null);
    clutter =
        new ClutterModel(
            reflections.stream().map(plain).toList(),
            DirectPath.of(
                plain.apply(stated.direct()),
                stated.at(DirectPath.USUAL_METRES).distance(),
                stated.speedOfSound()),
            path -> !path.isPredicted());
  }

  /** The distinct poses near a rough place, best first. */
  List<Found> near(Vector3 place) {
    return around(place, CUBE.times(ROUGH_METRES), headings(), HEADING_DEG, FULL_STARTS);
  }

  /**
   * The same for a microphone whose place and heading are known, to some share of a rough place's
   * doubt.
   */
  List<Found> at(Placement known, double share) {
    return around(
        known.origin(),
        CUBE.times(share * ROUGH_METRES),
        List.of(known.turn()),
        share * HEADING_DEG,
        FULL_STARTS / 4);
  }

  private List<Found> around(
      Vector3 place, Vector3 doubts, List<Rotation> turns, double doubtDeg, int starts) {
    List<RouteMirror> routes = routes(place, Math.min(ROUGH_METRES, doubts.z()));
    List<RouteMirror> few = routes.stream().limit(FIRST_ROUTES).toList();
    return distinct(
        sketches(
                place,
                doubts,
                turns,
                doubtDeg,
                2,
                (start, route) ->
                    faces.visibility(
                        route.sides(), start.source(), place, 2 * ROUGH_METRES, (from, to) -> 1),
                few)
            .stream()
            .limit(starts)
            .toList()
            .parallelStream()
            .flatMap(sketch -> full(sketch, place, doubts, doubtDeg, routes)));
  }

  /**
   * The distinct poses anywhere in the drawing, best first. The large faces suggest rough places.
   */
  List<Found> anywhere() {
    Bounds bounds = drawing.bounds();
    List<Integer> sides =
        IntStream.range(0, Math.min(faces.sides(), 2 * LARGE_FACES))
            .filter(
                side ->
                    bounds.contains(
                        faces
                            .face(side)
                            .middle()
                            .minus(faces.plane(side).normal().times(2 * ROUGH_METRES)),
                        ROUGH_METRES))
            .boxed()
            .toList();
    List<Integer> largest =
        sides.stream()
            .filter(side -> faces.plane(side).beyond(bounds.middle()) < 0)
            .limit(LARGEST_FACES)
            .toList();
    List<RouteMirror> routes =
        Stream.concat(
                sides.stream().map(List::of),
                largest.stream()
                    .flatMap(
                        one ->
                            largest.stream()
                                .filter(other -> other > one)
                                .map(other -> List.of(one, other))))
            .map(route -> RouteMirror.of(faces, route))
            .toList();
    return distinct(
        sketches(
                bounds.middle(),
                bounds.size().times(0.5),
                headings(),
                HEADING_DEG,
                0,
                (start, route) -> 0.5,
                routes)
            .stream()
            .flatMap(
                sketch -> {
                  Pose pose = sketch.found.pose;
                  return around(
                      pose.microphone().origin(),
                      pose.placeDoubt().times(2).plus(CUBE.times(ROUGH_METRES)),
                      List.of(Rotation.fromYawPitchRoll(pose.microphone().yawDeg(), 0, 0)),
                      HEADING_DEG,
                      2)
                      .stream();
                }));
  }

  private static List<Rotation> headings() {
    return IntStream.range(0, HEADINGS)
        .mapToObj(step -> Rotation.fromYawPitchRoll(360.0 * step / HEADINGS, 0, 0))
        .toList();
  }

  /** The routes to about a place, with the single bounces that no ray happened to take. */
  private List<RouteMirror> routes(Vector3 place, double doubt) {
    List<Vector3> places =
        SphereGrid.spiral(7).stream().map(way -> place.plus(way.times(doubt))).toList();
    return Stream.concat(
            faces
                .routes(places, RAYS, drawing.bounds().size().length() + clutter.reachMetres(), 4)
                .keySet()
                .stream()
                .limit(FULL_ROUTES),
            IntStream.range(0, faces.sides())
                .filter(side -> faces.plane(side).beyond(place) < 0)
                .mapToObj(List::of))
        .distinct()
        .map(sides -> RouteMirror.of(faces, sides))
        .toList();
  }

  /** The first stage: few paths and few routes from every start. Distinct results, best first. */
  private List<Sketch> sketches(
      Vector3 place,
      Vector3 doubts,
      List<Rotation> turns,
      double doubtDeg,
      int mostHidden,
      ToDoubleBiFunction<Pose, RouteMirror> visibility,
      List<RouteMirror> routes) {
    PoseFit fit = fit(FIRST_PATHS, Leeway.SKETCHED_METRES / 2, mostHidden == 0 ? WIDTH : 2);
    List<Sketch> all =
        turns.parallelStream()
            .flatMap(
                turn ->
                    Rung.ladder(stated.distance(), drawing.bounds().size().length()).stream()
                        .flatMap(
                            rung -> {
                              cancellation.run();
                              Direction way = turn.apply(stated.direct().doa());
                              List<FaceSet.Hit> hits =
                                  faces.trace(place, way, rung.metres() - rung.doubt(), mostHidden);
                              return IntStream.rangeClosed(0, hits.size())
                                  .mapToObj(
                                      count ->
                                          hits.subList(0, count).reversed().stream()
                                              .map(FaceSet.Hit::side)
                                              .toList())
                                  .flatMap(
                                      sides -> {
                                        RouteMirror first = RouteMirror.of(faces, sides);
                                        Vector3 source =
                                            faces.image(
                                                sides.reversed(),
                                                place.plus(way.times(rung.metres())));
                                        double free =
                                            mostHidden == 0
                                                ? 1
                                                : faces.free(
                                                    source, place, 2 * ROUGH_METRES, new BitSet());
                                        if (!drawing
                                                .bounds()
                                                .contains(
                                                    source, 2 * (doubts.length() + rung.doubt()))
                                            || (sides.isEmpty() ? free : 1 - free) == 0) {
                                          return Stream.empty();
                                        }
                                        Pose start =
                                            fit.tied(
                                                    Pose.around(
                                                        new Placement(place, turn),
                                                        doubts,
                                                        doubtDeg,
                                                        source,
                                                        rung.metres(),
                                                        rung.doubt()),
                                                    first)
                                                .scored(rung.logPrior() + HIDDEN * sides.size());
                                        return fit
                                            .from(
                                                start,
                                                candidates(
                                                    fit,
                                                    start,
                                                    first,
                                                    routes,
                                                    route ->
                                                        visibility.applyAsDouble(start, route)))
                                            .stream()
                                            .map(
                                                pose ->
                                                    new Sketch(
                                                        turn,
                                                        rung,
                                                        new Found(pose, sides, fit.leeway())));
                                      });
                            }))
            .filter(
                sketch ->
                    Stream.of(sketch.found.pose.source(), sketch.found.pose.microphone().origin())
                        .allMatch(point -> drawing.bounds().contains(point, ROUGH_METRES)))
            .sorted(Comparator.comparing(Sketch::found, Found.BEST_FIRST))
            .toList();
    return PoseRanking.firstOfEach(all, sketch -> sketch.found.pose, 2 * FULL_STARTS);
  }

  /**
   * The second stage: a sketch's routes as they are seen from its pose, with those that it predicts
   * in vain.
   */
  private Stream<Found> full(
      Sketch sketch, Vector3 place, Vector3 doubts, double doubtDeg, List<RouteMirror> routes) {
    cancellation.run();
    Pose rough = sketch.found.pose;
    List<Integer> sides = sketch.found.first;
    RouteMirror first = RouteMirror.of(faces, sides);
    ToDoubleFunction<RouteMirror> visibility =
        route ->
            faces.visibility(
                route.sides(),
                rough.source(),
                rough.microphone().origin(),
                ROUGH_METRES,
                (from, to) -> faces.free(from, to, ROUGH_METRES / 2, new BitSet()));
    double direct = visibility.applyAsDouble(RouteMirror.of(faces, List.of()));
    double seen = visibility.applyAsDouble(first) * (sides.isEmpty() ? 1 : 1 - direct);
    if (seen == 0) {
      return Stream.empty();
    }
    double prior = sketch.rung.logPrior() + HIDDEN * sides.size() + Math.log(seen);
    List<PoseFit.Candidate> candidates = candidates(fit(0, 0, 0), rough, first, routes, visibility);

    return DoubleStream.of(Leeway.EXACT_METRES, Leeway.SKETCHED_METRES)
        .mapToObj(
            loose -> {
              PoseFit fit = fit(FULL_PATHS, loose, WIDTH);
              Pose start =
                  fit.tied(
                      Pose.around(
                          new Placement(place, sketch.turn),
                          doubts,
                          doubtDeg,
                          rough.source(),
                          sketch.rung.metres(),
                          sketch.rung.doubt()),
                      first);
              return new Found(
                  fit.from(start.scored(prior + fit.logUnheard(rough, candidates)), candidates)
                      .getFirst(),
                  sides,
                  fit.leeway());
            });
  }

  /** Some of the clearest paths, loudest first. */
  private PoseFit fit(int paths, double looseMetres, int width) {
    return new PoseFit(
        clutter,
        clutter.all().stream()
            .sorted(Comparator.comparingDouble(PoseSearch::faintness))
            .limit(paths)
            .toList(),
        Leeway.of(looseMetres, clutter.all()),
        width);
  }

  /** Least for the paths that are likeliest to be first reflections. */
  private static double faintness(MeasuredPath path) {
    return path.logClutter()
        + Math.log1p(path.seen().extraMetres())
        - path.seen().coefficientDb() / 4;
  }

  private List<PoseFit.Candidate> candidates(
      PoseFit fit,
      Pose pose,
      RouteMirror first,
      List<RouteMirror> routes,
      ToDoubleFunction<RouteMirror> visibility) {
    List<PoseFit.Candidate> candidates = new ArrayList<>();
    for (RouteMirror route : routes) {
      double metres = route.image(pose.source()).minus(pose.microphone().origin()).length();
      double visible =
          route.sides().equals(first.sides())
                  || metres == 0
                  || metres > pose.firstMetres() + clutter.reachMetres() + 3 * pose.imageDoubt(0)
              ? 0
              : visibility.applyAsDouble(route);
      if (visible > 0) {
        candidates.add(fit.candidate(pose, route, first, visible));
      }
    }
    return candidates;
  }

  private static List<Found> distinct(Stream<Found> found) {
    return PoseRanking.firstOfEach(
        found.sorted(Found.BEST_FIRST).toList(), Found::pose, FULL_STARTS);
  }
}
