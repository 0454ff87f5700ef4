package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;

/**
 * The responses in the fitted band, shifted to 0 Hz and sampled no faster than the band needs.
 * Their spectrum is flattened and faded at its edges, so a path is a pulse a few samples long, and
 * short frames of time can be fitted on their own.
 *
 * @param endMs where the file or the transformed part of it ends
 * @param weights what the spectrum was multiplied by, at a frame's frequencies
 * @param fade the part of the weights that fades out the edges
 * @param frequenciesHz those of a frame's transform
 */
record Baseband(
    ChannelSignals signals,
    Range bandHz,
    double startMs,
    double endMs,
    double samplesPerMs,
    double[] frequenciesHz,
    ComplexVector weights,
    double[] fade) {
  /** A frame is long enough for the arrays' and the loudspeaker's ringing to die away in it. */
  private static final double FRAME_MS = 10;

  private static final int SHORTEST_FRAME = 32;

  /** The responses until some time, with a share of the band faded at each edge. */
  static Baseband of(Setup setup, Range bandHz, double faded, double untilMs) {
    Measurement measurement = setup.measurement();
    double frameMs =
        Math.max(Math.max(FRAME_MS, 12 * setup.leadMs()), 1000 * SHORTEST_FRAME / bandHz.width());
    Range window =
        new Range(
            setup.survey().directMs() - frameMs / 2,
            Math.min(untilMs + frameMs / 2, measurement.durationMs() + 0.25));
    int size = Fourier.sizeFor(measurement.toSamples(window.width() + frameMs / 2));
    Spectra spectra = Spectra.inBand(measurement, window, Taper.TUKEY, size, bandHz);
    int count = spectra.count() / 4 * 4;
    int frame = 8 * (int) Math.ceil(frameMs * count * spectra.stepHz() / 8000);
    ChannelSignals cut = new ChannelSignals(spectra.bins()).map(bins -> bins.slice(0, count));
    Spectra even = new Spectra(spectra.startMs(), spectra.firstHz(), spectra.stepHz(), cut.pairs());
    ComplexVector weights =
        even.flattening(0.5, faded)
            .times(new Complex(1 / Math.sqrt(Arrays.stream(even.power()).sum() + 1e-200), 0));
    double[] frequencies =
        IntStream.range(0, frame)
            .mapToDouble(f -> spectra.firstHz() + f * spectra.stepHz() * count / frame)
            .toArray();
    double peak = IntStream.range(0, count).mapToDouble(weights::re).max().orElseThrow();
    ComplexVector frameWeights = new ComplexVector(frame);
    double[] fade = new double[frame];
    for (int f = 0; f < frame; f++) {
      double position = (double) f * count / frame;
      int below = (int) position;
      double above = weights.re(Math.min(count - 1, below + 1));
      double weight = weights.re(below) * (below + 1 - position) + above * (position - below);
      frameWeights.set(f, new Complex(weight / peak, 0));
      fade[f] = Statistics.ramp(Math.min(f + 0.5, frame - f - 0.5) / (faded * frame));
    }
    ChannelSignals signals =
        new ChannelSignals(even.bins()).map(bins -> Fourier.inverse(bins.times(weights)));
    double endMs = Math.min(window.high(), measurement.durationMs());
    double perMs = count * spectra.stepHz() / 1000;
    return new Baseband(
        signals, bandHz, spectra.startMs(), endMs, perMs, frequencies, frameWeights, fade);
  }

  /** The samples in a frame: a multiple of 8. */
  int frame() {
    return frequenciesHz.length;
  }

  int length() {
    return signals.pairs()[0][0].size();
  }

  double toMs(double time) {
    return startMs + time / samplesPerMs;
  }

  double toTime(double ms) {
    return (ms - startMs) * samplesPerMs;
  }
}
