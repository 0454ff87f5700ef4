package org.echosphere.ui.internal;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Study;
import org.echosphere.ui.internal.forms.ParameterField;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * Sees to it that no work on the open study is lost: it saves, asks before changes are given up,
 * and brings back what a crash left.
 */
final class StudyKeeper {
  private final StudyWorkspace workspace;
  private final RecentFiles recent = new RecentFiles();
  private final Drafts drafts;
  private StudyFile file = StudyOpener.Opened.NOTHING.file();
  private boolean offered;

  StudyKeeper(StudyWorkspace workspace, Documents documents, Display display) {
    this.workspace = workspace;
    drafts =
        new Drafts(
            documents,
            why -> {
              if (!display.isDisposed()) {
                display.asyncExec(() -> workspace.tell(why));
              }
            });
  }

  RecentFiles recent() {
    return recent;
  }

  StudyFile file() {
    return file;
  }

  void opened(StudyOpener.Opened opened) {
    file = opened.file();
    if (opened.study() != null) {
      recent.lastStudy(file.path());
    }
  }

  void changed(@Nullable Study study) {
    drafts.keep(file.holds(study) ? null : study, file.path());
  }

  void stop() {
    drafts.flush();
  }

  /** Saves to the study's file, or asks for one. */
  boolean save(boolean underNewName) {
    ParameterField.commitTyping();
    Path target =
        underNewName || file.path() == null
            ? workspace.dialogs().whereToSave().orElse(null)
            : file.path();
    return target != null && saveAs(target);
  }

  boolean saveAs(Path target) {
    Study study = workspace.state().study();
    if (study == null) {
      return false;
    }
    try {
      file = StudyFile.written(study, target, workspace.documents());
    } catch (InputException e) {
      workspace.complain(BackgroundJob.describe(e));
      return false;
    }
    recent.add(List.of(target));
    recent.lastStudy(file.path());
    workspace.complain("");
    return true;
  }

  boolean mayDiscard() {
    ParameterField.commitTyping();
    return file.holds(workspace.state().study())
        || workspace.dialogs().mayDiscard(() -> save(false));
  }

  /**
   * Offers, once in a run, each study that an earlier run left unsaved. Returns whether one was
   * taken.
   */
  boolean offerUnsaved() {
    List<Drafts.Left> all = offered ? List.of() : drafts.left();
    offered = true;
    for (Drafts.Left left : all) {
      Study study;
      try {
        study = workspace.documents().readStudy(left.copy());
      } catch (InputException e) {
        workspace.tell(
            "Unsaved work was found, but cannot be opened. " + BackgroundJob.describe(e));
        continue;
      }
      StudyDialogs.Recovery answer =
          workspace.dialogs().recovery(left.origin().map(FileNames::name).orElse(study.name()));
      if (answer == StudyDialogs.Recovery.DISCARD) {
        left.delete();
      } else if (answer == StudyDialogs.Recovery.RESTORE && mayDiscard()) {
        workspace.replace(
            new StudyOpener.Opened(study, new StudyFile(null, left.origin().orElse(null))));
        if (drafts.flush()) {
          left.delete();
        }
        return true;
      }
    }
    return false;
  }
}
