package org.echosphere.math;

/** The normal law. */
public final class Gaussian {
  /** A 95% interval's half-width in deviations, for one quantity. */
  public static final double INTERVAL_95 = 1.96;

  /** The same for the cone of a direction. */
  public static final double CONE_95 = Math.sqrt(-2 * Math.log(0.05));

  private Gaussian() {}

  /** The density of an error with a variance. */
  public static double density(double error, double variance) {
    return Math.exp(-error * error / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  /** The logarithm of the density of independent errors. */
  public static double logDensity(double[] errors, double[] variances) {
    double squares = 0;
    double volume = 1;
    for (int i = 0; i < errors.length; i++) {
      squares += errors[i] * errors[i] / variances[i];
      volume *= 2 * Math.PI * variances[i];
    }
    return -(squares + Math.log(volume)) / 2;
  }

  /** The probability of a value below some deviations, to within 0.01. */
  public static double below(double deviations) {
    return logistic(1.702 * deviations);
  }

  /** The probability for the logarithm of its odds. */
  public static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
