package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;

import org.echosphere.api.InputException;
import org.echosphere.api.engine.Engine;
import org.echosphere.figures.Palette;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.internal.forms.SettingLabels;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** A resizable dialog with a line for what is wrong. */
abstract class FormDialog extends org.eclipse.jface.dialogs.Dialog {
  private final Engine engine;
  private final String title;
  private @Nullable Label verdict;

  FormDialog(Shell parent, Engine engine, String title) {
    super(parent);
    this.engine = engine;
    this.title = title;
  }

  /** Creates the controls in a grid of one column. */
  abstract void fill(Composite area);

  /**
   * Applies what was entered.
   *
   * @throws InputException to keep the dialog open with the message
   */
  abstract void apply();

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(title);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    fill(area);
    verdict = new Label(area, SWT.WRAP);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(520, convertHeightInCharsToPixels(2))
        .applyTo(verdict);
    return area;
  }

  @Override
  protected void okPressed() {
    // A text field commits as it loses the focus.
    getButton(IDialogConstants.OK_ID).setFocus();
    if (attempt(this::apply)) {
      super.okPressed();
    }
  }

  /** Runs some work, and shows what is wrong if it fails. */
  boolean attempt(Runnable work) {
    try {
      work.run();
      return true;
    } catch (InputException | IllegalStateException e) {
      say(BackgroundJob.describe(e), true);
      return false;
    }
  }

  void say(String text, boolean fault) {
    Label line = requireNonNull(verdict);
    line.setText(SettingLabels.inMessage(text, engine).replace("&", "&&"));
    line.setForeground(fault ? SwtSurface.colour(line, Palette.ERROR) : null);
  }

  static void button(Composite parent, String label, Runnable work) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(label);
    button.addListener(SWT.Selection, event -> work.run());
  }
}
