package org.echosphere.views.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.comparison.Comparison;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.FigureCanvas;
import org.echosphere.ui.Insight;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;

/** What has changed from one measurement of the study to another. */
@Component(service = AnalysisView.class)
public final class DifferencesView extends BuiltInView {
  /** The view, as a service. */
  public DifferencesView() {
    super(
        "differences",
        "Before and after",
        "Two measurements of the study, as before and after a treatment: their responses, and the"
            + " significant changes first",
        Region.MAP,
        2);
  }

  @Override
  public boolean suits(Result result) {
    return result instanceof ReflectionMap;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    SashForm halves = new SashForm(parent, SWT.VERTICAL);
    FigureCanvas responses = new FigureCanvas(halves);
    TextTable table = new TextTable(halves, "differences", workspace.documents());
    ViewControls controls = new ViewControls(parent);
    Supplier<List<String>> choices =
        () -> Stream.concat(Stream.of("none"), names(workspace.state()).stream()).toList();
    ToolItem before =
        controls.choice(
            "The earlier measurement",
            choices,
            index -> workspace.edit(study -> paired(study, index - 1, true)));
    ToolItem after =
        controls.choice(
            "The later measurement",
            choices,
            index -> workspace.edit(study -> paired(study, index - 1, false)));
    controls.copy(table);
    return state -> {
      List<String> names = names(state);
      Optional<Series.Pair> pair =
          Optional.ofNullable(state.study()).flatMap(study -> study.series().pair());
      String hint =
          names.size() < 2
              ? "Add a second measurement to the study."
              : pair.isEmpty() ? "Choose the two measurements below." : "";
      Optional.ofNullable(state.insight().pair())
          .flatMap(Insight.Pair::responses)
          .ifPresentOrElse(responses::show, () -> responses.explain(hint));
      Optional<Comparison> changes = state.comparison();
      changes.map(Comparison::table).ifPresent(table::show);
      halves.setMaximizedControl(changes.isPresent() ? null : responses);
      controls.showChoice(
          before, "Before: " + pair.map(two -> names.get(two.before())).orElse("none"));
      controls.showChoice(
          after, "After: " + pair.map(two -> names.get(two.after())).orElse("none"));
    };
  }

  /** The study with one of the two chosen, or with no pair for -1. The other stays if it can. */
  private static Study paired(Study study, int chosen, boolean before) {
    Series series = study.series();
    Optional<Series.Pair> pair =
        Stream.concat(
                series.pair().stream()
                    .flatMap(
                        two ->
                            before
                                ? Stream.of(two.after(), two.before())
                                : Stream.of(two.before(), two.after())),
                Stream.of(series.index(), 0, 1))
            .filter(other -> chosen >= 0 && other != chosen && other <= series.others().size())
            .findFirst()
            .map(other -> before ? new Series.Pair(chosen, other) : new Series.Pair(other, chosen));
    return study.with(series.comparing(pair)).withMaps(true).withSurveys(false);
  }

  private static List<String> names(WorkspaceState state) {
    return Optional.ofNullable(state.study()).map(Study::measurements).orElse(List.of()).stream()
        .map(Study::name)
        .map(Text::shorten)
        .toList();
  }
}
