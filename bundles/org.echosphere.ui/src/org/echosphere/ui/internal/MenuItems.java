package org.echosphere.ui.internal;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Descriptor;
import org.echosphere.api.engine.Catalog;
import org.echosphere.ui.AnalysisView;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.di.AboutToShow;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectMenuItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.workbench.modeling.EModelService;

/** Fills the menus whose items change: the recent files and the views. */
public final class MenuItems {
  private MenuItems() {}

  /** The recent files. */
  public static final class Recent {
    /** Adds an item for each. */
    @AboutToShow
    public void fill(List<MMenuElement> items, StudyWorkspace workspace, EModelService models) {
      for (List<Path> paths : workspace.keeper().recent().list()) {
        String more = paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "";
        Runnable open =
            () -> {
              workspace.showViews();
              workspace.open(paths);
            };
        items.add(item(models, paths.getFirst() + more, open));
      }
      if (items.isEmpty()) {
        items.add(item(models, "No recent files", () -> {}));
        ((MDirectMenuItem) items.getFirst()).setEnabled(false);
      }
    }
  }

  /** The views. */
  public static final class Views {
    /** Adds an item for each. */
    @AboutToShow
    public void fill(List<MMenuElement> items, StudyWorkspace workspace, EModelService models) {
      for (Catalog.Entry<AnalysisView> entry : workspace.layout().views()) {
        Descriptor view = entry.descriptor();
        items.add(item(models, view.name(), () -> workspace.layout().reveal(view.id())));
      }
    }
  }

  /** What an item does. */
  public record Effect(Runnable work) {
    /** Does it. */
    @Execute
    public void execute() {
      work.run();
    }
  }

  private static MMenuElement item(EModelService models, String label, Runnable work) {
    MDirectMenuItem item = models.createModelElement(MDirectMenuItem.class);
    item.setLabel(label.replace("&", "&&"));
    item.setObject(new Effect(work));
    return item;
  }
}
