package org.echosphere.figures;

import java.util.List;
import java.util.stream.DoubleStream;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Series over two axes. It draws itself for files, and the workbench hands the same description to
 * SWTChart.
 *
 * @param shaded a stretch of the horizontal axis to mark, or null
 */
public record Chart(
    String id,
    String title,
    Axis horizontal,
    Axis vertical,
    List<Series> series,
    @Nullable Range shaded)
    implements Figure {
  /** How a series is drawn. */
  public enum Style {
    /** Joined points. */
    LINE,
    /** Dots. */
    DOTS,
    /** Rings, for estimates. */
    RINGS,
    /** Crosses, for the truth. */
    CROSSES,
    /** Small dots, for what should recede. */
    SPECKS
  }

  /** Points with a name for the legend. The arrays must not be changed. */
  public record Series(String label, Style style, int colour, double[] x, double[] y) {
    /** Draws this series' mark at a point of a surface. */
    public void mark(Surface surface, double across, double down) {
      switch (style) {
        case DOTS -> PlotArea.dot(surface, colour, across, down, 4);
        case SPECKS -> PlotArea.dot(surface, colour, across, down, 2);
        case RINGS -> surface.circle(colour, 1.6, across, down, 5);
        case CROSSES -> PlotArea.cross(surface, colour, 1.4, across, down, 3.5);
        default -> surface.line(colour, 2, across - 6, down, across + 6, down);
      }
    }
  }

  /** Copies the list. */
  public Chart {
    series = List.copyOf(series);
  }

  @Override
  public void paint(Surface surface) {
    double legend = paintLegend(surface);
    PlotArea box =
        new PlotArea(
            58,
            legend,
            Math.max(20, surface.width() - 78),
            Math.max(20, surface.height() - legend - 42));
    if (shaded != null) {
      double from = Math.clamp(horizontal.share(shaded.low()), 0, 1);
      double to = Math.clamp(horizontal.share(shaded.high()), from, 1);
      new PlotArea(box.across(from), box.top(), (to - from) * box.width(), box.height())
          .fill(surface, Palette.GREEN, 0.13);
    }
    for (double tick : horizontal.ticks(box.width() / 60)) {
      double x = box.across(horizontal.share(tick));
      surface.line(Palette.GRID, 1, x, box.top(), x, box.bottom());
      box.tickBelow(surface, horizontal.share(tick), Text.number(tick));
    }
    for (double tick : vertical.ticks(box.height() / 30)) {
      double y = box.up(vertical.share(tick));
      surface.line(Palette.GRID, 1, box.left(), y, box.right(), y);
      box.tickLeft(surface, vertical.share(tick), Text.number(tick));
    }
    series.forEach(one -> paint(surface, box, one));
    box.outline(surface);
    box.label(surface, horizontal.label(), vertical.label());
  }

  private void paint(Surface surface, PlotArea box, Series one) {
    DoubleStream.Builder visible = DoubleStream.builder();
    for (int i = 0; i < one.x.length; i++) {
      if (horizontal.range().contains(one.x[i])) {
        visible.add(box.across(horizontal.share(one.x[i])));
        visible.add(box.up(Math.clamp(vertical.share(one.y[i]), 0, 1)));
      }
    }
    double[] points = visible.build().toArray();
    if (one.style == Style.LINE) {
      surface.line(one.colour, 1.2, points);
    } else {
      for (int i = 0; i < points.length; i += 2) {
        one.mark(surface, points[i], points[i + 1]);
      }
    }
  }

  /** Returns the height that it took. */
  private double paintLegend(Surface surface) {
    double x = 58;
    double y = 11;
    for (Series one : series) {
      if (one.x.length == 0 || one.label.isEmpty()) {
        continue;
      }
      double width = 30 + surface.textWidth(one.label);
      if (x > 58 && x + width > surface.width()) {
        x = 58;
        y += 16;
      }
      one.mark(surface, x + 6, y);
      surface.text(one.label, Palette.INK, x + 17, y, 0);
      x += width;
    }
    return y + 13;
  }
}
