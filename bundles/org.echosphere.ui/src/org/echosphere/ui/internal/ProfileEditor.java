package org.echosphere.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Parameter;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Calibration;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Direction;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.internal.forms.FileDialogs;
import org.echosphere.ui.internal.forms.ParameterForm;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;

/**
 * Edits a profile in a form with a table of its elements, and checks it after each change. The
 * result is kept in the study; installed profiles stay as they are.
 */
final class ProfileEditor extends FormDialog {
  private static final String NAME = "name";
  private static final String MODEL = "model";
  private static final List<String> HEADER =
      List.of("Channel", "Azimuth (°)", "Elevation (°)", "Own radius (m)");

  private final Workspace workspace;
  private final boolean loudspeaker;
  private HardwareProfile profile;
  private Runnable display = () -> {};

  ProfileEditor(Shell parent, Workspace workspace, boolean loudspeaker) {
    super(parent, workspace.engine(), loudspeaker ? "Loudspeaker Profile" : "Microphone Profile");
    this.workspace = workspace;
    this.loudspeaker = loudspeaker;
    // Channels left out by a setting stay a setting, and do not go into the profile.
    profile =
        chosen()
            .or(
                () ->
                    Optional.ofNullable(workspace.state().setup())
                        .map(setup -> loudspeaker ? setup.loudspeaker() : setup.microphone())
                        .map(Hardware::profile))
            .orElseGet(
                () ->
                    new HardwareProfile(
                        "My array",
                        models().getFirst(),
                        Settings.NONE,
                        List.of(Element.toward(Direction.FRONT))));
  }

  private List<String> models() {
    return workspace.engine().catalog().all(ArrayModel.class).stream()
        .filter(model -> model.call(ArrayModel::radiates) == loudspeaker)
        .map(model -> model.descriptor().id())
        .toList();
  }

  @Override
  void fill(Composite area) {
    Composite columns = new Composite(area, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).applyTo(columns);
    GridDataFactory.fillDefaults().grab(true, true).hint(800, 360).applyTo(columns);
    ParameterForm form = new ParameterForm(columns, (key, value) -> change(() -> with(key, value)));
    TextTable table = new TextTable(columns, "elements", workspace.documents());
    GridDataFactory.fillDefaults().grab(true, true).hint(10, 10).applyTo(table.control());
    table.control().setToolTipText("Double-click a cell to change it");
    table.edit(
        heading -> HEADER.indexOf(heading) > 0,
        (row, heading, text) ->
            change(() -> withElements(all -> all.set(row, changed(all.get(row), heading, text)))));
    display =
        () -> {
          Settings values =
              profile.parameters().with(NAME, profile.name()).with(MODEL, profile.model());
          form.show(sections(), values, Settings.NONE, "");
          Stream<List<String>> rows =
              IntStream.range(0, profile.elements().size()).mapToObj(this::row);
          table.show(Stream.concat(Stream.of(HEADER), rows).toList());
        };
    Composite buttons = new Composite(area, SWT.NONE);
    buttons.setLayout(new RowLayout());
    button(buttons, "&Import…", this::importFile);
    button(buttons, "&Save as File…", this::saveFile);
    button(
        buttons,
        "&Add Element",
        () -> change(() -> withElements(all -> all.add(Element.toward(Direction.FRONT)))));
    button(buttons, "&Remove Selected", () -> change(() -> without(table.selected())));
    display.run();
    area.getDisplay()
        .asyncExec(
            () -> {
              if (!area.isDisposed()) {
                attempt(this::check);
              }
            });
  }

  private void importFile() {
    FileDialogs.open(getShell(), "Import a Profile", List.of("json"), false)
        .forEach(file -> change(() -> workspace.documents().readProfile(file)));
  }

  private void saveFile() {
    FileDialogs.save(getShell(), "Save the Profile", "profile", Map.of("json", "Hardware profile"))
        .ifPresent(file -> attempt(() -> write(file)));
  }

  private void write(Path file) {
    OutputFiles outputs = new OutputFiles(study().allFiles());
    outputs.write(file, workspace.documents().profileText(check()).getBytes(UTF_8));
  }

  private HardwareProfile without(List<Integer> rows) {
    List<Integer> lastFirst = rows.stream().sorted(Comparator.reverseOrder()).toList();
    return withElements(all -> lastFirst.forEach(row -> all.remove((int) row)));
  }

  private List<ParameterForm.Section> sections() {
    Parameter name = Parameter.text(NAME, "What the device is called");
    Parameter model =
        Parameter.choice(MODEL, "What the array is made of")
            .among(models())
            .orElse(profile.model());
    List<Parameter> own =
        Stream.concat(Stream.of(name, model), parametersOf(profile.model())).toList();
    return List.of(
        new ParameterForm.Section("", "", own),
        new ParameterForm.Section("Calibration", "", Calibration.PARAMETERS, true));
  }

  private Stream<Parameter> parametersOf(String model) {
    return workspace.engine().catalog().all(ArrayModel.class).stream()
        .map(Catalog.Entry::descriptor)
        .filter(one -> one.id().equals(model))
        .flatMap(one -> one.parameters().stream());
  }

  private List<String> row(int index) {
    Element element = profile.elements().get(index);
    return List.of(
        String.valueOf(index + 1),
        Text.fixed(element.direction().azimuthDeg(), 2),
        Text.fixed(element.direction().elevationDeg(), 2),
        element.hasRadius() ? Text.fixed(element.radiusMetres(), 4) : "");
  }

  private static Element changed(Element element, String heading, String text) {
    int column = HEADER.indexOf(heading);
    double limit = column == 1 ? 360 : column == 2 ? 90 : 10;
    String checked =
        Parameter.number(heading, "", column == 3 ? 0 : -limit, limit, "").check(heading, text);
    double value =
        checked.equals(Parameter.AUTO) ? column == 3 ? Double.NaN : 0 : Double.parseDouble(checked);
    Direction old = element.direction();
    return column == 3
        ? new Element(old, value)
        : new Element(
            Direction.fromAzimuthElevation(
                column == 1 ? value : old.azimuthDeg(), column == 2 ? value : old.elevationDeg()),
            element.radiusMetres());
  }

  private HardwareProfile with(String key, String value) {
    String model = key.equals(MODEL) ? value : profile.model();
    Set<String> known =
        Stream.concat(parametersOf(model), Calibration.PARAMETERS.stream())
            .map(Parameter::key)
            .collect(Collectors.toSet());
    return new HardwareProfile(
        key.equals(NAME) ? value : profile.name(),
        model,
        profile.parameters().with(key, value).only(known::contains),
        profile.elements(),
        profile.folder(),
        profile.sources());
  }

  private HardwareProfile withElements(Consumer<List<Element>> edit) {
    List<Element> all = new ArrayList<>(profile.elements());
    edit.accept(all);
    return new HardwareProfile(
        profile.name(),
        profile.model(),
        profile.parameters(),
        all,
        profile.folder(),
        profile.sources());
  }

  /** A profile that does not work yet is kept, since it may take several changes to get there. */
  private void change(Supplier<HardwareProfile> next) {
    attempt(
        () -> {
          profile = next.get();
          check();
        });
    display.run();
  }

  private Study study() {
    return requireNonNull(workspace.state().study());
  }

  private String key() {
    return loudspeaker ? Keys.SPEAKER.key() : Keys.MIC.key();
  }

  private Optional<HardwareProfile> chosen() {
    Catalog catalog = workspace.engine().catalog();
    Optional<String> id = study().settings().get(key());
    return id.map(study().profiles()::get)
        .or(() -> id.filter(catalog.profileIds()::contains).map(catalog::profile));
  }

  private HardwareProfile check() {
    Hardware hardware = workspace.engine().hardware(profile, 0);
    Range band = hardware.usableBandHz(hardware.order(), Wave.DEFAULT_SPEED);
    say(
        (!hardware.isSpherical()
                ? hardware.elementSummary(Wave.DEFAULT_SPEED) + " "
                : format(
                    "%d channels, order %d, condition number %.2f, usable from %.0f to %.0f Hz. ",
                    hardware.array().channels(),
                    hardware.order(),
                    hardware.conditioning().get(hardware.order()),
                    band.low(),
                    band.high()))
            + String.join(" ", hardware.warnings()),
        false);
    return profile;
  }

  @Override
  void apply() {
    HardwareProfile checked = check();
    String id = "own-" + key();
    workspace.edit(study -> study.withProfile(id, checked).with(study.settings().with(key(), id)));
  }
}
