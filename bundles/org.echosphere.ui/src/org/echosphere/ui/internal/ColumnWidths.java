package org.echosphere.ui.internal;

import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;

/**
 * Sizes a table's columns to their text. Those that would be cut off are hidden, and the last
 * heading, which has no cells, counts them. A click on it shows them all.
 */
public final class ColumnWidths {
  private static final int WIDEST = 170;
  private static final int NARROWEST = 70;
  private static final int PADDING = 14;
  private static final int FILLER = 30;
  private static final int CHECK_BOX = 24;
  private final Table table;
  private int[] natural = {};
  private int[] least = {};
  private boolean stretched;
  private boolean all;

  /** Follows the table's size. */
  public ColumnWidths(Table table) {
    this.table = table;
    table.addListener(SWT.Resize, event -> apply());
  }

  /** Lets the first column take or give the width that the others leave. */
  public void stretchFirst() {
    stretched = true;
  }

  /** Changes between all columns, which scroll, and those that fit. */
  public void toggle() {
    all = !all;
    apply();
  }

  /** Measures the headings and the cells. */
  public void measure() {
    int count = table.getColumnCount() - 1;
    natural = new int[count];
    least = new int[count];
    GC gc = new GC(table);
    for (int i = 0; i < count; i++) {
      int index = i;
      int heading = gc.textExtent(table.getColumn(i).getText()).x;
      int cells =
          Arrays.stream(table.getItems())
              .mapToInt(item -> gc.stringExtent(item.getText(index)).x)
              .max()
              .orElse(0);
      cells += i == 0 && (table.getStyle() & SWT.CHECK) != 0 ? CHECK_BOX : 0;
      natural[i] = Math.max(heading, cells) + PADDING;
      // A long name may be cut, so that the columns after it stay in sight.
      least[i] =
          i == count - 1
              ? natural[i]
              : Math.max(
                      heading,
                      Math.min(
                          cells, stretched && i == 0 ? NARROWEST : count > 4 ? WIDEST : 2 * WIDEST))
                  + PADDING;
    }
    gc.dispose();
    apply();
  }

  private void apply() {
    int count = least.length;
    if (table.getColumnCount() != count + 1) {
      return;
    }
    int spare = table.getClientArea().width - FILLER;
    int shown = 0;
    while (shown < count && (all || shown == 0 || least[shown] <= spare)) {
      spare -= least[shown++];
    }
    for (int i = 0; i < count; i++) {
      int more =
          all
              ? natural[i] - least[i]
              : Math.clamp(spare, 0, stretched ? Integer.MAX_VALUE : natural[i] - least[i]);
      spare -= i < shown ? more : 0;
      table.getColumn(i).setWidth(i < shown ? least[i] + more : 0);
    }
    TableColumn filler = table.getColumn(count);
    filler.setText(all ? "−" : shown < count ? "+" + (count - shown) : "");
    filler.setToolTipText(
        all ? "Show only the columns that fit" : shown < count ? "Show all columns" : null);
    filler.setWidth(FILLER);
  }
}
