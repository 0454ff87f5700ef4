package org.echosphere.export.internal;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.osgi.service.component.annotations.Component;

/** Figures as one image, at twice the screen's resolution. */
@Component
public final class PngExporter implements Exporter {
  private static final int SCALE = 2;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("png", "PNG image", "The figures as an image", "");
  }

  @Override
  public boolean drawsFigures() {
    return true;
  }

  @Override
  public byte[] export(Report report) {
    FigureSheet sheet = new FigureSheet(report);
    BufferedImage image =
        new BufferedImage(
            SCALE * sheet.width(), SCALE * sheet.height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = prepare(image);
    try {
      sheet.paint(
          (x, y) -> {
            graphics.setTransform(
                new java.awt.geom.AffineTransform(SCALE, 0, 0, SCALE, SCALE * x, SCALE * y));
            return new ImageSurface(graphics);
          });
    } finally {
      graphics.dispose();
    }
    return ImageSurface.png(image);
  }

  private static Graphics2D prepare(BufferedImage image) {
    try {
      Graphics2D graphics = image.createGraphics();
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      graphics.setRenderingHint(
          RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
      graphics.getFontMetrics();
      return graphics;
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new InputException(
          "Java finds no fonts to draw a PNG with. Install fontconfig and a font (on Debian:"
              + " fonts-dejavu-core), or export SVG.",
          e);
    }
  }
}
