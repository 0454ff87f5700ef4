package org.echosphere.api.table;

import java.util.List;
import java.util.Optional;
import org.echosphere.api.Octaves;
import org.echosphere.api.Text;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/** Surfaces and a survey's positions as tables. */
public final class RoomTables {
  /** The id of the column of each surface's number. */
  public static final String NUMBER = "wall";

  /** The id of the column of each surface's name. */
  public static final String NAME = "name";

  /** The ids of the columns of the reflection by octave. */
  public static final List<String> OCTAVES =
      Octaves.CENTRES_HZ.stream().map(RoomTables::octave).toList();

  private RoomTables() {}

  /** Surfaces for people. The first six columns are those of a plain plane. */
  public static DataTable readable(List<Wall> walls) {
    DataTable.Builder<Wall> table =
        new DataTable.Builder<>(walls)
            .counter(NUMBER, "Wall", "W")
            .number("distance_m", "Distance", "m", wall -> Cell.of(wall.distanceMetres(), 2))
            .number("normal_x", "Normal x", "", wall -> Cell.of(wall.normal().x(), 3))
            .number("normal_y", "Normal y", "", wall -> Cell.of(wall.normal().y(), 3))
            .number("normal_z", "Normal z", "", wall -> Cell.of(wall.normal().z(), 3))
            .number("confidence", "Confidence", "", wall -> Cell.probability(wall.confidence()))
            .text(NAME, "Name", wall -> Text.shorten(wall.name().orElse("")))
            .text("kind", "Kind", wall -> wall.kind().word())
            .number(
                "distance_95_m",
                "±Distance",
                "m",
                wall -> Cell.of(wall.uncertainty().map(Wall.Uncertainty::distanceMetres), 2))
            .number(
                "normal_95_deg",
                "±Normal",
                "°",
                wall -> Cell.of(wall.uncertainty().map(Wall.Uncertainty::normalDeg), 1))
            .number(
                "early_share",
                "Early energy",
                "%",
                wall -> Cell.of(wall.earlyShare().map(share -> 100 * share), 0));
    for (int centre :
        walls.stream()
            .flatMap(wall -> wall.reflectance().stream())
            .flatMap(known -> known.centresHz().stream())
            .distinct()
            .sorted()
            .toList()) {
      table.number(
          octave(centre),
          centre + " Hz",
          "dB",
          wall ->
              wall.reflectionDb(centre)
                  .map(level -> Cell.of(level, 1).plusMinus(wall.reflectionIntervalDb(centre), 1))
                  .orElse(Cell.MISSING));
    }
    if (walls.stream().anyMatch(wall -> wall.drawn().isPresent())) {
      table.number(
          "moved_m",
          "Moved",
          "m",
          wall ->
              wall.drawn()
                  .map(drawn -> Cell.of(drawn.movedMetres(), 2))
                  .orElse(Cell.of("not drawn")));
    }
    return table.build();
  }

  /** Surfaces for programs: the same columns whatever was found. */
  public static DataTable plain(List<Wall> walls) {
    DataTable.Builder<Wall> table =
        new DataTable.Builder<>(walls)
            .counter(NUMBER, NUMBER, "W")
            .text(NAME, NAME, wall -> wall.name().orElse(""))
            .text("kind", "kind", wall -> wall.kind().word())
            .number("normal_x", wall -> Cell.of(wall.normal().x(), 5))
            .number("normal_y", wall -> Cell.of(wall.normal().y(), 5))
            .number("normal_z", wall -> Cell.of(wall.normal().z(), 5))
            .number("distance_m", wall -> Cell.of(wall.distanceMetres(), 3))
            .number(
                "distance_95_m",
                wall -> Cell.of(wall.uncertainty().map(Wall.Uncertainty::distanceMetres), 3))
            .number(
                "normal_95_deg",
                wall -> Cell.of(wall.uncertainty().map(Wall.Uncertainty::normalDeg), 2))
            .number("confidence", wall -> Cell.probability(wall.confidence()))
            .number("early_share", wall -> Cell.of(wall.earlyShare(), 3))
            .text(
                "reflection_holds_directivity",
                "reflection_holds_directivity",
                wall -> wall.reflectance().map(known -> "" + known.holdsDirectivity()).orElse(""));
    for (int centre : Octaves.CENTRES_HZ) {
      table.number(octave(centre), wall -> Cell.of(wall.reflectionDb(centre), 2));
      table.number(
          "reflection_" + centre + "_95_db", wall -> Cell.of(wall.reflectionIntervalDb(centre), 2));
    }
    return table
        .number("moved_m", wall -> Cell.of(wall.drawn().map(Wall.Drawn::movedMetres), 3))
        .build();
  }

  /** A survey's positions for people. */
  public static DataTable positions(RoomSurvey survey) {
    boolean allUsed = survey.positions().stream().allMatch(RoomSurvey.Position::isUsed);
    return new DataTable.Builder<>(survey.positions())
        .text("position", "Position", position -> Text.shorten(position.name()))
        .column(
            new Column("loudspeaker_m", "Loudspeaker x, y, z", "m", allUsed),
            position -> source(position).map(RoomTables::coordinates).orElse(Cell.of("left out")))
        .number(
            "distance_m",
            "Distance",
            "m",
            position ->
                Cell.of(source(position).map(at -> at.minus(position.microphone()).length()), 2))
        .text(
            "distance_from",
            "Known",
            position -> position.isUsed() ? Geometry.inWords(position.distanceFrom()) : "")
        .number(
            "latency_ms",
            "Latency",
            "ms",
            position -> position.isUsed() ? Cell.of(position.latencyMs(), 1) : Cell.EMPTY)
        .number("routed", "Paths with a route", "", RoomTables::routed)
        .build();
  }

  private static Cell routed(RoomSurvey.Position position) {
    long count = position.reflections().stream().filter(path -> path.walls() != null).count();
    return position.isUsed() ? Cell.of(count, 0) : Cell.EMPTY;
  }

  private static Optional<Vector3> source(RoomSurvey.Position position) {
    return Optional.ofNullable(position.loudspeaker());
  }

  private static Cell coordinates(Vector3 point) {
    String text =
        String.join(
            ", ", Text.fixed(point.x(), 2), Text.fixed(point.y(), 2), Text.fixed(point.z(), 2));
    return new Cell(text, point.x());
  }

  private static String octave(int centreHz) {
    return "reflection_" + centreHz + "_db";
  }

  /** For people, where a map's reflections without a route would have bounced once. */
  public static DataTable guesses(ReflectionMap map) {
    return new DataTable.Builder<>(map.guesses())
        .number("number", "No.", "", guess -> Cell.of(guess.reflection() + 1, 0))
        .number("point_m", "Guessed bounce x, y, z", "m", guess -> coordinates(guess.point()))
        .number(
            "distance_m", "From the microphone", "m", guess -> Cell.of(guess.point().length(), 2))
        .build();
  }
}
