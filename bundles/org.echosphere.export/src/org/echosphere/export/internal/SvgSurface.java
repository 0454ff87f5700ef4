package org.echosphere.export.internal;

import static org.echosphere.api.Text.format;

import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.report.Report;
import org.echosphere.api.report.Surface;

/** Draws as SVG elements, offset to a figure's place on its sheet. */
record SvgSurface(StringBuilder svg, double left, double top) implements Surface {
  private static final double CHARACTER_WIDTH = 6.8;

  /** A whole svg element. */
  static String of(Report report) {
    FigureSheet sheet = new FigureSheet(report);
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg xmlns=\"http://www.w3.org/2000/svg\""
                    + " xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%1$d\" height=\"%2$d\""
                    + " viewBox=\"0 0 %1$d %2$d\" font-family=\"sans-serif\" font-size=\"12\""
                    + " stroke-linejoin=\"round\">%n<rect width=\"%1$d\" height=\"%2$d\""
                    + " fill=\"#fff\"/>%n",
                sheet.width(), sheet.height()));
    sheet.paint((x, y) -> new SvgSurface(svg, x, y));
    return svg.append("</svg>\n").toString();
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
    return CHARACTER_WIDTH * text.length();
  }

  @Override
  public void line(int colour, double thickness, double... points) {
    append(
        "<polyline fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.1f\" points=\"%s\"/>%n",
        colour, thickness, list(points));
  }

  @Override
  public void fill(int colour, double opacity, double... points) {
    append(
        "<polygon fill=\"#%06x\" fill-opacity=\"%.2f\" points=\"%s\"/>%n",
        colour, opacity, list(points));
  }

  @Override
  public void circle(int colour, double thickness, double x, double y, double radius) {
    append(
        "<circle fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.1f\" cx=\"%.1f\" cy=\"%.1f\""
            + " r=\"%.1f\"/>%n",
        colour, thickness, left + x, top + y, radius);
  }

  @Override
  public void text(String text, int colour, double x, double y, double anchor) {
    append(
        "<text fill=\"#%06x\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\""
            + " xml:space=\"preserve\">%s</text>%n",
        colour,
        left + x,
        top + y + 4,
        anchor < 0.25 ? "start" : anchor < 0.75 ? "middle" : "end",
        MarkupEscaping.escape(text));
  }

  @Override
  public void upwardText(String text, int colour, double x, double y) {
    append(
        "<text fill=\"#%06x\" transform=\"translate(%.1f %.1f) rotate(-90)\""
            + " text-anchor=\"middle\">%s</text>%n",
        colour, left + x + 4, top + y, MarkupEscaping.escape(text));
  }

  @Override
  public void image(int[][] colours, double x, double y, double width, double height) {
    append(
        "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\""
            + " preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,%s\"/>%n",
        left + x,
        top + y,
        width,
        height,
        Base64.getEncoder().encodeToString(ImageSurface.png(ImageSurface.pixels(colours))));
  }

  private void append(String pattern, Object... values) {
    svg.append(format(pattern, values));
  }

  private String list(double[] points) {
    return IntStream.range(0, points.length / 2)
        .mapToObj(i -> format("%.1f,%.1f", left + points[2 * i], top + points[2 * i + 1]))
        .collect(Collectors.joining(" "));
  }
}
