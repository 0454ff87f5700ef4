package org.echosphere.ui;

import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.Photo;
import org.jspecify.annotations.Nullable;

/**
 * What the views show besides the result.
 *
 * @param parameters the shown measurement's, if it is long enough
 * @param compared the measurement that it is compared with, once that is mapped
 * @param notice what was just done, or what the user is asked; or empty
 */
public record Insight(
    Emphasis emphasis,
    @Nullable RoomParameters parameters,
    @Nullable Photo photo,
    @Nullable Compared compared,
    String notice) {
  /** Another measurement of the study, by its place among them. */
  public record Compared(int index, Result result, @Nullable RoomParameters parameters) {}
}
