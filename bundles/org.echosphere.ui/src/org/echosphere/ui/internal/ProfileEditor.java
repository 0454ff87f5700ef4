package org.echosphere.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.echosphere.api.internal.Text.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Range;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.internal.FileNames;
import org.echosphere.ui.Workspace;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.layout.RowLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;

/**
 * Edits a profile as its JSON, with a check after each pause in typing. The result is kept in the
 * study; installed profiles stay as they are.
 */
final class ProfileEditor extends FormDialog {
  private static final int PAUSE_MS = 400;
  private static final String TEMPLATE =
      "{\n"
          + "  \"format\": 1,\n"
          + "  \"name\": \"My array\",\n"
          + "  \"model\": \"rigid-sphere\",\n"
          + "  \"radius_m\": 0.042,\n"
          + "  \"elements\": [\n"
          + "    {\"azimuth_deg\": 0, \"elevation_deg\": 21}\n"
          + "  ]\n"
          + "}\n";
  private final Workspace workspace;
  private final boolean loudspeaker;
  private String json = TEMPLATE;

  ProfileEditor(Shell parent, Workspace workspace, boolean loudspeaker) {
    super(parent, loudspeaker ? "Loudspeaker Profile" : "Microphone Profile");
    this.workspace = workspace;
    this.loudspeaker = loudspeaker;
  }

  @Override
  void fill(Composite area) {
    // Channels left out by a setting stay a setting, and do not go into the profile.
    Optional<HardwareProfile> current =
        Optional.ofNullable(workspace.state().setup())
            .map(setup -> loudspeaker ? setup.loudspeaker() : setup.microphone())
            .map(Hardware::profile)
            .map(profile -> chosen().orElse(profile));
    current.ifPresent(profile -> json = workspace.documents().profileText(profile));
    StyledText editor = new StyledText(area, SWT.BORDER | SWT.V_SCROLL | SWT.H_SCROLL);
    editor.setFont(JFaceResources.getTextFont());
    editor.setMargins(6, 6, 6, 6);
    editor.setText(json);
    GridDataFactory.fillDefaults().grab(true, true).hint(660, 340).applyTo(editor);
    Runnable check =
        () -> {
          if (!editor.isDisposed()) {
            attempt(this::check);
          }
        };
    editor.addListener(
        SWT.Modify,
        event -> {
          json = editor.getText();
          editor.getDisplay().timerExec(PAUSE_MS, check);
        });
    editor.getDisplay().asyncExec(check);
    Composite buttons = new Composite(area, SWT.NONE);
    buttons.setLayout(new RowLayout());
    button(
        buttons,
        "&Import…",
        () ->
            FileDialogs.open(getShell(), "Import a Profile", List.of("json"), false)
                .forEach(
                    file ->
                        attempt(
                            () ->
                                editor.setText(
                                    workspace
                                        .documents()
                                        .profileText(workspace.documents().readProfile(file))))));
    button(
        buttons,
        "&Save as File…",
        () ->
            FileDialogs.save(
                    getShell(), "Save the Profile", "profile", Map.of("json", "Hardware profile"))
                .ifPresent(
                    file ->
                        attempt(
                            () ->
                                new OutputFiles(study().files())
                                    .write(
                                        file,
                                        workspace
                                            .documents()
                                            .profileText(check())
                                            .getBytes(UTF_8)))));
  }

  private Study study() {
    return requireNonNull(workspace.state().study());
  }

  private String key() {
    return loudspeaker ? Keys.SPEAKER.key() : Keys.MIC.key();
  }

  private Optional<HardwareProfile> chosen() {
    return study()
        .settings()
        .get(key())
        .map(
            id ->
                study().profiles().containsKey(id)
                    ? study().profiles().get(id)
                    : workspace.engine().catalog().profileIds().contains(id)
                        ? workspace.engine().catalog().profile(id)
                        : null);
  }

  private HardwareProfile check() {
    HardwareProfile profile =
        workspace
            .documents()
            .parseProfile(
                json,
                "The profile",
                study().files().isEmpty()
                    ? Path.of("")
                    : FileNames.folder(study().files().getFirst()));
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
    HardwareProfile profile = check();
    String id = "own-" + key();
    workspace.edit(study -> study.withProfile(id, profile).with(study.settings().with(key(), id)));
  }
}
