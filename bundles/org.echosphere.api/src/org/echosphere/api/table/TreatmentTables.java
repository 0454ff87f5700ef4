package org.echosphere.api.table;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.stream.Collectors;
import org.echosphere.api.Text;
import org.echosphere.api.comparison.Comparison;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Tape;
import org.echosphere.api.treatment.Treatment;
import org.echosphere.api.treatment.Trial;

/** Advice as tables for people. */
public final class TreatmentTables {
  private TreatmentTables() {}

  /** The name of a panel's or a bounce's surface. */
  public static String surface(List<Wall> walls, int wall) {
    return wall < 0 ? "unknown surface" : walls.get(wall).name().orElse("W" + (wall + 1));
  }

  /** The panels. */
  public static DataTable panels(Advice advice, List<Wall> walls) {
    return new DataTable.Builder<>(advice.panels())
        .counter("panel", "Panel", "P")
        .text(
            "surface",
            "On",
            panel ->
                Text.shorten(surface(walls, panel.wall())) + (panel.wall() < 0 ? " (a guess)" : ""))
        .number("size_m", "Size", "m", panel -> size(panel.widthMetres(), panel.heightMetres()))
        .number(
            "absorption",
            "Absorption",
            "",
            panel -> Cell.of(Math.ceil(20 * panel.absorption()) / 20, 2))
        .text("middle", "Its middle", panel -> words(panel.tapes()))
        .build();
  }

  /** Each bounce of a reflection that is too loud. */
  public static DataTable bounces(Advice advice, RoomResult room) {
    DataTable.Builder<Treatment> table =
        new DataTable.Builder<>(advice.treatments())
            .text("surface", "Bounce on", one -> Text.shorten(surface(room.walls(), one.wall())));
    if (room instanceof RoomSurvey survey) {
      table.text(
          "position",
          "Position",
          one -> Text.shorten(survey.positions().get(one.position()).name()));
    }
    return table
        .number("after_ms", "After", "ms", one -> Cell.of(one.afterMs(), 1))
        .number("level_db", "Level", "dB", one -> Cell.of(one.excess().levelDb(), 1))
        .number("needed_db", "Too loud", "dB", one -> Cell.of(one.excess().neededDb(), 1))
        .number(
            "zone_m",
            "Fresnel zone",
            "m",
            one -> size(one.zone().lengthMetres(), one.zone().widthMetres()))
        .text("point", "Where", one -> words(one.tapes()))
        .build();
  }

  /** The early parameters before and after a trial. */
  public static DataTable trial(Trial trial) {
    return new Comparison(true, trial.parameters()).table();
  }

  private static Cell size(double one, double other) {
    return new Cell(format("%.2f × %.2f", one, other), one * other);
  }

  private static String words(List<Tape> tapes) {
    return tapes.stream().map(Tape::words).collect(Collectors.joining(", "));
  }
}
