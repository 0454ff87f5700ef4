package org.echosphere.api;

import static org.echosphere.api.Text.format;

/** Sizes past which input is refused before memory is spent on it. All are far above real use. */
public final class Limits {
  /** Microphone channels. */
  public static final int MICROPHONES = 4096;

  /** Loudspeaker drivers. */
  public static final int DRIVERS = 512;

  /** Microphones times drivers. */
  public static final int CHANNEL_PAIRS = 65_536;

  /** Samples in one response: 5.8 minutes at 48 kHz. */
  public static final int SAMPLES = 1 << 24;

  /** Sample rates in hertz. */
  public static final Range SAMPLE_RATE_HZ = new Range(4000, 768_000);

  /** The harmonic order of an analysis. */
  public static final int ORDER = 20;

  /** Bytes in a profile, scene, study or table. */
  public static final int TEXT_BYTES = 16 << 20;

  /** Triangles in a drawing. */
  public static final int TRIANGLES = 1_000_000;

  /** Corners in one of its polygons. */
  public static final int POLYGON_CORNERS = 2000;

  /** Bytes in its file. */
  public static final int MESH_BYTES = 256 << 20;

  /** Levels of nesting in a JSON or MAT file. */
  public static final int NESTING = 32;

  private Limits() {}

  /** Refuses a measurement whose sizes are empty or past the limits. */
  public static void checkShape(
      String name, long drivers, long microphones, long samples, double sampleRateHz) {
    if (drivers < 1 || microphones < 1 || samples < 1) {
      throw new InputException(name + " holds no samples.");
    }
    check(name, microphones, MICROPHONES, "microphone channels");
    check(name, drivers, DRIVERS, "drivers");
    check(name, drivers * microphones, CHANNEL_PAIRS, "channel pairs");
    check(name, samples, SAMPLES, "samples per response");
    if (!SAMPLE_RATE_HZ.contains(sampleRateHz)) {
      throw new InputException(
          format(
              "%s has a sample rate of %.6g Hz; it must be from %.0f to %.0f Hz.",
              name, sampleRateHz, SAMPLE_RATE_HZ.low(), SAMPLE_RATE_HZ.high()));
    }
  }

  /** Refuses a count above its limit. */
  public static void check(String name, long count, long limit, String what) {
    if (count > limit) {
      throw new InputException(
          name + " has " + count + " " + what + "; the limit is " + limit + ".");
    }
  }

  /** Refuses work that needs more than half of the Java heap at once. */
  public static void checkMemory(String what, double bytes, String cure) {
    double heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap / 2) {
      throw new InputException(
          format(
              "%s needs %.0f MB, too much for a heap of %.0f MB. %s, or raise -Xmx in"
                  + " ECHOSPHERE_JAVA_OPTS.",
              what, bytes / 1e6, heap / 1e6, cure));
    }
  }
}
