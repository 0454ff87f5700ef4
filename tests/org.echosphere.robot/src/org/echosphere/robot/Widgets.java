package org.echosphere.robot;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.advanced.MPlaceholder;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** Finds and works widgets from another thread. */
final class Widgets {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private Widgets() {}

  static <T> T onUi(Supplier<T> work) {
    return Display.getDefault().syncCall(work::get);
  }

  static void act(Runnable work) {
    Display.getDefault().syncExec(work);
  }

  /** Polls on the UI thread until there is a value. */
  static <T> T await(String what, Supplier<Optional<T>> value) throws InterruptedException {
    for (Instant end = Instant.now().plus(PATIENCE);
        Instant.now().isBefore(end);
        Thread.sleep(20)) {
      Optional<T> found = onUi(value);
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new IllegalStateException("Gave up waiting for " + what);
  }

  static void until(String what, BooleanSupplier condition) throws InterruptedException {
    await(what, () -> Optional.of(condition.getAsBoolean()).filter(met -> met));
  }

  static <T> Stream<T> all(Class<T> type) {
    return Arrays.stream(Display.getCurrent().getShells())
        .flatMap(Widgets::tree)
        .distinct()
        .filter(type::isInstance)
        .map(type::cast);
  }

  static Stream<Control> tree(Control control) {
    return Stream.concat(
        Stream.of(control),
        control instanceof Composite composite
            ? Arrays.stream(composite.getChildren()).flatMap(Widgets::tree)
            : Stream.empty());
  }

  static <T extends Control> T withData(Class<T> type, String key) throws InterruptedException {
    return await(key, () -> all(type).filter(control -> key.equals(control.getData())).findFirst());
  }

  static Stream<CTabItem> tabs() {
    return all(CTabFolder.class).flatMap(folder -> Arrays.stream(folder.getItems()));
  }

  /**
   * Clicks a button, whose label may end in a count. It does not wait for the effect, which may be
   * a dialog.
   */
  static void click(String label) throws InterruptedException {
    Button button =
        await(
            label,
            () ->
                all(Button.class)
                    .filter(
                        candidate ->
                            candidate.isVisible()
                                && candidate
                                    .getText()
                                    .replaceAll("&| \\(\\d+\\)…", "")
                                    .equals(label))
                    .findFirst());
    button
        .getDisplay()
        .asyncExec(
            () -> {
              button.setSelection((button.getStyle() & SWT.RADIO) != 0 || !button.getSelection());
              button.notifyListeners(SWT.Selection, new Event());
            });
  }

  static void menu(String title, String label) throws InterruptedException {
    Menu menu =
        await(
            title,
            () ->
                all(Shell.class)
                    .map(Shell::getMenuBar)
                    .filter(Objects::nonNull)
                    .flatMap(bar -> item(bar, title).stream())
                    .map(MenuItem::getMenu)
                    .findFirst());
    act(() -> menu.notifyListeners(SWT.Show, new Event()));
    MenuItem item = await(label, () -> item(menu, label));
    item.getDisplay().asyncExec(() -> item.notifyListeners(SWT.Selection, new Event()));
  }

  private static Optional<MenuItem> item(Menu menu, String label) {
    return Arrays.stream(menu.getItems())
        .filter(item -> item.getText().replace("&", "").startsWith(label))
        .findFirst();
  }

  /** Brings every view to the front in turn, and paints it. */
  static void paintEveryView() {
    tabs()
        .filter(tab -> tab.getParent().isVisible())
        .toList()
        .forEach(
            tab -> {
              front(tab);
              Image image = new Image(tab.getDisplay(), 800, 600);
              GC gc = new GC(image);
              tab.getControl().print(gc);
              gc.dispose();
              image.dispose();
            });
  }

  /** Brings a view to the front. */
  static void reveal(String title) throws InterruptedException {
    CTabItem tab = await(title, () -> tab(title));
    act(() -> front(tab));
  }

  private static void front(CTabItem tab) {
    Event event = new Event();
    event.item = tab;
    tab.getParent().setSelection(tab);
    tab.getParent().notifyListeners(SWT.Selection, event);
  }

  /** A table's headings and rows, with semicolons between the cells. */
  static List<String> rows(String name) throws InterruptedException {
    Table table = withData(Table.class, name);
    Function<IntFunction<String>, String> line =
        cell ->
            IntStream.range(0, table.getColumnCount() - 1)
                .mapToObj(cell)
                .collect(Collectors.joining(";"))
                .replaceAll("[\u2007\u2008]|-\n", "")
                .replace('\n', ' ');
    return onUi(
        () ->
            Stream.concat(
                    Stream.of(line.apply(column -> table.getColumn(column).getText())),
                    Arrays.stream(table.getItems()).map(item -> line.apply(item::getText)))
                .toList());
  }

  /** Saves a view as a PNG file. */
  static void photograph(String title, String file) throws InterruptedException {
    reveal(title);
    act(
        () -> {
          Control view = tab(title).orElseThrow().getControl();
          Image image = new Image(view.getDisplay(), view.getSize().x, view.getSize().y);
          GC gc = new GC(image);
          view.print(gc);
          gc.dispose();
          save(image, file);
        });
  }

  /** Clicks into a field, types, and presses a key, all through the X server. */
  static void typeWithKeyboard(String name, String text, String key)
      throws IOException, InterruptedException {
    org.eclipse.swt.widgets.Text field = withData(org.eclipse.swt.widgets.Text.class, name);
    Point place = onUi(() -> field.toDisplay(20, 10));
    xdotool("mousemove", String.valueOf(place.x), String.valueOf(place.y), "click", "1");
    until("the focus", field::isFocusControl);
    xdotool("type", text);
    until("the text", () -> field.getText().equals(text));
    xdotool("key", key);
  }

  private static void xdotool(String... words) throws IOException, InterruptedException {
    if (new ProcessBuilder(Stream.concat(Stream.of("xdotool"), Stream.of(words)).toList())
            .inheritIO()
            .start()
            .waitFor()
        != 0) {
      throw new IOException("xdotool failed");
    }
  }

  static void selectRow(String name, int row) throws InterruptedException {
    Table table = withData(Table.class, name);
    act(
        () -> {
          Event event = new Event();
          event.item = table.getItem(row);
          table.setSelection(row);
          table.notifyListeners(SWT.Selection, event);
        });
  }

  /** Selects a row, presses F2, types, and presses Enter. */
  static void editCell(String name, int row, String text) throws InterruptedException {
    selectRow(name, row);
    Table table = withData(Table.class, name);
    act(
        () -> {
          Event key = new Event();
          key.keyCode = SWT.F2;
          table.notifyListeners(SWT.KeyDown, key);
          org.eclipse.swt.widgets.Text editor =
              (org.eclipse.swt.widgets.Text) table.getChildren()[0];
          editor.setText(text);
          editor.notifyListeners(SWT.DefaultSelection, new Event());
        });
  }

  static void tool(String label) throws InterruptedException {
    ToolItem item =
        await(
            label,
            () ->
                all(ToolBar.class)
                    .filter(ToolBar::isVisible)
                    .flatMap(bar -> Arrays.stream(bar.getItems()))
                    .filter(one -> one.getText().strip().equals(label))
                    .findFirst());
    act(
        () -> {
          if ((item.getStyle() & SWT.RADIO) != 0) {
            Arrays.stream(item.getParent().getItems()).forEach(other -> other.setSelection(false));
          }
          item.setSelection(!item.getSelection());
          item.notifyListeners(SWT.Selection, new Event());
        });
  }

  static void tickRow(String name, int row) throws InterruptedException {
    Table table = withData(Table.class, name);
    act(
        () -> {
          Event event = new Event();
          event.item = table.getItem(row);
          event.detail = SWT.CHECK;
          table.getItem(row).setChecked(!table.getItem(row).getChecked());
          table.notifyListeners(SWT.Selection, event);
        });
  }

  static Optional<Shell> window(String title) {
    return all(Shell.class)
        .filter(shell -> shell.isVisible() && shell.getText().equals(title))
        .findFirst();
  }

  static String labels(String title) {
    return window(title).stream()
        .flatMap(Widgets::tree)
        .filter(Label.class::isInstance)
        .map(label -> ((Label) label).getText().replace('\n', ' '))
        .collect(Collectors.joining(" "));
  }

  /**
   * For each table in sight, its name and the headings of the columns that are wholly in sight, and
   * whether one is cut.
   */
  static List<String> columns() {
    return all(Table.class)
        .filter(Table::isVisible)
        .map(
            table ->
                table.getData()
                    + (Arrays.stream(table.getColumns(), 0, table.getColumnCount() - 1)
                                .mapToInt(TableColumn::getWidth)
                                .sum()
                            > table.getClientArea().width
                        ? " is cut "
                        : " ")
                    + Arrays.stream(table.getColumns())
                        .filter(column -> column.getWidth() > 0)
                        .map(column -> column.getText().replace('\n', ' '))
                        .toList())
        .toList();
  }

  /** Moves a view into a window of its own, as dragging its tab away does. */
  static void detach(String title) throws InterruptedException {
    reveal(title);
    act(
        () -> {
          MPlaceholder place = (MPlaceholder) tab(title).orElseThrow().getData("modelElement");
          ((MPart) place.getRef())
              .getContext()
              .get(EModelService.class)
              .detach(place, 100, 100, 500, 400);
        });
  }

  private static Optional<CTabItem> tab(String title) {
    return tabs()
        .filter(any -> any.getText().equals(title) && any.getParent().isVisible())
        .findFirst();
  }

  /** Saves the whole screen as a PNG file, once it has had time to be painted. */
  static void photographScreen(String file) throws InterruptedException {
    Thread.sleep(1200);
    act(
        () -> {
          Display display = Display.getCurrent();
          Image image = new Image(display, display.getBounds().width, display.getBounds().height);
          GC gc = new GC(display);
          gc.copyArea(image, 0, 0);
          gc.dispose();
          save(image, file);
        });
  }

  private static void save(Image image, String file) {
    ImageLoader loader = new ImageLoader();
    loader.data = new ImageData[] {image.getImageData()};
    loader.save(file, SWT.IMAGE_PNG);
    image.dispose();
  }

  /** Clicks the middle of a view's drawing. */
  static void clickMiddle(String title) throws InterruptedException {
    reveal(title);
    act(
        () -> {
          Control canvas =
              tree(tab(title).orElseThrow().getControl())
                  .filter(Canvas.class::isInstance)
                  .findFirst()
                  .orElseThrow();
          for (int type : new int[] {SWT.MouseDown, SWT.MouseUp}) {
            Event event = new Event();
            event.x = canvas.getSize().x / 2;
            event.y = canvas.getSize().y / 2;
            canvas.notifyListeners(type, event);
          }
        });
  }
}
