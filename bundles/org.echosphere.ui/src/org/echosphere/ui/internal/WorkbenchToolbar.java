package org.echosphere.ui.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.SideValue;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.menu.ItemType;
import org.eclipse.e4.ui.model.application.ui.menu.MHandledToolItem;
import org.eclipse.e4.ui.model.application.ui.menu.MToolBar;
import org.eclipse.e4.ui.model.application.ui.menu.MToolBarSeparator;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.widgets.Shell;

/** The toolbar of the window that holds the views. */
final class WorkbenchToolbar {
  private static final List<Map.Entry<WorkbenchAction, String>> ITEMS =
      List.of(
          Map.entry(WorkbenchAction.OPEN, "Open…"),
          Map.entry(WorkbenchAction.ADD, "Add…"),
          Map.entry(WorkbenchAction.SAVE, "Save"),
          Map.entry(WorkbenchAction.UNDO, "Undo"),
          Map.entry(WorkbenchAction.REDO, "Redo"),
          Map.entry(WorkbenchAction.PIN, "Pin"),
          Map.entry(WorkbenchAction.REPORT, "Report…"),
          Map.entry(WorkbenchAction.EXPORT, "Export…"),
          Map.entry(WorkbenchAction.HELP, "Help"));

  private WorkbenchToolbar() {}

  /** Adds the toolbar, and returns what marks the perspective that is shown. */
  static Consumer<Perspective> add(MApplication application, EModelService models, MWindow window) {
    Map<Perspective, MHandledToolItem> switches = new EnumMap<>(Perspective.class);
    if (window instanceof MTrimmedWindow trimmed) {
      MToolBar bar = Parts.element(models, MToolBar.class, Parts.ID + "toolbar");
      bar.getTags().add(IPresentationEngine.NO_MOVE);
      for (Perspective which : Perspective.values()) {
        MHandledToolItem item =
            item(application, models, WorkbenchAction.valueOf(which.name()), which.label());
        item.setType(ItemType.CHECK);
        switches.put(which, item);
        bar.getChildren().add(item);
      }
      bar.getChildren().add(models.createModelElement(MToolBarSeparator.class));
      ITEMS.forEach(
          tool -> bar.getChildren().add(item(application, models, tool.getKey(), tool.getValue())));
      models.getTrim(trimmed, SideValue.TOP).getChildren().add(bar);
      ((Shell) window.getWidget()).layout(true, true);
    }
    return shown -> switches.forEach((which, item) -> item.setSelected(which == shown));
  }

  private static MHandledToolItem item(
      MApplication application, EModelService models, WorkbenchAction action, String label) {
    MHandledToolItem item =
        Parts.element(models, MHandledToolItem.class, Parts.ID + "tool." + action.name());
    item.setLabel(label + "\u2003");
    item.setIconURI(Icons.of(action.name().toLowerCase(Locale.ROOT)));
    item.getTags().add("FORCE_TEXT");
    item.setCommand(application.getCommand(action.commandId()));
    return item;
  }
}
