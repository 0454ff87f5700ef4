package org.echosphere.ui.internal;

import java.util.List;
import java.util.Map;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.SideValue;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.menu.MHandledToolItem;
import org.eclipse.e4.ui.model.application.ui.menu.MToolBar;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.e4.ui.workbench.IWorkbench;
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
          Map.entry(WorkbenchAction.EXPORT, "Export…"),
          Map.entry(WorkbenchAction.HELP, "Help"));

  private WorkbenchToolbar() {}

  static void add(MApplication application, EModelService models, MWindow window) {
    if (window instanceof MTrimmedWindow trimmed) {
      MToolBar bar = models.createModelElement(MToolBar.class);
      bar.setElementId("org.echosphere.ui.toolbar");
      bar.getPersistedState().put(IWorkbench.PERSIST_STATE, "false");
      bar.getTags().add(IPresentationEngine.NO_MOVE);
      for (Map.Entry<WorkbenchAction, String> tool : ITEMS) {
        MHandledToolItem item = models.createModelElement(MHandledToolItem.class);
        item.setElementId("org.echosphere.ui.tool." + tool.getKey().name());
        item.setLabel("\u2002" + tool.getValue() + "\u2002");
        item.setCommand(application.getCommand(tool.getKey().commandId()));
        bar.getChildren().add(item);
      }
      models.getTrim(trimmed, SideValue.TOP).getChildren().add(bar);
      ((Shell) window.getWidget()).layout(true, true);
    }
  }
}
