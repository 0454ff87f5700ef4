package org.echosphere.export.internal;

import java.util.function.BiFunction;
import org.echosphere.api.Text;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Report;
import org.echosphere.api.report.Surface;

/** The layout of figures on a page, each under its title. */
record FigureSheet(Report report) {
  static final int FIGURE_WIDTH = 760;
  static final int FIGURE_HEIGHT = 400;
  static final int TITLE_HEIGHT = 30;

  int columns() {
    return report.figures().size() > 1 ? 2 : 1;
  }

  int width() {
    return columns() * FIGURE_WIDTH;
  }

  int height() {
    return Math.max(1, Math.ceilDiv(report.figures().size(), columns()))
        * (FIGURE_HEIGHT + TITLE_HEIGHT);
  }

  /** Paints on surfaces that a function makes for each figure's top left corner. */
  void paint(BiFunction<Integer, Integer, Surface> surfaceAt) {
    for (int i = 0; i < report.figures().size(); i++) {
      Figure figure = report.figures().get(i);
      Surface surface =
          surfaceAt.apply(
              i % columns() * FIGURE_WIDTH,
              i / columns() * (FIGURE_HEIGHT + TITLE_HEIGHT) + TITLE_HEIGHT);
      surface.text(
          figure.title() + " · " + Text.shorten(report.title()),
          0,
          FIGURE_WIDTH / 2.0,
          -TITLE_HEIGHT / 2.0,
          0.5);
      figure.paint(surface);
    }
  }
}
