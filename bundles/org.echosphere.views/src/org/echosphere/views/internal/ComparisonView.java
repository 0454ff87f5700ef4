package org.echosphere.views.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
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
@Component(service = AnalysisView.class)
public final class ComparisonView extends BuiltInView {
  private static final int CARD_HEIGHT = 200;

  /** The view, as a service. */
  public ComparisonView() {
    super("comparison", "Pinned", "Pinned results side by side", Region.MAP, 3);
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
    String kind =
        result instanceof Analysis analysis
            ? analysis.signalCount() + " signal eigenvalues"
            : "whole room";
    String found = all.get(index).label() + ": " + result.reflections().size() + " found\n";
    String differences = Text.shorten(differences(all.get(index), all, workspace));
    title.setText((found + kind + "\n" + differences).replace("&", "&&"));
    Emphasis claimed = new Emphasis(PathFilter.CLAIMED, -1, -1);
    new FigureCanvas(card)
        .show(DirectionFigure.of(result, false, truth, -1).showing(claimed, null, 0));
    ViewControls controls = new ViewControls(card);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .span(2, 1)
        .indent(4, 2)
        .hint(10, SWT.DEFAULT)
        .applyTo(title);
    Runnable restore = () -> workspace.edit(study -> restored(study, result));
    controls.button(SWT.PUSH, "Restore", "Go back to these settings", restore);
    List<Study.Pinned> others = new ArrayList<>(all);
    others.remove(index);
    Runnable remove = () -> workspace.edit(study -> study.withPinned(List.copyOf(others)));
    controls.button(
        SWT.PUSH, "Remove", "Forget this result", () -> card.getDisplay().asyncExec(remove));
  }

  /** The settings in which a pinned result differs from others of its kind. */
  private static String differences(
      Study.Pinned pinned, List<Study.Pinned> all, Workspace workspace) {
    Result result = pinned.result();
    List<Result> alike =
        all.stream()
            .map(Study.Pinned::result)
            .filter(one -> one.getClass() == result.getClass())
            .toList();
    List<String> differences = new ArrayList<>();
    for (Map.Entry<String, String> setting : result.settings().values().entrySet()) {
      Optional<String> value = Optional.of(setting.getValue());
      if (!pinned.label().contains(setting.getValue())
          && alike.stream().anyMatch(one -> !one.settings().get(setting.getKey()).equals(value))) {
        differences.add(workspace.labelOf(setting.getKey()) + " " + setting.getValue());
      }
    }
    return String.join(", ", differences);
  }

  /** The study with a result's settings. Those of the figures stay as they are. */
  private static Study restored(Study study, Result result) {
    List<String> kept = Keys.OF_FIGURES.stream().map(Setting::key).toList();
    Settings settings = result.settings().with(study.settings().only(kept::contains));
    return study.with(settings).withMaps(result instanceof ReflectionMap).withSurveys(false);
  }
}
