package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;

/**
 * Learns from the fitted rays what they have in common: the loudspeaker's spectrum, each element's
 * gain, and a smooth correction to each order of the radial functions. The last stands in for a
 * wrong radius, speed of sound or membrane size, and for the curved front of a near source.
 */
final class SelfCalibration {
  /** The common spectrum is that of a filter from this long before a ray to this long after. */
  private static final Range PULSE_MS = new Range(-0.7, 1.5);

  /**
   * A pulse with more than this share of its energy after this time has taken up a near reflection,
   * and would give every path ghosts. It is learnt again, half as long.
   */
  private static final double MOST_LATE = 0.15;

  private static final double LATE_MS = 1;

  /** Orders weaker than this share of the whole response are hardly corrected. */
  private static final double ORDER_RIDGE = 0.01;

  private static final int RAYS_PER_FRAME = 4;

  /**
   * The corrections to the orders are smooth, so they are found at the ends of this many parts of
   * the band.
   */
  private static final int NODES = 12;

  /** One frame's rays added up, and how far its residual is trusted. */
  private record Evidence(
      ChannelSignals model, ChannelSignals residual, List<PathAtom> strongest, double weight) {}

  private SelfCalibration() {}

  /** The fit with the common spectrum that suits its rays best. */
  static FitState withPulse(TimeFrames frames, FitState fit) {
    List<Evidence> evidence = gather(frames, fit);
    if (evidence.isEmpty()) {
      return fit;
    }
    PathModel model = fit.model();
    int bins = model.bins();
    ComplexVector cross = new ComplexVector(bins);
    ComplexVector power = new ComplexVector(bins);
    for (Evidence frame : evidence) {
      cross.add(frame.weight, frame.model.correlate(frame.residual));
      power.add(frame.weight, frame.model.correlate(frame.model));
    }
    ComplexVector spectrum = pulse(frames.baseband(), model, cross, power, PULSE_MS.high());
    if (model.with(spectrum).shareAfter(LATE_MS * frames.baseband().samplesPerMs()) > MOST_LATE) {
      spectrum = pulse(frames.baseband(), model, cross, power, PULSE_MS.high() / 2);
    }
    return spectrum.energy() > 0
        ? frames.rebuilt(fit.data(), model.with(spectrum), fit.rays())
        : fit;
  }

  /**
   * The spectrum of the filter up to some time that comes nearest to the corrected one.
   *
   * @param cross the rays' product with the residual, by frequency
   * @param power their product with themselves
   */
  private static ComplexVector pulse(
      Baseband baseband,
      PathModel model,
      ComplexVector cross,
      ComplexVector power,
      double untilMs) {
    int bins = model.bins();
    ComplexVector weights = baseband.weights();
    // Taps closer than a sample, so that the filter need not be periodic over the band.
    double spacing = 0.85;
    double perMs = baseband.samplesPerMs();
    int before = (int) Math.ceil(-PULSE_MS.low() * perMs / spacing);
    int taps = before + (int) Math.ceil(untilMs * perMs / spacing) + 1;
    ComplexMatrix basis =
        ComplexMatrix.of(
            bins,
            taps,
            (f, k) ->
                Complex.polar(weights.re(f), -Math.PI * model.place(f) * (k - before) * spacing));
    double[] trust =
        IntStream.range(0, bins)
            .mapToDouble(f -> Math.sqrt(power.re(f) / (model.spectrum().power(f) + 1e-30)))
            .toArray();
    IntFunction<Complex> correction =
        f -> Complex.ONE.plus(cross.get(f).times(1 / (power.re(f) + Double.MIN_NORMAL)));
    ComplexMatrix wanted =
        ComplexMatrix.of(
            bins, 1, (f, k) -> model.spectrum().get(f).times(correction.apply(f)).times(trust[f]));
    ComplexMatrix weighted =
        ComplexMatrix.of(bins, taps, (f, k) -> basis.get(f, k).times(trust[f]));
    return basis.times(weighted.pseudoInverse(1e-6).times(wanted)).column(0);
  }

  /** The fit with corrections to the elements' gains. */
  static FitState withGains(TimeFrames frames, FitState fit) {
    return frames.rebuilt(levelled(frames, fit, gather(frames, fit)), fit.model(), fit.rays());
  }

  /** The fit with corrections to the elements' gains and to the radial functions. */
  static FitState withArrays(TimeFrames frames, FitState fit) {
    List<Evidence> evidence = gather(frames, fit);
    if (evidence.isEmpty()) {
      return fit;
    }
    PathModel model = fit.model();
    Steering microphone = corrected(model.microphone(), evidence, false);
    Steering loudspeaker =
        model.hasDor() ? corrected(model.loudspeaker(), evidence, true) : model.loudspeaker();
    PathModel better = new PathModel(microphone, loudspeaker, model.spectrum(), model.pitch());
    return frames.rebuilt(levelled(frames, fit, evidence), better, fit.rays());
  }

  private static List<Evidence> gather(TimeFrames frames, FitState fit) {
    return frames.occupied(fit).parallelStream().map(frame -> gather(frames, fit, frame)).toList();
  }

  private static Evidence gather(TimeFrames frames, FitState fit, TimeFrames.Frame frame) {
    ChannelSignals residual = frames.spectra(frame, fit.residual());
    ChannelSignals sum = residual.zeros();
    List<PathAtom> owned =
        frame.owned(fit.rays()).stream()
            .map(ray -> fit.model().atom(ray, frame.start()))
            .sorted(Comparator.comparingDouble(atom -> -atom.ray().gain().power()))
            .toList();
    owned.forEach(atom -> atom.addTo(sum, 1));
    double weight = 1 / (residual.energy() + BackgroundLevel.MODEL_ERROR * sum.energy() + 1e-100);
    return new Evidence(sum, residual, owned.stream().limit(RAYS_PER_FRAME).toList(), weight);
  }

  private static FitState.Levelled levelled(
      TimeFrames frames, FitState fit, List<Evidence> evidence) {
    ChannelSignals signals = fit.residual();
    int driverCount = signals.pairs().length;
    int microphoneCount = signals.pairs()[0].length;
    double[][] cross = {new double[driverCount], new double[microphoneCount]};
    double[][] power = {new double[driverCount], new double[microphoneCount]};
    for (Evidence frame : evidence) {
      for (int d = 0; d < driverCount; d++) {
        for (int m = 0; m < microphoneCount; m++) {
          ComplexVector expected = frame.model.pairs()[d][m];
          double product = frame.weight * expected.dot(frame.residual.pairs()[d][m]).re();
          double energy = frame.weight * expected.energy();
          cross[0][d] += product;
          cross[1][m] += product;
          power[0][d] += energy;
          power[1][m] += energy;
        }
      }
    }
    return FitState.Levelled.of(
        frames.baseband(),
        fit.data().microphones().stepped(cross[1], power[1]),
        fit.data().drivers().stepped(cross[0], power[0]));
  }

  private static Steering corrected(Steering steering, List<Evidence> evidence, boolean drivers) {
    int orders = steering.order() + 1;
    int bins = evidence.getFirst().model.pairs()[0][0].size();
    ComplexVector[][] normal = new ComplexVector[orders][];
    Arrays.setAll(normal, n -> ComplexVector.zeros(orders + 1, bins));
    for (Evidence frame : evidence) {
      for (PathAtom atom : frame.strongest) {
        Direction way = drivers ? atom.ray().dor() : atom.ray().doa();
        ComplexVector[] other = drivers ? atom.arriving() : atom.leaving();
        ComplexVector[] matched =
            drivers ? frame.residual.matchMicrophones(other) : frame.residual.matchDrivers(other);
        ComplexVector spectrum = atom.spectrum();
        ComplexVector weighted = spectrum.times(new Complex(frame.weight, 0));
        ComplexVector strength =
            weighted
                .conjugateTimes(spectrum)
                .times(ComplexVector.sumOfConjugateProducts(other, other));
        ComplexVector[][] products = steering.productsByOrder(way, matched);
        for (int n = 0; n < orders; n++) {
          for (int k = n; k < orders; k++) {
            normal[n][k].addProduct(strength, products[n][k]);
          }
          normal[n][orders].addConjugateProduct(weighted, products[n][orders]);
        }
      }
    }
    List<ComplexVector> atNodes =
        IntStream.rangeClosed(0, NODES)
            .mapToObj(node -> factors(normal, (bins - 1.0) * node / NODES))
            .toList();
    ComplexVector[] factors = new ComplexVector[orders];
    Arrays.setAll(
        factors,
        n ->
            ComplexVector.of(
                bins,
                bin -> {
                  double place = NODES * bin / (bins - 1.0);
                  int below = Math.min(NODES - 1, (int) place);
                  return atNodes
                      .get(below)
                      .get(n)
                      .times(below + 1 - place)
                      .plus(atNodes.get(below + 1).get(n).times(place - below));
                }));
    return steering.weighted(factors);
  }

  /** The factor for each order at one bin, from the normal equations of the bins around it. */
  private static ComplexVector factors(ComplexVector[][] normal, double centre) {
    int orders = normal.length;
    int bins = normal[0][0].size();
    ComplexVector kernel =
        ComplexVector.of(
            bins, f -> new Complex(Math.exp(-Math.pow(8.0 * (f - centre) / bins, 2)), 0));
    ComplexMatrix pooled =
        ComplexMatrix.of(
            orders,
            orders,
            (n, k) -> k >= n ? kernel.dot(normal[n][k]) : kernel.dot(normal[k][n]).conjugate());
    ComplexMatrix change =
        pooled
            .plus(ComplexMatrix.identity(orders).times(ORDER_RIDGE * pooled.trace() + 1e-100))
            .solve(ComplexMatrix.of(orders, 1, (n, k) -> kernel.dot(normal[n][orders])));
    return ComplexVector.of(
        orders,
        n ->
            Complex.ONE.plus(
                change.get(n, 0).times(0.8 / Math.max(1, 2 * change.get(n, 0).abs()))));
  }
}
