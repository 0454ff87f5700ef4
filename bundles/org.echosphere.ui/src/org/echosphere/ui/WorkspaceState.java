package org.echosphere.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.echosphere.api.FileNames;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.comparison.Comparison;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Setup;
import org.echosphere.figures.Emphasis;
import org.jspecify.annotations.Nullable;

/**
 * All that views show, at one moment.
 *
 * @param study null if nothing is open
 * @param file where the study is saved, if it is
 * @param setup null until the measurement has been read with its hardware
 * @param result the latest one; it may be from earlier settings while work runs or after an error
 * @param truth empty where it is not known
 * @param selected the index of the selected reflection, or -1
 * @param error why the latest work failed, or empty
 */
public record WorkspaceState(
    @Nullable Study study,
    @Nullable Path file,
    boolean unsaved,
    @Nullable Setup setup,
    @Nullable Result result,
    List<Reflection> truth,
    int selected,
    boolean busy,
    String error,
    Insight insight) {
  /** Copies the list. */
  public WorkspaceState {
    truth = List.copyOf(truth);
  }

  /** The text of {@link #comparison}, as rows under a header. */
  public Optional<List<List<String>>> differences() {
    return comparison().map(changes -> changes.table().text());
  }

  /** What has changed from the measurement before to the one after. */
  public Optional<Comparison> comparison() {
    Insight.Pair pair = insight.pair();
    Insight.Compared before = pair == null ? insight.compared() : pair.before();
    if (before == null || result == null || study == null) {
      return Optional.empty();
    }
    Insight.Compared after =
        pair == null
            ? new Insight.Compared(study.series().index(), result, insight.parameters())
            : pair.after();
    List<Study> all = study.measurements();
    Function<Insight.Compared, Comparison.Side> side =
        one -> new Comparison.Side(one.result(), one.parameters(), all.get(one.index()).stand());
    return Math.max(before.index(), after.index()) < all.size()
        ? Optional.of(Comparison.of(side.apply(before), side.apply(after)))
        : Optional.empty();
  }

  /** The name of the study or of its measurement; empty if nothing is open. */
  public String title() {
    if (study == null) {
      return "";
    }
    if (file != null) {
      return FileNames.name(file);
    }
    return study.name();
  }

  /** A state with nothing besides the result. */
  public WorkspaceState(
      @Nullable Study study,
      @Nullable Path file,
      boolean unsaved,
      @Nullable Setup setup,
      @Nullable Result result,
      List<Reflection> truth,
      int selected,
      boolean busy,
      String error) {
    this(
        study,
        file,
        unsaved,
        setup,
        result,
        truth,
        selected,
        busy,
        error,
        new Insight(Emphasis.ofPath(selected), null, null, null, ""));
  }
}
