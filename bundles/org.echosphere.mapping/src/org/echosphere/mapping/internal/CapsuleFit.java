package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.Arrival;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Learns from the first loud arrival how a {@link CapsuleArray} departs from its design. With so
 * few channels, rays would otherwise take up the difference.
 */
final class CapsuleFit {
  /** The arrival's window reaches this far to each side. */
  private static final double PULSE_MS = 0.6;

  /** The misfit is smooth over frequency, so it counts as no more than this many observations. */
  private static final double OBSERVATIONS = 12;

  /** A microphone stays as it is stated unless the fit explains this much more of the arrival. */
  private static final double IDEAL = 0.002;

  /**
   * Bandwidth is all that tells paths apart, so the band ends at the first of these up to which the
   * fit leaves at most this share.
   */
  private static final double[] TOPS_HZ = {9000, 7000, 5500};

  private static final double HOLDS = 0.01;

  private static final int STEPS = 8;
  private static final double PROBE = 1e-4;

  private final ComplexVector[] signals;
  private final List<Wave> waves;
  private final List<ComplexVector> heard;

  private CapsuleFit(Spectra spectra, ComplexVector[] signals, double speedOfSound) {
    this.signals = signals;
    waves =
        Arrays.stream(spectra.frequenciesHz()).mapToObj(hz -> new Wave(hz, speedOfSound)).toList();
    double scale =
        1
            / Math.sqrt(
                Arrays.stream(signals).mapToDouble(ComplexVector::energy).sum()
                    + Double.MIN_NORMAL);
    heard =
        IntStream.range(0, waves.size())
            .mapToObj(
                f ->
                    ComplexVector.of(
                        signals.length, channel -> signals[channel].get(f).times(scale)))
            .toList();
  }

  /**
   * A microphone as the measurement shows it.
   *
   * @param misfit the share of the arrival that it leaves
   */
  record Learnt(Setup setup, Range bandHz, double misfit) {}

  /**
   * The microphone in the widest band in which it explains the arrival, if it is a {@link
   * CapsuleArray}.
   */
  static Optional<Learnt> of(Setup setup) {
    return CapsuleArray.of(setup.microphone())
        .map(
            designed -> {
              Learnt learnt = in(setup, designed, TOPS_HZ[0]);
              for (int i = 1; i < TOPS_HZ.length && learnt.misfit > HOLDS; i++) {
                learnt = in(setup, designed, TOPS_HZ[i]);
              }
              return learnt;
            });
  }

  private static Learnt in(Setup setup, CapsuleArray designed, double topHz) {
    Range window = new Range(setup.loudMs() - PULSE_MS, setup.loudMs() + PULSE_MS + setup.leadMs());
    Range band = FitBand.of(setup, topHz);
    Spectra spectra =
        Spectra.inBand(
            setup.measurement(),
            window,
            Taper.TUKEY,
            Fourier.sizeFor(2.0 * Spectra.samplesIn(setup.measurement(), window)),
            band);
    ComplexVector weights = spectra.flattening(0.5);
    ComplexVector[] signals =
        Arrays.stream(
                Collections.max(
                    Arrays.asList(spectra.bins()),
                    Comparator.comparingDouble(driver -> driver[0].energy())))
            .map(weights::times)
            .toArray(ComplexVector[]::new);
    CapsuleFit fit = new CapsuleFit(spectra, signals, setup.speedOfSound());
    CapsuleArray learnt = fit.learnt(designed, fit.strongest(designed));
    double left = fit.misfit(learnt);
    double asStated = fit.misfit(setup.microphone().array());

    Hardware stated = setup.microphone();
    return asStated < IDEAL + left
        ? new Learnt(setup, band, asStated)
        : new Learnt(
            new Setup(
                setup.measurement(),
                new Hardware(
                    stated.profile(),
                    learnt,
                    stated.calibration(),
                    stated.conditioning(),
                    stated.order(),
                    stated.warnings(),
                    stated.details()),
                setup.loudspeaker(),
                setup.speedOfSound(),
                setup.survey()),
            band,
            left);
  }

  private Steering steering(SphericalArray array) {
    return Steering.of(
        array,
        waves.stream().mapToDouble(Wave::frequencyHz).toArray(),
        waves.getFirst().speedOfSound());
  }

  private Direction strongest(SphericalArray array) {
    return Arrival.strongest(
            steering(array), signals, ComplexVector.of(waves.size(), f -> Complex.ONE), 1, null)
        .direction();
  }

  private double misfit(SphericalArray array) {
    ComplexVector[] response = steering(array).response(strongest(array));
    return energy(
        residual(f -> ComplexVector.of(response.length, channel -> response[channel].get(f))));
  }

  /**
   * Gauss-Newton steps in the departures, which have a standard normal prior, and in the direction.
   */
  private CapsuleArray learnt(CapsuleArray designed, Direction start) {
    int count = CapsuleArray.USUAL.length;
    double[] unknowns = new double[count + 2];
    Function<double[], double[]> errors =
        at -> {
          CapsuleArray array = designed.with(at);
          Direction doa = start.moved(at[count], at[count + 1]);
          return residual(f -> array.response(waves.get(f), doa));
        };
    for (int step = 0; step < STEPS; step++) {
      double[] here = errors.apply(unknowns);
      double deviation = Math.sqrt((energy(here) + IDEAL / 2) / OBSERVATIONS);
      DMatrixRMaj slopes = new DMatrixRMaj(here.length + unknowns.length, unknowns.length);
      DMatrixRMaj right = new DMatrixRMaj(slopes.numRows, 1);
      System.arraycopy(here, 0, right.data, 0, here.length);
      for (int k = 0; k < unknowns.length; k++) {
        double[] probed = unknowns.clone();
        probed[k] += PROBE;
        double[] there = errors.apply(probed);
        for (int row = 0; row < here.length; row++) {
          slopes.set(row, k, (there[row] - here[row]) / PROBE);
        }
        slopes.set(here.length + k, k, deviation);
        right.set(here.length + k, deviation * unknowns[k]);
      }
      DMatrixRMaj change = new DMatrixRMaj(unknowns.length, 1);
      CommonOps_DDRM.solve(slopes, right, change);
      Arrays.setAll(unknowns, k -> unknowns[k] - Math.clamp(change.get(k), -1, 1));
    }

    return designed.with(Arrays.copyOf(unknowns, count));
  }

  /**
   * The real and imaginary parts of what a wave with a free spectrum leaves, given its response at
   * each frequency.
   */
  private double[] residual(IntFunction<ComplexVector> response) {
    DoubleStream.Builder parts = DoubleStream.builder();
    for (int f = 0; f < heard.size(); f++) {
      ComplexVector pattern = response.apply(f);
      ComplexVector left = heard.get(f).copy();
      left.add(
          -1, pattern.times(pattern.dot(left).times(1 / (pattern.energy() + Double.MIN_NORMAL))));
      IntStream.range(0, left.size())
          .forEach(channel -> parts.add(left.re(channel)).add(left.im(channel)));
    }
    return parts.build().toArray();
  }

  private static double energy(double[] parts) {
    return Arrays.stream(parts).map(part -> part * part).sum();
  }
}
