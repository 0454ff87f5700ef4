package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.List;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;

/**
 * The energy that an atom would capture by chance, read from the residual all around it.
 *
 * @param diffuse from the same directions at other times: diffuse sound and noise
 * @param simultaneous from other directions at the same time: scatter, and the elements' errors on
 *     strong paths
 * @param ringing what stronger rays from nearly the same directions may leave behind. The fit hides
 *     that from the residual, so it is bounded and not measured
 */
record BackgroundLevel(double diffuse, double simultaneous, double ringing) {
  /** The share of a path's energy that a model of real hardware may miss: -22 dB. */
  static final double MODEL_ERROR = 0.006;

  /**
   * A loudspeaker's drivers may be this far apart in time. Its ringing then falls to 1/e in as long
   * again.
   */
  private static final double RINGING_MS = 0.5;

  /**
   * Elements that err by 1 dB or 7° put up to this share of one channel's energy into a false
   * direction.
   */
  private static final double LEAK = 0.25;

  /**
   * A ray beside a stronger one takes up most of the misfit there, so the residual shows this many
   * times too little.
   */
  private static final double HIDDEN_MISFIT = 10;

  static BackgroundLevel of(PathAtom atom, FrameFit fit, double samplesPerMs) {
    int drivers = atom.leaving().length;
    double diffuse = alongTime(atom, fit);
    double atMicrophones = across(atom, fit.residual().atMicrophones(atom), atom.leaving());
    double atDrivers =
        drivers > 1 ? across(atom, fit.residual().atDrivers(atom), atom.arriving()) : 0;
    double misfit =
        Math.max(
            (atMicrophones - diffuse) * atom.arriving().length, (atDrivers - diffuse) * drivers);
    return new BackgroundLevel(
        diffuse,
        Math.max(atMicrophones, atDrivers),
        ringing(atom, fit.atoms(), samplesPerMs, HIDDEN_MISFIT * misfit));
  }

  /**
   * The median over the frame, which other paths do not raise, as the mean of an exponential law.
   */
  static double alongTime(PathAtom atom, FrameFit fit) {
    ComplexVector output = Fourier.inverse(atom.pulse().conjugateTimes(fit.residual().beam(atom)));
    int size = output.size();
    // The fit has emptied the atom's own sample and its neighbours.
    double[] beside = new double[size];
    int count = 0;
    for (int later = 2; later < size - 1; later++) {
      if (fit.model().isRecorded(atom.ray().time(), later)) {
        beside[count++] = output.power(later);
      }
    }
    double median = count == 0 ? 0 : Statistics.median(Arrays.copyOf(beside, count));
    return median / Math.log(2) * size * size / atom.norm();
  }

  /** The mean over one end's channels, with the other end matched, within a sample of the atom. */
  private static double across(
      PathAtom atom, FrameResidual.Match match, ComplexVector[] matchedEnd) {
    int bins = atom.pulse().size();
    double sum = 0;
    for (int offset = -1; offset <= 1; offset++) {
      ComplexVector pulse =
          match.pulse().times(ComplexVector.phaseRamp(bins, 0, 2 * Math.PI * offset / bins));
      for (ComplexVector channel : match.channels()) {
        sum += pulse.dot(channel).power();
      }
    }
    ComplexVector gain = ComplexVector.sumOfConjugateProducts(matchedEnd, matchedEnd);
    return sum
        / (3 * match.channels().length * atom.pulse().dot(gain.times(atom.pulse())).re()
            + Double.MIN_NORMAL);
  }

  /**
   * The energy that stronger rays may leave at an atom. Such a ray could absorb, into its own
   * spectrum, the part of the atom that shares its spatial pattern. So the rest must exceed the
   * errors of the model, unless the ringing has died away. At the stronger ray's own time the
   * errors may be larger than assumed, and leak into every direction.
   *
   * @param misfit the energy that the residual holds at the atom's time, above the diffuse field
   */
  static double ringing(PathAtom atom, List<PathAtom> others, double samplesPerMs, double misfit) {
    double energy = atom.energy();
    double most = 0;
    for (PathAtom other : others) {
      double apart = Math.abs(atom.ray().time() - other.ray().time());
      double decay = Math.exp(-Math.max(0, apart / samplesPerMs - RINGING_MS) / RINGING_MS);
      double stronger = decay < MODEL_ERROR ? 0 : other.energy();
      if (stronger > energy && stronger * decay > most) {
        double like = atom.likeness(other);
        double error = Math.max(MODEL_ERROR * stronger, Math.exp(-apart * apart) * misfit);
        int channels = atom.arriving().length * atom.leaving().length;
        double leak = LEAK * stronger * Math.exp(-apart * apart / 4) / channels;
        most = Math.max(most, Math.min(stronger * decay, leak + error * like / (1 - like)));
      }
    }
    return most;
  }
}
