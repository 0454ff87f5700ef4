package org.echosphere.ui;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.echosphere.api.report.Surface;
import org.echosphere.figures.Palette;
import org.eclipse.jface.resource.FontRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Control;

/** Lets a figure draw with SWT. It leaves no resources behind. */
public record SwtSurface(GC gc, double width, double height, boolean dark) implements Surface {
  /** A surface with a white ground. */
  public SwtSurface(GC gc, double width, double height) {
    this(gc, width, height, false);
  }

  /** A surface over a whole control, which follows its window's theme. */
  public static SwtSurface over(Control control, GC gc) {
    gc.setFont(font(control));
    return new SwtSurface(gc, control.getSize().x, control.getSize().y, isDark(control));
  }

  private static boolean isDark(Control control) {
    return control.getShell().getBackground().getRGB().getHSB()[2] < 0.5;
  }

  /** A figure's colour as a control's theme shows it. */
  public static Color colour(Control control, int rgb) {
    return colour(isDark(control) ? Palette.onDark(rgb) : rgb);
  }

  /** The SWT colour of 0xRRGGBB. It needs no disposing. */
  public static Color colour(int rgb) {
    return new Color(rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF);
  }

  /** The shared font of figures, a little smaller than the system's. */
  public static Font font(Control control) {
    FontRegistry fonts = JFaceResources.getFontRegistry();
    String key = SwtSurface.class.getName();
    // 12 pixels: macOS counts 72 to the inch, and the others 96.
    if (!fonts.hasValueFor(key)) {
      String name = control.getDisplay().getSystemFont().getFontData()[0].getName();
      int points = SWT.getPlatform().equals("cocoa") ? 12 : 9;
      fonts.put(key, new FontData[] {new FontData(name, points, SWT.NORMAL)});
    }
    return fonts.get(key);
  }

  @Override
  public double textWidth(String text) {
    return gc.stringExtent(text).x;
  }

  @Override
  public void line(int colour, double thickness, double... points) {
    // Short diagonals are the strokes of a cross, which must be as exact as its ring.
    // Other lines are rounded to whole pixels, where they are crisp.
    if (points.length == 4
        && Math.abs(points[2] - points[0]) < 20
        && Math.min(Math.abs(points[2] - points[0]), Math.abs(points[3] - points[1])) > 1) {
      exactly(
          colour,
          thickness,
          (path, shift) -> {
            path.moveTo((float) points[0] - shift, (float) points[1] - shift);
            path.lineTo((float) points[2] - shift, (float) points[3] - shift);
          });
    } else {
      pen(colour, thickness).drawPolyline(pixels(points));
    }
  }

  @Override
  public void fill(int colour, double opacity, double... points) {
    gc.setBackground(colour(dark ? Palette.onDark(colour) : colour));
    gc.setAlpha((int) (255 * opacity));
    gc.fillPolygon(pixels(points));
    gc.setAlpha(255);
  }

  @Override
  public void circle(int colour, double thickness, double x, double y, double radius) {
    float r = (float) Math.max(1, radius);
    exactly(
        colour,
        thickness,
        (path, shift) -> {
          path.addArc((float) x - r - shift, (float) y - r - shift, 2 * r, 2 * r, 0, 360);
          path.close();
        });
  }

  /**
   * Draws between pixels, since whole ones would put a mark up to a degree off in a small direction
   * map. The shape is told how far SWT will shift a line of that thickness.
   */
  private void exactly(
      int colour, double thickness, BiConsumer<org.eclipse.swt.graphics.Path, Float> shape) {
    org.eclipse.swt.graphics.Path path = new org.eclipse.swt.graphics.Path(gc.getDevice());
    try {
      shape.accept(path, thickness < 1 || (int) thickness % 2 != 0 ? 0.5f : 0);
      pen(colour, thickness).drawPath(path);
    } finally {
      path.dispose();
    }
  }

  @Override
  public void text(String text, int colour, double x, double y, double anchor) {
    Point extent = gc.stringExtent(text);
    pen(colour, 1)
        .drawString(
            text,
            (int) Math.round(x - anchor * extent.x),
            (int) Math.round(y - extent.y / 2.0),
            true);
  }

  @Override
  public void upwardText(String text, int colour, double x, double y) {
    Transform turned = new Transform(gc.getDevice());
    try {
      turned.translate(Math.round(x), Math.round(y));
      turned.rotate(-90);
      gc.setTransform(turned);
      text(text, colour, 0, 0, 0.5);
      gc.setTransform(null);
    } finally {
      turned.dispose();
    }
  }

  @Override
  public void image(int[][] colours, double x, double y, double wide, double tall) {
    ImageData data =
        new ImageData(
            colours[0].length, colours.length, 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    for (int row = 0; row < colours.length; row++) {
      data.setPixels(0, row, data.width, colours[row], 0);
    }
    Image image = new Image(gc.getDevice(), data);
    try {
      gc.drawImage(
          image,
          0,
          0,
          data.width,
          data.height,
          (int) Math.round(x),
          (int) Math.round(y),
          (int) Math.round(wide),
          (int) Math.round(tall));
    } finally {
      image.dispose();
    }
  }

  private GC pen(int colour, double thickness) {
    gc.setAntialias(SWT.ON);
    gc.setForeground(colour(dark ? Palette.onDark(colour) : colour));
    gc.setLineAttributes(new LineAttributes((float) thickness, SWT.CAP_FLAT, SWT.JOIN_ROUND));
    return gc;
  }

  private static int[] pixels(double[] points) {
    return Arrays.stream(points)
        .mapToInt(value -> (int) Math.round(Math.clamp(value, -30_000, 30_000)))
        .toArray();
  }
}
