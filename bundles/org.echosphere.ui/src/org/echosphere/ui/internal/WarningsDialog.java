package org.echosphere.ui.internal;

import java.util.List;
import java.util.Optional;
import org.echosphere.api.Notice;
import org.echosphere.ui.internal.forms.SettingLabels;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;

/** All warnings, each with a button that leads to its cure. */
final class WarningsDialog extends org.eclipse.jface.dialogs.Dialog {
  private static final int TEXT_WIDTH = 520;
  private static final int TALLEST = 480;
  private final StudyWorkspace workspace;
  private final List<Notice> notices;

  WarningsDialog(StudyWorkspace workspace, List<Notice> notices) {
    super(workspace.layout().shell());
    this.workspace = workspace;
    this.notices = notices;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Warnings");
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "Close", true);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    Composite list = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(14, 14).spacing(14, 14).applyTo(list);
    for (Notice notice : notices) {
      Label text = new Label(list, SWT.WRAP);
      text.setText(SettingLabels.inMessage(notice.text(), workspace.engine()).replace("&", "&&"));
      Cure cure = Cure.of(notice);
      Optional<String> label =
          cure.label(workspace.layout()).filter(any -> !notice.code().equals(Notice.UNCODED));
      GridDataFactory.swtDefaults()
          .hint(TEXT_WIDTH, SWT.DEFAULT)
          .span(label.isPresent() ? 1 : 2, 1)
          .applyTo(text);
      label.ifPresent(
          words -> {
            FormDialog.button(
                list,
                words,
                () -> {
                  close();
                  cure.go(workspace.layout());
                });
          });
    }
    list.pack();
    scroller.setContent(list);
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(list.getSize().x, Math.min(TALLEST, list.getSize().y))
        .applyTo(scroller);
    return scroller;
  }
}
