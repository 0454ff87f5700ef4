package org.echosphere.ui.internal;

import jakarta.annotation.PostConstruct;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Study;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.internal.forms.ParameterForm;
import org.eclipse.e4.ui.di.Persist;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/** The one settings form: the engine's options, and the parameters of the services in use. */
public final class SettingsPart {
  private Consumer<String> revealer = key -> {};

  /** Unfolds a setting's field, and gives it the keyboard. */
  void reveal(String key) {
    revealer.accept(key);
  }

  /** Creates the controls. */
  @PostConstruct
  public void create(Composite parent, StudyWorkspace workspace, MPart part) {
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(parent);
    Composite modes = new Composite(parent, SWT.NONE);
    RowLayoutFactory.swtDefaults().extendedMargins(6, 0, 4, 0).spacing(2).applyTo(modes);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(modes);
    Button window =
        mode(
            modes,
            "One window",
            "Smoothing, eigenvalues and directions in one time window",
            workspace,
            study -> study.withMaps(false).withSurveys(false));
    window.addListener(
        SWT.Selection,
        event -> {
          if (window.getSelection()) {
            workspace.layout().switchTo(Perspective.METHODS);
          }
        });
    Button whole =
        mode(
            modes,
            "Whole room",
            "Map every early reflection, and the walls",
            workspace,
            study -> study.withMaps(true).withSurveys(false));
    Button survey =
        mode(
            modes,
            "Survey",
            "Find one room from all measurements of the study",
            workspace,
            study -> study.withSurveys(true));
    FormSections sections = new FormSections(workspace.engine());
    ParameterForm form = new ParameterForm(parent, workspace::set);
    revealer = form::reveal;
    workspace.listen(
        parent,
        state -> {
          Study study = state.study();
          Result result = state.result();
          part.setDirty(state.unsaved());
          modes.setVisible(study != null);
          boolean surveys = study != null && study.series().surveys();
          window.setSelection(study != null && !surveys && !study.maps());
          whole.setSelection(study != null && !surveys && study.maps());
          survey.setSelection(surveys);
          Settings used = result == null ? Settings.NONE : result.settings();
          form.show(
              study == null ? List.of() : sections.of(study, state.setup(), used),
              study == null ? Settings.NONE : study.settings(),
              used,
              workspace.faultyKey());
        });
  }

  /** Lets the host's own Save commands save the study. */
  @Persist
  public void save(StudyWorkspace workspace) {
    workspace.keeper().save(false);
  }

  private static Button mode(
      Composite parent,
      String label,
      String tip,
      Workspace workspace,
      UnaryOperator<Study> change) {
    Button button = new Button(parent, SWT.RADIO);
    button.setText(label);
    button.setFont(SwtSurface.font(parent));
    button.setToolTipText(tip);
    button.addListener(
        SWT.Selection,
        event -> {
          if (button.getSelection()) {
            workspace.edit(change);
          }
        });
    return button;
  }
}
