package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.report.Surface;

/** Places labels so that they cover neither each other nor the lines that were drawn. */
final class Labels {
  private static final double HEIGHT = 14;
  private static final int RINGS = 5;
  private static final int PER_RING = 8;
  private static final double STEP_PIXELS = 4;

  private final Surface surface;
  private final List<PlotArea> taken = new ArrayList<>();
  private final List<double[]> inked = new ArrayList<>();

  Labels(Surface surface) {
    this.surface = surface;
  }

  /** Keeps labels off a line through points given as x, y, x, y and so on. */
  void avoid(double... points) {
    for (int i = 2; i < points.length; i += 2) {
      double dx = points[i] - points[i - 2];
      double dy = points[i + 1] - points[i - 1];
      int steps = Math.clamp(Math.round(Math.hypot(dx, dy) / STEP_PIXELS), 1, 500);
      for (int k = 0; k <= steps; k++) {
        inked.add(new double[] {points[i] - dx * k / steps, points[i + 1] - dy * k / steps});
      }
    }
  }

  /** Writes a text at the freest place near a point, with a leader if that is not close. */
  void write(String text, int colour, double x, double y) {
    double width = surface.textWidth(text);
    List<PlotArea> places =
        IntStream.range(PER_RING - 1, PER_RING * RINGS)
            .mapToObj(
                k -> {
                  double angle = 2 * Math.PI * (k + 2) / PER_RING;
                  double ring = Math.floorDiv(k, PER_RING);
                  return new PlotArea(
                      x
                          - width / 2
                          + Math.cos(angle) * (Math.min(1, ring) * width / 3 + HEIGHT * ring),
                      y - HEIGHT / 2 - Math.sin(angle) * HEIGHT * ring,
                      width,
                      HEIGHT);
                })
            .toList();
    ToDoubleFunction<PlotArea> away =
        box ->
            Math.hypot(
                Math.clamp(x, box.left(), box.right()) - x,
                Math.clamp(y, box.top(), box.bottom()) - y);
    PlotArea box =
        Collections.min(
            places,
            Comparator.comparingDouble(
                place ->
                    away.applyAsDouble(place) / HEIGHT
                        + inked.stream().filter(dot -> place.contains(dot[0], dot[1])).count()
                        + (taken.stream().anyMatch(place::overlaps)
                                || place.left() < 0
                                || place.top() < HEIGHT
                                || place.right() > surface.width()
                                || place.bottom() > surface.height()
                            ? 100
                            : 0)));
    taken.add(box);
    if (away.applyAsDouble(box) > HEIGHT) {
      surface.line(
          Palette.MUTED,
          0.6,
          x,
          y,
          Math.clamp(x, box.left(), box.right()),
          Math.clamp(y, box.top(), box.bottom()));
    }
    surface.text(text, colour, box.left(), box.up(0.5), 0);
  }
}
