package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Vector3;

/**
 * One position of the arrays, with what was heard there.
 *
 * @param microphone its place in the room
 */
record Station(
    Vector3 microphone, List<Reflection> reflections, Bearing bearing, Echoes echoes, Prior prior) {
  static Station of(Vector3 microphone, List<Reflection> reflections, Bearing bearing) {
    // A path that was sought because a wall predicted it must not vote for that wall.
    return new Station(
        microphone,
        reflections,
        bearing,
        new Echoes(reflections, bearing, path -> !path.isPredicted()),
        Prior.of(bearing));
  }

  /** This station with the predicted paths too. */
  Station withAllPaths() {
    return reflections.stream().noneMatch(Reflection::isPredicted)
        ? this
        : new Station(
            microphone,
            reflections,
            bearing,
            new Echoes(reflections, bearing, path -> true),
            prior);
  }

  /** This station with another distance to the loudspeaker. */
  Station with(Bearing other) {
    return of(microphone, reflections, other);
  }

  /** This station if the loudspeaker may be at any distance. */
  Station withFreeDistance() {
    return new Station(
        microphone,
        reflections,
        bearing,
        echoes,
        new Prior(prior.distanceMetres(), prior.distanceMetres() / 2, prior.ordinary()));
  }

  /** The loudspeaker, with no walls yet. */
  View alone() {
    return new View(prior.start(microphone, bearing.direct().doa()), List.of());
  }

  /** The sum of some paths' own confidences. */
  double weight(Stream<Echo> paths) {
    return paths.mapToDouble(echo -> reflections.get(echo.index()).confidence().orElse(0.0)).sum();
  }

  /** The share of the paths that look specular on their own, for which a view has no route. */
  double unroutedShare(View view) {
    double all = weight(echoes.all().stream());
    return (all - weight(view.matches().stream().map(Match::echo)) + 1) / (all + 1);
  }
}
