package org.echosphere.views.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.internal.Text;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.osgi.service.component.annotations.Component;

/** The table of reflections. */
@Component
public final class ReflectionsView implements AnalysisView {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "reflections",
        "Reflections",
        "Click a heading to sort. Ctrl+C copies the selected rows, or all, for a spreadsheet.",
        "");
  }

  @Override
  public Region region() {
    return Region.TABLE;
  }

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    return new Panel(parent, workspace)::show;
  }

  private static final class Panel {
    private final Workspace workspace;
    private final Table table;
    private final Controls controls;

    /** The header, then one row for each reflection in the result's order. */
    private List<List<String>> rows = List.of(List.of());

    /** The reflection in each line of the table. */
    private List<Integer> order = List.of();

    private int sortColumn;
    private boolean descending;

    Panel(Composite parent, Workspace workspace) {
      this.workspace = workspace;
      table = new Table(parent, SWT.MULTI | SWT.FULL_SELECTION);
      table.setHeaderVisible(true);
      table.setFont(SwtSurface.font(table));
      table.setData("reflections");
      controls = new Controls(parent);
      controls.button(SWT.PUSH, "Copy", "Copy the table for a spreadsheet", () -> copy(order));
      table.addListener(
          SWT.Selection,
          event -> {
            if (table.getSelectionCount() == 1) {
              workspace.select(order.get(table.getSelectionIndex()));
            }
          });
      table.addListener(
          SWT.KeyDown,
          event -> {
            if (event.stateMask == SWT.MOD1 && event.keyCode == 'a') {
              table.selectAll();
            }
            if (event.stateMask == SWT.MOD1 && event.keyCode == 'c') {
              copy(
                  table.getSelectionCount() == 0
                      ? order
                      : Arrays.stream(table.getSelectionIndices()).mapToObj(order::get).toList());
            }
          });
    }

    void show(WorkspaceState state) {
      Result result = state.result();
      List<List<String>> wanted =
          workspace.documents().readableTable(result == null ? List.of() : result.reflections());
      if (!wanted.equals(rows)) {
        boolean newColumns = !wanted.getFirst().equals(rows.getFirst());
        rows = wanted;
        if (newColumns) {
          createColumns();
        }
        fill();
        controls.say(order.size() + (order.size() == 1 ? " reflection" : " reflections"));
      }
      int line = order.indexOf(state.selected());
      if (line < 0 && table.getSelectionCount() == 1) {
        table.deselectAll();
      } else if (line >= 0 && !table.isSelected(line)) {
        table.setSelection(line);
      }
    }

    private void createColumns() {
      table.removeAll();
      Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
      sortColumn = 0;
      descending = false;
      GC gc = new GC(table);
      for (String heading : rows.getFirst()) {
        TableColumn column = new TableColumn(table, SWT.RIGHT);
        // Two lines, so that six columns fit a small screen. Windows cannot break a heading.
        String text =
            SWT.getPlatform().equals("gtk")
                ? heading.replace(" (", "\n(").replace("Confidence", "Confi-\ndence")
                : heading;
        column.setText(text);
        column.setWidth(Math.max(gc.textExtent(text).x, gc.textExtent(widest(heading)).x) + 14);
        column.addListener(SWT.Selection, event -> sortBy(column));
      }
      gc.dispose();
      // GTK stretches the last column, which would pull its numbers away from the rest.
      new TableColumn(table, SWT.NONE).setWidth(1);
    }

    private String widest(String heading) {
      return switch (heading) {
        case "Walls" -> "W1 W2 W3 W4";
        case "Kind" -> "scattered";
        default -> table.getColumnCount() == 1 ? "000.0000" : "000.00";
      };
    }

    private void sortBy(TableColumn column) {
      descending = table.indexOf(column) == sortColumn && !descending;
      sortColumn = table.indexOf(column);
      table.setSortColumn(column);
      table.setSortDirection(descending ? SWT.DOWN : SWT.UP);
      fill();
      show(workspace.state());
    }

    private void fill() {
      Comparator<Integer> rising =
          Comparator.comparing(
              index -> rows.get(index + 1).get(sortColumn),
              Comparator.comparingDouble(
                      (String cell) ->
                          cell.matches("-?\\d+\\.\\d+")
                              ? Double.parseDouble(cell)
                              : Double.MAX_VALUE)
                  .thenComparing(Text.NATURAL_ORDER));
      order =
          IntStream.range(0, rows.size() - 1)
              .boxed()
              .sorted(descending ? rising.reversed() : rising)
              .toList();
      table.deselectAll();
      table.setItemCount(order.size());
      for (int line = 0; line < order.size(); line++) {
        table.getItem(line).setText(rows.get(order.get(line) + 1).toArray(String[]::new));
      }
    }

    private void copy(List<Integer> reflections) {
      Clipboard clipboard = new Clipboard(table.getDisplay());
      try {
        clipboard.setContents(
            new Object[] {
              workspace
                  .documents()
                  .tableText(
                      Stream.concat(Stream.of(-1), reflections.stream())
                          .map(index -> rows.get(index + 1))
                          .toList(),
                      '\t')
            },
            new Transfer[] {TextTransfer.getInstance()});
      } finally {
        clipboard.dispose();
      }
      controls.say("Copied " + reflections.size() + " of " + order.size() + " rows");
    }
  }
}
