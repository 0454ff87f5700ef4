package org.echosphere.ui.internal;

import jakarta.annotation.PostConstruct;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.DataTable;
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
  private static final String NAME = "name";
  private static final String YAW = "yaw";
  private static final List<String> AXES = List.of("x", "y", "z");

  /** Creates the controls. */
  @PostConstruct
  public void create(Composite parent, StudyWorkspace workspace) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    TextTable table = new TextTable(parent, "measurements", workspace.documents());
    table.stretchFirst();
    GridDataFactory.fillDefaults().grab(true, true).hint(10, 10).applyTo(table.control());
    ToolBar bar = new ToolBar(parent, SWT.FLAT | SWT.RIGHT);
    bar.setFont(SwtSurface.font(bar));
    ToolItem add = item(bar, " Add… ", () -> WorkbenchAction.ADD.run(workspace));
    ToolItem remove = item(bar, " Remove ", () -> workspace.edit(MeasurementsPart::withoutShown));
    table.onSelect(index -> workspace.edit(study -> showing(study, index)));
    table.edit(
        column -> true,
        (index, column, text) -> {
          try {
            workspace.edit(study -> edited(study, index, column, text));
          } catch (InputException e) {
            workspace.complain(BackgroundJob.describe(e));
          }
        });
    workspace.listen(
        parent,
        state -> {
          Study study = state.study();
          List<Study> all = study == null ? List.of() : study.measurements();
          table.show(table(all));
          table.select(index -> study != null && index == study.series().index());
          add.setEnabled(study != null);
          remove.setEnabled(all.size() > 1);
        });
  }

  private static Study withoutShown(Study study) {
    return study.withMeasurements(study.series().others(), Math.max(0, study.series().index() - 1));
  }

  private static Study showing(Study study, int index) {
    List<Study> all = study.measurements().stream().map(one -> one.withMaps(study.maps())).toList();
    return study.withMeasurements(all, index);
  }

  private static Study edited(Study study, int index, String column, String text) {
    List<Study> all = new ArrayList<>(study.measurements());
    all.set(index, all.get(index).with(changed(all.get(index).stand(), column, text)));
    return study.withMeasurements(all, study.series().index());
  }

  private static ToolItem item(ToolBar bar, String label, Runnable work) {
    ToolItem item = new ToolItem(bar, SWT.PUSH);
    item.setText(label);
    item.addListener(SWT.Selection, event -> work.run());
    return item;
  }

  private static DataTable table(List<Study> measurements) {
    DataTable.Builder<Study> table =
        new DataTable.Builder<>(measurements).text(NAME, "Name", Study::name);
    for (String axis : AXES) {
      Function<Vector3, Double> coordinate = place -> place.toArray()[AXES.indexOf(axis)];
      table.number(
          axis,
          axis,
          "m",
          one -> cell(Optional.ofNullable(one.stand().microphone()).map(coordinate)));
    }
    return table
        .number(
            YAW, "Yaw", "°", one -> cell(Optional.of(one.stand().yawDeg()).filter(yaw -> yaw != 0)))
        .build();
  }

  private static Cell cell(Optional<Double> value) {
    return value.map(known -> new Cell(Text.number(known), known)).orElse(Cell.EMPTY);
  }

  private static Stand changed(Stand stand, String column, String text) {
    if (column.equals(NAME)) {
      return new Stand(text, stand.microphone(), stand.yawDeg());
    }
    Parameter number = Parameter.number(column, "", -1e5, 1e5, "").orElse(0);
    double value = text.isEmpty() ? 0 : Double.parseDouble(number.check(column, text));
    if (column.equals(YAW)) {
      return new Stand(stand.name(), stand.microphone(), value);
    }
    double[] place = Objects.requireNonNullElse(stand.microphone(), Vector3.ZERO).toArray();
    place[AXES.indexOf(column)] = value;
    return new Stand(stand.name(), Vector3.of(place), stand.yawDeg());
  }
}
