package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.echosphere.math.ComplexVector;

/** One vector for every pair of driver and microphone: a stretch of time, or its spectrum. */
record Signals(ComplexVector[][] pairs) {
  Signals map(UnaryOperator<ComplexVector> change) {
    return new Signals(
        Arrays.stream(pairs)
            .map(driver -> Arrays.stream(driver).map(change).toArray(ComplexVector[]::new))
            .toArray(ComplexVector[][]::new));
  }

  Signals copy() {
    return map(ComplexVector::copy);
  }

  /** Zeros of the same shape. */
  Signals zeros() {
    return map(vector -> new ComplexVector(vector.size()));
  }

  /** Adds shorter signals, scaled, at an offset. */
  void addAt(int start, double factor, Signals other) {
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
  ComplexVector correlate(Signals other) {
    ComplexVector sum = new ComplexVector(pairs[0][0].size());
    for (int d = 0; d < pairs.length; d++) {
      sum.add(1, ComplexVector.sumOfConjugateProducts(pairs[d], other.pairs[d]));
    }
    return sum;
  }

  /** For each microphone, the drivers' signals matched to a loudspeaker response. */
  ComplexVector[] matchDrivers(ComplexVector[] response) {
    ComplexVector[] matched = ComplexVector.zeros(pairs[0].length, response[0].size());
    for (int d = 0; d < pairs.length; d++) {
      for (int m = 0; m < matched.length; m++) {
        matched[m].addConjugateProduct(response[d], pairs[d][m]);
      }
    }
    return matched;
  }

  /** For each driver, the microphones' signals matched to a microphone response. */
  ComplexVector[] matchMicrophones(ComplexVector[] response) {
    ComplexVector[] matched = new ComplexVector[pairs.length];
    for (int d = 0; d < pairs.length; d++) {
      matched[d] = ComplexVector.sumOfConjugateProducts(response, pairs[d]);
    }
    return matched;
  }
}
