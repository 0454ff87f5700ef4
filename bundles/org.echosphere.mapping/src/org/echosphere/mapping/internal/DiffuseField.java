package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;

/**
 * What is left in one frame once the rays are taken out: a diffuse field with a smooth spectrum of
 * its own, plus noise that is independent from element to element. Dividing it out makes least
 * squares the maximum-likelihood fit.
 *
 * @param microphone with the inverse square root of each mode's power as its weights
 * @param loudspeaker the same, with the field's spectrum in its weights too
 */
record DiffuseField(End microphone, End loudspeaker) {
  /**
   * The ratios of independent noise to diffuse sound that are tried. The least is the mismatch of
   * real elements, which whitening must not lift above the sound.
   */
  private static final double[] NOISE_SHARES = {0.02, 0.06, 0.2, 0.6, 2, 20};

  /** The field's spectrum is smoothed over about this share of the band on either side. */
  private static final double SMOOTH = 1 / 16.0;

  /** One array's modes, with a weight for each mode and frequency. */
  record End(DiffuseFieldModes modes, ComplexVector[] weights) {
    ComplexVector[] response(Steering steering, Direction direction) {
      return weighted(steering.response(direction, modes.mixing()));
    }

    ComplexVector[][] slopes(Steering steering, Direction direction) {
      ComplexVector[][] slopes = steering.slopes(direction, modes.mixing());
      return new ComplexVector[][] {weighted(slopes[0]), weighted(slopes[1])};
    }

    private ComplexVector[] weighted(ComplexVector[] byMode) {
      ComplexVector[] product = new ComplexVector[byMode.length];
      for (int k = 0; k < product.length; k++) {
        product[k] = byMode[k].times(weights[k]);
      }
      return product;
    }
  }

  /**
   * The field that best explains a residual.
   *
   * @param modal the residual's spectra in the modes of both arrays
   * @param fade how the band's edges were faded out, which must not be undone
   */
  static DiffuseField of(
      ChannelSignals modal,
      DiffuseFieldModes microphone,
      DiffuseFieldModes loudspeaker,
      double[] fade) {
    double[][] arriving = likeliest(microphone, modal.swapped().powerByDriver());
    double[][] leaving = likeliest(loudspeaker, modal.powerByDriver());
    ComplexVector[] microphoneWeights = inverseRoots(arriving, f -> 1);
    ChannelSignals white = modal.weighted(microphoneWeights, inverseRoots(leaving, f -> 1));
    ComplexVector sum = white.correlate(white);
    double[] power = smoothed(IntStream.range(0, fade.length).mapToDouble(sum::re).toArray());
    double[] faded = smoothed(Arrays.stream(fade).map(weight -> weight * weight).toArray());
    // Where the file has nothing, the weights must stay finite.
    double least = 1e-4 * power[Statistics.argMax(power)] + 1e-100;
    return new DiffuseField(
        new End(microphone, microphoneWeights),
        new End(loudspeaker, inverseRoots(leaving, f -> (power[f] + least) / faded[f])));
  }

  private static double[] smoothed(double[] spectrum) {
    int reach = (int) Math.ceil(SMOOTH * spectrum.length);
    return Statistics.movingMean(Statistics.movingMean(spectrum, reach), reach);
  }

  /**
   * The modes' powers under the likeliest share of noise, with the level free at each frequency.
   */
  private static double[][] likeliest(DiffuseFieldModes modes, double[][] measured) {
    double[] likelihoods =
        Arrays.stream(NOISE_SHARES)
            .map(noise -> logLikelihood(modes.diffuse(), noise, measured))
            .toArray();
    double noise = NOISE_SHARES[Statistics.argMax(likelihoods)];
    return Arrays.stream(modes.diffuse())
        .map(mode -> Arrays.stream(mode).map(power -> power + noise).toArray())
        .toArray(double[][]::new);
  }

  private static double logLikelihood(double[][] diffuse, double noise, double[][] measured) {
    double sum = 0;
    for (int f = 0; f < diffuse[0].length; f++) {
      double level = Double.MIN_NORMAL;
      for (int k = 0; k < diffuse.length; k++) {
        level += measured[k][f] / (diffuse[k][f] + noise);
        sum -= Math.log(diffuse[k][f] + noise);
      }
      sum -= diffuse.length * Math.log(level);
    }
    return sum;
  }

  private static ComplexVector[] inverseRoots(double[][] powers, IntToDoubleFunction level) {
    return Arrays.stream(powers)
        .map(
            mode ->
                ComplexVector.of(
                    mode.length,
                    f -> new Complex(1 / Math.sqrt(mode[f] * level.applyAsDouble(f)), 0)))
        .toArray(ComplexVector[]::new);
  }

  /** Signals in the modes, divided by the field. */
  ChannelSignals whiten(ChannelSignals modal) {
    return modal.weighted(microphone.weights, loudspeaker.weights);
  }

  /** The transpose of whitening: what a filter for the elements' own responses must be given. */
  ChannelSignals forMatching(ChannelSignals white) {
    return whiten(white).mixed(microphone.modes.unmixing(), loudspeaker.modes.unmixing());
  }
}
