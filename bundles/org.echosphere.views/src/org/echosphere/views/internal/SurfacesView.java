package org.echosphere.views.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.api.table.RoomTables;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;

/** The surfaces, with what each gives back. */
@Component
public final class SurfacesView implements AnalysisView {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "surfaces",
        "Surfaces",
        "What each surface gives back by octave, and its share of the early energy: treat the"
            + " largest first. A click selects its paths, and a double click or F2 renames it.",
        "");
  }

  @Override
  public Region region() {
    return Region.TIME;
  }

  @Override
  public int rank() {
    return 1;
  }

  @Override
  public boolean suits(Result result) {
    return result instanceof RoomResult;
  }

  /** The columns that come first. */
  private static final List<String> FIRST =
      Stream.concat(
              Stream.of(RoomTables.NAME, "distance_m", "confidence", "early_share"),
              RoomTables.OCTAVES.stream())
          .toList();

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    TextTable table = new TextTable(parent, "surfaces", workspace.documents());
    table.onSelect(workspace::selectWall);
    table.edit(
        RoomTables.NAME::equals,
        (index, column, name) -> {
          if (workspace.state().result() instanceof RoomResult room
              && index < room.walls().size()) {
            Wall wall = room.walls().get(index);
            workspace.edit(
                study ->
                    study.with(
                        study
                            .series()
                            .naming(
                                room instanceof RoomSurvey ? wall : study.stand().inRoom(wall),
                                name)));
          }
        });
    ViewControls controls = new ViewControls(parent);
    controls.button(
        SWT.PUSH, "Rename", "Give the selected surface your own name (F2)", table::editSelected);
    controls.copy(table);
    return state -> {
      if (state.result() instanceof RoomResult room && !room.walls().isEmpty()) {
        List<Integer> ranked =
            IntStream.range(0, room.walls().size())
                .boxed()
                .sorted(
                    Comparator.comparingDouble(
                        wall -> -room.walls().get(wall).earlyShare().orElse(0.0)))
                .toList();
        table.show(
            RoomTables.readable(room.walls())
                .only(column -> !column.id().equals(RoomTables.NUMBER))
                .startingWith(FIRST)
                .rowsAt(ranked),
            ranked);
        controls.say(room.shape().summary().getFirst());
      } else {
        table.explain(
            state.result() instanceof RoomResult
                ? "No surface was found."
                : "Choose Whole room or Survey for the surfaces.");
        controls.say("");
      }
      table.select(wall -> wall == state.insight().emphasis().wall());
    };
  }
}
