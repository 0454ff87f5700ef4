package org.echosphere.ui.internal;

import jakarta.annotation.PostConstruct;
import java.util.Optional;
import java.util.function.Consumer;
import org.echosphere.api.InputException;
import org.echosphere.api.engine.Catalog;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/**
 * Hosts one {@link AnalysisView}. A view that throws is replaced by the reason, and the others work
 * on.
 */
public final class ViewPart {
  private @Nullable Composite content;

  /** Creates the view whose id ends this part's id. */
  @PostConstruct
  public void create(Composite parent, StudyWorkspace workspace, MPart part) {
    parent.setLayout(new FillLayout());
    Composite frame = new Composite(parent, SWT.NONE);
    frame.setLayout(new FillLayout());
    content = frame;
    String id = part.getElementId().substring(Parts.VIEW_PREFIX.length());
    guard(frame, () -> createView(id, frame, workspace));
  }

  private static void createView(String id, Composite frame, Workspace workspace) {
    Catalog.Entry<AnalysisView> entry = workspace.engine().catalog().get(AnalysisView.class, id);
    Consumer<WorkspaceState> view = entry.call(service -> service.create(frame, workspace));
    // Through the entry, so that a failure is reported as this plug-in's.
    Consumer<WorkspaceState> update =
        state ->
            entry.call(
                service -> {
                  view.accept(state);
                  return state;
                });
    workspace.listen(frame, state -> guard(frame, () -> update.accept(state)));
  }

  /** Passes the keyboard on to the view. */
  @Focus
  public void focus() {
    Optional.ofNullable(content)
        .filter(frame -> !frame.isDisposed())
        .ifPresent(Composite::setFocus);
  }

  private static void guard(Composite frame, Runnable work) {
    try {
      work.run();
    } catch (IllegalStateException | InputException e) {
      Composite parent = frame.getParent();
      frame.dispose();
      new Label(parent, SWT.WRAP).setText(BackgroundJob.describe(e).replace("&", "&&"));
      parent.layout();
    }
  }
}
