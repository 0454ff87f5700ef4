package org.echosphere.ui.internal;

import java.util.List;
import java.util.Map;
import org.echosphere.api.engine.Catalog;
import org.echosphere.ui.AnalysisView;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.osgi.framework.FrameworkUtil;

/** The first steps, and what each installed view says of itself. */
final class HelpDialog extends org.eclipse.jface.dialogs.Dialog {
  private static final List<Map.Entry<String, String>> STEPS =
      List.of(
          Map.entry(
              "Which surface is that?",
              "Open a measurement. Reflections names each path's route, Surfaces says what each"
                  + " surface gives back, and Treatment where the absorbers go."),
          Map.entry(
              "Can I believe it?",
              "A confidence is the probability that a path or a surface is real, and ± is a 95%"
                  + " interval. Scatter is hidden until you ask for it. Read the warnings below the"
                  + " views."),
          Map.entry(
              "Several measurements",
              "Add them under Measurements, and double-click a cell to give a name or the"
                  + " microphone's place. Survey finds one room from all, and Before and after"
                  + " compares two."));

  private final StudyWorkspace workspace;

  HelpDialog(StudyWorkspace workspace) {
    super(workspace.layout().shell());
    this.workspace = workspace;
  }

  static void about(StudyWorkspace workspace) {
    MessageDialog.openInformation(
        workspace.layout().shell(),
        "About Echosphere",
        "Echosphere "
            + FrameworkUtil.getBundle(HelpDialog.class).getVersion()
            + "\n\n"
            + "Shows where each early reflection in a room comes from. It builds on Morgenstern and"
            + " Rafaely's modal smoothing.\n\n"
            + "Java "
            + Runtime.version().feature());
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Echosphere Help");
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "Close", true);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    StyledText text = new StyledText(area, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL | SWT.BORDER);
    text.setMargins(10, 8, 10, 8);
    GridDataFactory.fillDefaults().grab(true, true).hint(620, 460).applyTo(text);
    STEPS.forEach(step -> append(text, step.getKey(), step.getValue()));
    for (Catalog.Entry<AnalysisView> view : workspace.layout().views()) {
      append(text, view.descriptor().name(), view.descriptor().description());
    }
    return area;
  }

  private static void append(StyledText text, String heading, String body) {
    int start = text.getCharCount();
    text.append(heading + "\n" + body + "\n\n");
    text.setStyleRange(new StyleRange(start, heading.length(), null, null, SWT.BOLD));
  }
}
