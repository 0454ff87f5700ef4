package org.echosphere.ui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.Column;
import org.echosphere.api.table.DataTable;
import org.echosphere.figures.Palette;
import org.echosphere.ui.internal.ColumnWidths;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.CellEditor;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerEditor;
import org.eclipse.jface.viewers.ColumnViewerEditorActivationEvent;
import org.eclipse.jface.viewers.ColumnViewerEditorActivationStrategy;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.EditingSupport;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.jface.viewers.TableViewerEditor;
import org.eclipse.jface.viewers.TextCellEditor;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text in a JFace table. A click on a heading sorts, and Ctrl+C copies for a spreadsheet.
 */
public final class TextTable {

  /** A longer text may be cut, and so is its own tool tip. */
  private static final int LONG_TEXT = 12;

  private final TableViewer viewer;
  private final Documents documents;
  private List<Column> header = List.of();
  private List<KeyedCells> rows = List.of();
  private Predicate<String> editable = column -> false;
  private Editor editor = (key, column, text) -> {};
  private IntConsumer chosen = key -> {};
  private @Nullable TextCellEditor field;
  private boolean quiet;
  private final ColumnWidths widths;
  private IntPredicate ticked = key -> false;

  /** A row, with the number by which its owner knows it. */
  public record Row(int key, List<String> cells) {
    /** Copies the list. */
    public Row {
      cells = List.copyOf(cells);
    }
  }

  private record KeyedCells(int key, List<Cell> cells) {}

  /** Takes what the user typed into a cell. */
  @FunctionalInterface
  public interface Editor {
    /** Called once the cell's editor has closed. */
    void typed(int key, String column, String text);
  }

  /** An empty table, whose control carries a name as its data. */
  public TextTable(Composite parent, String name, Documents documents) {
    this(parent, name, documents, SWT.NONE);
  }

  /**
   * The same with a box in each row. The listener gets the row's key, and whether it is now ticked.
   */
  public TextTable(
      Composite parent, String name, Documents documents, BiConsumer<Integer, Boolean> listener) {
    this(parent, name, documents, SWT.CHECK);
    viewer
        .getTable()
        .addListener(
            SWT.Selection,
            event -> {
              if (event.detail == SWT.CHECK && event.item instanceof TableItem item) {
                listener.accept(((KeyedCells) item.getData()).key, item.getChecked());
              }
            });
  }

  private TextTable(Composite parent, String name, Documents documents, int style) {
    this.documents = documents;
    viewer = new TableViewer(parent, SWT.MULTI | SWT.FULL_SELECTION | style);
    Table table = viewer.getTable();
    table.setHeaderVisible(true);
    table.setHeaderForeground(SwtSurface.colour(table, Palette.INK));
    widths = new ColumnWidths(table);
    table.setFont(SwtSurface.font(table));
    table.setData(name);

    ColumnViewerToolTipSupport.enableFor(viewer);
    viewer.setContentProvider(ArrayContentProvider.getInstance());
    TableViewerEditor.create(
        viewer,
        new ColumnViewerEditorActivationStrategy(viewer) {
          @Override
          protected boolean isEditorActivationEvent(ColumnViewerEditorActivationEvent event) {
            return event.eventType == ColumnViewerEditorActivationEvent.MOUSE_DOUBLE_CLICK_SELECTION
                || event.eventType == ColumnViewerEditorActivationEvent.PROGRAMMATIC;
          }
        },
        ColumnViewerEditor.DEFAULT);
    viewer.addSelectionChangedListener(
        event -> {
          if (!quiet
              && event.getStructuredSelection().size() == 1
              && event.getStructuredSelection().getFirstElement() instanceof KeyedCells row) {
            chosen.accept(row.key);
          }
        });
    table.addListener(SWT.KeyDown, this::key);
  }

  /** The control, for a layout. */
  public Control control() {
    return viewer.getControl();
  }

  /** Gives the first column the width that the others leave, for a table in a narrow part. */
  public void stretchFirst() {
    widths.stretchFirst();
  }

  /** Ticks the boxes of the rows with some keys. */
  public void tick(IntPredicate keys) {
    ticked = keys;
    for (TableItem item : viewer.getTable().getItems()) {
      item.setChecked(keys.test(((KeyedCells) item.getData()).key));
    }
  }

  /** Calls a listener with the key of each row that the user selects. */
  public void onSelect(IntConsumer listener) {
    chosen = listener;
  }

  /**
   * Lets a double click, or F2 for the first of them, edit the columns with some ids. In a table of
   * plain text, those are the headings.
   */
  public void edit(Predicate<String> columns, Editor listener) {
    editable = columns;
    editor = listener;
  }

  /** Shows plain text under a header, with the rows' places as keys. */
  public void show(List<List<String>> table) {
    show(DataTable.ofText(table));
  }

  /** Shows plain text under a header, with one key for each row. */
  public void show(List<List<String>> table, List<Integer> keys) {
    show(DataTable.ofText(table), keys);
  }

  /** Shows a table, with the rows' places as keys. */
  public void show(DataTable table) {
    show(table, IntStream.range(0, table.rows().size()).boxed().toList());
  }

  /** Shows a table, with one key for each row. */
  public void show(DataTable table, List<Integer> keys) {
    List<KeyedCells> wanted =
        IntStream.range(0, table.rows().size())
            .mapToObj(i -> new KeyedCells(keys.get(i), table.rows().get(i)))
            .toList();
    if (wanted.equals(rows) && table.columns().equals(header)) {
      return;
    }
    quiet = true;
    rows = wanted;
    if (!table.columns().equals(header)) {
      createColumns(table.columns());
    }
    viewer.setInput(rows);
    widths.measure();
    quiet = false;
  }

  /** Shows a sentence in place of a table. */
  public void explain(String sentence) {
    show(List.of(List.of(sentence)));
  }

  /** Selects the rows with some keys. A selection of the user's own stays if there are none. */
  public void select(IntPredicate keys) {
    List<KeyedCells> wanted = rows.stream().filter(row -> keys.test(row.key)).toList();
    IStructuredSelection now = viewer.getStructuredSelection();
    if (!wanted.equals(now.toList())
        && (!wanted.isEmpty() || now.size() == 1 || !viewer.getTable().isFocusControl())) {
      quiet = true;
      viewer.setSelection(new StructuredSelection(wanted), false);
      // Only as far as needed: GTK would scroll the row to the top.
      Table table = viewer.getTable();
      int row = table.getSelectionIndex();
      int fitting =
          Math.max(
              1,
              (table.getClientArea().height - table.getHeaderHeight())
                  / Math.max(1, table.getItemHeight()));
      if (row >= 0 && (row < table.getTopIndex() || row >= table.getTopIndex() + fitting)) {
        table.setTopIndex(Math.max(0, row - fitting / 2));
      }
      quiet = false;
    }
  }

  /** The keys of the selected rows. */
  public List<Integer> selected() {
    return Arrays.stream(viewer.getTable().getSelection())
        .map(item -> ((KeyedCells) item.getData()).key)
        .toList();
  }

  /** Starts to edit the first selected row. */
  public void editSelected() {
    Object row = viewer.getStructuredSelection().getFirstElement();
    IntStream.range(0, header.size())
        .filter(column -> row != null && editable.test(header.get(column).id()))
        .limit(1)
        .forEach(column -> viewer.editElement(row, column));
  }

  private void createColumns(List<Column> columns) {
    viewer.setComparator(null);
    viewer.setInput(List.of());
    Arrays.stream(viewer.getTable().getColumns()).forEach(TableColumn::dispose);
    header = columns;
    IntStream.range(0, header.size()).forEach(this::createColumn);
    // GTK stretches the last column, which would pull its numbers away from the rest.
    TableViewerColumn filler = new TableViewerColumn(viewer, SWT.NONE);
    filler.getColumn().addListener(SWT.Selection, event -> widths.toggle());
    filler.setLabelProvider(ColumnLabelProvider.createTextProvider(row -> ""));
  }

  private void createColumn(int index) {
    Column shown = header.get(index);
    TableViewerColumn column =
        new TableViewerColumn(
            viewer,
            shown.numeric()
                ? SWT.RIGHT
                : SWT.LEFT); // Two lines, so that more columns fit a small screen. Windows cannot
    // break a heading.
    boolean breaks = SWT.getPlatform().equals("gtk") && header.size() > 5;
    String twoLines = shown.heading().replace(" (", "\n(").replace("Confidence", "Confi-\ndence");
    column.getColumn().setText(breaks ? twoLines : shown.heading());
    column.setLabelProvider(
        new ColumnLabelProvider() {
          @Override
          public String getText(@Nullable Object row) {
            return cell(requireNonNull(row), index);
          }

          @Override
          public @Nullable String getToolTipText(@Nullable Object row) {
            return getText(row).length() > LONG_TEXT ? getText(row).replace("&", "&&") : null;
          }
        });
    column.getColumn().addListener(SWT.Selection, event -> sortBy(column.getColumn(), index));
    column.setEditingSupport(
        new EditingSupport(viewer) {
          @Override
          protected boolean canEdit(Object row) {
            return editable.test(shown.id());
          }

          @Override
          protected CellEditor getCellEditor(Object row) {
            if (field == null) {
              field = new TextCellEditor(viewer.getTable());
            }
            return field;
          }

          @Override
          protected Object getValue(Object row) {
            return cell(row, index);
          }

          @Override
          protected void setValue(Object row, Object text) {
            if (!text.equals(cell(row, index))) {
              editor.typed(((KeyedCells) row).key, shown.id(), text.toString().strip());
            }
          }
        });
  }

  private static String cell(Object row, int column) {
    return ((KeyedCells) row).cells.get(column).text();
  }

  private void sortBy(TableColumn column, int index) {
    Table table = viewer.getTable();
    int sign = column.equals(table.getSortColumn()) && table.getSortDirection() == SWT.UP ? -1 : 1;
    table.setSortColumn(column);
    table.setSortDirection(sign > 0 ? SWT.UP : SWT.DOWN);
    Comparator<@Nullable Object> rising =
        Comparator.comparing(
            row -> ((KeyedCells) requireNonNull(row)).cells.get(index),
            Comparator.comparingDouble(Cell::value).thenComparing(Cell::text, Text.NATURAL_ORDER));
    viewer.setComparator(
        new ViewerComparator() {
          @Override
          public int compare(@Nullable Viewer any, @Nullable Object one, @Nullable Object other) {
            return sign * rising.compare(one, other);
          }
        });
    tick(ticked);
  }

  private void key(Event event) {
    if (event.stateMask == SWT.MOD1 && event.keyCode == 'a') {
      viewer.getTable().selectAll();
    } else if (event.stateMask == SWT.MOD1 && event.keyCode == 'c') {
      copy(viewer.getTable().getSelectionCount() == 0);
    } else if (event.keyCode == SWT.F2) {
      editSelected();
    }
  }

  /** Copies all rows or the selected ones, and returns how many. */
  public int copy(boolean all) {
    List<List<String>> lines =
        Arrays.stream(all ? viewer.getTable().getItems() : viewer.getTable().getSelection())
            .map(
                item ->
                    ((KeyedCells) item.getData())
                        .cells.stream()
                            .map(cell -> cell.text().replaceAll("[\u2007\u2008]", ""))
                            .toList())
            .toList();
    Clipboard clipboard = new Clipboard(viewer.getTable().getDisplay());
    try {
      List<List<String>> table = new ArrayList<>(lines);
      table.addFirst(header.stream().map(Column::heading).toList());
      Object[] text = {documents.tableText(table, '\t')};
      clipboard.setContents(text, new Transfer[] {TextTransfer.getInstance()});
    } finally {
      clipboard.dispose();
    }
    return lines.size();
  }
}
