package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Dropins;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.Workspace;
import org.eclipse.core.runtime.ILog;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspective;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspectiveStack;
import org.eclipse.e4.ui.model.application.ui.advanced.MPlaceholder;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MStackElement;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Puts the perspectives into the host's model, and keeps them in step with the view services. The
 * host persists none of them: a {@link StoredLayout} does.
 */
final class PartLayout {

  private static final String DISPLACED = Parts.ID + "displaced";

  private final MApplication application;
  private final EModelService models;
  private final Catalog catalog;
  private final Dropins dropins;
  private final Map<String, Catalog.Entry<AnalysisView>> known = new HashMap<>();
  private @Nullable MWindow window;
  private final Map<Perspective, MPerspective> perspectives = new EnumMap<>(Perspective.class);
  private Perspective shown = Perspective.ROOMS;
  private @Nullable Result suited;
  private Consumer<Perspective> marker = any -> {};
  private List<String> problems = List.of();

  PartLayout(MApplication application, EModelService models, Catalog catalog, Dropins dropins) {
    this.application = application;
    this.models = models;
    this.catalog = catalog;
    this.dropins = dropins;
  }

  /** The plug-ins that could not be used, as of the last change. */
  List<String> problems() {
    return problems;
  }

  Shell shell() {
    return (Shell)
        (window != null && window.getWidget() != null ? window : application.getSelectedElement())
            .getWidget();
  }

  List<Catalog.Entry<AnalysisView>> views() {
    return catalog.all(AnalysisView.class).stream()
        .sorted(Comparator.comparing(entry -> ask(entry, AnalysisView::rank, Integer.MAX_VALUE)))
        .toList();
  }

  private static <T> T ask(
      Catalog.Entry<AnalysisView> entry, Function<AnalysisView, T> question, T fallback) {
    try {
      return entry.call(question);
    } catch (IllegalStateException e) {
      ILog.of(PartLayout.class).warn("A view cannot say where it belongs", e);
      return fallback;
    }
  }

  /** Opens the window, as it was left. */
  void show() {
    show(shown);
  }

  void show(Perspective wanted) {
    if (isOpen()) {
      shell().setActive();
      switchTo(wanted);
      return;
    }
    MWindow target =
        application.getChildren().stream()
            .filter(candidate -> candidate.getTags().contains("echosphere.host"))
            .findFirst()
            .orElseGet(this::ownWindow);
    window = target;
    shown = wanted;
    known.clear();
    perspectives.clear();
    parts().shareOwn();
    update();
    MPerspectiveStack stack =
        Parts.element(models, MPerspectiveStack.class, Parts.ID + "perspectives");
    for (Perspective which : Perspective.values()) {
      stack.getChildren().add(build(which, which.kept()));
    }
    stack.setSelectedElement(perspectives.get(wanted));
    target.getChildren().add(stack);
    target.setToBeRendered(true);
    Shell shell = (Shell) target.getWidget();
    shell.addListener(
        SWT.Close,
        event ->
            perspectives.forEach(
                (which, model) ->
                    model.getChildren().stream()
                        .findFirst()
                        .map(StoredLayout::of)
                        .ifPresent(which::keep)));
    FileDropTarget.accept(
        shell, files -> application.getContext().get(Workspace.class).open(files));
    marker = WorkbenchToolbar.add(application, models, target);
    marker.accept(wanted);
  }

  private boolean isOpen() {
    return window != null && window.getWidget() instanceof Shell open && !open.isDisposed();
  }

  private Parts parts() {
    return new Parts(models, requireNonNull(window));
  }

  private MPerspective current() {
    return requireNonNull(perspectives.get(shown));
  }

  /** Changes the perspective, now or for when the window opens. */
  void switchTo(Perspective wanted) {
    shown = wanted;
    if (isOpen()) {
      current().getParent().setSelectedElement(current());
      current().getContext().activate();
      marker.accept(wanted);
      Optional.ofNullable(suited).ifPresent(this::suit);
    }
  }

  private MPerspective build(Perspective which, StoredLayout layout) {
    MPerspective made = parts().perspective(which, layout);
    perspectives.put(which, made);
    views().forEach(view -> place(view, which));
    return made;
  }

  private void place(Catalog.Entry<AnalysisView> view, Perspective which) {
    if (which.takes(view.descriptor().id())) {
      parts()
          .place(
              requireNonNull(perspectives.get(which)),
              Parts.VIEW_PREFIX + view.descriptor().id(),
              ask(view, AnalysisView::region, AnalysisView.Region.DETAIL));
    }
  }

  /** Gives the shown perspective its usual layout, and closes its detached windows. */
  void reset() {
    MPerspective old = current();
    old.getParent().getChildren().add(build(shown, shown.usual()));
    switchTo(shown);
    models.removePerspectiveModel(old, requireNonNull(window));
    shell().layout(true, true);
  }

  /**
   * Where the view in front has nothing to show of a result, brings one forward that has. The
   * displaced view comes back with a result that suits it, unless the user has chosen another
   * since.
   */
  void suit(Result result) {
    suited = result;
    Predicate<MStackElement> suits =
        element ->
            known.values().stream()
                .filter(
                    view ->
                        (Parts.VIEW_PREFIX + view.descriptor().id()).equals(element.getElementId()))
                .allMatch(view -> ask(view, service -> service.suits(result), true));
    for (MPartStack stack : models.findElements(current(), null, MPartStack.class)) {
      MStackElement front = stack.getSelectedElement();
      MStackElement wanted =
          stack.getTransientData().remove(DISPLACED)
                      instanceof Displaced(MStackElement view, MStackElement by)
                  && by == front
                  && stack.getChildren().contains(view)
              ? view
              : front;
      if (wanted != null) {
        MStackElement chosen =
            Stream.concat(Stream.of(wanted, front), stack.getChildren().stream())
                .filter(suits)
                .findFirst()
                .orElse(front);
        if (chosen != front) {
          stack.setSelectedElement(chosen);
        }
        if (chosen != wanted) {
          stack.getTransientData().put(DISPLACED, new Displaced(wanted, chosen));
        }
      }
    }
  }

  private record Displaced(MStackElement view, MStackElement by) {}

  private MWindow ownWindow() {
    MWindow host =
        Objects.requireNonNullElse(
            application.getSelectedElement(), application.getChildren().getFirst());
    host.getWindows().removeIf(old -> (Parts.ID + "window").equals(old.getElementId()));
    MTrimmedWindow own = Parts.element(models, MTrimmedWindow.class, Parts.ID + "window");
    Rectangle screen = ((Shell) host.getWidget()).getMonitor().getClientArea();
    own.setLabel("Echosphere");
    own.setX(screen.x);
    own.setY(screen.y);
    own.setWidth(Math.min(1500, screen.width));
    own.setHeight(Math.min(900, screen.height));
    own.setToBeRendered(false);
    host.getWindows().add(own);
    return own;
  }

  /** Adds a part for each new view service, and removes those whose service has gone. */
  void update() {
    List<Catalog.Entry<AnalysisView>> views = views();
    problems = Stream.concat(catalog.problems().stream(), dropins.problems().stream()).toList();
    for (Catalog.Entry<AnalysisView> gone :
        known.values().stream().filter(entry -> !views.contains(entry)).toList()) {
      known.remove(gone.descriptor().id());
      parts().remove(Parts.VIEW_PREFIX + gone.descriptor().id());
    }
    for (Catalog.Entry<AnalysisView> view : views) {
      if (window != null && known.putIfAbsent(view.descriptor().id(), view) == null) {
        MPart part =
            parts()
                .share(
                    Parts.VIEW_PREFIX + view.descriptor().id(),
                    view.descriptor().name(),
                    ViewPart.class);
        part.setTooltip(view.descriptor().description());
        part.setIconURI(
            ask(view, AnalysisView::icon, Optional.<String>empty())
                .map(Icons::usable)
                .orElse(null));
        perspectives.keySet().forEach(which -> place(view, which));
      }
    }
  }

  /** Brings a view to the front and gives it the keyboard. */
  void reveal(String id) {
    activate(Parts.VIEW_PREFIX + id);
  }

  /** Gives a setting's field the keyboard. */
  void revealSetting(String key) {
    if (activate(Parts.SETTINGS).map(MPart::getObject).orElse(null)
        instanceof SettingsPart settings) {
      settings.reveal(key);
    }
  }

  /** It changes to a perspective that has the part, if this one has not. */
  private Optional<MPart> activate(String id) {
    show();
    Stream.of(shown, Perspective.ROOMS, Perspective.METHODS)
        .filter(
            which ->
                !models.findElements(perspectives.get(which), id, MPlaceholder.class).isEmpty())
        .findFirst()
        .ifPresent(this::switchTo);
    Optional<MPart> part = parts().shared(id);
    part.ifPresent(requireNonNull(window).getContext().get(EPartService.class)::activate);
    return part;
  }
}
