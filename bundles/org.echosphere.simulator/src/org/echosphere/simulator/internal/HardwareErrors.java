package org.echosphere.simulator.internal;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;

/** The seeded departures of a simulated system from the ideal. */
final class HardwareErrors {
  private final Random random;

  /** {@link Random} gives the same numbers on every platform and release. */
  HardwareErrors(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** The array with each element moved along its sphere by this much in each direction, rms. */
  SphericalArray misplaced(SphericalArray array, double metres) {
    if (metres == 0 || !(array instanceof AxialArray axial)) {
      return array;
    }
    return new AxialArray(
        array.elements().stream()
            .map(
                element ->
                    element.radiusMetres() == 0
                        ? element
                        : new Element(
                            element
                                .direction()
                                .moved(
                                    random.nextGaussian() * metres / element.radiusMetres(),
                                    random.nextGaussian() * metres / element.radiusMetres()),
                            element.radiusMetres()))
            .toList(),
        axial.law());
  }

  /** Gives each driver and each microphone a gain error of this many decibels, rms. */
  void misadjust(float[][][] samples, double decibels) {
    double[] microphones =
        DoubleStream.generate(random::nextGaussian).limit(samples[0].length).toArray();
    for (float[][] driver : samples) {
      double error = random.nextGaussian();
      for (int m = 0; m < driver.length; m++) {
        float gain = (float) Math.pow(10, decibels * (error + microphones[m]) / 20);
        for (int i = 0; i < driver[m].length; i++) {
          driver[m][i] *= gain;
        }
      }
    }
  }

  /** A causal second-order Butterworth high pass or low pass, as a real loudspeaker has. */
  static void filter(float[][][] samples, double cornerPerSample, boolean highPass) {
    double k = Math.tan(Math.PI * cornerPerSample);
    double norm = 1 / (1 + Math.sqrt(2) * k + k * k);
    double b0 = (highPass ? 1 : k * k) * norm;
    double b1 = (highPass ? -2 : 2) * b0;
    double a1 = 2 * (k * k - 1) * norm;
    double a2 = (1 - Math.sqrt(2) * k + k * k) * norm;
    for (float[][] driver : samples) {
      for (float[] channel : driver) {
        double first = 0;
        double second = 0;
        for (int i = 0; i < channel.length; i++) {
          double in = channel[i];
          double out = b0 * in + first;
          first = b1 * in - a1 * out + second;
          second = b0 * in - a2 * out;
          channel[i] = (float) out;
        }
      }
    }
  }

  /**
   * The paper's errors: Gaussian, equal in all elements, and this far below the transfer matrix at
   * every frequency.
   */
  void addErrors(float[][][] samples, double levelDb) {
    int length = samples[0][0].length;
    int size = Fourier.sizeFor(length);
    double[] power = new double[size / 2];
    double[] signal = new double[size];
    for (float[][] driver : samples) {
      for (float[] channel : driver) {
        Arrays.setAll(signal, i -> i < length ? channel[i] : 0);
        ComplexVector bins = Fourier.bins(signal, 0, power.length);
        for (int f = 0; f < power.length; f++) {
          power[f] += bins.power(f);
        }
      }
    }
    // Only length of the size noise samples are kept, so their power is raised to match.
    double scale =
        Statistics.powerRatio(levelDb) * size / length / (2.0 * samples.length * samples[0].length);
    double[] deviation = Arrays.stream(power).map(value -> Math.sqrt(value * scale)).toArray();
    for (float[][] driver : samples) {
      for (float[] channel : driver) {
        double[] noise =
            Fourier.signal(
                ComplexVector.of(
                    power.length,
                    f ->
                        new Complex(random.nextGaussian(), random.nextGaussian())
                            .times(deviation[f])));
        for (int i = 0; i < length; i++) {
          channel[i] += (float) noise[i];
        }
      }
    }
  }
}
