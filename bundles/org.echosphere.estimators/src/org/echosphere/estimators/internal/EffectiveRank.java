package org.echosphere.estimators.internal;

import java.util.Arrays;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.SourceCounter;
import org.osgi.service.component.annotations.Component;

/** The exponential of the entropy of the singular values, rounded. */
@Component
public final class EffectiveRank implements SourceCounter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "effective-rank",
        "Effective rank",
        "The entropy of the singular values; weak reflections count for less",
        "Roy and Vetterli 2007, The effective rank: a measure of effective dimensionality");
  }

  @Override
  public int count(CrossSpectrum crossSpectrum, Arguments arguments) {
    return of(crossSpectrum);
  }

  static int of(CrossSpectrum crossSpectrum) {
    double[] singular =
        Arrays.stream(crossSpectrum.eigenvalues(), 0, crossSpectrum.rank())
            .map(Math::sqrt)
            .toArray();
    double total = Arrays.stream(singular).sum();
    double entropy =
        -Arrays.stream(singular).map(value -> value / total * Math.log(value / total)).sum();
    return Math.clamp(
        Math.round(Math.exp(entropy)), 0, Math.min(singular.length, crossSpectrum.size() - 1));
  }
}
