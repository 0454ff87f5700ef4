package org.echosphere.ui.internal;

import jakarta.annotation.PostConstruct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.WallFinder;
import org.echosphere.ui.Workspace;
import org.eclipse.e4.ui.di.Persist;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/** The one settings form: the engine's options, and the parameters of the services in use. */
public final class SettingsPart {
  /** Creates the controls. */
  @PostConstruct
  public void create(Composite parent, StudyWorkspace workspace, MPart part) {
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(parent);
    Composite modes = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(8, 6).applyTo(modes);
    Button window =
        mode(
            modes,
            "One window",
            "Smoothing, eigenvalues and directions in one time window",
            workspace,
            false);
    Button whole =
        mode(modes, "Whole room", "Map every early reflection, and the walls", workspace, true);
    ParameterForm form = new ParameterForm(parent, workspace::set);
    workspace.listen(
        parent,
        state -> {
          Study study = state.study();
          Result result = state.result();
          part.setDirty(state.unsaved());
          modes.setVisible(study != null);
          window.setSelection(study != null && !study.maps());
          whole.setSelection(study != null && study.maps());
          Settings used = result == null ? Settings.NONE : result.settings();
          form.show(
              study == null ? List.of() : sections(workspace.engine(), study, used),
              study == null ? Settings.NONE : study.settings(),
              used,
              workspace.faultyKey());
        });
  }

  /** Lets the host's own Save commands save the study. */
  @Persist
  public void save(StudyWorkspace workspace) {
    workspace.save(false);
  }

  private static Button mode(
      Composite parent, String label, String tip, Workspace workspace, boolean maps) {
    Button button = new Button(parent, SWT.RADIO);
    button.setText(label);
    button.setToolTipText(tip);
    button.addListener(
        SWT.Selection,
        event -> {
          if (button.getSelection()) {
            workspace.edit(study -> study.withMaps(maps));
          }
        });
    return button;
  }

  private static List<ParameterForm.Section> sections(Engine engine, Study study, Settings used) {
    List<ParameterForm.Section> sections = new ArrayList<>();
    if (study.maps()) {
      sections.add(new ParameterForm.Section("Map", "", engine.options(Engine.Stage.MAP)));
    }
    // A mapper that analyses windows reports their settings; it chooses the window and the count
    // itself.
    if (!study.maps() || used.has(Keys.MAPPER) && used.has(Keys.SMOOTHING)) {
      sections.add(
          new ParameterForm.Section(
              "Analysis",
              "",
              engine.options(Engine.Stage.ANALYZE).stream()
                  .filter(
                      option ->
                          !study.maps()
                              || Keys.OF_ONE_WINDOW.stream()
                                  .noneMatch(own -> own.key().equals(option.key())))
                  .toList()));
    }
    Set<String> ids =
        sections.stream()
            .flatMap(section -> section.parameters().stream())
            .filter(option -> !option.choices().isEmpty())
            .flatMap(
                option ->
                    Arrays.stream(
                        study
                            .settings()
                            .get(option.key())
                            .or(() -> used.get(option.key()))
                            .orElse(option.defaultValue())
                            .split("\\+")))
            .collect(Collectors.toSet());
    sections.add(
        new ParameterForm.Section(
            "Hardware and air",
            "",
            engine.options(Engine.Stage.SETUP).stream()
                .map(
                    option ->
                        Keys.PROFILES.stream().anyMatch(end -> end.key().equals(option.key()))
                            ? option.among(
                                Stream.concat(
                                        study.profiles().keySet().stream().sorted(),
                                        option.choices().stream())
                                    .distinct()
                                    .toList())
                            : option)
                .toList()));
    Catalog catalog = engine.catalog();
    Stream.<Stream<? extends Catalog.Entry<?>>>of(
            Stream.of(
                    Focusing.class,
                    Smoothing.class,
                    DirectionEstimator.class,
                    SourceCounter.class,
                    ReflectionMapper.class,
                    WallFinder.class)
                .flatMap(kind -> catalog.all(kind).stream())
                .filter(entry -> ids.contains(entry.descriptor().id())),
            reader(catalog, study),
            catalog.all(Exporter.class).stream())
        .flatMap(entries -> entries.map(Catalog.Entry::descriptor))
        .filter(service -> !service.parameters().isEmpty())
        .forEach(
            service ->
                sections.add(
                    new ParameterForm.Section(
                        service.name(), service.id() + ".", service.parameters())));
    return sections;
  }

  /** The study's reader; none if the chosen one is not installed. */
  private static Stream<Catalog.Entry<ResponseReader>> reader(Catalog catalog, Study study) {
    return study
        .settings()
        .get(Keys.READER)
        .map(
            id ->
                catalog.all(ResponseReader.class).stream()
                    .filter(entry -> entry.descriptor().id().equals(id)))
        .orElseGet(
            () ->
                study.files().stream().limit(1).flatMap(file -> catalog.readerFor(file).stream()));
  }
}
