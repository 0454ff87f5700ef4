package org.echosphere.ui.internal;

import static org.echosphere.api.Text.format;

import jakarta.annotation.PostConstruct;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.RoomResult;
import org.echosphere.figures.Palette;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.WorkspaceState;
import org.echosphere.ui.internal.forms.SettingLabels;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;

/** Progress with its Cancel button, and errors and warnings in words. */
public final class MessagesPart {
  /** Work shorter than this shows no progress, so that dragging does not flicker. */
  private static final int TICK_MS = 200;

  /** Creates the controls. */
  @PostConstruct
  public void create(Composite parent, StudyWorkspace workspace, IEventBroker events) {
    List<Object> last = new ArrayList<>();
    GridLayoutFactory.swtDefaults().numColumns(2).margins(6, 3).applyTo(parent);
    StyledText messages = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    messages.setAlwaysShowScrollBars(false);
    messages.setCaret(null);
    messages.setData("messages");
    GridDataFactory.fillDefaults().grab(true, true).applyTo(messages);
    Composite working = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).applyTo(working);
    Label stage = new Label(working, SWT.RIGHT);
    GridDataFactory.swtDefaults().hint(150, SWT.DEFAULT).applyTo(stage);
    ProgressBar bar = new ProgressBar(working, SWT.SMOOTH);
    Button cancel = new Button(working, SWT.PUSH);
    cancel.setText("Cancel");
    cancel.addListener(SWT.Selection, event -> workspace.cancel());
    setShown(working, false);
    Runnable tick =
        new Runnable() {
          @Override
          public void run() {
            BackgroundJob worker = workspace.activeWorker();
            if (working.isDisposed() || !worker.isBusy()) {
              return;
            }
            stage.setText(worker.stage());
            bar.setSelection((int) (100 * worker.share()));
            setShown(working, true);
            working.getDisplay().timerExec(TICK_MS, this);
          }
        };
    workspace.listen(
        parent,
        state -> {
          show(messages, state, workspace);
          events.send(UIEvents.REQUEST_ENABLEMENT_UPDATE_TOPIC, UIEvents.ALL_ELEMENT_ID);
          Result result = state.result();
          if (result != null && !last.equals(List.of(result.getClass()))) {
            last.clear();
            last.add(result.getClass());
            parent
                .getDisplay()
                .asyncExec(
                    () -> {
                      if (!parent.isDisposed()) {
                        workspace.layout().suit(result);
                      }
                    });
          }
          if (state.busy()) {
            parent.getDisplay().timerExec(TICK_MS, tick);
          } else {
            setShown(working, false);
          }
        });
  }

  private static void setShown(Composite working, boolean shown) {
    if (working.getLayoutData() != null && working.getVisible() == shown) {
      return;
    }
    working.setVisible(shown);
    GridDataFactory.swtDefaults().exclude(!shown).applyTo(working);
    working.getParent().layout();
  }

  /** What to say in place of a room's findings. */
  private static String summary(WorkspaceState state) {
    if (state.result() instanceof Analysis analysis) {
      return format(
          "Reflections in the window: %d. Signal eigenvalues: %d.",
          analysis.reflections().size(), analysis.signalCount());
    }
    return state.study() == null ? "Open a measurement from the menu, or drop its files here." : "";
  }

  private static void show(StyledText messages, WorkspaceState state, StudyWorkspace workspace) {
    Result result = state.result();

    String error =
        state.error().isEmpty()
            ? ""
            : state.error()
                + (result == null || workspace.faultyKey().equals(Keys.PHOTO.key())
                    ? "\n"
                    : " The views show the last result that worked.\n");
    List<String> warnings =
        Stream.concat(
                result == null ? Stream.empty() : result.warnings().stream(),
                workspace.layout().problems().stream())
            .toList();
    String warned =
        warnings.stream()
            .map(warning -> "Warning: " + warning + "\n")
            .collect(Collectors.joining());
    // The warnings follow the first findings, so that a small screen shows them.
    List<String> findings = result instanceof RoomResult room ? room.summary() : List.of();
    int first = warnings.isEmpty() ? findings.size() : Math.min(2, findings.size());
    String summary =
        findings.isEmpty() ? summary(state) : String.join(" ", findings.subList(0, first));
    error = SettingLabels.inMessage(error, workspace.engine());
    warned = SettingLabels.inMessage(warned, workspace.engine());
    String said = (state.insight().notice() + "\n" + summary).strip();
    said += said.isEmpty() ? "" : "\n";
    String text =
        (error + said + warned + String.join(" ", findings.subList(first, findings.size())))
            .stripTrailing();
    if (text.equals(messages.getText())) {
      return;
    }
    messages.setText(text);
    int warningStart = Math.min(text.length(), error.length() + said.length());
    int errorEnd = Math.min(text.length(), error.length());
    messages.setStyleRange(
        new StyleRange(0, errorEnd, SwtSurface.colour(messages, Palette.ERROR), null, SWT.BOLD));
    int warningLength = Math.min(warned.length(), text.length() - warningStart);
    Color warning = SwtSurface.colour(messages, Palette.WARNING);
    messages.setStyleRange(new StyleRange(warningStart, warningLength, warning, null));
  }
}
