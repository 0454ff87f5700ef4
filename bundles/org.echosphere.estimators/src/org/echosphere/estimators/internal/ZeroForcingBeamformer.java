package org.echosphere.estimators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.api.hardware.Arrival;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.echosphere.math.Harmonics;
import org.echosphere.math.SphericalPolynomial;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Separates the paths from some directions by least squares on the element signals, so that each
 * has its own row of driver spectra. That row gives its DOR, delay and level. It uses a wide band,
 * since delay needs bandwidth.
 */
final class ZeroForcingBeamformer {
  /**
   * Keeps near directions separable at low frequencies, where their steering is nearly the same.
   */
  private static final double LOADING = 1e-3;

  /** Levels are corrected for the taper down to this weight. */
  private static final double LEAST_TAPER = 0.1;

  /** A reflection, its level before the correction for the taper, and its spectrum by driver. */
  record Paired(Reflection reflection, double windowedDb, ComplexVector[] drivers) {}

  private final Range windowMs;
  private final Taper taper;
  private final @Nullable Direction beam;
  private final Spectra spectra;
  private final Steering microphone;
  private final Steering loudspeaker;
  private final ComplexVector weights;
  private final ComplexVector pulse;
  private final boolean hasDor;

  ZeroForcingBeamformer(Setup setup, Range windowMs, Taper taper, @Nullable Direction beam) {
    this.windowMs = windowMs;
    this.taper = taper;
    this.beam = beam;
    Measurement measurement = setup.measurement();
    int samples = Spectra.samplesIn(measurement, windowMs) + measurement.toSamples(setup.leadMs());
    int size = Fourier.sizeFor(Math.max(samples, measurement.toSamples(5)));
    Range band = setup.survey().clearBandHz(setup.fittingBandHz());
    spectra = Spectra.inBand(measurement, windowMs, taper, size, band);
    microphone = setup.microphoneSteering(spectra.frequenciesHz());
    loudspeaker = setup.loudspeakerSteering(spectra.frequenciesHz());
    weights = spectra.flattening(1);
    pulse = spectra.flattening(0.5);
    hasDor = setup.loudspeaker() != null;
  }

  List<Paired> pair(List<Direction> doas) {

    ComplexVector[][] rows = separate(doas);
    return IntStream.range(0, doas.size())
        .parallel()
        .mapToObj(i -> pair(doas.get(i), rows[i]))
        .toList();
  }

  private Paired pair(Direction doa, ComplexVector[] drivers) {
    double periodMs = 1000 / spectra.stepHz();
    double latest = Math.min(1, windowMs.width() / periodMs);
    Arrival arrival = Arrival.strongest(loudspeaker, drivers, weights, latest, beam);
    double delay = spectra.startMs() + arrival.delay() * periodMs;
    double level = 20 * Math.log10(arrival.gain() + Double.MIN_NORMAL);
    double taperDb = 20 * Math.log10(Math.max(LEAST_TAPER, taper.weight(windowMs, delay)));
    Reflection path =
        new Reflection(delay, level - taperDb, doa, hasDor ? arrival.direction() : null);
    return new Paired(path.withClearance(clearanceDb(arrival)), level, drivers);
  }

  /**
   * The share of the energy at one delay that is left once the paths near that delay are
   * subtracted. The residual just before or after counts as background, and is taken off.
   */
  double unexplained(List<Paired> listed, double delayMs) {
    double nearMs = 2000 / (spectra.count() * spectra.stepHz());
    List<Direction> doas =
        listed.stream()
            .map(Paired::reflection)
            .filter(path -> Math.abs(path.delayMs() - delayMs) <= nearMs)
            .map(Reflection::doa)
            .toList();
    ComplexVector[][] rows = separate(doas);
    List<ComplexVector> probes =
        DoubleStream.of(0, -2 * nearMs, 2 * nearMs)
            .mapToObj(offset -> pulse.times(delay(delayMs + offset)))
            .toList();
    List<ComplexVector[]> negated = doas.stream().map(this::negatedResponse).toList();
    double all = Double.MIN_NORMAL;
    double[] left = new double[probes.size()];
    for (int d = 0; d < spectra.bins().length; d++) {
      for (int m = 0; m < spectra.bins()[d].length; m++) {
        ComplexVector rest = spectra.bins()[d][m].copy();
        all += probes.getFirst().dot(rest).power();
        for (int i = 0; i < doas.size(); i++) {
          rest.addProduct(negated.get(i)[m], rows[i][d]);
        }
        Arrays.setAll(left, k -> left[k] + probes.get(k).dot(rest).power());
      }
    }
    double background =
        IntStream.of(1, 2)
            .filter(k -> windowMs.contains(delayMs + (k == 1 ? -2 : 2) * nearMs))
            .mapToDouble(k -> left[k])
            .min()
            .orElse(0);
    return (left[0] - background) / all;
  }

  private ComplexVector[] negatedResponse(Direction doa) {
    return Arrays.stream(microphone.response(doa))
        .map(channel -> channel.times(new Complex(-1, 0)))
        .toArray(ComplexVector[]::new);
  }

  /** How far an arrival stands above the rest of the window's sound from its directions. */
  private double clearanceDb(Arrival arrival) {
    ComplexVector aligned =
        ComplexVector.phaseRamp(spectra.count(), 0, -2 * Math.PI * arrival.delay())
            .conjugateTimes(arrival.spectrum());

    ComplexVector heard = pulse.times(aligned);
    double peak = ComplexVector.of(heard.size(), f -> Complex.ONE).dot(heard).power();
    int samples = Math.max(2, (int) (windowMs.width() * spectra.stepHz() / 1000 * spectra.count()));
    ComplexVector envelope = Fourier.inverse(pulse.times(arrival.spectrum()));
    double[] powers = new double[Math.min(samples, envelope.size())];
    Arrays.setAll(powers, envelope::power);
    double median = Statistics.median(powers);
    return Statistics.decibels(
        peak / (median / Math.log(2) * envelope.size() * envelope.size() + Double.MIN_NORMAL));
  }

  /** By reflection and driver, the spectrum that arrives from that reflection's direction. */
  private ComplexVector[][] separate(List<Direction> doas) {
    int count = doas.size();
    int drivers = spectra.bins().length;
    List<ComplexVector[]> steering = doas.stream().map(microphone::response).toList();
    ComplexVector[][] gram = new ComplexVector[count][count];
    ComplexVector[][] rows = new ComplexVector[count][drivers];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        gram[i][j] = ComplexVector.sumOfConjugateProducts(steering.get(i), steering.get(j));
      }
      for (int d = 0; d < drivers; d++) {
        rows[i][d] = ComplexVector.sumOfConjugateProducts(steering.get(i), spectra.bins()[d]);
      }
    }
    for (int bin = 0; bin < spectra.count() && count > 0; bin++) {
      int f = bin;
      ComplexMatrix solved =
          ComplexMatrix.of(
                  count,
                  count,
                  (i, j) ->
                      i == j
                          ? new Complex(gram[i][i].re(f) * (1 + LOADING) + 1e-150, 0)
                          : gram[i][j].get(f))
              .solve(ComplexMatrix.of(count, drivers, (i, d) -> rows[i][d].get(f)));
      for (int i = 0; i < count; i++) {
        for (int d = 0; d < drivers; d++) {
          rows[i][d].set(f, solved.get(i, d));
        }
      }
    }
    return rows;
  }

  /**
   * The power that leaves the loudspeaker in each direction along these reflections' paths, as a
   * matched beam sees it.
   */
  @Nullable SpatialSpectrum radiation(List<Paired> reflections) {
    if (!hasDor || reflections.isEmpty()) {
      return null;
    }
    UnaryOperator<ComplexVector[]> filter =
        loudspeaker.matchedFilter(Arrival.searchOrder(loudspeaker));
    List<ComplexVector> beams = new ArrayList<>();
    for (Paired path : reflections) {
      ComplexVector probe = weights.times(delay(path.reflection.delayMs()));
      ComplexVector[] matched = filter.apply(path.drivers);
      beams.add(ComplexVector.of(matched.length, k -> probe.dot(matched[k])));
    }
    return SpatialSpectrum.of(
        SphericalPolynomial.sumOfSquares(
            Harmonics.orderFor(beams.getFirst().size()),
            beams,
            beams.stream().mapToDouble(any -> 1).toArray()),
        power -> power);
  }

  /** The phases of a pulse at a time from the file's start. */
  private ComplexVector delay(double timeMs) {
    return ComplexVector.phaseRamp(
        spectra.count(), 0, -2 * Math.PI * spectra.stepHz() * (timeMs - spectra.startMs()) / 1000);
  }
}
