package org.echosphere.figures;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.DirectionMap;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Surface;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.math.Direction;
import org.echosphere.math.internal.Statistics;

/**
 * Directions of arrival or radiation: the spatial spectrum, estimates as O and the truth as X.
 * Without a spectrum, the rings' colours show delay and their sizes level.
 *
 * @param truth all true paths; those outside the result's time are not drawn
 * @param selected the index of the reflection to stress, or -1
 */
public record DirectionFigure(
    String id, String title, Result result, boolean radiation, List<Reflection> truth, int selected)
    implements Figure {
  private static final double BAR_WIDTH = 72;
  private static final double DEEPEST_DB = -50;

  /** Copies the list. */
  public DirectionFigure {
    truth = List.copyOf(truth);
  }

  /** The figure under its usual name. */
  public static DirectionFigure of(
      Result result, boolean radiation, List<Reflection> truth, int selected) {
    return new DirectionFigure(
        radiation ? "dor" : "doa",
        radiation ? "Directions of radiation" : "Directions of arrival",
        result,
        radiation,
        truth,
        selected);
  }

  /** The spectrum, if the result has one. */
  public Optional<DirectionMap> map() {
    return Optional.ofNullable(
        result instanceof Analysis analysis
            ? radiation ? analysis.dorMap() : analysis.doaMap()
            : null);
  }

  /** The direction under a point of a surface of this size. */
  public Optional<Direction> directionAt(double x, double y, double width, double height) {
    return Panorama.within(width, height, BAR_WIDTH).directionAt(x, y);
  }

  /** The index of the reflection within 12° of a direction, or -1. */
  public int reflectionNear(Direction direction) {
    double[] nearness =
        result.reflections().stream()
            .mapToDouble(path -> end(path).map(end -> 12 - end.angleDeg(direction)).orElse(-1.0))
            .toArray();
    return nearness.length > 0 && nearness[Statistics.argMax(nearness)] > 0
        ? Statistics.argMax(nearness)
        : -1;
  }

  @Override
  public void paint(Surface surface) {
    Panorama panorama = Panorama.within(surface.width(), surface.height(), BAR_WIDTH);
    Optional<Range> covered = Charts.covered(result);
    Axis delays =
        Axis.linear(
            "Delay (ms)",
            covered.map(Range::low).orElse(0.0),
            covered.map(Range::high).orElse(1.0));
    boolean hasMap = map().isPresent();
    if (hasMap) {
      paintSpectrum(surface, panorama.box(), map().orElseThrow());
    } else {
      panorama.box().colourBar(surface, delays, share -> Palette.scale(0.9 * share));
    }
    panorama.paintAxes(surface, !hasMap);
    List<Direction> crosses =
        truth.stream()
            .filter(
                path ->
                    covered.isEmpty()
                        || path.delayMs() <= covered.get().high()
                            && (result instanceof ReflectionMap
                                || path.delayMs() >= covered.get().low()))
            .flatMap(path -> end(path).stream())
            .toList();
    for (Direction direction : crosses) {
      for (double x : panorama.places(direction)) {
        if (hasMap) {
          Box.cross(surface, Palette.PAPER, 3.4, x, panorama.down(direction), 4);
        }
        Box.cross(
            surface, Palette.INK, hasMap ? 1.5 : 1, x, panorama.down(direction), hasMap ? 4 : 2.5);
      }
    }
    for (int i = 0; i < result.reflections().size(); i++) {
      Reflection path = result.reflections().get(i);
      Direction direction = end(path).orElse(null);
      if (direction == null) {
        continue;
      }
      double y = panorama.down(direction);
      double radius = hasMap ? 8 : Math.max(3.5, 10 + path.levelDb() / 4);
      for (double x : panorama.places(direction)) {
        if (hasMap) {
          surface.circle(Palette.PAPER, 3.6, x, y, radius);
        }
        surface.circle(
            hasMap ? Palette.RED : Palette.scale(0.9 * delays.share(path.delayMs())),
            1.8,
            x,
            y,
            radius);
        if (i == selected) {
          surface.circle(Palette.PAPER, 5, x, y, radius + 6);
          surface.circle(Palette.SELECTED, 3, x, y, radius + 6);
        }
      }
    }
    surface.text(
        (radiation ? "DOR" : "DOA") + "   O estimate" + (crosses.isEmpty() ? "" : "   X truth"),
        Palette.INK,
        panorama.box().left(),
        panorama.box().top() - 11,
        0);
  }

  private Optional<Direction> end(Reflection path) {
    return Optional.ofNullable(radiation ? path.dor() : path.doa());
  }

  private static void paintSpectrum(Surface surface, Box box, DirectionMap map) {
    int rows = map.rows();
    double lowest = 0;
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < 2 * rows; c++) {
        lowest = Math.min(lowest, map.levelDb(r, c));
      }
    }
    Axis levels =
        Axis.linear("Level (dB)", Math.clamp(5 * Math.floor(lowest / 5), DEEPEST_DB, -5), 0);
    int[] colours = IntStream.range(0, 256).map(i -> Palette.scale(i / 255.0)).toArray();
    int[][] pixels = new int[rows][2 * rows];
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < 2 * rows; c++) {
        pixels[r][c] =
            colours[
                Math.clamp(
                    Math.round(
                        255 * levels.share(map.levelDb(r, Math.floorMod(rows - 1 - c, 2 * rows)))),
                    0,
                    255)];
      }
    }
    surface.image(pixels, box.left(), box.top(), box.width(), box.height());
    box.colourBar(surface, levels, Palette::scale);
  }
}
