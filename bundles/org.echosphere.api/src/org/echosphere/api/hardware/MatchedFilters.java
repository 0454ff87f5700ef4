package org.echosphere.api.hardware;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.RealMatrix;

/**
 * The filters that match an array's signals to every direction at once, as harmonics.
 *
 * @param axes the elements'; empty if the terms are harmonics and not Legendre polynomials
 * @param terms a {@link Steering}'s, by channel and term
 * @param uniform whether all channels share their terms
 */
record MatchedFilters(int order, List<Direction> axes, ComplexVector[][] terms, boolean uniform) {
  /** The filter for the channels' own signals. */
  UnaryOperator<ComplexVector[]> plain() {
    double[][] y = Harmonics.additionFactors(order, axes);
    if (uniform) {
      return uniformFilter(y);
    }
    int bins = terms[0][0].size();
    int count = Harmonics.count(order);
    return signals -> {
      ComplexVector[] matched = ComplexVector.zeros(count, bins);
      ComplexVector sum = new ComplexVector(bins);
      for (int k = 0; k < count; k++) {
        for (int channel = 0; channel < signals.length; channel++) {
          if (axes.isEmpty()) {
            matched[k].addConjugateProduct(terms[channel][k], signals[channel]);
            continue;
          }
          sum.add(y[channel][k], signals[channel]);
          if (channel + 1 == signals.length || terms[channel + 1] != terms[channel]) {
            matched[k].addConjugateProduct(terms[channel][Harmonics.orderOf(k)], sum);
            sum.clear();
          }
        }
      }
      return matched;
    };
  }

  /** The filter for signals that an orthogonal matrix has mixed. */
  UnaryOperator<ComplexVector[]> after(RealMatrix mixing) {
    if (uniform) {
      return uniformFilter(mixing.times(Harmonics.additionFactors(order, axes)));
    }
    UnaryOperator<ComplexVector[]> filter = plain();
    RealMatrix unmixing = mixing.transpose();
    return signals -> filter.apply(unmixing.times(signals));
  }

  private UnaryOperator<ComplexVector[]> uniformFilter(double[][] factors) {
    RealMatrix toHarmonics = new RealMatrix(factors).transpose();
    return signals -> {
      ComplexVector[] matched = toHarmonics.times(signals);
      Arrays.setAll(matched, k -> terms[0][Harmonics.orderOf(k)].conjugateTimes(matched[k]));
      return matched;
    };
  }
}
