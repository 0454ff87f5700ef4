package org.echosphere.api.table;

/**
 * What a column of a {@link DataTable} holds.
 *
 * @param id by which programs pick it
 * @param unit empty if it has none
 */
public record Column(String id, String name, String unit, boolean numeric) {
  /** The name with the unit. */
  public String heading() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
