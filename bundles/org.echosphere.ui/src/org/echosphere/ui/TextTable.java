package org.echosphere.ui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.Column;
import org.echosphere.api.table.DataTable;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.CellEditor;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerEditor;
import org.eclipse.jface.viewers.ColumnViewerEditorActivationEvent;
import org.eclipse.jface.viewers.ColumnViewerEditorActivationStrategy;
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
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text in a JFace table. A click on a heading sorts, and Ctrl+C copies for a spreadsheet.
 */
public final class TextTable {
  private static final int WIDEST = 170;
  private static final int FILLER = 12;

  private final TableViewer viewer;
  private final Documents documents;
  private List<Column> header = List.of();
  private List<KeyedCells> rows = List.of();
  private Predicate<String> editable = column -> false;
  private Editor editor = (key, column, text) -> {};
  private IntConsumer chosen = key -> {};
  private @Nullable TextCellEditor field;
  private boolean quiet;
  private boolean stretched;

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
    this.documents = documents;
    viewer = new TableViewer(parent, SWT.MULTI | SWT.FULL_SELECTION);
    Table table = viewer.getTable();
    table.setHeaderVisible(true);
    table.setFont(SwtSurface.font(table));
    table.setData(name);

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
    stretched = true;
    viewer.getTable().addListener(SWT.Resize, event -> stretch());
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
    fitColumns();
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
      viewer.setSelection(new StructuredSelection(wanted), true);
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
    filler.getColumn().setWidth(FILLER);
    filler.setLabelProvider(ColumnLabelProvider.createTextProvider(row -> ""));
  }

  private void createColumn(int index) {
    Column shown = header.get(index);
    TableViewerColumn column = new TableViewerColumn(viewer, SWT.NONE);
    // Two lines, so that more columns fit a small screen. Windows cannot break a heading.
    boolean breaks = SWT.getPlatform().equals("gtk") && header.size() > 5;
    String twoLines = shown.heading().replace(" (", "\n(").replace("Confidence", "Confi-\ndence");
    column.getColumn().setText(breaks ? twoLines : shown.heading());
    column.setLabelProvider(ColumnLabelProvider.createTextProvider(row -> cell(row, index)));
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

  private void fitColumns() {
    GC gc = new GC(viewer.getTable());
    int widest = header.size() > 4 ? WIDEST : 2 * WIDEST;
    for (int i = 0; i < header.size(); i++) {
      int index = i;
      TableColumn column = viewer.getTable().getColumn(i);
      int cells =
          rows.stream().mapToInt(row -> gc.stringExtent(cell(row, index)).x).max().orElse(0);
      column.setWidth(Math.max(gc.textExtent(column.getText()).x, Math.min(widest, cells)) + 14);
      column.setAlignment(header.get(i).numeric() ? SWT.RIGHT : SWT.LEFT);
    }
    gc.dispose();
    stretch();
  }

  private void stretch() {
    Table table = viewer.getTable();
    if (stretched && table.getColumnCount() > header.size()) {
      int rest =
          Arrays.stream(table.getColumns(), 1, header.size()).mapToInt(TableColumn::getWidth).sum();
      table
          .getColumn(0)
          .setWidth(Math.max(WIDEST / 2, table.getClientArea().width - rest - FILLER));
    }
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
