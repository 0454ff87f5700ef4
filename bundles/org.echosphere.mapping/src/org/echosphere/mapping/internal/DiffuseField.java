package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;
import org.echosphere.math.Subbands;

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
  record End(DiffuseFieldModes modes, double[][] weights) {
    ComplexVector[] response(Steering steering, Direction direction) {
      ComplexVector[] response = steering.response(direction, modes.mixing());
      for (int k = 0; k < response.length; k++) {
        response[k].scale(weights[k]);
      }
      return response;
    }

    private double[][] reciprocals() {
      double[][] reciprocals = new double[weights.length][weights[0].length];
      for (int k = 0; k < weights.length; k++) {
        for (int f = 0; f < weights[k].length; f++) {
          reciprocals[k][f] = 1 / weights[k][f];
        }
      }
      return reciprocals;
    }

    /** By tangent, as the subbands sample them. */
    ComplexVector[] slopes(Steering steering, Direction direction, Subbands subbands) {
      ComplexVector[] slopes = steering.slopes(direction, modes.mixing(), subbands);
      int[] middles = subbands.middles();
      double[] factors = new double[middles.length * weights.length];
      for (int k = 0; k < weights.length; k++) {
        for (int band = 0; band < middles.length; band++) {
          factors[band * weights.length + k] = weights[k][middles[band]];
        }
      }
      slopes[0].scale(factors);
      slopes[1].scale(factors);
      return slopes;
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
    double[][] microphoneWeights = inverseRoots(arriving, f -> 1);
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
    double[][] powers = new double[measured.length][measured[0].length];
    for (int k = 0; k < powers.length; k++) {
      for (int f = 0; f < powers[k].length; f++) {
        powers[k][f] = modes.diffuse()[k][f] + noise;
      }
    }
    return powers;
  }

  private static double logLikelihood(double[][] diffuse, double noise, double[][] measured) {
    double[] levels = new double[diffuse[0].length];
    double[] products = new double[levels.length];
    Arrays.fill(products, 1);
    double sum = 0;
    for (int k = 0; k < diffuse.length; k++) {
      double[] mode = diffuse[k];
      double[] heard = measured[k];
      for (int f = 0; f < levels.length; f++) {
        levels[f] += heard[f] / (mode[f] + noise);
        products[f] *= mode[f] + noise;
      }
      // One logarithm for as many modes as a product can hold.
      for (int f = 0; (k % 64 == 63 || k + 1 == diffuse.length) && f < levels.length; f++) {
        sum -= Math.log(products[f]);
        products[f] = 1;
      }
    }
    for (double level : levels) {
      sum -= diffuse.length * Math.log(level + Double.MIN_NORMAL);
    }
    return sum;
  }

  private static double[][] inverseRoots(double[][] powers, IntToDoubleFunction level) {
    double[][] roots = new double[powers.length][powers[0].length];
    double[] common = new double[powers[0].length];
    Arrays.setAll(common, level);
    for (int k = 0; k < powers.length; k++) {
      for (int f = 0; f < common.length; f++) {
        roots[k][f] = 1 / Math.sqrt(powers[k][f] * common[f]);
      }
    }
    return roots;
  }

  /** Signals in the modes, divided by the field. */
  ChannelSignals whiten(ChannelSignals modal) {
    return modal.weighted(microphone.weights, loudspeaker.weights);
  }

  /** The inverse of whitening, back to the elements. */
  ChannelSignals unwhiten(ChannelSignals white) {
    return white
        .weighted(microphone.reciprocals(), loudspeaker.reciprocals())
        .mixed(microphone.modes.unmixing(), loudspeaker.modes.unmixing());
  }
}
