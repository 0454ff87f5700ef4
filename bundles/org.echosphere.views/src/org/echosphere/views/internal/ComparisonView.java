package org.echosphere.views.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.figures.DirectionFigure;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.PathFilter;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.FigureCanvas;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.osgi.service.component.annotations.Component;

/** Pinned results side by side. */
@Component
public final class ComparisonView implements AnalysisView {
  private static final int CARD_HEIGHT = 200;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("comparison", "Comparison", "Pinned results side by side", "");
  }

  @Override
  public Region region() {
    return Region.MAP;
  }

  @Override
  public int rank() {
    return 3;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    Composite cards = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).spacing(4, 4).applyTo(cards);
    scroller.setContent(cards);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    ViewControls controls = new ViewControls(parent);
    controls.button(
        SWT.PUSH,
        "Pin the result",
        "Keep the present result here, and in the study",
        workspace::pin);
    List<Object> shown = new ArrayList<>();
    return state -> {
      List<Study.Pinned> pinned =
          Optional.ofNullable(state.study()).map(Study::pinned).orElse(List.of());
      if (shown.equals(List.of(pinned, state.truth()))) {
        return;
      }
      shown.clear();
      shown.addAll(List.of(pinned, state.truth()));
      Arrays.stream(cards.getChildren()).forEach(Control::dispose);
      for (int i = 0; i < pinned.size(); i++) {
        card(cards, workspace, pinned, i, state.truth());
      }
      if (pinned.isEmpty()) {
        FigureCanvas hint = new FigureCanvas(cards);
        hint.explain("Pin a result, change a setting, and pin again.");
        GridDataFactory.fillDefaults().grab(true, true).span(2, 1).applyTo(hint);
      }
      controls.say(pinned.size() + " pinned");
      // Up to three stand in one row, and so need no scrolling.
      int columns = Math.clamp(pinned.size(), 2, 3);
      ((GridLayout) cards.getLayout()).numColumns = columns;
      scroller.setMinHeight(CARD_HEIGHT * Math.ceilDiv(pinned.size(), columns));
      cards.layout(true, true);
    };
  }

  private static void card(
      Composite cards,
      Workspace workspace,
      List<Study.Pinned> all,
      int index,
      List<Reflection> truth) {
    Result result = all.get(index).result();
    Composite card = new Composite(cards, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).hint(10, SWT.DEFAULT).applyTo(card);
    Label title = new Label(card, SWT.WRAP);
    title.setFont(SwtSurface.font(title));
    // The settings in which the pinned results differ are what is being compared.
    String differences =
        result.settings().values().entrySet().stream()
            .filter(
                setting ->
                    !all.get(index).label().contains(setting.getValue())
                        && all.stream()
                            .anyMatch(
                                other ->
                                    other.result().getClass() == result.getClass()
                                        && !other
                                            .result()
                                            .settings()
                                            .get(setting.getKey())
                                            .equals(Optional.of(setting.getValue()))))
            .map(setting -> workspace.labelOf(setting.getKey()) + " " + setting.getValue())
            .collect(Collectors.joining(", "));
    title.setText(
        (all.get(index).label()
                + ": "
                + result.reflections().size()
                + " found\n"
                + (result instanceof Analysis analysis
                    ? analysis.signalCount() + " signal eigenvalues"
                    : "whole room")
                + "\n"
                + Text.shorten(differences))
            .replace("&", "&&"));
    new FigureCanvas(card)
        .show(
            DirectionFigure.of(result, false, truth, -1)
                .showing(new Emphasis(PathFilter.CLAIMED, -1, -1), null, 0));
    ViewControls controls = new ViewControls(card);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .span(2, 1)
        .indent(4, 2)
        .hint(10, SWT.DEFAULT)
        .applyTo(title);
    controls.button(
        SWT.PUSH,
        "Restore",
        "Go back to these settings",
        () ->
            workspace.edit(
                study ->
                    study
                        .with(
                            result
                                .settings()
                                .with(
                                    study
                                        .settings()
                                        .only(
                                            key ->
                                                Keys.OF_FIGURES.stream()
                                                    .anyMatch(kept -> kept.key().equals(key)))))
                        .withMaps(result instanceof ReflectionMap)
                        .withSurveys(false)));
    controls.button(
        SWT.PUSH,
        "Remove",
        "Forget this result",
        () ->
            card.getDisplay()
                .asyncExec(
                    () ->
                        workspace.edit(
                            study ->
                                study.withPinned(
                                    IntStream.range(0, all.size())
                                        .filter(i -> i != index)
                                        .mapToObj(all::get)
                                        .toList()))));
  }
}
