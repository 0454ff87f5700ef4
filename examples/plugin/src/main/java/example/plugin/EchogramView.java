package example.plugin;

import java.util.List;
import java.util.function.Consumer;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.figures.Axis;
import org.echosphere.figures.Chart;
import org.echosphere.figures.Palette;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.FigureCanvas;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;

/** The reflections' levels over time. */
@Component
public class EchogramView implements AnalysisView {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("echogram", "Echogram", "Level against delay", "");
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    FigureCanvas canvas = new FigureCanvas(parent);
    return state -> {
      Result result = state.result();
      if (result == null || result.reflections().isEmpty()) {
        canvas.explain("No reflections.");
        return;
      }
      double[] delays = result.reflections().stream().mapToDouble(Reflection::delayMs).toArray();
      double[] levels = result.reflections().stream().mapToDouble(Reflection::levelDb).toArray();
      canvas.show(
          new Chart(
              "echogram",
              "Echogram",
              Axis.linear("Delay (ms)", delays[0] - 2, delays[delays.length - 1] + 2),
              Axis.linear("Level (dB)", -40, 5),
              List.of(
                  new Chart.Series("Reflections", Chart.Style.DOTS, Palette.BLUE, delays, levels)),
              null));
    };
  }
}
