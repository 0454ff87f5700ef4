package org.echosphere.figures;

/** Colours that stay apart for readers with colour blindness, as 0xRRGGBB. */
public final class Palette {
  /** Text and axes. */
  public static final int INK = 0x222222;

  /** Secondary text and lines. */
  public static final int MUTED = 0x777777;

  /** Grid lines. */
  public static final int GRID = 0xE3E3E3;

  /** The ground. */
  public static final int PAPER = 0xFFFFFF;

  /** The main series. */
  public static final int BLUE = 0x0072B2;

  /** Estimates. */
  public static final int RED = 0xD55E00;

  /** Windows and bands. */
  public static final int GREEN = 0x009E73;

  /** The selected reflection. */
  public static final int SELECTED = 0xE6007E;

  private static final int[] SERIES = {BLUE, RED, GREEN, 0xCC79A7, 0xE69F00, 0x56B4E9, INK};

  /** Evenly spaced samples of viridis (van der Walt and Smith), which is perceptually uniform. */
  private static final int[] VIRIDIS = {
    0x440154, 0x482475, 0x414487, 0x355F8D, 0x2A788E, 0x21918C, 0x22A884, 0x44BF70, 0x7AD151,
    0xBDDF26, 0xFDE725
  };

  private Palette() {}

  /** The colour of one of several series. */
  public static int series(int index) {
    return SERIES[index % SERIES.length];
  }

  /** The colour of a value from 0 to 1. */
  public static int scale(double share) {
    double position = Math.clamp(share, 0, 1) * (VIRIDIS.length - 1);
    int below = Math.min((int) position, VIRIDIS.length - 2);
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      colour |=
          (int)
                  Math.round(
                      (VIRIDIS[below] >> shift & 0xFF) * (below + 1 - position)
                          + (VIRIDIS[below + 1] >> shift & 0xFF) * (position - below))
              << shift;
    }
    return colour;
  }
}
