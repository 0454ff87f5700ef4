package org.echosphere.room.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.echosphere.api.Notice;
import org.echosphere.api.engine.Keys;
import org.echosphere.math.Statistics;
import org.echosphere.room.internal.observed.MeasuredPath;

/**
 * How much of the specular reflections a room's routes explain. Each path counts with its own
 * confidence and its energy, of which a perfect mirror's is 1.
 */
record RoutedEnergy(double routed, double unrouted) {
  /** Furniture leaves up to about this much unrouted in a room that is otherwise right. */
  private static final double FURNITURE = 2.5;

  /** Or this much for each unit that is routed. */
  private static final double SHARE = 0.6;

  /** That of one position, in which only routes over some walls count. */
  static RoutedEnergy of(ArrayPosition position, PositionFit local, List<Integer> walls) {
    ToDoubleFunction<MeasuredPath> energy =
        path ->
            position.weight(Stream.of(path))
                * Statistics.powerRatio(Math.min(0, path.seen().coefficientDb()));
    double routed =
        local.matches().stream()
            .filter(match -> walls.containsAll(match.route()))
            .map(RouteMatch::measured)
            .mapToDouble(energy)
            .sum();
    return new RoutedEnergy(
        routed, position.clutter().all().stream().mapToDouble(energy).sum() - routed);
  }

  /** A warning if so much is left that the room may not be of the kind that is fitted. */
  Optional<Notice> warning() {
    return unrouted > Math.max(FURNITURE, SHARE * routed)
        ? Optional.of(
            Notice.of(
                    "room-unexplained",
                    "The surfaces explain only %.0f%% of the mirror-like reflections, so some may"
                        + " be false. The room may have many small or curved faces, or the"
                        + " loudspeaker may be out of the microphone's sight. A drawing helps: give"
                        + " "
                        + Keys.MODEL
                        + ".",
                    100 * routed / (routed + unrouted))
                .about(Keys.MODEL))
        : Optional.empty();
  }
}
