package org.echosphere.figures;

import java.util.List;
import java.util.Optional;
import org.echosphere.api.Text;
import org.echosphere.api.report.Surface;
import org.echosphere.math.Direction;

/** The sphere unrolled as seen from its centre: the front in the middle, and left on the left. */
record Panorama(PlotArea box, double centreDeg) {
  private static final List<String> SIDES = List.of("front", "left", "back", "right");

  /** The largest 2:1 panorama, or one up to 1.4 times taller, that leaves room for labels. */
  static Panorama within(double width, double height, double right) {
    double across = Math.max(40, width - 56 - right);
    double down = Math.max(20, height - 62);
    double wide = Math.min(across, 2.4 * down);
    double tall = Math.min(down, wide * 0.7);
    // Whole pixels, so that a screen draws a picture just where the rings expect it.
    double left = Math.floor(56 + (across - wide) / 2);
    double top = Math.floor(22 + (down - tall) / 2);
    return new Panorama(new PlotArea(left, top, Math.floor(wide), Math.floor(tall)), 0);
  }

  /** This panorama with another azimuth in its middle. */
  Panorama centredOn(double azimuthDeg) {
    return new Panorama(box, azimuthDeg);
  }

  private double share(double azimuthDeg) {
    return 0.5 - Math.IEEEremainder(azimuthDeg - centreDeg, 360) / 360;
  }

  double across(Direction direction) {
    return box.across(share(direction.azimuthDeg()));
  }

  /**
   * A mark's horizontal positions. One near the left or right edge is drawn at both, so that an
   * estimate stays next to its true direction.
   */
  double[] places(Direction direction) {
    double x = across(direction);
    return Math.abs(share(direction.azimuthDeg()) - 0.5) < 178 / 360.0
        ? new double[] {x}
        : new double[] {x, x + Math.copySign(box.width(), box.across(0.5) - x)};
  }

  double down(Direction direction) {
    return box.up((direction.elevationDeg() + 90) / 180);
  }

  double azimuthAt(double share) {
    return ((centreDeg + 180 - 360 * share) % 360 + 360) % 360;
  }

  Optional<Direction> directionAt(double x, double y) {
    return box.contains(x, y)
        ? Optional.of(
            Direction.fromAzimuthElevation(
                azimuthAt((x - box.left()) / box.width()),
                90 - 180 * (y - box.top()) / box.height()))
        : Optional.empty();
  }

  void paintAxes(Surface surface, boolean grid) {
    int columns = box.width() > 340 ? 8 : 4;
    int rows = box.height() > 90 ? 4 : 2;
    double step = 360.0 / columns;
    for (long i = (long) Math.ceil((centreDeg - 180) / step); i * step <= centreDeg + 180; i++) {
      double share = 0.5 - (i * step - centreDeg) / 360;
      int azimuth = Math.floorMod(Math.round(i * step), 360);
      if (azimuth % 90 == 0 && box.width() > 200) {
        double anchor = share < 0.03 ? 0 : share > 0.97 ? 1 : 0.5;
        surface.text(
            SIDES.get(azimuth / 90), Palette.MUTED, box.across(share), box.top() - 8, anchor);
      }
      if (grid) {
        surface.line(
            Palette.GRID, 1, box.across(share), box.top(), box.across(share), box.bottom());
      }
      box.tickBelow(surface, share, String.valueOf(azimuth));
    }
    for (int i = 0; i <= rows; i++) {
      double share = (double) i / rows;
      if (grid) {
        surface.line(Palette.GRID, 1, box.left(), box.up(share), box.right(), box.up(share));
      }
      box.tickLeft(surface, share, Text.fixed(180 * share - 90, 0));
    }
    if (box.height() > 90) {
      surface.text("up", Palette.MUTED, box.left() - 26, box.top(), 1);
      surface.text("down", Palette.MUTED, box.left() - 7, box.bottom() - 14, 1);
    }
    box.outline(surface);
    box.label(surface, "Azimuth (°)", "Elevation (°)");
  }
}
