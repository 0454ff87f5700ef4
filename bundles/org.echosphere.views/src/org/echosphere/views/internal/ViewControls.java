package org.echosphere.views.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Panel;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.jspecify.annotations.Nullable;

/**
 * The frame that the views share: content above, and a row of small controls with a read-out below.
 */
final class ViewControls {
  private final ToolBar bar;
  private final Label readout;

  /** Adds the row under the children that the parent has. */
  ViewControls(Composite parent) {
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

  /** A button that shows one of some choices, and opens a menu of them all. */
  ToolItem choice(String tip, Supplier<List<String>> choices, IntConsumer chosen) {
    ToolItem item = button(SWT.PUSH, "", tip, () -> {});
    Menu menu = new Menu(bar);
    item.addListener(SWT.Dispose, event -> menu.dispose());
    item.setData(menu);
    item.addListener(
        SWT.Selection,
        event -> {
          Arrays.stream(menu.getItems()).forEach(MenuItem::dispose);
          List<String> words = choices.get();
          for (int i = 0; i < words.size(); i++) {
            int index = i;
            MenuItem entry = new MenuItem(menu, SWT.PUSH);
            entry.setText(words.get(i).replace("&", "&&"));
            entry.addListener(SWT.Selection, picked -> chosen.accept(index));
          }
          menu.setLocation(bar.toDisplay(item.getBounds().x, item.getBounds().height));
          menu.setVisible(true);
        });
    return item;
  }

  /** Shows what a choice is now. */
  void showChoice(ToolItem item, String label) {
    String text = " " + label.replace("&", "&&") + " ▾ ";
    if (!text.equals(item.getText())) {
      item.setText(text);
      bar.requestLayout();
    }
  }

  /** Adds a button that copies a table. */
  void copy(TextTable table) {
    button(
        SWT.PUSH,
        "Copy",
        "Copy the table for a spreadsheet",
        () -> say("Copied " + table.copy(true) + " rows"));
  }

  void say(String text) {
    readout.setText(text.replace("&", "&&") + " ");
    readout.setToolTipText(text.replace("&", "&&"));
  }

  /**
   * Selects the next or previous reflection for these keys. Returns whether the key was one of
   * them.
   */
  static boolean step(Workspace workspace, int key, int next, int previous) {
    WorkspaceState state = workspace.state();
    Result result = state.result();
    List<Integer> shown =
        result == null ? List.of() : state.insight().emphasis().filter().shown(result);
    if (shown.isEmpty() || key != next && key != previous) {
      return false;
    }
    int now = shown.indexOf(state.selected());
    workspace.select(
        shown.get(Math.floorMod(key == next ? now + 1 : Math.max(0, now) - 1, shown.size())));
    return true;
  }

  /** Why a view of paths has nothing to show. */
  static String noPaths(WorkspaceState state) {
    return state.result() instanceof RoomSurvey
        ? "Choose Whole room for one measurement's paths."
        : state.result() instanceof RoomParameters
            ? "One channel gives no directions."
            : "No result.";
  }

  /** Whether a result has paths of its own. */
  static boolean hasPaths(@Nullable Result result) {
    return result instanceof Analysis || result instanceof ReflectionMap;
  }

  /** The absorbers that are proposed. */
  static List<Panel> panels(WorkspaceState state) {
    return Optional.ofNullable(state.insight().advice()).map(Advice::panels).orElse(List.of());
  }
}
