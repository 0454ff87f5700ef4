package org.echosphere.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.echosphere.api.FileNames;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.ResponseReader;
import org.jspecify.annotations.Nullable;

/** Makes studies of what the user opens or adds. */
record StudyOpener(Engine engine, Documents documents) {
  /** A study as it is shown, and its file. */
  record Opened(@Nullable Study study, StudyFile file) {
    static final Opened NOTHING = unsaved(null);

    static Opened unsaved(@Nullable Study study) {
      return new Opened(study, new StudyFile(study, null));
    }
  }

  Opened read(List<Path> inputs) {
    Path first = inputs.getFirst().toAbsolutePath();
    String extension = inputs.size() == 1 ? FileNames.extension(first) : "";
    if (extension.equals(Study.EXTENSION)) {
      Study read = documents.readStudy(first);
      // Inputs that were moved along with their study are found without asking.
      return new Opened(read.relocated(FileNames.folder(first)), new StudyFile(read, first));
    }
    Study made =
        extension.equals("json")
            ? Study.of(documents.readScene(first), Settings.NONE)
            : MeasuredPosition.table(inputs).isPresent()
                ? Study.of(
                    MeasuredPosition.entries(inputs, engine.catalog(), documents, Settings.NONE),
                    engine,
                    Settings.NONE,
                    Map.of())
                : ofFiles(engine.files(inputs));
    return Opened.unsaved(made.withMaps(true));
  }

  /** Among several files, the one that alone is called a sweep is the excitation of the others. */
  private static Study ofFiles(List<Path> files) {
    List<Path> sweeps =
        files.stream()
            .filter(file -> FileNames.stem(file).toLowerCase(Locale.ROOT).contains("sweep"))
            .toList();
    return files.size() > 1 && sweeps.size() == 1
        ? recording(
            files.stream().filter(file -> !sweeps.contains(file)).toList(), sweeps.getFirst())
        : Study.of(files, Settings.NONE);
  }

  static Study recording(List<Path> files, Path sweep) {
    return Study.of(files, Settings.NONE.with(Keys.SWEEP, sweep.toAbsolutePath().toString()))
        .withMaps(true);
  }

  /**
   * More measurements, which start from the shown one's hardware and settings. For a loudspeaker
   * array, a folder or several audio files are one.
   */
  List<Study> more(Study shown, List<Path> inputs) {
    Settings settings =
        shown.scene() != null
            ? Settings.NONE
            : shown
                .settings()
                .without(List.of(Keys.WINDOW, Keys.COUNT, Keys.DISTANCE, Keys.ABSORB))
                .only(key -> !key.endsWith("." + ResponseReader.MEASUREMENT));
    boolean one = shown.inputs().size() > 1 && MeasuredPosition.table(inputs).isEmpty();
    List<MeasuredPosition.Entry> entries =
        one
            ? List.of(new MeasuredPosition.Entry("", inputs, Settings.NONE, null, 0))
            : MeasuredPosition.entries(inputs, engine.catalog(), documents, settings);
    return Study.of(entries, engine, settings, shown.profiles()).measurements().stream()
        .map(added -> added.withMaps(shown.maps()))
        .toList();
  }
}
