package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;

/**
 * Learns from the fitted rays what they have in common: the loudspeaker's spectrum, each element's
 * gain, and a smooth correction to each order of the radial functions. The last stands in for a
 * wrong radius, speed of sound or membrane size, and for the curved front of a near source.
 */
final class SelfCalibration {
  /** The common spectrum is that of a filter from this long before a ray to this long after. */
  static final Range RINGING_MS = new Range(-0.7, 1.5);

  /** Ringing comes from within this angle of its path, at both ends. */
  static final double RINGING_DEG = 15;

  /** Orders weaker than this share of the whole response are hardly corrected. */
  private static final double ORDER_RIDGE = 0.01;

  private static final int RAYS_PER_FRAME = 4;

  private final Timeline timeline;
  private final double[] microphoneGains;
  private final double[] driverGains;

  /** One frame's rays added up, and how far its residual is trusted. */
  private record Evidence(Signals model, Signals residual, List<Atom> strongest, double weight) {}

  SelfCalibration(Timeline timeline) {
    this.timeline = timeline;
    microphoneGains = new double[timeline.model().microphone().channels()];
    driverGains = new double[timeline.model().loudspeaker().channels()];
  }

  void learnSpectrum() {
    List<Evidence> evidence = gather();
    if (evidence.isEmpty()) {
      return;
    }
    PathModel model = timeline.model();
    int bins = model.bins();
    ComplexVector cross = new ComplexVector(bins);
    ComplexVector power = new ComplexVector(bins);
    ComplexVector weights = timeline.baseband().weights();
    for (Evidence frame : evidence) {
      cross.add(frame.weight, frame.model.correlate(frame.residual));
      power.add(frame.weight, frame.model.correlate(frame.model));
    }
    // Taps closer than a sample, so that the filter need not be periodic over the band.
    double spacing = 0.85;
    double perMs = timeline.baseband().samplesPerMs();
    int before = (int) Math.ceil(-RINGING_MS.low() * perMs / spacing);
    int taps = before + (int) Math.ceil(RINGING_MS.high() * perMs / spacing) + 1;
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
    ComplexMatrix wanted =
        ComplexMatrix.of(
            bins,
            1,
            (f, k) ->
                model
                    .spectrum()
                    .get(f)
                    .times(
                        Complex.ONE.plus(cross.get(f).times(1 / (power.re(f) + Double.MIN_NORMAL))))
                    .times(trust[f]));
    ComplexVector spectrum =
        basis
            .times(
                ComplexMatrix.of(bins, taps, (f, k) -> basis.get(f, k).times(trust[f]))
                    .pseudoInverse(1e-6)
                    .times(wanted))
            .column(0);
    if (spectrum.energy() > 0) {
      timeline.rebuild(new PathModel(model.microphone(), model.loudspeaker(), spectrum));
    }
  }

  void learnArrays() {
    List<Evidence> evidence = gather();
    if (evidence.isEmpty()) {
      return;
    }
    PathModel model = timeline.model();
    correctGains(evidence);
    timeline.rebuild(
        new PathModel(
            corrected(model.microphone(), evidence, false),
            model.loudspeaker().channels() > 1
                ? corrected(model.loudspeaker(), evidence, true)
                : model.loudspeaker(),
            model.spectrum()));
  }

  private List<Evidence> gather() {
    return timeline.inspect(
        (frame, fit) -> {
          Signals sum = fit.residual().zeros();
          List<Atom> owned =
              fit.atoms().stream()
                  .filter(atom -> frame.owns(atom.ray()) && atom.ray().time() < timeline.last() - 2)
                  .toList();
          owned.forEach(atom -> atom.addTo(sum, 1));
          return new Evidence(
              sum,
              fit.residual(),
              owned.stream()
                  .sorted(Comparator.comparingDouble(atom -> -atom.ray().gain().power()))
                  .limit(RAYS_PER_FRAME)
                  .toList(),
              1 / (fit.residual().energy() + 1e-3 * sum.energy() + 1e-100));
        });
  }

  /** Only real gains are learnt: a phase for each element could mimic any direction. */
  private void correctGains(List<Evidence> evidence) {
    double[][] cross = {new double[driverGains.length], new double[microphoneGains.length]};
    double[][] power = {new double[driverGains.length], new double[microphoneGains.length]};
    for (Evidence frame : evidence) {
      for (int d = 0; d < driverGains.length; d++) {
        for (int m = 0; m < microphoneGains.length; m++) {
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
    double[] drivers = gainSteps(driverGains, cross[0], power[0]);
    double[] microphones = gainSteps(microphoneGains, cross[1], power[1]);
    ComplexVector[][] data = timeline.baseband().signals().pairs();
    for (int d = 0; d < drivers.length; d++) {
      for (int m = 0; m < microphones.length; m++) {
        data[d][m] = data[d][m].times(new Complex(Math.exp(-drivers[d] - microphones[m]), 0));
      }
    }
  }

  /**
   * Steps of the logarithmic gains, which stay within ±6 dB. A channel that the rays hardly reach
   * moves little.
   */
  private static double[] gainSteps(double[] gains, double[] cross, double[] power) {
    double total = Arrays.stream(power).sum() + Double.MIN_NORMAL;
    double common = Arrays.stream(cross).sum() / total;
    double[] steps = new double[gains.length];
    for (int c = 0; c < gains.length; c++) {
      steps[c] =
          Math.clamp(
                  gains[c]
                      + (cross[c] - common * power[c]) / (power[c] + 0.1 * total / gains.length),
                  -0.7,
                  0.7)
              - gains[c];
      gains[c] += steps[c];
    }
    return steps;
  }

  private static Steering corrected(Steering steering, List<Evidence> evidence, boolean drivers) {
    int orders = steering.order() + 1;
    int bins = evidence.getFirst().model.pairs()[0][0].size();
    ComplexVector[][] normal = new ComplexVector[orders][];
    Arrays.setAll(normal, n -> ComplexVector.zeros(orders + 1, bins));
    for (Evidence frame : evidence) {
      for (Atom atom : frame.strongest) {
        ComplexVector[][] parts =
            steering.responseByOrder(drivers ? atom.ray().dor() : atom.ray().doa());
        ComplexVector[] other = drivers ? atom.arriving() : atom.leaving();
        ComplexVector[] matched =
            drivers ? frame.residual.matchMicrophones(other) : frame.residual.matchDrivers(other);
        ComplexVector spectrum = atom.spectrum();
        ComplexVector weighted = spectrum.times(new Complex(frame.weight, 0));
        ComplexVector strength =
            weighted
                .conjugateTimes(spectrum)
                .times(ComplexVector.sumOfConjugateProducts(other, other));
        for (int n = 0; n < orders; n++) {
          for (int k = n; k < orders; k++) {
            normal[n][k].addProduct(
                strength, ComplexVector.sumOfConjugateProducts(parts[n], parts[k]));
          }
          normal[n][orders].addConjugateProduct(
              weighted, ComplexVector.sumOfConjugateProducts(parts[n], matched));
        }
      }
    }
    ComplexVector[] factors = ComplexVector.zeros(orders, bins);
    for (int bin = 0; bin < bins; bin++) {
      int centre = bin;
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
      for (int n = 0; n < orders; n++) {
        factors[n].set(
            bin,
            Complex.ONE.plus(
                change.get(n, 0).times(0.8 / Math.max(1, 2 * change.get(n, 0).abs()))));
      }
    }
    return steering.weighted(factors);
  }
}
