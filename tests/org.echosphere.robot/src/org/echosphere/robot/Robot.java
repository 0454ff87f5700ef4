package org.echosphere.robot;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Runs the script that the property robot.script names: one step to a line, with tabs between its
 * words. It reports on standard output, and ends the process with status 3 if a step fails.
 */
@Component(immediate = true)
public final class Robot {
  private final Workspace workspace;

  /** Starts once the workspace is there. */
  @Activate
  public Robot(@Reference Workspace workspace) {
    this.workspace = workspace;
  }

  @Activate
  void start() {
    Thread.ofPlatform().daemon().start(this::runScript);
  }

  private void runScript() {
    try {
      for (String line : Files.readAllLines(Path.of(System.getProperty("robot.script")))) {
        step(line.split("\t"));
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      e.printStackTrace();
      Runtime.getRuntime().halt(3);
    }
  }

  private void step(String... words) throws IOException, InterruptedException {
    switch (words[0]) {
      case "open" -> Widgets.act(() -> workspace.open(List.of(Path.of(words[1]))));
      case "save" -> report("saved", Widgets.onUi(() -> workspace.saveAs(Path.of(words[1]))));
      case "click" -> Widgets.click(words[1]);
      case "menu" -> Widgets.menu(words[1], words[2]);
      case "type" -> {
        var field = Widgets.withData(org.eclipse.swt.widgets.Text.class, words[1]);
        Widgets.act(
            () -> {
              field.setText(words[2]);
              field.notifyListeners(SWT.DefaultSelection, new Event());
            });
      }
      case "add" -> Widgets.act(() -> workspace.add(List.of(Path.of(words[1]))));
      case "compare" -> Widgets.act(() -> workspace.compareWith(Integer.parseInt(words[1])));
      case "view" -> Widgets.reveal(words[1]);
      case "row" -> Widgets.selectRow(words[1], Integer.parseInt(words[2]));
      case "cell" -> Widgets.editCell(words[1], Integer.parseInt(words[2]), words[3]);
      case "write" -> Widgets.typeWithKeyboard(words[1], words[2], words[3]);
      case "tool" -> Widgets.tool(words[1]);
      case "tick" -> Widgets.tickRow(words[1], Integer.parseInt(words[2]));
      case "detach" -> Widgets.detach(words[1]);
      case "point" -> Widgets.clickMiddle(words[1]);
      case "halt" -> Runtime.getRuntime().halt(0);
      case "paint" -> Widgets.act(Widgets::paintEveryView);
      case "move" -> Files.move(Path.of(words[1]), Path.of(words[2]));
      case "close" -> Widgets.act(workspace::close);
      case "quit" ->
          Display.getDefault()
              .asyncExec(
                  () ->
                      Widgets.all(Shell.class)
                          .filter(shell -> shell.getMenuBar() != null)
                          .findFirst()
                          .orElseThrow()
                          .close());
      default -> look(words);
    }
  }

  /** The steps that report what is shown. */
  private void look(String... words) throws IOException, InterruptedException {
    switch (words[0]) {
      case "table" ->
          Widgets.rows(words.length > 2 ? words[2] : "reflections")
              .forEach(row -> report(words[1], row));
      case "shot" -> Widgets.photograph(words[1], words[2]);
      case "ticks" ->
          report(
              words[1],
              Widgets.onUi(
                  () ->
                      Widgets.all(Button.class)
                          .filter(
                              button ->
                                  (button.getStyle() & SWT.CHECK) != 0
                                      && button.isVisible()
                                      && button.getSelection())
                          .map(Button::getText)
                          .toList()));
      case "state" ->
          report(
              words[1],
              Widgets.onUi(
                  () ->
                      workspace.state().title()
                          + " "
                          + requireNonNull(workspace.state().study()).settings().values()
                          + " "
                          + workspace.state().error()));
      case "messages" ->
          report(
              "messages",
              Widgets.onUi(Widgets.withData(StyledText.class, "messages")::getText)
                  .replace('\n', ' '));
      case "text" ->
          report(words[1], Widgets.onUi(Widgets.withData(StyledText.class, words[1])::getText));
      case "labels" -> {
        Widgets.until("the window " + words[1], () -> Widgets.window(words[1]).isPresent());
        report("labels", Widgets.onUi(() -> Widgets.labels(words[1])));
      }
      case "selected" ->
          report(
              "selected",
              Widgets.onUi(
                  () ->
                      requireNonNull(workspace.state().result())
                          .reflections()
                          .get(workspace.state().selected())
                          .levelDb()));
      case "columns" -> Widgets.onUi(Widgets::columns).forEach(line -> report(words[1], line));
      case "tabs" ->
          report(
              words[1],
              Widgets.onUi(
                  () ->
                      Widgets.tabs()
                          .filter(tab -> tab.getParent().isVisible())
                          .map(CTabItem::getText)
                          .toList()));
      case "screen" -> Widgets.photographScreen(words[1]);
      case "count" -> report("resources", Widgets.onUi(Robot::countResources));
      default -> await(words);
    }
  }

  /** The steps that wait for something. */
  private void await(String... words) throws InterruptedException {
    switch (words[0]) {
      case "idle" -> idle();
      case "compared" ->
          Widgets.until("the other map", () -> workspace.state().insight().pair() != null);
      case "setting" ->
          Widgets.until(
              "the saved " + words[1],
              () ->
                  !workspace.state().unsaved()
                      && requireNonNull(workspace.state().study())
                          .settings()
                          .get(words[1])
                          .isPresent());
      case "tab" ->
          Widgets.until(
              "the view " + words[1],
              () ->
                  Widgets.tabs().anyMatch(tab -> tab.getText().equals(words[1]))
                      == words[2].equals("appears"));
      case "field" ->
          Widgets.until(
              "the field " + words[1],
              () ->
                  Widgets.all(Control.class)
                      .anyMatch(
                          control -> words[1].equals(control.getData()) && control.isVisible()));
      case "kept" -> Widgets.until("a copy with " + words[1], () -> isKept(words[1]));
      case "saved" -> Widgets.until("no unsaved change", () -> !workspace.state().unsaved());
      case "windows" ->
          Widgets.until(
              words[1] + " windows",
              () ->
                  Widgets.all(Shell.class).filter(Shell::isVisible).count()
                      == Integer.parseInt(words[1]));
      default -> throw new IllegalArgumentException("No step is called " + words[0]);
    }
  }

  /** Whether a copy of unsaved work holds some text. */
  private static boolean isKept(String text) {
    try (Stream<Path> files =
        Files.list(Path.of(System.getProperty("user.home"), ".echosphere", "unsaved"))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".echosphere")).toList()) {
        if (Files.readString(file).contains(text)) {
          return true;
        }
      }
      return false;
    } catch (IOException notYet) {
      return false;
    }
  }

  private void idle() throws InterruptedException {
    Widgets.until(
        "the result",
        () -> {
          WorkspaceState state = workspace.state();
          return !state.busy() && (state.result() != null || !state.error().isEmpty());
        });
  }

  /** The graphics resources made since the first call and not yet disposed, and all controls. */
  private static String countResources() {
    Display display = Display.getCurrent();
    if (!display.isTracking()) {
      display.setTracking(true);
    }
    return Arrays.stream(display.getDeviceData().objects)
            .filter(resource -> !(resource instanceof Color))
            .count()
        + " "
        + Widgets.all(Control.class).count();
  }

  private static void report(String kind, Object value) {
    System.out.println(kind + ": " + value);
  }
}
