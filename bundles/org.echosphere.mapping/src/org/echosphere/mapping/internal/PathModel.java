package org.echosphere.mapping.internal;

import org.echosphere.api.hardware.Steering;
import org.echosphere.math.ComplexVector;

/** What all paths share: the two arrays, and one smooth spectrum for loudspeaker and amplifier. */
record PathModel(Steering microphone, Steering loudspeaker, ComplexVector spectrum) {
  int bins() {
    return spectrum.size();
  }

  /** Each frequency's place in the band, from -1 to 1. */
  double place(int bin) {
    return 2.0 * bin / bins() - 1;
  }

  /**
   * A ray's spectrum at unit gain, in the frame that starts at a sample.
   *
   * <p>The phase refers to the band's centre, so that gain and time are nearly independent, and to
   * the start of the whole signal, so that the gain is the same in every frame.
   */
  ComplexVector pulse(double time, double tilt, int start) {
    ComplexVector pulse =
        ComplexVector.phaseRamp(bins(), Math.PI * time, -2 * Math.PI * (time - start) / bins());
    double level = Math.exp(-tilt);
    double rise = Math.exp(2 * tilt / bins());
    for (int f = 0; f < bins(); f++) {
      pulse.set(f, pulse.get(f).times(spectrum.get(f)).times(level));
      level *= rise;
    }
    return pulse;
  }

  Atom atom(Ray ray, int start) {
    return new Atom(
        ray,
        pulse(ray.time(), ray.tilt(), start),
        microphone.response(ray.doa()),
        loudspeaker.response(ray.dor()));
  }
}
