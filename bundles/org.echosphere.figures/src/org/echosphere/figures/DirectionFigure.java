package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.DirectionMap;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Surface;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.treatment.Panel;
import org.echosphere.math.Direction;
import org.jspecify.annotations.Nullable;

/**
 * Directions of arrival or radiation: the spatial spectrum, estimates as O and the truth as X.
 * Without a spectrum, the rings' colours show delay and their sizes level.
 *
 * @param truth all true paths; those outside the result's time are not drawn
 * @param photo what lies behind the directions of arrival, if anything
 * @param centreDeg the azimuth in the middle
 * @param panels absorbers to outline
 */
public record DirectionFigure(
    String id,
    String title,
    Result result,
    boolean radiation,
    List<Reflection> truth,
    Emphasis emphasis,
    @Nullable Photo photo,
    double centreDeg,
    List<Panel> panels)
    implements Figure {
  private static final double BAR_WIDTH = 72;

  /** A narrower figure has no room for a colour bar. */
  private static final double NARROW = 300;

  private static final double DEEPEST_DB = -50;

  /** The rows in which a photo is drawn: one for each third of a degree. */
  private static final int PHOTO_ROWS = 540;

  /** The weaker true paths of a whole room are so many that they would bury the rings. */
  private static final int TRUTH_DB = 30;

  /** The strongest paths get their numbers. */
  private static final int NUMBERED = 8;

  /** Copies the list. */
  public DirectionFigure {
    truth = List.copyOf(truth);
    panels = List.copyOf(panels);
  }

  /** A figure without panels. */
  public DirectionFigure(
      String id,
      String title,
      Result result,
      boolean radiation,
      List<Reflection> truth,
      Emphasis emphasis,
      @Nullable Photo photo,
      double centreDeg) {
    this(id, title, result, radiation, truth, emphasis, photo, centreDeg, List.of());
  }

  /** This figure with panels, if it is of the directions of arrival. */
  public DirectionFigure with(List<Panel> absorbers) {
    return new DirectionFigure(
        id,
        title,
        result,
        radiation,
        truth,
        emphasis,
        photo,
        centreDeg,
        radiation ? List.of() : absorbers);
  }

  /** A figure of all paths, with one stressed, or none with -1. */
  public DirectionFigure(
      String id,
      String title,
      Result result,
      boolean radiation,
      List<Reflection> truth,
      int selected) {
    this(id, title, result, radiation, truth, Emphasis.ofPath(selected), null, 0);
  }

  /** The index of the reflection to stress, or -1. */
  public int selected() {
    return emphasis.path();
  }

  /** This figure with other paths shown and stressed, a photo, and another middle. */
  public DirectionFigure showing(Emphasis paths, @Nullable Photo behind, double middleDeg) {
    return new DirectionFigure(
        id, title, result, radiation, truth, paths, radiation ? null : behind, middleDeg, panels);
  }

  /** How many degrees of azimuth one pixel spans on a surface of this size. */
  public double degreesPerPixel(double width, double height) {
    return 360 / panorama(width, height).box().width();
  }

  private Panorama panorama(double width, double height) {
    return Panorama.within(width, height, width < NARROW ? 10 : BAR_WIDTH).centredOn(centreDeg);
  }

  /** The figure under its usual name. */
  public static DirectionFigure of(
      Result result, boolean radiation, List<Reflection> truth, int selected) {
    String title = radiation ? "Directions of radiation" : "Directions of arrival";
    return new DirectionFigure(
        radiation ? "dor" : "doa", title, result, radiation, truth, selected);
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
    return panorama(width, height).directionAt(x, y);
  }

  /**
   * The index of the shown reflection within 12° of a direction, or -1. Scatter gives way to a
   * specular path.
   */
  public int reflectionNear(Direction direction) {
    ToDoubleFunction<Integer> off =
        index -> end(result.reflections().get(index)).map(direction::angleDeg).orElse(180.0);
    return emphasis.filter().shown(result).stream()
        .filter(index -> off.applyAsDouble(index) < 12)
        .min(
            Comparator.comparingDouble(
                index ->
                    off.applyAsDouble(index)
                        + (result.reflections().get(index).isClaimed() ? 0 : 4)))
        .orElse(-1);
  }

  @Override
  public void paint(Surface surface) {
    Panorama panorama = panorama(surface.width(), surface.height());
    Optional<Range> covered = Charts.covered(result);
    boolean hasMap = map().isPresent() || photo != null;
    if (hasMap) {
      paintGround(surface, panorama);
    }
    if (map().isEmpty() && surface.width() >= NARROW) {
      DelayColours.of(result).paintBar(surface, panorama.box());
    }
    panorama.paintAxes(surface, !hasMap);
    double strongestDb = truth.stream().mapToDouble(Reflection::levelDb).max().orElse(0);
    List<Direction> crosses =
        truth.stream()
            .filter(path -> map().isPresent() || path.levelDb() > strongestDb - TRUTH_DB)
            .filter(path -> covered.isEmpty() || covers(covered.get(), path.delayMs()))
            .flatMap(path -> end(path).stream())
            .toList();
    for (Direction direction : crosses) {
      double y = panorama.down(direction);
      for (double x : panorama.places(direction)) {
        if (hasMap) {
          PlotArea.cross(surface, Palette.PAPER, 3.4, x, y, 4);
        }
        PlotArea.cross(surface, Palette.INK, hasMap ? 1.5 : 1, x, y, hasMap ? 4 : 2.5);
      }
    }
    PanelDrawing.paint(surface, panorama, panels);
    paintRings(surface, panorama, hasMap);
    if (surface.width() < NARROW) {
      return;
    }
    PlotArea box = panorama.box();
    String ofTruth =
        crosses.isEmpty()
            ? ""
            : map().isPresent() ? "   X truth" : "   X truth to -" + TRUTH_DB + " dB";
    surface.text(radiation ? "DOR" : "DOA", Palette.INK, box.left(), box.bottom() + 30, 0);
    surface.text(
        "O estimate" + ofTruth, Palette.INK, box.right() + BAR_WIDTH - 8, box.bottom() + 30, 1);
  }

  /** A map also covers the time before its first path. */
  private boolean covers(Range timeMs, double delayMs) {
    return delayMs <= timeMs.high() && (result instanceof ReflectionMap || delayMs >= timeMs.low());
  }

  private void paintRings(Surface surface, Panorama panorama, boolean onPicture) {
    DelayColours colours = DelayColours.of(result);
    List<Integer> drawn =
        emphasis.drawn(result).stream()
            .filter(index -> end(result.reflections().get(index)).isPresent())
            .toList();
    paintNumbers(surface, panorama, drawn);
    for (int index : drawn) {
      Reflection path = result.reflections().get(index);
      Direction direction = end(path).orElseThrow();
      double y = panorama.down(direction);
      double radius = map().isPresent() ? 8 : Math.max(2.5, 11 + path.levelDb() / 3);
      for (double x : panorama.places(direction)) {
        if (map().isEmpty() && !path.isClaimed()) {
          PlotArea.dot(surface, Palette.FAINT, x, y, 2);
        } else {
          if (onPicture) {
            surface.circle(Palette.PAPER, 4, x, y, radius);
          }
          int colour =
              map().isEmpty() ? colours.of(path) : path.isClaimed() ? Palette.RED : Palette.MUTED;
          surface.circle(colour, radius > 5 ? 2.2 : 1.2, x, y, radius);
        }
        if (emphasis.stresses(result, index)) {
          boolean selected = index == emphasis.path();
          surface.circle(Palette.SELECTED, selected ? 3 : 1.5, x, y, radius + (selected ? 6 : 3));
        }
      }
    }
  }

  /** Numbers the strongest rings. The rings come afterwards, so that no number hides one. */
  private void paintNumbers(Surface surface, Panorama panorama, List<Integer> drawn) {
    List<PlotArea> numbers = new ArrayList<>();
    for (int index :
        drawn.reversed().stream()
            .filter(any -> map().isEmpty() && result.reflections().get(any).isClaimed())
            .limit(NUMBERED)
            .toList()) {
      Direction direction = end(result.reflections().get(index)).orElseThrow();
      String number = String.valueOf(index + 1);
      double width = surface.textWidth(number);
      double x = panorama.across(direction);
      double left = x + 14 + width < panorama.box().right() ? x + 14 : x - 14 - width;
      PlotArea place = new PlotArea(left, panorama.down(direction) - 7, width, 14);
      if (numbers.stream().noneMatch(place::overlaps) && panorama.box().width() > 300) {
        numbers.add(place);
        place.fill(surface, Palette.PAPER, 0.75);
        surface.text(number, Palette.INK, place.left(), place.up(0.5), 0);
      }
    }
  }

  private Optional<Direction> end(Reflection path) {
    return Optional.ofNullable(radiation ? path.dor() : path.doa());
  }

  /** The spectrum, the photo, or the spectrum's peaks over the photo. */
  private void paintGround(Surface surface, Panorama panorama) {
    DirectionMap map = map().orElse(null);
    Axis levels = map == null ? Axis.linear("", 0, 1) : levels(map);
    int[] colours = IntStream.range(0, 256).map(i -> Palette.scale(i / 255.0)).toArray();
    int rows = photo == null && map != null ? map.rows() : PHOTO_ROWS;
    int[][] pixels = new int[rows][2 * rows];
    double[] azimuths =
        IntStream.range(0, 2 * rows)
            .mapToDouble(c -> panorama.azimuthAt((c + 0.5) / (2 * rows)))
            .toArray();
    for (int r = 0; r < rows; r++) {
      double elevation = 90 - 180 * (r + 0.5) / rows;
      for (int c = 0; c < 2 * rows; c++) {
        double share =
            map == null ? 0 : Math.clamp(levels.share(map.levelDb(azimuths[c], elevation)), 0, 1);
        int colour = colours[(int) Math.round(255 * share)];
        pixels[r][c] =
            photo == null
                ? colour
                : Palette.mixed(photo.colour(azimuths[c], elevation), colour, 0.8 * share);
      }
    }
    PlotArea box = panorama.box();
    surface.image(pixels, box.left(), box.top(), box.width(), box.height());
    if (map != null && surface.width() >= NARROW) {
      box.colourBar(surface, levels, Palette::scale);
    }
  }

  private static Axis levels(DirectionMap map) {
    double lowest = 0;
    for (int r = 0; r < map.rows(); r++) {
      for (int c = 0; c < 2 * map.rows(); c++) {
        lowest = Math.min(lowest, map.levelDb(r, c));
      }
    }
    return Axis.linear("Level (dB)", Math.clamp(5 * Math.floor(lowest / 5), DEEPEST_DB, -5), 0);
  }
}
