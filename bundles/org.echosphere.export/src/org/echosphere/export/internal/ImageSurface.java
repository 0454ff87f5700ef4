package org.echosphere.export.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.echosphere.api.report.Surface;

/** Draws into an image, with no display. */
record ImageSurface(Graphics2D graphics) implements Surface {
  static BufferedImage pixels(int[][] colours) {
    BufferedImage image =
        new BufferedImage(colours[0].length, colours.length, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < colours.length; row++) {
      image.setRGB(0, row, colours[row].length, 1, colours[row], 0, colours[row].length);
    }
    return image;
  }

  static byte[] png(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @Override
  public double width() {
    return FigureSheet.FIGURE_WIDTH;
  }

  @Override
  public double height() {
    return FigureSheet.FIGURE_HEIGHT;
  }

  @Override
  public double textWidth(String text) {
    return graphics.getFontMetrics().getStringBounds(text, graphics).getWidth();
  }

  @Override
  public void line(int colour, double thickness, double... points) {
    pen(colour, thickness).draw(path(points));
  }

  @Override
  public void fill(int colour, double opacity, double... points) {
    graphics.setColor(new Color(colour | (int) (255 * opacity) << 24, true));
    graphics.fill(path(points));
  }

  @Override
  public void circle(int colour, double thickness, double x, double y, double radius) {
    pen(colour, thickness)
        .draw(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  @Override
  public void text(String text, int colour, double x, double y, double anchor) {
    pen(colour, 1).drawString(text, (float) (x - anchor * textWidth(text)), (float) y + 4);
  }

  @Override
  public void upwardText(String text, int colour, double x, double y) {
    AffineTransform upright = graphics.getTransform();
    graphics.rotate(-Math.PI / 2, x, y);
    text(text, colour, x, y, 0.5);
    graphics.setTransform(upright);
  }

  @Override
  public void image(int[][] colours, double x, double y, double width, double height) {
    graphics.drawImage(
        pixels(colours),
        new AffineTransform(width / colours[0].length, 0, 0, height / colours.length, x, y),
        null);
  }

  private Graphics2D pen(int colour, double thickness) {
    graphics.setColor(new Color(colour));
    graphics.setStroke(
        new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    return graphics;
  }

  private static Path2D path(double[] points) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < points.length; i += 2) {
      if (i == 0) {
        path.moveTo(points[0], points[1]);
      } else {
        path.lineTo(points[i], points[i + 1]);
      }
    }
    return path;
  }
}
