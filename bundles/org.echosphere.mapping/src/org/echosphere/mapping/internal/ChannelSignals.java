package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.RealMatrix;

/** One vector for every pair of driver and microphone: a stretch of time, or its spectrum. */
record ChannelSignals(ComplexVector[][] pairs) {
  ChannelSignals map(UnaryOperator<ComplexVector> change) {
    return new ChannelSignals(
        Arrays.stream(pairs)
            .map(driver -> Arrays.stream(driver).map(change).toArray(ComplexVector[]::new))
            .toArray(ComplexVector[][]::new));
  }

  ChannelSignals copy() {
    return map(ComplexVector::copy);
  }

  /** Zeros of the same shape. */
  ChannelSignals zeros() {
    return map(vector -> new ComplexVector(vector.size()));
  }

  /** Adds shorter signals, scaled, at an offset. */
  void addAt(int start, double factor, ChannelSignals other) {
    for (int d = 0; d < pairs.length; d++) {
      for (int m = 0; m < pairs[d].length; m++) {
        pairs[d][m].addAt(start, factor, other.pairs[d][m]);
      }
    }
  }

  double energy() {
    double sum = 0;
    for (ComplexVector[] driver : pairs) {
      for (ComplexVector vector : driver) {
        sum += vector.energy();
      }
    }
    return sum;
  }

  /** Σ conj(this) × other over all pairs, for each entry. */
  ComplexVector correlate(ChannelSignals other) {
    ComplexVector sum = new ComplexVector(pairs[0][0].size());
    for (int d = 0; d < pairs.length; d++) {
      sum.add(1, ComplexVector.sumOfConjugateProducts(pairs[d], other.pairs[d]));
    }
    return sum;
  }

  /** For each microphone, the drivers' signals matched to a loudspeaker response. */
  ComplexVector[] matchDrivers(ComplexVector[] response) {
    return swapped().matchMicrophones(response);
  }

  /** For each driver, the microphones' signals matched to a microphone response. */
  ComplexVector[] matchMicrophones(ComplexVector[] response) {
    ComplexVector[] matched = new ComplexVector[pairs.length];
    for (int d = 0; d < pairs.length; d++) {
      matched[d] = ComplexVector.sumOfConjugateProducts(response, pairs[d]);
    }
    return matched;
  }

  /** How many complex numbers there are. */
  int entries() {
    return pairs.length * pairs[0].length * pairs[0][0].size();
  }

  /** The same vectors by microphone and then by driver. */
  ChannelSignals swapped() {
    ComplexVector[][] swapped = new ComplexVector[pairs[0].length][pairs.length];
    for (int d = 0; d < pairs.length; d++) {
      for (int m = 0; m < swapped.length; m++) {
        swapped[m][d] = pairs[d][m];
      }
    }
    return new ChannelSignals(swapped);
  }

  /** Each driver's microphone signals put through a filter. */
  ChannelSignals alongMicrophones(UnaryOperator<ComplexVector[]> filter) {
    return new ChannelSignals(Arrays.stream(pairs).map(filter).toArray(ComplexVector[][]::new));
  }

  /** The signals with each end's channels mixed. */
  ChannelSignals mixed(RealMatrix microphones, RealMatrix drivers) {
    ChannelSignals half = alongMicrophones(microphones::times);
    return pairs.length == 1 ? half : half.swapped().alongMicrophones(drivers::times).swapped();
  }

  /** Each pair times its microphone's and its driver's weights. */
  ChannelSignals weighted(double[][] microphones, double[][] drivers) {
    ComplexVector[][] product = new ComplexVector[pairs.length][microphones.length];
    for (int d = 0; d < pairs.length; d++) {
      for (int m = 0; m < microphones.length; m++) {
        product[d][m] = pairs[d][m].copy().scale(microphones[m]).scale(drivers[d]);
      }
    }
    return new ChannelSignals(product);
  }

  /** By driver and entry, the power summed over the microphones. */
  double[][] powerByDriver() {
    double[][] power = new double[pairs.length][pairs[0][0].size()];
    for (int d = 0; d < pairs.length; d++) {
      ComplexVector sum = ComplexVector.sumOfConjugateProducts(pairs[d], pairs[d]);
      for (int i = 0; i < power[d].length; i++) {
        power[d][i] = sum.re(i);
      }
    }
    return power;
  }

  /** The energy from one entry to before another. */
  double energy(int from, int to) {
    return map(vector -> vector.slice(from, Math.max(0, to - from))).energy();
  }
}
