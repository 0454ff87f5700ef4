package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.internal.forms.FileDialogs;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;

/**
 * Asks for the profiles of a file that holds no geometry. It offers those that fit its channel
 * count, among them the profile files that lie near it.
 */
final class ProfileChooser extends FormDialog {
  private static final int MOST_NEIGHBOURS = 30;
  private final Workspace workspace;
  private final Measurement measurement;
  private final Map<String, Combo> lists = new LinkedHashMap<>();
  private final Map<String, HardwareProfile> files = new HashMap<>();

  ProfileChooser(Shell parent, Workspace workspace, Measurement measurement) {
    super(parent, workspace.engine(), "Choose the Hardware");
    this.workspace = workspace;
    this.measurement = measurement;
  }

  /** The settings, mic and speaker, that a measurement needs and does not have. */
  static List<String> lacking(Measurement measurement, Settings settings) {
    Metadata metadata = measurement.metadata();
    List<String> keys = new ArrayList<>();
    if (metadata.microphone().profile() == null) {
      keys.add(Keys.MIC.key());
    }
    if (measurement.responses().drivers() > 1 && metadata.loudspeaker().profile() == null) {
      keys.add(Keys.SPEAKER.key());
    }
    return keys.stream().filter(key -> settings.get(key).isEmpty()).toList();
  }

  @Override
  void fill(Composite area) {
    Study study = requireNonNull(workspace.state().study());
    new Label(area, SWT.WRAP)
        .setText(measurement.name().replace("&", "&&") + " does not say which arrays measured it.");
    Composite grid = new Composite(area, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).applyTo(grid);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(grid);
    for (String key : lacking(measurement, study.settings())) {
      boolean loudspeaker = key.equals(Keys.SPEAKER.key());
      int channels =
          loudspeaker ? measurement.responses().drivers() : measurement.responses().microphones();
      new Label(grid, SWT.NONE)
          .setText(
              loudspeaker
                  ? "Loudspeaker, " + channels + " drivers"
                  : "Microphone, " + channels + " channels");
      Combo list = new Combo(grid, SWT.READ_ONLY);
      GridDataFactory.fillDefaults().grab(true, false).hint(340, SWT.DEFAULT).applyTo(list);
      list.setData(key);
      lists.put(key, list);
      neighbours(study).forEach(file -> offerIfItFits(list, file, channels, loudspeaker));
      for (String id : workspace.engine().fittingProfiles(channels, loudspeaker)) {
        list.add(id + ": " + workspace.engine().catalog().profile(id).name());
      }
      list.select(0);
      button(grid, "File…", () -> importProfile(list));
    }
  }

  private void importProfile(Combo list) {
    for (Path file : FileDialogs.open(getShell(), "Import a Profile", List.of("json"), false)) {
      attempt(
          () -> {
            offer(list, file, workspace.documents().readProfile(file));
            list.select(list.getItemCount() - 1);
          });
    }
  }

  private static Stream<Path> neighbours(Study study) {
    return study.files().stream()
        .limit(1)
        .map(FileNames::folder)
        .flatMap(folder -> Stream.of(folder, FileNames.folder(folder)))
        .distinct()
        .filter(Files::isReadable)
        .flatMap(folder -> FileNames.children(folder).stream())
        .filter(file -> FileNames.extension(file).equals("json"))
        .limit(MOST_NEIGHBOURS);
  }

  private boolean offerIfItFits(Combo list, Path file, int channels, boolean loudspeaker) {
    try {
      HardwareProfile profile = workspace.documents().readProfile(file);
      Catalog catalog = workspace.engine().catalog();
      boolean fits =
          profile.elements().size() == channels
              && catalog.get(ArrayModel.class, profile.model()).call(ArrayModel::radiates)
                  == loudspeaker;
      if (fits) {
        offer(list, file, profile);
      }
      return fits;
    } catch (InputException noProfile) {
      return false;
    }
  }

  private void offer(Combo list, Path file, HardwareProfile profile) {
    String id = FileNames.name(file).replace(": ", "-");
    files.put(id, profile);
    list.add(id + ": " + profile.name());
  }

  @Override
  void apply() {
    if (lists.values().stream().anyMatch(list -> list.getSelectionIndex() < 0)) {
      throw new InputException(
          "No installed profile has this many channels. Choose a profile file.");
    }
    workspace.edit(
        study ->
            study.withMeasurements(
                study.measurements().stream()
                    .map(one -> isAlike(one, study) ? equipped(one) : one)
                    .toList(),
                study.series().index()));
  }

  /** The study's other files of the same kind lack the same. */
  private static boolean isAlike(Study one, Study shown) {
    return !one.files().isEmpty()
        && one.settings().has(Keys.MIC) == shown.settings().has(Keys.MIC)
        && FileNames.extension(one.files().getFirst())
            .equals(FileNames.extension(shown.files().getFirst()));
  }

  private Study equipped(Study study) {
    Study changed = study;
    for (Map.Entry<String, Combo> list : lists.entrySet()) {
      String id = list.getValue().getText().split(": ", 2)[0];
      changed =
          (files.containsKey(id) ? changed.withProfile(id, files.get(id)) : changed)
              .with(changed.settings().with(list.getKey(), id));
    }
    return changed;
  }
}
