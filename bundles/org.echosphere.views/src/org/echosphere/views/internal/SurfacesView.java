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

  private static final String NAME = "Name";

  /** The columns of the walls' table that come first, before the octaves. */
  private static final List<String> FIRST =
      List.of(NAME, "Distance (m)", "Confidence", "Early energy (%)");

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    TextTable table = new TextTable(parent, "surfaces", workspace.documents());
    table.onSelect(workspace::selectWall);
    table.edit(
        NAME::equals,
        (index, heading, name) -> {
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
    Controls controls = new Controls(parent);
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
        table.show(arranged(workspace.documents().wallTable(room.walls()), ranked), ranked);
        controls.say(room.shape().summary().getFirst());
      } else {
        table.show(
            List.of(
                List.of(
                    state.result() instanceof RoomResult
                        ? "No surface was found."
                        : "Choose Whole room or Survey for the surfaces.")));
        controls.say("");
      }
      table.select(wall -> wall == state.insight().emphasis().wall());
    };
  }

  private static List<List<String>> arranged(List<List<String>> rows, List<Integer> ranked) {
    List<String> header = rows.getFirst();
    List<Integer> columns =
        IntStream.range(1, header.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    i ->
                        FIRST.contains(header.get(i))
                            ? FIRST.indexOf(header.get(i))
                            : FIRST.size() + (header.get(i).endsWith("Hz (dB)") ? 0 : 1)))
            .toList();
    return Stream.concat(Stream.of(header), ranked.stream().map(wall -> rows.get(wall + 1)))
        .map(row -> columns.stream().map(row::get).toList())
        .toList();
  }
}
