package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Surface;
import org.echosphere.api.room.BounceGuess;
import org.echosphere.api.room.DrawingFit;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.treatment.Panel;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/**
 * The room in three dimensions, as a plan or as a section. The strongest paths and the selected
 * ones are drawn whole, coloured by delay. One without a route is a ray from the microphone: dashed
 * to a ring where its bounce is guessed, and else longer the louder it is. A survey shows its
 * positions, and where sound met the surfaces.
 *
 * @param eye from the room toward the viewer, in the axes of the user's drawing if there is one
 * @param panels absorbers to draw
 */
public record RoomFigure(
    Result result, Direction eye, double zoom, Emphasis emphasis, List<Panel> panels)
    implements Figure {
  /** From behind and to the right, a little above. */
  public static final Direction USUAL_EYE = Direction.fromAzimuthElevation(-118, 24);

  /** From above, with the front to the right. */
  public static final Direction PLAN = Direction.fromAzimuthElevation(-90, 89.99);

  /** From the right side. */
  public static final Direction LONG_SECTION = Direction.fromAzimuthElevation(-90, 0);

  /** From behind. */
  public static final Direction CROSS_SECTION = Direction.fromAzimuthElevation(180, 0);

  private static final double RANGE_DB = 36;

  /** More whole paths than this, besides the selected ones, hide the room. */
  private static final int MOST_WHOLE = 12;

  private static final int MOST_NUMBERED = 40;

  /** Copies the list. */
  public RoomFigure {
    panels = List.copyOf(panels);
  }

  /** A figure without panels. */
  public RoomFigure(Result result, Direction eye, double zoom, Emphasis emphasis) {
    this(result, eye, zoom, emphasis, List.of());
  }

  /** This figure with panels. */
  public RoomFigure with(List<Panel> absorbers) {
    return new RoomFigure(result, eye, zoom, emphasis, absorbers);
  }

  /** A figure of all paths, with one stressed, or none with -1. */
  public RoomFigure(Result result, Direction eye, double zoom, int selected) {
    this(result, eye, zoom, Emphasis.ofPath(selected));
  }

  /** The index of the reflection to stress, or -1. */
  public int selected() {
    return emphasis.path();
  }

  @Override
  public String id() {
    return eye.equals(PLAN)
        ? "plan"
        : eye.equals(LONG_SECTION)
            ? "long-section"
            : eye.equals(CROSS_SECTION) ? "cross-section" : "room";
  }

  @Override
  public String title() {
    return id().substring(0, 1).toUpperCase(Locale.ROOT) + id().substring(1).replace('-', ' ');
  }

  /**
   * The index of the reflection whose last bounce, or the end of whose ray, is within 12 pixels of
   * a point; or -1.
   */
  public int reflectionAt(double x, double y, double width, double height) {
    Projection camera = camera(faces(), width, height);
    return lines().entrySet().stream()
        .map(
            line -> {
              double[] at = camera.project(line.getValue().get(line.getValue().size() - 2));
              return Map.entry(line.getKey(), Math.hypot(at[0] - x, at[1] - y));
            })
        .filter(near -> near.getValue() < 12)
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(-1);
  }

  @Override
  public void paint(Surface surface) {
    SurfaceDrawing faces = faces();
    Projection camera = camera(faces, surface.width(), surface.height());
    faces.paint(surface, camera);
    Labels labels = new Labels(surface);
    if (!id().equals("room")) {
      Dimensions.paint(surface, camera, faces.shape(), faces.corners().toList());
    }
    panels.forEach(panel -> PanelDrawing.paint(surface, camera, panel));
    if (result instanceof RoomSurvey survey) {
      paintContacts(surface, camera, survey);
    } else {
      paintPaths(surface, camera, labels);
    }
    List<Vector3> arrays = faces.shape().inside();
    for (int i = 0; i < arrays.size(); i++) {
      double[] point = camera.project(arrays.get(i));
      int colour = i % 2 == 0 ? Palette.INK : Palette.BLUE;
      PlotArea.dot(surface, colour, point[0], point[1], arrays.size() > 12 ? 3.5 : 5);
      labels.avoid(point[0] - 4, point[1] - 4, point[0] + 4, point[1] + 4);
    }
    PanelDrawing.name(camera, panels, labels);
    faces.paintNames(surface, camera, labels);
    if (result instanceof RoomSurvey survey) {
      nameLoudspeakers(camera, survey, labels);
    }
    PlotArea.dot(surface, Palette.INK, 11, 10, 4);
    surface.text("Microphone", Palette.INK, 20, 10, 0);
    if (arrays.size() > 1) {
      double x = 40 + surface.textWidth("Microphone");
      PlotArea.dot(surface, Palette.BLUE, x, 10, 4);
      surface.text("Loudspeaker", Palette.INK, x + 9, 10, 0);
      double metres = Axis.linear("", 0, 70 / camera.scale()).ticks(3).getLast();
      double y = surface.height() - 10;
      double right = surface.width() - 84;
      surface.line(Palette.INK, 2, right - metres * camera.scale(), y, right, y);
      surface.text(
          Text.number(metres) + " m", Palette.INK, right - metres * camera.scale() - 5, y, 1);
    }
    paintCompass(surface, camera);
  }

  /** Many go by their numbers in the table of positions. */
  private static void nameLoudspeakers(Projection camera, RoomSurvey survey, Labels labels) {
    List<RoomSurvey.Position> all = survey.positions();
    for (int i = 0; i < all.size() && all.size() <= MOST_NUMBERED; i++) {
      Vector3 place = all.get(i).loudspeaker();
      String name = all.get(i).name().replaceFirst("\\.\\w{2,4}( \\(row \\d+\\))?$", "");
      if (place != null) {
        double[] at = camera.project(place);
        labels.write(
            all.size() > MOST_WHOLE || name.length() > 20 ? String.valueOf(i + 1) : name,
            Palette.BLUE,
            at[0],
            at[1]);
      }
    }
  }

  private void paintContacts(Surface surface, Projection camera, RoomSurvey survey) {
    for (int w = 0; w < survey.walls().size(); w++) {
      for (Vector3 contact : survey.walls().get(w).contacts()) {
        double[] point = camera.project(contact);
        int colour = w == emphasis.wall() ? Palette.SELECTED : Palette.FAINT;
        PlotArea.dot(surface, colour, point[0], point[1], 1.5);
      }
    }
    surface.text(
        "Small dots: where sound met a surface", Palette.MUTED, surface.width() - 6, 10, 1);
  }

  private void paintPaths(Surface surface, Projection camera, Labels labels) {
    DelayColours colours = DelayColours.of(result);
    Map<Integer, Vector3> guesses = guesses();
    for (Map.Entry<Integer, List<Vector3>> line : lines().entrySet()) {
      int index = line.getKey();
      List<Vector3> corners = line.getValue();
      Reflection path = result.reflections().get(index);
      boolean stressed = emphasis.stresses(result, index);
      int colour = stressed ? Palette.SELECTED : colours.of(path);
      double[] points = camera.project(corners);
      labels.avoid(points);
      double loud = Math.clamp(1 + path.levelDb() / 24, 0, 1);
      double thickness = index == emphasis.path() ? 3 : path.isClaimed() ? 0.8 + 1.8 * loud : 0.7;
      if (guesses.containsKey(index)) {
        SurfaceDrawing.dashed(surface, colour, points);
        surface.circle(colour, stressed ? 3 : 1.5, points[0], points[1], 4);
        continue;
      }
      surface.line(colour, thickness, points);
      for (int i = corners.size() > 2 ? 1 : 0; i < corners.size() - 1; i++) {
        PlotArea.dot(surface, colour, points[2 * i], points[2 * i + 1], path.isClaimed() ? 3 : 1.5);
      }
    }
    if (!guesses.isEmpty() && surface.width() > 420) {
      surface.text("Rings: guessed as one bounce", Palette.MUTED, surface.width() - 6, 10, 1);
    }
    colours.paintBar(
        surface, new PlotArea(0, 24, surface.width() - 72, Math.max(20, surface.height() - 52)));
  }

  /**
   * The corners of what is drawn of each reflection, up to the microphone, with those in front
   * last.
   */
  private Map<Integer, List<Vector3>> lines() {
    Geometry geometry = result instanceof ReflectionMap map ? map.geometry() : null;
    List<Integer> drawn = emphasis.drawn(result);
    List<Integer> whole =
        drawn.stream()
            .filter(i -> result.reflections().get(i).walls() != null)
            .filter(i -> emphasis.wall() < 0 || emphasis.stresses(result, i))
            .sorted(Comparator.comparingDouble(i -> -result.reflections().get(i).levelDb()))
            .limit(MOST_WHOLE)
            .toList();
    Map<Integer, Vector3> guesses = guesses();
    Map<Integer, List<Vector3>> lines = new LinkedHashMap<>();
    for (int index : drawn) {
      Reflection path = result.reflections().get(index);
      List<Integer> route = path.walls();
      if (guesses.containsKey(index)) {
        lines.put(index, List.of(guesses.get(index), Vector3.ZERO));
      } else if (geometry == null || route == null) {
        double longest = geometry == null ? 1 : 0.55 * geometry.source().length();
        double length = longest * Math.max(0.08, 1 + path.levelDb() / RANGE_DB);
        lines.put(index, List.of(path.doa().times(length), Vector3.ZERO));
      } else if (index == emphasis.path() || whole.contains(index)) {
        lines.put(index, geometry.route(route));
      }
    }
    return lines;
  }

  private static void paintCompass(Surface surface, Projection camera) {
    Projection corner = new Projection(camera.view(), Vector3.ZERO, 16, 44, surface.height() - 26);
    for (RoomShape.Side side :
        List.of(RoomShape.Side.FRONT, RoomShape.Side.LEFT, RoomShape.Side.CEILING)) {
      Direction axis = side.toward(0);
      if (Math.abs(axis.dot(camera.eye())) < 0.97) {
        surface.line(Palette.MUTED, 1.3, corner.project(Vector3.ZERO, axis.vector()));
        double[] end = corner.project(axis.times(1.3));
        String label = side == RoomShape.Side.CEILING ? "up" : side.word();
        double anchor = Math.clamp(0.5 - axis.dot(camera.view().left()), 0, 1);
        surface.text(label, Palette.MUTED, end[0], end[1], anchor);
      }
    }
  }

  private Optional<DrawingFit> drawing() {
    return result instanceof RoomResult room ? room.drawing() : Optional.empty();
  }

  private SurfaceDrawing faces() {
    return new SurfaceDrawing(
        result instanceof RoomResult room
            ? room.shape()
            : new RoomShape(List.of(), List.of(Vector3.ZERO)),
        drawing().map(DrawingFit::surfaces).orElse(List.of()),
        emphasis.wall());
  }

  private Projection camera(SurfaceDrawing faces, double width, double height) {
    List<Vector3> points = new ArrayList<>(faces.shape().inside());
    faces.corners().forEach(points::add);
    new RoomFigure(result, eye, zoom, Emphasis.NONE).lines().values().forEach(points::addAll);
    double bar = result instanceof RoomSurvey ? 0 : 66;
    panels.forEach(panel -> points.addAll(panel.corners()));
    double margin = id().equals("room") ? 0 : 20;
    PlotArea box =
        new PlotArea(
            28 + margin,
            40,
            Math.max(20, width - 56 - bar - margin),
            Math.max(20, height - 82 - margin));
    return Projection.fitting(
        points.isEmpty() ? List.of(Vector3.ZERO) : points,
        Rotation.fromYawPitchRoll(-drawing().map(fit -> fit.placement().yawDeg()).orElse(0.0), 0, 0)
            .apply(eye),
        zoom,
        box);
  }

  /** The guessed bounces of the loudest reflections without a route, and of the selected one. */
  private Map<Integer, Vector3> guesses() {
    List<BounceGuess> all =
        result instanceof ReflectionMap map
            ? map.guesses().stream()
                .sorted(
                    Comparator.comparingDouble(
                        guess -> -result.reflections().get(guess.reflection()).levelDb()))
                .toList()
            : List.of();
    return all.stream()
        .filter(
            guess -> all.indexOf(guess) < MOST_WHOLE / 2 || guess.reflection() == emphasis.path())
        .collect(Collectors.toMap(BounceGuess::reflection, BounceGuess::point));
  }
}
