package org.echosphere.views.internal;

import org.echosphere.api.analysis.Result;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/**
 * The frame that the views share: content above, and a row of small controls with a read-out below.
 */
final class Controls {
  private final ToolBar bar;
  private final Label readout;

  /** Adds the row under the children that the parent has. */
  Controls(Composite parent) {
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(4, 0).applyTo(parent);
    for (Control content : parent.getChildren()) {
      GridDataFactory.fillDefaults().grab(true, true).span(2, 1).applyTo(content);
    }
    bar = new ToolBar(parent, SWT.FLAT | SWT.RIGHT);
    bar.setFont(SwtSurface.font(bar));
    readout = new Label(parent, SWT.RIGHT);
    readout.setFont(SwtSurface.font(bar));
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(10, SWT.DEFAULT)
        .applyTo(readout);
  }

  /** A push, check or radio button. A radio button acts only when it is chosen. */
  ToolItem button(int style, String label, String tip, Runnable work) {
    ToolItem item = new ToolItem(bar, style);
    item.setText(" " + label + " ");
    item.setToolTipText(tip);
    item.addListener(
        SWT.Selection,
        event -> {
          if (style != SWT.RADIO || item.getSelection()) {
            work.run();
          }
        });
    return item;
  }

  void say(String text) {
    readout.setText(text.replace("&", "&&") + " ");
  }

  /**
   * Selects the next or previous reflection for these keys. Returns whether the key was one of
   * them.
   */
  static boolean step(Workspace workspace, int key, int next, int previous) {
    WorkspaceState state = workspace.state();
    Result result = state.result();
    if (result == null || result.reflections().isEmpty() || key != next && key != previous) {
      return false;
    }
    workspace.select(
        Math.floorMod(
            key == next ? state.selected() + 1 : Math.max(0, state.selected()) - 1,
            result.reflections().size()));
    return true;
  }
}
