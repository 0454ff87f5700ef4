package org.echosphere.ui.internal;

import jakarta.annotation.PostConstruct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.math.Vector3;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.TextTable;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/**
 * The study's measurements: a click shows one, and a double click edits its name or the
 * microphone's place.
 */
public final class MeasurementsPart {
  private static final List<String> HEADER = List.of("Name", "x (m)", "y (m)", "z (m)", "Yaw (°)");

  /** Creates the controls. */
  @PostConstruct
  public void create(Composite parent, StudyWorkspace workspace) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    TextTable table = new TextTable(parent, "measurements", workspace.documents());
    table.stretchFirst();
    GridDataFactory.fillDefaults().grab(true, true).hint(10, 10).applyTo(table.control());
    ToolBar bar = new ToolBar(parent, SWT.FLAT | SWT.RIGHT);
    bar.setFont(SwtSurface.font(bar));
    ToolItem add = item(bar, " Add… ", () -> Action.ADD.run(workspace));
    ToolItem remove =
        item(
            bar,
            " Remove ",
            () ->
                workspace.edit(
                    study ->
                        study.withMeasurements(
                            study.series().others(), Math.max(0, study.series().index() - 1))));
    table.onSelect(
        index ->
            workspace.edit(
                study ->
                    study.withMeasurements(
                        study.measurements().stream()
                            .map(one -> one.withMaps(study.maps()))
                            .toList(),
                        index)));
    table.edit(
        heading -> true,
        (index, heading, text) -> {
          try {
            workspace.edit(
                study -> {
                  List<Study> all = new ArrayList<>(study.measurements());
                  all.set(
                      index, all.get(index).with(changed(all.get(index).stand(), heading, text)));
                  return study.withMeasurements(all, study.series().index());
                });
          } catch (InputException e) {
            workspace.complain(Worker.describe(e));
          }
        });
    workspace.listen(
        parent,
        state -> {
          Study study = state.study();
          List<Study> all = study == null ? List.of() : study.measurements();
          table.show(
              Stream.concat(Stream.of(HEADER), all.stream().map(MeasurementsPart::row)).toList());
          table.select(index -> study != null && index == study.series().index());
          add.setEnabled(study != null);
          remove.setEnabled(all.size() > 1);
        });
  }

  private static ToolItem item(ToolBar bar, String label, Runnable work) {
    ToolItem item = new ToolItem(bar, SWT.PUSH);
    item.setText(label);
    item.addListener(SWT.Selection, event -> work.run());
    return item;
  }

  private static List<String> row(Study measurement) {
    Stand stand = measurement.stand();
    Vector3 place = stand.microphone();
    return Stream.of(
            Stream.of(measurement.name()),
            place == null
                ? Stream.of("", "", "")
                : Arrays.stream(place.toArray()).mapToObj(Text::number),
            Stream.of(stand.yawDeg() == 0 ? "" : Text.number(stand.yawDeg())))
        .flatMap(Function.identity())
        .toList();
  }

  private static Stand changed(Stand stand, String heading, String text) {
    int column = HEADER.indexOf(heading);
    if (column == 0) {
      return new Stand(text, stand.microphone(), stand.yawDeg());
    }
    double value =
        text.isEmpty()
            ? 0
            : Double.parseDouble(
                Parameter.number(heading, "", -1e5, 1e5, "").orElse(0).check(heading, text));
    if (column == HEADER.size() - 1) {
      return new Stand(stand.name(), stand.microphone(), value);
    }
    double[] place = Objects.requireNonNullElse(stand.microphone(), Vector3.ZERO).toArray();
    place[column - 1] = value;
    return new Stand(stand.name(), Vector3.of(place), stand.yawDeg());
  }
}
