package org.echosphere.api.report;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Where a figure draws: a screen, an image or an SVG file. Coordinates are pixels from the top
 * left, and colours are 0xRRGGBB. Text is about 12 pixels high.
 */
@ProviderType
public interface Surface {
  /** The width. */
  double width();

  /** The height. */
  double height();

  /** The width that a text would have. */
  double textWidth(String text);

  /** A line through points given as x, y, x, y and so on. */
  void line(int colour, double thickness, double... points);

  /** A filled polygon, with an opacity from 0 to 1. */
  void fill(int colour, double opacity, double... points);

  /** The outline of a circle. */
  void circle(int colour, double thickness, double x, double y, double radius);

  /**
   * Text centred vertically on y. An anchor of 0 puts its left end at x, 0.5 its middle and 1 its
   * right end.
   */
  void text(String text, int colour, double x, double y, double anchor);

  /** Text that reads upward, centred on a point. */
  void upwardText(String text, int colour, double x, double y);

  /** Rows of colours, stretched over a rectangle. */
  void image(int[][] colours, double x, double y, double width, double height);
}
