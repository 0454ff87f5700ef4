package org.echosphere.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Objects;
import org.echosphere.api.FileNames;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Study;
import org.jspecify.annotations.Nullable;

/**
 * Where the open study is saved, and what is saved there.
 *
 * @param saved null if nothing is open
 * @param path null until it has been saved
 */
record StudyFile(@Nullable Study saved, @Nullable Path path) {
  /** Writes a study atomically, and never over one of its inputs. */
  static StudyFile written(Study study, Path target, Documents documents) {
    new OutputFiles(study.allFiles())
        .write(target, documents.studyText(study, FileNames.folder(target)).getBytes(UTF_8));
    return new StudyFile(study, target.toAbsolutePath());
  }

  /** Whether a study has no unsaved changes. */
  boolean holds(@Nullable Study study) {
    return Objects.equals(study, saved);
  }
}
