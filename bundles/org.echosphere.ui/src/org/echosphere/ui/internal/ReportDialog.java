package org.echosphere.ui.internal;

import java.util.List;
import java.util.Optional;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Study;
import org.echosphere.api.report.Cover;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.internal.forms.ParameterForm;
import org.eclipse.swt.widgets.Composite;

/** Asks for the words of a report's first page, which the study keeps. */
final class ReportDialog extends FormDialog {
  private final Workspace workspace;

  ReportDialog(StudyWorkspace workspace) {
    super(workspace.layout().shell(), workspace.engine(), "Report");
    this.workspace = workspace;
  }

  @Override
  void fill(Composite area) {
    ParameterForm form = new ParameterForm(area, workspace::set);
    List<ParameterForm.Section> sections =
        List.of(new ParameterForm.Section("", "", workspace.engine().reportOptions()));
    workspace.listen(area, state -> form.show(sections, settings(), Settings.NONE, ""));
  }

  private Settings settings() {
    return Optional.ofNullable(workspace.state().study())
        .map(Study::settings)
        .orElse(Settings.NONE);
  }

  @Override
  void apply() {
    Cover.of(settings());
  }
}
