package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.Limits;
import org.echosphere.api.Octaves;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;

/**
 * Known paths, fitted to the signals over the whole audio band. Each is the loudspeaker's pulse
 * times a gain that is linear between some frequencies. In the bass, where neither time nor
 * direction tells paths apart, a prior holds each gain to the path's level.
 */
final class BroadbandFit {
  /**
   * The gains' frequencies are an octave apart from the first on, but at most the second, which
   * follows a spread of half a millisecond.
   */
  private static final double LOWEST_HZ = 125;

  private static final double WIDEST_HZ = 750;

  /** The loudspeaker's pulse, around a path's time. Its bass rings longer than its treble. */
  private static final Range PULSE_MS = new Range(-2, 6);

  /** The signals are taken from this long before the first path to this long after the last. */
  private static final double MARGIN_MS = 12;

  /** The share of the direct sound that no path explains, which weighs the prior. */
  private static final double UNEXPLAINED = 0.003;

  /** An octave this far below the loudspeaker's strongest is silent. */
  private static final double SILENT = Statistics.powerRatio(-30);

  private static final int ROUNDS = 3;

  private final int start;

  private final int size;
  private final double stepHz;
  private final int bins;
  private final double perMs;
  private final ChannelSignals measured;
  private final double[] nodesHz;
  private final double[] levels;

  /** Each path with its delay as its pulse. */
  private final List<PathAtom> atoms;

  private final ComplexVector[] gains;
  private ComplexVector pulse;

  private BroadbandFit(Setup setup, List<Reflection> paths, double highestHz) {
    Measurement measurement = setup.measurement();
    start = measurement.toSamples(paths.getFirst().heardMs() - MARGIN_MS);
    int length =
        measurement.toSamples(
                paths.stream().mapToDouble(Reflection::heardMs).max().orElseThrow() + MARGIN_MS)
            - start;
    size = Fourier.sizeFor(length + measurement.toSamples(MARGIN_MS));
    Responses all = measurement.responses();
    Limits.checkMemory(
        "Taking the paths apart",
        8.0
            * size
            * (3.0 * all.drivers() * all.microphones()
                + paths.size() * (all.drivers() + all.microphones() + 3.0)),
        "End the map sooner with " + Keys.UNTIL);
    perMs = measurement.sampleRateHz() / 1000;
    stepHz = measurement.sampleRateHz() / size;
    bins = (int) Math.min(size / 2 - 1, highestHz / stepHz);
    measured =
        new ChannelSignals(
            Arrays.stream(measurement.responses().readPadded(start, length))
                .map(
                    driver ->
                        Arrays.stream(driver)
                            .map(
                                channel ->
                                    Fourier.bins(
                                        IntStream.range(0, size)
                                            .mapToDouble(
                                                i ->
                                                    i < length
                                                        ? channel[i]
                                                            * Statistics.ramp(
                                                                Math.min(i, length - i)
                                                                    / (perMs * MARGIN_MS / 3))
                                                        : 0)
                                            .toArray(),
                                        1,
                                        bins))
                            .toArray(ComplexVector[]::new))
                .toArray(ComplexVector[][]::new));
    double[] frequencies =
        IntStream.rangeClosed(1, bins).mapToDouble(bin -> bin * stepHz).toArray();
    Steering microphone = setup.microphoneSteering(frequencies);
    Steering loudspeaker = setup.loudspeakerSteering(frequencies);
    atoms =
        paths.parallelStream()
            .map(
                path -> {
                  Direction dor = Objects.requireNonNullElse(path.dor(), Direction.FRONT);
                  double turn = -2 * Math.PI * (path.heardMs() * perMs - start) / size;
                  return PathAtom.of(
                      Ray.plain(path.heardMs(), path.doa(), dor, 0),
                      ComplexVector.phaseRamp(bins, turn, turn),
                      microphone.response(path.doa()),
                      loudspeaker.response(dor));
                })
            .toList();
    nodesHz =
        DoubleStream.concat(
                DoubleStream.of(0),
                DoubleStream.iterate(
                    LOWEST_HZ,
                    hz -> hz < bins * stepHz + WIDEST_HZ,
                    hz -> hz + Math.min(hz, WIDEST_HZ)))
            .toArray();
    levels =
        paths.stream()
            .mapToDouble(path -> Math.pow(10, (path.levelDb() - paths.getFirst().levelDb()) / 20))
            .toArray();
    gains =
        Arrays.stream(levels)
            .mapToObj(level -> ComplexVector.of(nodesHz.length, k -> new Complex(level, 0)))
            .toArray(ComplexVector[]::new);
    pulse = new ComplexVector(bins);
  }

  /** A frequency's share in a node. */
  private double share(int node, int bin) {
    double hz = (bin + 1) * stepHz;
    int other = hz < nodesHz[node] ? node - 1 : node + 1;
    return other >= nodesHz.length
        ? 0
        : Math.max(0, (hz - nodesHz[other]) / (nodesHz[node] - nodesHz[other]));
  }

  /** The sum of the paths, each times a factor, for a loudspeaker with some pulse. */
  private ChannelSignals sum(ComplexVector source, IntToDoubleFunction factor) {
    ChannelSignals sum = measured.zeros();
    for (int p = 0; p < atoms.size(); p++) {
      if (factor.applyAsDouble(p) != 0) {
        atoms
            .get(p)
            .with(atoms.get(p).ray(), spectrum(p).times(source).times(atoms.get(p).pulse()))
            .addTo(sum, factor.applyAsDouble(p));
      }
    }
    return sum;
  }

  private int first(int node) {
    return (int) Math.min(bins - 1, nodesHz[Math.max(0, node - 1)] / stepHz);
  }

  private int count(int node) {
    return (int)
            Math.clamp(
                nodesHz[Math.min(nodesHz.length - 1, node + 1)] / stepHz, first(node) + 1, bins)
        - first(node);
  }

  /** The pulse that suits the gains, and then each node's gains in turn. */
  private void refine() {
    ChannelSignals unit = sum(ComplexVector.of(bins, f -> Complex.ONE), p -> 1);
    ComplexVector cross = unit.correlate(measured);
    ComplexVector power = unit.correlate(unit);
    double[] usual =
        Statistics.movingMean(
            IntStream.range(0, bins).mapToDouble(power::re).toArray(),
            (int) Math.ceil(LOWEST_HZ / stepHz));
    double[] signal =
        signal(
            ComplexVector.of(
                bins,
                f ->
                    cross
                        .get(f)
                        .plus(pulse.get(f).times(0.1 * usual[f]))
                        .times(1 / (power.re(f) + 0.1 * usual[f] + Double.MIN_NORMAL))));
    Arrays.setAll(
        signal,
        i ->
            signal[i]
                * Statistics.ramp(
                    2
                        - 2
                            * (i < size / 2 ? i / PULSE_MS.high() : (i - size) / PULSE_MS.low())
                            / perMs));
    pulse = Fourier.bins(signal, 1, bins);
    ChannelSignals residual = sum(pulse, p -> -1);
    residual.addAt(0, 1, measured);
    // Every other node is clear of its like.
    for (int parity : new int[] {0, 1}) {
      IntStream.range(0, nodesHz.length)
          .filter(node -> node % 2 == parity)
          .parallel()
          .forEach(node -> refine(node, residual));
    }
  }

  private void refine(int node, ChannelSignals residual) {
    int first = first(node);
    int count = count(node);
    UnaryOperator<ComplexVector[]> cut =
        all -> Arrays.stream(all).map(one -> one.slice(first, count)).toArray(ComplexVector[]::new);
    ComplexVector shape =
        ComplexVector.of(count, i -> pulse.get(first + i).times(share(node, first + i)));
    List<PathAtom> own =
        atoms.stream()
            .map(
                atom ->
                    PathAtom.of(
                        atom.ray(),
                        shape.times(atom.pulse().slice(first, count)),
                        cut.apply(atom.arriving()),
                        cut.apply(atom.leaving())))
            .toList();
    ChannelSignals left = residual.alongMicrophones(cut);
    double noise = UNEXPLAINED * own.getFirst().norm();
    double apartMs = 8000 / (count * stepHz);
    Complex[][] normal = new Complex[own.size()][own.size()];
    for (int p = 0; p < own.size(); p++) {
      normal[p][p] = new Complex(own.get(p).norm() + noise / (levels[p] * levels[p]), 0);
      for (int q = 0; q < p; q++) {
        normal[p][q] =
            Math.abs(own.get(p).ray().time() - own.get(q).ray().time()) < apartMs
                ? own.get(p).dot(own.get(q))
                : Complex.ZERO;
        normal[q][p] = normal[p][q].conjugate();
      }
    }
    ComplexMatrix step =
        ComplexMatrix.of(own.size(), own.size(), (p, q) -> normal[p][q])
            .solve(
                ComplexMatrix.of(
                    own.size(),
                    1,
                    (p, k) ->
                        own.get(p)
                            .pulse()
                            .dot(own.get(p).beam(left))
                            .plus(
                                new Complex(levels[p], 0)
                                    .minus(gains[p].get(node))
                                    .times(noise / (levels[p] * levels[p])))));
    ChannelSignals taken = left.zeros();
    for (int p = 0; p < own.size(); p++) {
      gains[p].set(node, gains[p].get(node).plus(step.get(p, 0)));
      own.get(p).with(own.get(p).ray().with(step.get(p, 0), 0), own.get(p).pulse()).addTo(taken, 1);
    }
    residual.addAt(first, -1, taken);
  }

  private double[] signal(ComplexVector spectrum) {
    return Fourier.signal(spectrum.slice(-1, size / 2));
  }

  /**
   * The sum of the paths over time, each times a factor. It is silent before the first that counts,
   * which also gives the constant part that the spectra lack.
   */
  float[][][] signals(IntToDoubleFunction factor) {
    int onset =
        IntStream.range(0, atoms.size())
            .filter(p -> factor.applyAsDouble(p) != 0)
            .map(p -> (int) ((atoms.get(p).ray().time() + PULSE_MS.low()) * perMs) - start)
            .min()
            .orElse(size);
    return Arrays.stream(sum(pulse, factor).pairs())
        .map(
            driver ->
                Arrays.stream(driver)
                    .map(
                        spectrum -> {
                          double[] signal = signal(spectrum);
                          double offset = Arrays.stream(signal, 0, onset).average().orElse(0);
                          float[] samples = new float[size];
                          IntStream.range(0, size)
                              .forEach(
                                  i ->
                                      samples[i] =
                                          (float)
                                              ((signal[i] - offset)
                                                  * Statistics.ramp(
                                                      Math.min(
                                                          1 + (i - onset) / perMs,
                                                          (size - i) / (perMs * MARGIN_MS / 3)))));
                          return samples;
                        })
                    .toArray(float[][]::new))
        .toArray(float[][][]::new);
  }

  /** The fit of some paths, with the direct sound first, up to a frequency. */
  static BroadbandFit of(Setup setup, List<Reflection> paths, double highestHz, Progress progress) {
    BroadbandFit fit =
        new BroadbandFit(
            CapsuleFit.of(setup).map(CapsuleFit.Learnt::setup).orElse(setup), paths, highestHz);
    for (int round = 0; round < ROUNDS; round++) {
      progress.report("Taking the paths apart", (double) round / ROUNDS);
      fit.refine();
    }
    return fit;
  }

  /** The sample at which its signals start. */
  int start() {
    return start;
  }

  /** A path's level over the first one's, in each octave whose centre was fitted. */
  Octaves levels(int path) {
    ComplexVector own = spectrum(path).times(pulse);
    ComplexVector direct = spectrum(0).times(pulse);
    ToDoubleBiFunction<ComplexVector, Integer> power =
        (spectrum, centre) ->
            IntStream.range(
                    (int) (Octaves.bandHz(centre).low() / stepHz),
                    (int) Math.min(bins, Octaves.bandHz(centre).high() / stepHz))
                .mapToDouble(spectrum::power)
                .average()
                .orElse(0);
    double strongest =
        Octaves.CENTRES_HZ.stream()
            .mapToDouble(centre -> power.applyAsDouble(direct, centre))
            .max()
            .orElseThrow();
    return new Octaves(
        new TreeMap<>(
            Octaves.CENTRES_HZ.stream()
                .filter(
                    centre ->
                        centre < bins * stepHz
                            && power.applyAsDouble(direct, centre) > SILENT * strongest)
                .collect(
                    Collectors.toMap(
                        centre -> centre,
                        centre ->
                            Statistics.decibels(
                                power.applyAsDouble(own, centre)
                                    / power.applyAsDouble(direct, centre))))));
  }

  private ComplexVector spectrum(int path) {
    ComplexVector spectrum = new ComplexVector(bins);
    IntStream.range(0, nodesHz.length)
        .forEach(
            node ->
                spectrum.addAt(
                    first(node),
                    1,
                    ComplexVector.of(
                        count(node),
                        i -> gains[path].get(node).times(share(node, first(node) + i)))));
    return spectrum;
  }
}
