package org.echosphere.ui;

import java.util.Optional;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.treatment.Advice;
import org.echosphere.figures.Chart;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.Photo;
import org.jspecify.annotations.Nullable;

/**
 * What the views show besides the result.
 *
 * @param parameters the shown measurement's, if it is long enough
 * @param compared the measurement that it is compared with, once that is mapped
 * @param notice what was just done, or what the user is asked; or empty
 * @param advice on the shown map or survey, once that is worked out
 * @param pair the study's measurements before and after, once both are mapped
 */
public record Insight(
    Emphasis emphasis,
    @Nullable RoomParameters parameters,
    @Nullable Photo photo,
    @Nullable Compared compared,
    String notice,
    @Nullable Advice advice,
    @Nullable Pair pair) {
  /** Another measurement of the study, by its place among them. */
  public record Compared(int index, Result result, @Nullable RoomParameters parameters) {}

  /** Two measurements, with their responses in one chart if both have a direct sound. */
  public record Pair(Compared before, Compared after, Optional<Chart> responses) {}

  /** Without advice and pair. */
  public Insight(
      Emphasis emphasis,
      @Nullable RoomParameters parameters,
      @Nullable Photo photo,
      @Nullable Compared compared,
      String notice) {
    this(emphasis, parameters, photo, compared, notice, null, null);
  }
}
