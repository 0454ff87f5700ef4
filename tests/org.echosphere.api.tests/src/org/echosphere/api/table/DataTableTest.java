package org.echosphere.api.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;

class DataTableTest {
  @Test
  void columnsArePickedByIdWhateverTheirHeadings() {
    DataTable table =
        new DataTable.Builder<>(List.of(1.26, 10.0))
            .counter("n", "No.", "")
            .number("a", "Same", "m", value -> Cell.of(value, 1))
            .number("b", "Same", "m", value -> Cell.of(-value, 0))
            .build();
    assertEquals(
        List.of(List.of("Same (m)", "No."), List.of("-10", "2")),
        table
            .only(column -> !column.id().equals("a"))
            .startingWith(List.of("b"))
            .rowsAt(List.of(1))
            .text());
    assertEquals(new Cell("1.3", 1.26), table.rows().getFirst().get(1));
  }

  @Test
  void plainTextKeepsItsCellsAndGetsTypes() {
    List<List<String>> text = List.of(List.of("Name", "Level (dB)"), List.of("floor", "-3.0 ±0.5"));
    DataTable table = DataTable.ofText(text);
    assertEquals(text, table.text());
    assertEquals(List.of(false, true), table.columns().stream().map(Column::numeric).toList());
    assertEquals(-3, table.rows().getFirst().get(1).value());
  }

  @Test
  void theColumnsOfPathsKeepTheirReleasedPlaces() {
    Reflection path =
        new Reflection(10, -3, Direction.fromAzimuthElevation(359.999, 0), null)
            .via(List.of(0, 2))
            .judged(0.999);
    assertEquals(
        List.of(
            "delay_ms,level_db,doa_azimuth_deg,doa_elevation_deg,dor_azimuth_deg,dor_elevation_deg,delay_95_ms,level_95_db,doa_95_deg,dor_95_deg,walls,kind,confidence",
            "10.0000,-3.00,0.00,0.00,,,,,,,W1 W3,specular,0.99"),
        PathTables.plain(List.of(path)).text().stream().map(row -> String.join(",", row)).toList());
  }
}
