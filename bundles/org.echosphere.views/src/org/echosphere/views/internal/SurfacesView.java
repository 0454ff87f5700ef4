package org.echosphere.views.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.api.table.DataTable;
import org.echosphere.api.table.RoomTables;
import org.echosphere.api.treatment.Absorption;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;

/** The surfaces, with what each gives back. */
@Component(service = AnalysisView.class)
public final class SurfacesView extends BuiltInView {
  /** The columns that come first. */
  private static final List<String> FIRST =
      Stream.concat(
              Stream.of(RoomTables.NAME, "distance_m", "confidence", "early_share"),
              RoomTables.OCTAVES.stream())
          .toList();

  /** The view, as a service. */
  public SurfacesView() {
    super(
        "surfaces",
        "Surfaces",
        "What each surface gives back by octave, and its share of the early energy: treat the"
            + " largest first. A click selects its paths, and a double click or F2 renames it. Tick"
            + " it to try it as treated.",
        Region.TIME,
        1);
  }

  @Override
  public boolean suits(Result result) {
    return result instanceof RoomResult;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    TextTable table =
        new TextTable(
            parent,
            "surfaces",
            workspace.documents(),
            (wall, absorbs) -> tryOut(workspace, wall, absorbs));
    table.onSelect(workspace::selectWall);
    table.edit(RoomTables.NAME::equals, (index, column, name) -> rename(workspace, index, name));
    ViewControls controls = new ViewControls(parent);
    controls.button(
        SWT.PUSH, "Rename", "Give the selected surface your own name (F2)", table::editSelected);
    controls.copy(table);
    return state -> {
      if (state.result() instanceof RoomResult room && !room.walls().isEmpty()) {
        showByShare(table, room.walls());
        controls.say(room.shape().summary().getFirst());
      } else {
        table.explain(
            state.result() instanceof RoomResult
                ? "No surface was found."
                : state.result() instanceof Analysis
                    ? "Choose Whole room or Survey for the surfaces."
                    : ViewControls.noPaths(state));
        controls.say("");
      }
      table.tick(
          wall ->
              state.result() instanceof RoomResult room
                  && wall < room.walls().size()
                  && absorption(state).lossDb(room.walls(), wall) > 0);
      table.select(wall -> wall == state.insight().emphasis().wall());
    };
  }

  private static void showByShare(TextTable table, List<Wall> walls) {
    List<Integer> ranked =
        IntStream.range(0, walls.size())
            .boxed()
            .sorted(Comparator.comparingDouble(wall -> -walls.get(wall).earlyShare().orElse(0.0)))
            .toList();
    DataTable all = RoomTables.readable(walls).only(one -> !one.id().equals(RoomTables.NUMBER));
    table.show(all.startingWith(FIRST).rowsAt(ranked), ranked);
  }

  /** Nothing, while the setting cannot be read. The error line says why. */
  private static Absorption absorption(WorkspaceState state) {
    try {
      return Absorption.of(
          Optional.ofNullable(state.study()).map(Study::settings).orElse(Settings.NONE));
    } catch (InputException mistyped) {
      return new Absorption(Map.of());
    }
  }

  private static void tryOut(Workspace workspace, int wall, boolean absorbs) {
    if (workspace.state().result() instanceof RoomResult room && wall < room.walls().size()) {
      workspace.set(
          Keys.ABSORB.key(),
          absorption(workspace.state()).with(room.walls(), wall, absorbs).toString());
    }
  }

  /** A surface that is being tried stays so, by its number. */
  private static void rename(Workspace workspace, int index, String name) {
    if (workspace.state().result() instanceof RoomResult room && index < room.walls().size()) {
      Wall wall = room.walls().get(index);
      Absorption tried = absorption(workspace.state());
      double lossDb = tried.lossDb(room.walls(), index);
      Map<String, Double> losses =
          new LinkedHashMap<>(tried.with(room.walls(), index, false).lossesDb());
      losses.put("W" + (index + 1), lossDb);
      workspace.edit(
          study -> {
            Wall inRoom = room instanceof RoomSurvey ? wall : study.stand().inRoom(wall);
            Study named = study.with(study.series().naming(inRoom, name));
            return lossDb > 0
                ? named.with(named.settings().with(Keys.ABSORB, new Absorption(losses).toString()))
                : named;
          });
    }
  }
}
