package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.math.Vector3;
import org.echosphere.room.internal.observed.ClutterModel;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.observed.MeasuredPath;

/**
 * One placing of the microphone and the loudspeaker, with the paths that were measured there.
 *
 * @param microphone its place in the room
 */
record ArrayPosition(
    Vector3 microphone,
    List<Reflection> reflections,
    DirectPath directPath,
    ClutterModel clutter,
    LoudspeakerPrior prior) {
  /** The latency that goes unnoticed in a file, as the deviation of a distance: about 3 ms. */
  private static final double LATENCY_METRES = 1;

  static ArrayPosition of(Vector3 microphone, List<Reflection> reflections, DirectPath directPath) {
    // A path that was sought because a wall predicted it must not vote for that wall.
    return new ArrayPosition(
        microphone,
        reflections,
        directPath,
        new ClutterModel(reflections, directPath, path -> !path.isPredicted()),
        LoudspeakerPrior.of(directPath));
  }

  /** This position with the predicted paths too. */
  ArrayPosition withAllPaths() {
    return reflections.stream().noneMatch(Reflection::isPredicted)
        ? this
        : new ArrayPosition(
            microphone,
            reflections,
            directPath,
            new ClutterModel(reflections, directPath, path -> true),
            prior);
  }

  /** This position with another distance to the loudspeaker. */
  ArrayPosition with(DirectPath other) {
    return of(microphone, reflections, other);
  }

  /** This position if the loudspeaker may be at any distance. */
  ArrayPosition withFreeDistance() {
    return withDoubt(prior.distanceMetres() / 2);
  }

  /** This position if its file may have some latency, where the distance rests on the delay. */
  ArrayPosition withLatency() {
    return directPath.distance().isFrom(DistanceOrigin.DIRECT_DELAY)
        ? withDoubt(Math.min(LATENCY_METRES, prior.distanceMetres() / 2))
        : this;
  }

  /** This position if its distance has some deviation. */
  ArrayPosition withDoubt(double metres) {
    return new ArrayPosition(
        microphone,
        reflections,
        directPath,
        clutter,
        new LoudspeakerPrior(prior.distanceMetres(), metres, prior.ordinary()));
  }

  /** The loudspeaker, with no walls yet. */
  PositionFit alone() {
    return new PositionFit(prior.start(microphone, directPath.direct().doa()), List.of());
  }

  /** The sum of some paths' own confidences. */
  double weight(Stream<MeasuredPath> paths) {
    return paths
        .mapToDouble(measured -> reflections.get(measured.index()).confidence().orElse(0.0))
        .sum();
  }

  /** The share of the paths that look specular on their own, for which a fit has no route. */
  double unroutedShare(PositionFit local) {
    double all = weight(clutter.all().stream());
    return (all - weight(local.matches().stream().map(RouteMatch::measured)) + 1) / (all + 1);
  }
}
