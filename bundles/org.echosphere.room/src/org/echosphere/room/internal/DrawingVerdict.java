package org.echosphere.room.internal;

import java.util.List;
import java.util.function.Function;
import org.echosphere.math.Statistics;
import org.echosphere.room.internal.observed.MeasuredPath;

/**
 * Tests whether a drawing is that of the room. Any box shares a floor and a wall or two with it, so
 * that some paths fit proves little.
 */
final class DrawingVerdict {
  /**
   * The logarithm of the odds against clutter that a pose must have, with half of that for each
   * further one; what each specular path adds to that; and the paths that must meet drawn faces
   * alone.
   */
  private static final double LEAST_SCORE = 12;

  private static final double PER_PATH = 1.5;
  private static final int LEAST_PATHS = 6;

  /**
   * A place that is further off was not just rough, and a surface that moves further is another.
   */
  private static final double MOST_OFF_METRES = 0.75;

  private static final double MOST_MOVED_METRES = 0.28;

  /**
   * The drawn faces must explain a share of the specular sound. Where the walls had to move, it is
   * more. Each position may leave some paths besides.
   */
  private static final double SHARE = 0.6;

  private static final double SHARE_IF_MOVED = 0.85;
  private static final double SPARE_PATHS = 1.5;

  /**
   * The right drawing spares the search for each face. So it must beat the room that is sketched
   * without it by this much for each of that room's faces.
   */
  private static final double PER_FACE = 2;

  /** Sharp directions need no such test if the drawn faces explain this share. */
  private static final double PLAIN_SHARE = 0.93;

  private DrawingVerdict() {}

  /**
   * Whether a room stands.
   *
   * @param offMetres how far its microphones are from their rough places
   * @param searches for a room without the drawing
   */
  static boolean accepts(
      DrawnRoom fitted,
      List<PlacedPosition> placed,
      double offMetres,
      Function<RoomFit, RoomSearch> searches) {
    RoomHypothesis room = fitted.room();
    double amplitudes = 0;
    double explained = 0;
    double specular = 0;
    long paths = 0;
    for (int i = 0; i < placed.size(); i++) {
      ArrayPosition position = fitted.positions().get(i);
      List<MeasuredPath> drawn =
          room.fits().get(i).matches().stream()
              .filter(match -> match.route().stream().allMatch(fitted.drawn()::has))
              .map(RouteMatch::measured)
              .toList();
      amplitudes += amplitude(position, position.clutter().all());
      explained += amplitude(position, drawn);
      specular += position.weight(position.clutter().all().stream());
      paths += drawn.size();
    }
    double share = explained / (amplitudes + Double.MIN_NORMAL);
    return placed.stream().mapToDouble(position -> position.found().pose().score()).sum()
            > LEAST_SCORE * (1 + placed.size()) / 2 + PER_PATH * specular
        && paths >= LEAST_PATHS
        && offMetres < MOST_OFF_METRES
        && fitted.movedMetres() < MOST_MOVED_METRES
        && share + SPARE_PATHS * placed.size() / specular
            > (fitted.drawn().leeway().isSketched() ? SHARE_IF_MOVED : SHARE)
        && (placed.size() > 1
            || placed.getFirst().isHidden()
            || share > PLAIN_SHARE && !placed.getFirst().stated().isCoarse()
            || beats(room, searches.apply(new RoomFit(fitted.positions())).sketched()));
  }

  private static boolean beats(RoomHypothesis drawn, RoomHypothesis blind) {
    return drawn.score() > blind.score() + PER_FACE * blind.walls().size();
  }

  /** The sum of some paths' amplitudes, each as far as it looks specular on its own. */
  private static double amplitude(ArrayPosition position, List<MeasuredPath> paths) {
    return paths.stream()
        .map(path -> position.reflections().get(path.index()))
        .mapToDouble(
            path -> path.confidence().orElse(1.0) * Statistics.powerRatio(path.levelDb() / 2))
        .sum();
  }
}
