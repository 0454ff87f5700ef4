package org.echosphere.views.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.echosphere.api.Range;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Setup;
import org.echosphere.figures.Charts;
import org.echosphere.figures.LayoutFigure;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.FigureCanvas;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;

/**
 * The arrays: where their elements are, their radial functions, and the band in which they work.
 */
@Component(service = AnalysisView.class)
public final class HardwareView extends BuiltInView {
  /** The view, as a service. */
  public HardwareView() {
    super(
        "hardware",
        "Hardware",
        "Element layout, radial functions and usable band of the two arrays",
        Region.MAP,
        2);
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    return new Panel(parent, workspace)::show;
  }

  private static final class Panel {
    private final Label summary;
    private final FigureCanvas layout;
    private final FigureCanvas radial;
    private final ToolItem loudspeaker;
    private List<?> drawnFrom = List.of();

    Panel(Composite parent, Workspace workspace) {
      summary = new Label(parent, SWT.WRAP);
      summary.setFont(SwtSurface.font(summary));
      Composite figures = new Composite(parent, SWT.NONE);
      figures.setLayout(new FillLayout());
      layout = new FigureCanvas(figures);
      radial = new FigureCanvas(figures);
      ViewControls controls = new ViewControls(parent);
      GridDataFactory.fillDefaults()
          .grab(true, false)
          .span(2, 1)
          .indent(6, 3)
          .hint(10, SWT.DEFAULT)
          .applyTo(summary);
      Runnable redraw = () -> show(workspace.state());
      controls
          .button(SWT.RADIO, "Microphone", "Show the microphone array", redraw)
          .setSelection(true);
      loudspeaker = controls.button(SWT.RADIO, "Loudspeaker", "Show the loudspeaker array", redraw);
      controls.button(
          SWT.PUSH,
          "Edit or import…",
          "Change this array's profile for this study",
          () -> workspace.editProfile(loudspeaker.getSelection()));
    }

    void show(WorkspaceState state) {
      Setup setup = state.setup();
      Hardware hardware =
          setup == null
              ? null
              : loudspeaker.getSelection() ? setup.loudspeaker() : setup.microphone();
      Settings used =
          Optional.ofNullable(state.result()).map(Result::settings).orElse(Settings.NONE);
      List<?> inputs =
          Arrays.asList(setup, hardware, used.get(Keys.MIC_ORDER), used.get(Keys.SPEAKER_ORDER));
      if (inputs.equals(drawnFrom)) {
        return;
      }
      drawnFrom = inputs;
      String text = setup == null || hardware == null ? "" : describe(setup, hardware, used);
      summary.setText(text.replace("&", "&&"));
      summary.getParent().layout();
      if (setup == null || hardware == null) {
        layout.explain(setup == null ? "No measurement." : "An ordinary loudspeaker.");
        radial.explain("");
        return;
      }
      layout.show(new LayoutFigure("layout", hardware));
      int order = order(setup, hardware, used);
      radial.show(Charts.radial("radial", hardware, order, setup.speedOfSound()));
    }

    private static int order(Setup setup, Hardware hardware, Settings used) {
      Setting<Integer> key =
          hardware.equals(setup.microphone()) ? Keys.MIC_ORDER : Keys.SPEAKER_ORDER;
      return Math.min(hardware.conditioning().size() - 1, used.get(key).orElse(hardware.order()));
    }

    private static String describe(Setup setup, Hardware hardware, Settings used) {
      String name =
          Text.shorten(hardware.profile().name()) + " (" + hardware.profile().model() + "). ";
      if (!hardware.isSpherical()) {
        return name + hardware.elementSummary(setup.speedOfSound());
      }
      Function<Hardware, Range> usable =
          array -> array.usableBandHz(order(setup, array, used), setup.speedOfSound());
      Range own = usable.apply(hardware);
      Range microphone = usable.apply(setup.microphone());
      Range driver = Optional.ofNullable(setup.loudspeaker()).map(usable).orElse(microphone);
      Range fitted = setup.fittingBandHz();
      Range both =
          new Range(
              Math.max(microphone.low(), driver.low()), Math.min(microphone.high(), driver.high()));
      return name
          + format(
              "Order %d of %d is usable from %.0f to %.0f Hz.%n",
              order(setup, hardware, used), hardware.order(), own.low(), own.high())
          + (setup.loudspeaker() == null
              ? ""
              : both.width() > 0
                  ? format("The pair shares %.0f to %.0f Hz. ", both.low(), both.high())
                  : "The pair shares no band; smoothing needs only the microphone's. ")
          + format("A map fits %.0f to %.0f Hz.", fitted.low(), fitted.high());
    }
  }
}
