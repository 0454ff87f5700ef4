package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Dropins;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.internal.forms.SettingLabels;
import org.eclipse.core.runtime.ILog;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainerElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MStackElement;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.e4.ui.workbench.IWorkbench;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Puts the parts into the host's model, and keeps them in step with the view services. The host
 * persists none of them: a {@link StoredLayout} does.
 */
final class PartLayout {
  static final String VIEW_PREFIX = "org.echosphere.view.";
  private static final String ID = "org.echosphere.ui.";
  private static final String DISPLACED = ID + "displaced";
  private static final String CLASSES = "bundleclass://org.echosphere.ui/";

  private static final Map<String, Class<?>> OWN_PARTS =
      Map.of(
          ID + "measurements",
          MeasurementsPart.class,
          ID + "settings",
          SettingsPart.class,
          ID + "messages",
          MessagesPart.class);

  private static final StoredLayout USUAL =
      StoredLayout.of(
          StoredLayout.ACROSS,
          100,
          StoredLayout.of(
              StoredLayout.DOWN,
              22,
              StoredLayout.of(ID + "study", 26, StoredLayout.of(ID + "measurements", 1)),
              StoredLayout.of(ID + "form", 74, StoredLayout.of(ID + "settings", 1))),
          StoredLayout.of(
              StoredLayout.DOWN,
              78,
              StoredLayout.of(
                  StoredLayout.ACROSS,
                  38,
                  region(AnalysisView.Region.TIME, 54),
                  region(AnalysisView.Region.TABLE, 46)),
              StoredLayout.of(
                  StoredLayout.ACROSS,
                  51,
                  region(AnalysisView.Region.MAP, 54),
                  region(AnalysisView.Region.DETAIL, 46)),
              StoredLayout.of(ID + "messages", 11)));

  private final MApplication application;
  private final EModelService models;
  private final Catalog catalog;
  private final Dropins dropins;
  private final Map<String, Catalog.Entry<AnalysisView>> known = new HashMap<>();
  private @Nullable MWindow window;
  private @Nullable MPartSashContainer root;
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

  void show() {
    if (window != null && window.getWidget() instanceof Shell open && !open.isDisposed()) {
      open.setActive();
      return;
    }
    MWindow target =
        application.getChildren().stream()
            .filter(candidate -> candidate.getTags().contains("echosphere.host"))
            .findFirst()
            .orElseGet(this::ownWindow);
    window = target;
    build(
        target,
        StoredLayout.kept()
            .filter(kept -> kept.names().toList().containsAll(OWN_PARTS.keySet()))
            .orElse(USUAL));
    target.setToBeRendered(true);
    Shell shell = (Shell) target.getWidget();
    shell.addListener(
        SWT.Close,
        event -> Optional.ofNullable(root).map(StoredLayout::of).ifPresent(StoredLayout::keep));
    FileDropTarget.accept(
        shell, files -> application.getContext().get(Workspace.class).open(files));
    WorkbenchToolbar.add(application, models, target);
  }

  /** Goes back to the usual layout. */
  void reset() {
    MPartSashContainer old = requireNonNull(root);
    models.findElements(old, null, MPart.class).forEach(part -> part.setToBeRendered(false));
    old.setToBeRendered(false);
    old.getParent().getChildren().remove(old);
    build(requireNonNull(window), USUAL);
    ((Shell) requireNonNull(window).getWidget()).layout(true, true);
  }

  private void build(MWindow target, StoredLayout layout) {
    known.clear();
    MPartSashContainer sash = (MPartSashContainer) create(layout).orElseThrow();
    root = sash;
    target.getChildren().add(sash);
    update();
  }

  /** The model of a layout, without the parts whose views are not installed. */
  private Optional<MPartSashContainerElement> create(StoredLayout node) {
    MPartSashContainerElement made;
    if (node.isSash()) {
      MPartSashContainer sash = element(MPartSashContainer.class, ID + "sash");
      sash.setHorizontal(node.name().equals(StoredLayout.ACROSS));
      node.children().forEach(child -> create(child).ifPresent(sash.getChildren()::add));
      made = sash;
    } else if (OWN_PARTS.containsKey(node.name())) {
      String label = SettingLabels.of(node.name().substring(ID.length()));
      made = part(node.name(), label, OWN_PARTS.get(node.name()));
    } else if (node.name().startsWith(VIEW_PREFIX)) {
      made =
          views().stream()
              .filter(view -> node.name().equals(VIEW_PREFIX + view.descriptor().id()))
              .filter(view -> known.putIfAbsent(view.descriptor().id(), view) == null)
              .findFirst()
              .map(this::part)
              .orElse(null);
    } else {
      MPartStack stack = element(MPartStack.class, node.name());
      if (node.name().startsWith(ID)) {
        stack.getTags().add(IPresentationEngine.NO_AUTO_COLLAPSE);
      }
      for (StoredLayout child : node.children()) {
        if (create(child).orElse(null) instanceof MPart part) {
          stack.getChildren().add(part);
          if (child.front() || stack.getSelectedElement() == null) {
            stack.setSelectedElement(part);
          }
        }
      }
      made = stack;
    }
    Optional.ofNullable(made)
        .ifPresent(element -> element.setContainerData(String.valueOf(node.weight())));
    return Optional.ofNullable(made);
  }

  private static StoredLayout region(AnalysisView.Region region, int weight) {
    return StoredLayout.of(ID + region.name(), weight);
  }

  /**
   * Where the view in front has nothing to show of a result, brings one forward that has. The
   * displaced view comes back with a result that suits it, unless the user has chosen another
   * since.
   */
  void suit(Result result) {
    Predicate<MStackElement> suits =
        element ->
            known.values().stream()
                .filter(
                    view -> (VIEW_PREFIX + view.descriptor().id()).equals(element.getElementId()))
                .allMatch(view -> ask(view, service -> service.suits(result), true));
    for (MPartStack stack :
        root == null ? List.<MPartStack>of() : models.findElements(root, null, MPartStack.class)) {
      MStackElement front = stack.getSelectedElement();
      MStackElement wanted =
          stack.getTransientData().remove(DISPLACED)
                      instanceof Displaced(MStackElement view, MStackElement by)
                  && by == front
                  && stack.getChildren().contains(view)
              ? view
              : front;
      if (wanted != null) {
        MStackElement shown =
            Stream.concat(Stream.of(wanted, front), stack.getChildren().stream())
                .filter(suits)
                .findFirst()
                .orElse(front);
        if (shown != front) {
          stack.setSelectedElement(shown);
        }
        if (shown != wanted) {
          stack.getTransientData().put(DISPLACED, new Displaced(wanted, shown));
        }
      }
    }
  }

  private record Displaced(MStackElement view, MStackElement by) {}

  private MWindow ownWindow() {
    MWindow host =
        Objects.requireNonNullElse(
            application.getSelectedElement(), application.getChildren().getFirst());
    host.getWindows().removeIf(old -> (ID + "window").equals(old.getElementId()));
    MTrimmedWindow own = element(MTrimmedWindow.class, ID + "window");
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
      find(VIEW_PREFIX + gone.descriptor().id(), MPart.class)
          .ifPresent(
              part -> {
                part.setToBeRendered(false);
                part.getParent().getChildren().remove(part);
              });
    }
    for (Catalog.Entry<AnalysisView> view : views) {
      if (window != null && known.putIfAbsent(view.descriptor().id(), view) == null) {
        add(view);
      }
    }
  }

  private MPart part(Catalog.Entry<AnalysisView> view) {
    MPart part =
        part(VIEW_PREFIX + view.descriptor().id(), view.descriptor().name(), ViewPart.class);
    part.setTooltip(view.descriptor().description());
    return part;
  }

  private void add(Catalog.Entry<AnalysisView> view) {
    MPart part = part(view);
    find(ID + ask(view, AnalysisView::region, AnalysisView.Region.DETAIL).name(), MPartStack.class)
        .or(() -> models.findElements(root, null, MPartStack.class).stream().findFirst())
        .ifPresent(
            stack -> {
              stack.getChildren().add(part);
              if (stack.getSelectedElement() == null) {
                stack.setSelectedElement(part);
              }
            });
  }

  /** Brings a view to the front and gives it the keyboard. */
  void reveal(String id) {
    show();
    find(VIEW_PREFIX + id, MPart.class)
        .ifPresent(
            part -> requireNonNull(window).getContext().get(EPartService.class).activate(part));
  }

  private <T> Optional<T> find(String id, Class<T> type) {
    return models.findElements(application, id, type).stream().findFirst();
  }

  private MPart part(String id, String label, Class<?> type) {
    MPart part = element(MPart.class, id);
    part.setLabel(label);
    part.setContributionURI(CLASSES + type.getName());
    return part;
  }

  private <T extends org.eclipse.e4.ui.model.application.MApplicationElement> T element(
      Class<T> type, String id) {
    T element = models.createModelElement(type);
    element.setElementId(id);
    element.getPersistedState().put(IWorkbench.PERSIST_STATE, "false");
    return element;
  }
}
