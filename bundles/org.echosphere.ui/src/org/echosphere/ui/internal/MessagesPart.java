package org.echosphere.ui.internal;

import static org.echosphere.api.Text.format;

import jakarta.annotation.PostConstruct;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Notice;
import org.echosphere.api.Warnings;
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
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;

/** The findings in a few lines, the way to all warnings, and progress with its Cancel button. */
public final class MessagesPart {
  /** Work shorter than this shows no progress, so that dragging does not flicker. */
  private static final int TICK_MS = 200;

  /** Creates the controls. */
  @PostConstruct
  public void create(Composite parent, StudyWorkspace workspace, IEventBroker events) {
    List<Object> last = new ArrayList<>();
    GridLayoutFactory.swtDefaults().numColumns(3).margins(6, 3).applyTo(parent);
    StyledText messages = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    messages.setAlwaysShowScrollBars(false);
    messages.setCaret(null);
    messages.setData("messages");
    GridDataFactory.fillDefaults().grab(true, true).applyTo(messages);
    Button warnings = new Button(parent, SWT.PUSH);
    warnings.addListener(
        SWT.Selection,
        event -> new WarningsDialog(workspace, notices(workspace.state(), workspace)).open());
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
          int count = notices(state, workspace).size();
          String label = "Warnings (" + count + ")…";
          if (!label.equals(warnings.getText())) {
            warnings.setText(label);
            warnings.requestLayout();
          }
          setShown(warnings, count > 0);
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

  private static void setShown(Control control, boolean shown) {
    if (control.getLayoutData() != null && control.getVisible() == shown) {
      return;
    }
    control.setVisible(shown);
    GridDataFactory.swtDefaults().exclude(!shown).applyTo(control);
    control.getParent().layout();
  }

  private static String summary(WorkspaceState state) {
    if (state.result() instanceof RoomResult room) {
      return room.summary().stream().limit(2).collect(Collectors.joining(" "));
    }
    if (state.result() instanceof Analysis analysis) {
      return format(
          "Reflections in the window: %d. Signal eigenvalues: %d.",
          analysis.reflections().size(), analysis.signalCount());
    }
    return state.study() == null ? "Open a measurement from the menu, or drop its files here." : "";
  }

  private static List<Notice> notices(WorkspaceState state, StudyWorkspace workspace) {
    return Warnings.notices(
        Warnings.concat(
            Optional.ofNullable(state.result()).map(Result::warnings).orElse(List.of()),
            workspace.layout().problems()));
  }

  /** The error, the findings and the first warning, each on a line of its own. */
  private static void show(StyledText messages, WorkspaceState state, StudyWorkspace workspace) {
    boolean stale =
        state.result() != null
            && Stream.concat(Stream.of(Keys.PHOTO), Keys.OF_TREATMENT.stream())
                .noneMatch(key -> key.key().equals(workspace.faultyKey()));
    String error =
        state.error().isEmpty()
            ? ""
            : SettingLabels.inMessage(state.error(), workspace.engine())
                + (stale ? " The views show the last result that worked.\n" : "\n");
    String said =
        Stream.of(state.insight().notice(), summary(state))
            .filter(line -> !line.isEmpty())
            .map(line -> line + "\n")
            .collect(Collectors.joining());
    String warned =
        notices(state, workspace).stream()
            .findFirst()
            .map(first -> "Warning: " + SettingLabels.inMessage(first.text(), workspace.engine()))
            .orElse("");
    String text = (error + said + warned).stripTrailing();
    if (!text.equals(messages.getText())) {
      messages.setText(text);
      messages.setStyleRange(
          new StyleRange(
              0,
              Math.min(text.length(), error.length()),
              SwtSurface.colour(messages, Palette.ERROR),
              null,
              SWT.BOLD));
      int start = Math.min(text.length(), error.length() + said.length());
      messages.setStyleRange(
          new StyleRange(
              start, text.length() - start, SwtSurface.colour(messages, Palette.WARNING), null));
    }
  }
}
