package org.echosphere.ui.internal;

import jakarta.annotation.PostConstruct;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Text;
import org.echosphere.figures.Palette;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.internal.forms.SettingLabels;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** The start page: the user's own files, the recent ones, and the examples. */
public final class StartPart {
  private static final int MOST_RECENT = 5;
  private static final int COLUMN_WIDTH = 310;

  /** Creates the controls. */
  @PostConstruct
  public void create(Composite parent, StudyWorkspace workspace) {
    GridLayoutFactory.swtDefaults().applyTo(parent);
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).equalWidth(true).spacing(40, 12).applyTo(page);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).grab(true, true).applyTo(page);
    GridDataFactory across =
        GridDataFactory.fillDefaults().span(3, 1).hint(3 * COLUMN_WIDTH, SWT.DEFAULT);
    across.applyTo(heading(page, "Echosphere", 14));
    across.applyTo(
        label(
            page,
            "See where each early reflection in a room comes from. Open a measurement, or drop its"
                + " files here."));
    Composite own = column(page, "Your own");
    choice(
        own,
        "Open a measurement or a study…",
        "Impulse responses as WAV, FLAC, SOFA or MAT, or a table of positions",
        () -> WorkbenchAction.OPEN.run(workspace));
    choice(
        own,
        "Open a recording…",
        "A recorded sweep, and the sweep that was played",
        () -> WorkbenchAction.OPEN_RECORDING.run(workspace));
    choice(
        own,
        "Simulate a room…",
        "Plan a measurement before you make it",
        () -> WorkbenchAction.SIMULATE.run(workspace));
    Composite examples = column(page, "Try an example");
    for (Examples.Example example : Examples.all()) {
      choice(
          examples,
          example.title(),
          example.sentence(),
          () ->
              workspace.open(
                  () -> StudyOpener.Opened.unsaved(example.study().apply(workspace.documents()))));
    }
    Composite recent = column(page, "Recent");
    Label status = label(page, "");
    across.copy().hint(3 * COLUMN_WIDTH, 60).applyTo(status);
    List<Object> listed = new ArrayList<>();
    workspace.listen(
        parent,
        state -> {
          List<?> files = Arrays.asList(state.title(), state.file());
          if (!listed.equals(files)) {
            listed.clear();
            listed.addAll(files);
            list(recent, workspace);
          }
          status.setText(
              (state.error().isEmpty()
                      ? state.busy() ? "Working…" : state.insight().notice()
                      : SettingLabels.inMessage(state.error(), workspace.engine()))
                  .replace("&", "&&"));
          status.setForeground(
              state.error().isEmpty() ? null : SwtSurface.colour(status, Palette.ERROR));
        });
  }

  private static void list(Composite column, StudyWorkspace workspace) {
    Stream.of(column.getChildren()).skip(1).forEach(Control::dispose);
    List<List<Path>> all = workspace.keeper().recent().list();
    for (List<Path> paths : all.subList(0, Math.min(MOST_RECENT, all.size()))) {
      choice(
          column,
          Text.shorten(FileNames.name(paths.getFirst()))
              + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : ""),
          "in " + Text.shorten(FileNames.name(FileNames.folder(paths.getFirst()))),
          () -> workspace.open(paths));
    }
    if (all.isEmpty()) {
      label(column, "Nothing yet.");
    }
    column.getParent().getParent().layout(true, true);
  }

  private static Composite column(Composite page, String title) {
    Composite column = new Composite(page, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 3).applyTo(column);
    GridDataFactory.fillDefaults().indent(0, 14).hint(COLUMN_WIDTH, SWT.DEFAULT).applyTo(column);
    heading(column, title, 3);
    return column;
  }

  /** The work waits until the click is over, since it may dispose of the button. */
  private static void choice(Composite column, String title, String sentence, Runnable work) {
    Button button = new Button(column, SWT.PUSH);
    button.setText(title.replace("&", "&&"));
    button.addListener(SWT.Selection, event -> column.getDisplay().asyncExec(work));
    GridDataFactory.fillDefaults()
        .indent(0, 10)
        .grab(true, false)
        .hint(10, SWT.DEFAULT)
        .applyTo(button);
    Label below = label(column, sentence);
    below.setFont(SwtSurface.font(below));
    GridDataFactory.fillDefaults().indent(2, 0).hint(COLUMN_WIDTH - 10, SWT.DEFAULT).applyTo(below);
  }

  private static Label label(Composite parent, String text) {
    Label label = new Label(parent, SWT.WRAP);
    label.setText(text.replace("&", "&&"));
    return label;
  }

  private static Label heading(Composite parent, String text, int morePoints) {
    Label label = label(parent, text);
    Font font =
        FontDescriptor.createFrom(label.getFont())
            .increaseHeight(morePoints)
            .setStyle(SWT.BOLD)
            .createFont(label.getDisplay());
    label.setFont(font);
    label.addDisposeListener(event -> font.dispose());
    return label;
  }
}
