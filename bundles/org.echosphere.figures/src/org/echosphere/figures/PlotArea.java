package org.echosphere.figures;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import org.echosphere.api.Text;
import org.echosphere.api.report.Surface;

/** A rectangle on a surface, with the drawing that figures share. */
record PlotArea(double left, double top, double width, double height) {
  double right() {
    return left + width;
  }

  double bottom() {
    return top + height;
  }

  double across(double share) {
    return left + share * width;
  }

  double up(double share) {
    return bottom() - share * height;
  }

  boolean contains(double x, double y) {
    return x >= left && x <= right() && y >= top && y <= bottom();
  }

  boolean overlaps(PlotArea other) {
    return other.left < right()
        && left < other.right()
        && other.top < bottom()
        && top < other.bottom();
  }

  void outline(Surface surface) {
    surface.line(
        Palette.INK, 1, left, top, right(), top, right(), bottom(), left, bottom(), left, top);
  }

  void fill(Surface surface, int colour, double opacity) {
    surface.fill(colour, opacity, left, top, right(), top, right(), bottom(), left, bottom());
  }

  void tickBelow(Surface surface, double share, String label) {
    surface.line(Palette.INK, 1, across(share), bottom(), across(share), bottom() + 4);
    surface.text(label, Palette.INK, across(share), bottom() + 13, 0.5);
  }

  void tickLeft(Surface surface, double share, String label) {
    surface.line(Palette.INK, 1, left - 4, up(share), left, up(share));
    surface.text(label, Palette.INK, left - 7, up(share), 1);
  }

  void label(Surface surface, String horizontal, String vertical) {
    surface.text(horizontal, Palette.INK, across(0.5), bottom() + 30, 0.5);
    surface.upwardText(vertical, Palette.INK, left - 44, up(0.5));
  }

  /** A colour bar to the right, which needs 70 pixels. */
  void colourBar(Surface surface, Axis axis, DoubleToIntFunction colour) {
    PlotArea bar = new PlotArea(right() + 10, top, 11, height);
    int[][] rows = new int[128][];
    Arrays.setAll(rows, row -> new int[] {colour.applyAsInt(1 - row / 127.0)});
    surface.image(rows, bar.left, top, bar.width, height);
    bar.outline(surface);
    for (double tick : axis.ticks(height / 30)) {
      surface.text(Text.number(tick), Palette.INK, bar.right() + 4, up(axis.share(tick)), 0);
    }
    surface.upwardText(axis.label(), Palette.INK, bar.right() + 39, up(0.5));
  }

  static void cross(
      Surface surface, int colour, double thickness, double x, double y, double reach) {
    surface.line(colour, thickness, x - reach, y - reach, x + reach, y + reach);
    surface.line(colour, thickness, x - reach, y + reach, x + reach, y - reach);
  }

  static void dot(Surface surface, int colour, double x, double y, double radius) {
    surface.circle(colour, radius, x, y, radius / 2);
  }
}
