package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Dropins;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.Workspace;
import org.eclipse.core.runtime.ILog;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainerElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.e4.ui.workbench.IWorkbench;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Puts the parts into the host's model, and keeps them in step with the view services. Nothing made
 * here is persisted.
 */
final class PartLayout {
  static final String VIEW_PREFIX = "org.echosphere.view.";
  private static final String ID = "org.echosphere.ui.";
  private static final String CLASSES = "bundleclass://org.echosphere.ui/";

  private final MApplication application;
  private final EModelService models;
  private final Catalog catalog;
  private final Dropins dropins;
  private final Map<String, Catalog.Entry<AnalysisView>> known = new HashMap<>();
  private @Nullable MWindow window;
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
    known.clear();
    MPartStack settings = stack("settings", 23);
    settings.getChildren().add(part(ID + "settings", "Settings", SettingsPart.class));
    MPart messages = part(ID + "messages", "Messages", MessagesPart.class);
    messages.setContainerData("9");
    MPartSashContainer views =
        sash(
            false,
            77,
            sash(
                true,
                38,
                stack(AnalysisView.Region.TIME.name(), 56),
                stack(AnalysisView.Region.TABLE.name(), 44)),
            sash(
                true,
                53,
                stack(AnalysisView.Region.MAP.name(), 56),
                stack(AnalysisView.Region.DETAIL.name(), 44)),
            messages);
    MPartSashContainer root = sash(true, 100, settings, views);
    target.getChildren().add(root);
    target.setToBeRendered(true);
    update();
    acceptDrops((Shell) target.getWidget());
  }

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

  private void acceptDrops(Shell shell) {
    if (shell.getData(DND.DROP_TARGET_KEY) != null) {
      return;
    }
    DropTarget target = new DropTarget(shell, DND.DROP_COPY | DND.DROP_DEFAULT);
    target.setTransfer(FileTransfer.getInstance());
    target.addDropListener(
        new DropTargetAdapter() {
          @Override
          public void dragEnter(DropTargetEvent event) {
            event.detail = DND.DROP_COPY;
          }

          @Override
          public void drop(DropTargetEvent event) {
            // Later, so that the file manager is not held up by a question about unsaved changes.
            if (event.data instanceof String[] names && names.length > 0) {
              shell
                  .getDisplay()
                  .asyncExec(
                      () ->
                          application
                              .getContext()
                              .get(Workspace.class)
                              .open(Arrays.stream(names).map(Path::of).toList()));
            }
          }
        });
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

  private void add(Catalog.Entry<AnalysisView> view) {
    MPart part =
        part(VIEW_PREFIX + view.descriptor().id(), view.descriptor().name(), ViewPart.class);
    part.setTooltip(view.descriptor().description());
    find(ID + ask(view, AnalysisView::region, AnalysisView.Region.DETAIL).name(), MPartStack.class)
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

  private MPartStack stack(String name, int weight) {
    MPartStack stack = element(MPartStack.class, ID + name);
    stack.setContainerData(String.valueOf(weight));
    stack.getTags().add(IPresentationEngine.NO_AUTO_COLLAPSE);
    return stack;
  }

  private MPartSashContainer sash(
      boolean horizontal, int weight, MPartSashContainerElement... children) {
    MPartSashContainer sash = element(MPartSashContainer.class, ID + "sash");
    sash.setHorizontal(horizontal);
    sash.setContainerData(String.valueOf(weight));
    sash.getChildren().addAll(List.of(children));
    return sash;
  }

  private <T extends org.eclipse.e4.ui.model.application.MApplicationElement> T element(
      Class<T> type, String id) {
    T element = models.createModelElement(type);
    element.setElementId(id);
    element.getPersistedState().put(IWorkbench.PERSIST_STATE, "false");
    return element;
  }
}
