package org.echosphere.figures;

import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.report.Surface;

/**
 * The colours of a result's delays, which are the same in every figure.
 *
 * @param originMs the direct sound's delay, or 0 without one
 */
record DelayColours(Axis axis, double originMs) {
  static DelayColours of(Result result) {
    Range covered = Charts.covered(result).orElse(new Range(0, 1));
    if (result.direct().isEmpty()) {
      return new DelayColours(Axis.linear("Delay (ms)", covered.low(), covered.high()), 0);
    }
    double origin = result.direct().orElseThrow().delayMs();
    return new DelayColours(
        Axis.linear("After the direct sound (ms)", 0, covered.high() - origin), origin);
  }

  /** Scatter is grey, so that it recedes. */
  int of(Reflection path) {
    return path.isClaimed() ? Palette.delay(axis.share(path.delayMs() - originMs)) : Palette.FAINT;
  }

  void paintBar(Surface surface, PlotArea beside) {
    beside.colourBar(surface, axis, Palette::delay);
  }
}
