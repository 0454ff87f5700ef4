package org.echosphere.figures;

/** Colours that stay apart for readers with colour blindness, as 0xRRGGBB. */
public final class Palette {
  /** Text and axes. */
  public static final int INK = 0x222222;

  /** Secondary text and lines. */
  public static final int MUTED = 0x777777;

  /** Grid lines. */
  public static final int GRID = 0xE3E3E3;

  /** What should recede, such as scatter. */
  public static final int FAINT = 0xB4B4B4;

  /** The ground. */
  public static final int PAPER = 0xFFFFFF;

  /** The main series. */
  public static final int BLUE = 0x0072B2;

  /** Estimates. */
  public static final int RED = 0xD55E00;

  /** Windows and bands. */
  public static final int GREEN = 0x009E73;

  /** The text of an error. */
  public static final int ERROR = 0xC62828;

  /** The text of a warning. */
  public static final int WARNING = 0xA65E00;

  /** The selected reflection. */
  public static final int SELECTED = 0xE6007E;

  /** Sky blue. On a dark ground it becomes yellow, since BLUE is lightened to nearly this there. */
  private static final int SKY = 0x56B4E9;

  private static final int[] SERIES = {BLUE, RED, GREEN, 0xCC79A7, 0xE69F00, SKY, INK};

  /** Evenly spaced samples of viridis (van der Walt and Smith), which is perceptually uniform. */
  private static final int[] VIRIDIS = {
    0x440154, 0x482475, 0x414487, 0x355F8D, 0x2A788E, 0x21918C, 0x22A884, 0x44BF70, 0x7AD151,
    0xBDDF26, 0xFDE725
  };

  /**
   * From early to late. All are of middling lightness, and so show on white, on a dark ground and
   * on a photo.
   */
  private static final int[] DELAYS = {0xD7301F, 0xE69F00, 0x1FAF7A, 0x2B8CDB, 0x8C6BD1};

  private Palette() {}

  /** The colour of one of several series. */
  public static int series(int index) {
    return SERIES[index % SERIES.length];
  }

  /** The colour of a value from 0 to 1. */
  public static int scale(double share) {
    return between(VIRIDIS, share);
  }

  /** The colour of a delay, from 0 for the earliest to 1 for the latest. */
  public static int delay(double share) {
    return between(DELAYS, share);
  }

  private static int between(int[] stops, double share) {
    double position = Math.clamp(share, 0, 1) * (stops.length - 1);
    int below = Math.min((int) position, stops.length - 2);
    return mixed(stops[below], stops[below + 1], position - below);
  }

  /** A colour that is some share of the way to another. */
  static int mixed(int from, int to, double share) {
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      colour |=
          (int) Math.round((from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share)
              << shift;
    }
    return colour;
  }

  /** What stands for a colour on a dark ground. */
  public static int onDark(int colour) {
    return switch (colour) {
      case INK -> 0xE4E4E4;
      case MUTED -> 0xA0A0A0;
      case GRID -> 0x414141;
      case FAINT -> 0x6E6E6E;
      case PAPER -> 0x262626;
      case ERROR -> 0xFF8A80;
      case WARNING -> 0xF0B35A;
      case BLUE -> 0x4FA8E0;
      case SKY -> 0xF0E442;
      case SELECTED -> 0xFF5FB4;
      default -> colour;
    };
  }
}
