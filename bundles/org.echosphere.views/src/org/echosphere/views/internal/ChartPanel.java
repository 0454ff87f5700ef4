package org.echosphere.views.internal;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.echosphere.api.Range;
import org.echosphere.api.report.Surface;
import org.echosphere.figures.Axis;
import org.echosphere.figures.Chart;
import org.echosphere.figures.Palette;
import org.echosphere.ui.FigureCanvas;
import org.echosphere.ui.SwtSurface;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.events.PaintEvent;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.ICustomPaintListener;
import org.eclipse.swtchart.ILineSeries;
import org.eclipse.swtchart.ILineSeries.PlotSymbolType;
import org.eclipse.swtchart.ISeries;
import org.eclipse.swtchart.LineStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows a {@link Chart} with SWTChart, which draws the axes, grid and lines. Marks and the shaded
 * stretch are drawn over them, as in the exported figure.
 */
final class ChartPanel {
  private final Composite stack;
  private final StackLayout layout = new StackLayout();
  private final org.eclipse.swtchart.Chart widget;
  private final FigureCanvas absence;
  private final Map<String, Chart.Series> lines = new HashMap<>();
  private @Nullable Chart chart;
  private Consumer<Surface> overlay = surface -> {};

  ChartPanel(Composite parent) {
    stack = new Composite(parent, SWT.NONE);
    stack.setLayout(layout);
    absence = new FigureCanvas(stack);
    widget = new org.eclipse.swtchart.Chart(stack, SWT.NONE);
    // SWTChart's tick marks fail if they are painted before its first layout, which shows it.
    widget.setVisible(false);
    widget.setBackground(SwtSurface.colour(widget, Palette.PAPER));
    widget.getPlotArea().setBackground(SwtSurface.colour(widget, Palette.PAPER));
    widget.getTitle().setVisible(false);
    widget.getLegend().setVisible(false);
    for (IAxis axis : widget.getAxisSet().getAxes()) {
      axis.getTitle().setFont(SwtSurface.font(widget));
      axis.getTitle().setForeground(SwtSurface.colour(widget, Palette.INK));
      axis.getTick().setFont(SwtSurface.font(widget));
      axis.getTick().setForeground(SwtSurface.colour(widget, Palette.INK));
      axis.getTick()
          .setFormat(new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
      axis.getTick().setTickMarkStepHint(axis.getDirection() == IAxis.Direction.X ? 56 : 32);
      axis.getGrid().setForeground(SwtSurface.colour(widget, Palette.GRID));
      axis.getGrid().setStyle(LineStyle.SOLID);
    }
    ICustomPaintListener marks =
        new ICustomPaintListener() {
          @Override
          public void paintControl(PaintEvent event) {
            paintOver(event.gc);
          }

          @Override
          public boolean drawBehindSeries() {
            return false;
          }
        };
    widget.getPlotArea().addCustomPaintListener(marks);
    plot().addListener(SWT.MouseDown, event -> plot().forceFocus());
    plot().addListener(SWT.Traverse, event -> event.doit = isTab(event.detail));
  }

  private static boolean isTab(int traversal) {
    return traversal == SWT.TRAVERSE_TAB_NEXT || traversal == SWT.TRAVERSE_TAB_PREVIOUS;
  }

  /** The control that gets the mouse and the keys. */
  Control plot() {
    return widget.getPlotArea().getControl();
  }

  void overlay(Consumer<Surface> painter) {
    overlay = painter;
  }

  double horizontalAt(int pixel) {
    return widget.getAxisSet().getXAxis(0).getDataCoordinate(pixel);
  }

  int across(double value) {
    return widget.getAxisSet().getXAxis(0).getPixelCoordinate(value);
  }

  int down(double value) {
    return widget.getAxisSet().getYAxis(0).getPixelCoordinate(value);
  }

  void explain(String sentence) {
    chart = null;
    keepOnly(Set.of());
    absence.explain(sentence);
    raise(absence);
  }

  void show(Chart shown) {
    chart = shown;
    widget.suspendUpdate(true);
    List<Chart.Series> drawn =
        shown.series().stream().filter(series -> series.style() == Chart.Style.LINE).toList();
    keepOnly(drawn.stream().map(Chart.Series::label).collect(Collectors.toSet()));
    for (Chart.Series series : drawn) {
      ILineSeries<?> line =
          (ILineSeries<?>)
              (lines.put(series.label(), series) == null
                  ? widget.getSeriesSet().createSeries(ISeries.SeriesType.LINE, series.label())
                  : widget.getSeriesSet().getSeries(series.label()));
      line.setXSeries(series.x());
      line.setYSeries(series.y());
      line.setSymbolType(PlotSymbolType.NONE);
      line.setLineColor(SwtSurface.colour(widget, series.colour()));
      line.setAntialias(SWT.ON);
    }
    apply(widget.getAxisSet().getXAxis(0), shown.horizontal());
    apply(widget.getAxisSet().getYAxis(0), shown.vertical());
    widget.suspendUpdate(false);
    raise(widget);
    widget.redraw();
  }

  private void keepOnly(Set<String> labels) {
    for (String label : List.copyOf(lines.keySet())) {
      if (!labels.contains(label)) {
        lines.remove(label);
        widget.getSeriesSet().deleteSeries(label);
      }
    }
  }

  private void raise(Control control) {
    if (!control.equals(layout.topControl)) {
      layout.topControl = control;
      stack.layout();
    }
  }

  private static void apply(IAxis axis, Axis described) {
    axis.getTitle().setText(described.label());
    axis.setRange(
        new org.eclipse.swtchart.Range(described.range().low(), described.range().high()));
  }

  private void paintOver(GC gc) {
    Chart shown = chart;
    if (shown == null) {
      return;
    }
    Point size = plot().getSize();
    Surface surface = SwtSurface.over(plot(), gc);
    Range shaded = shown.shaded();
    if (shaded != null) {
      int left = across(shaded.low());
      int right = across(shaded.high());
      surface.fill(Palette.GREEN, 0.13, left, 0, right, 0, right, size.y, left, size.y);
    }
    for (Chart.Series series : shown.series()) {
      for (int i = 0; series.style() != Chart.Style.LINE && i < series.x().length; i++) {
        series.mark(surface, across(series.x()[i]), down(series.y()[i]));
      }
    }
    overlay.accept(surface);
  }
}
