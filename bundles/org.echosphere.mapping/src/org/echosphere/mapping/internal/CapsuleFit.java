package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * How a {@link CapsuleArray} departs from its design, as the first loud arrivals of one or more
 * measurements show it. With so few channels, rays would otherwise take up the difference.
 *
 * @param topHz up to where that model holds
 */
record CapsuleFit(double[] departures, double topHz) {
  /** A misfit is smooth over frequency, so it counts as no more than this many observations. */
  private static final double OBSERVATIONS = 12;

  /** A microphone stays as it is stated unless the fit explains this much more of the arrival. */
  private static final double IDEAL = 0.002;

  /**
   * Bandwidth is all that tells paths apart, so the band ends at the first of these up to which the
   * fit leaves at most this share.
   */
  private static final double[] TOPS_HZ = {11_000, 9000, 7000, 5500};

  private static final double HOLDS = 0.01;

  /** Beyond this product of wavenumber and radius, side lobes pass for directions. */
  private static final double MOST_KR = 3.5;

  private static final int STEPS = 8;
  private static final double PROBE = 1e-4;

  /**
   * A microphone in one measurement.
   *
   * @param misfit the share of the arrival that it leaves
   */
  record Learnt(Setup setup, Range bandHz, double misfit) {}

  /** One measurement's arrival in each of the bands, and the microphone as it was mounted there. */
  private record Evidence(CapsuleArray designed, List<CapsuleArrival> byBand) {
    static Stream<Evidence> of(Setup setup) {
      try {
        List<CapsuleArrival> byBand =
            Arrays.stream(TOPS_HZ).mapToObj(topHz -> CapsuleArrival.of(setup, topHz)).toList();
        return CapsuleArray.of(setup.microphone()).stream()
            .map(designed -> new Evidence(designed, byBand));
      } catch (InputException faulty) {
        // Its own map reports that, and the others must not fail with it.
        return Stream.empty();
      }
    }
  }

  /** The microphone of one measurement, if it is a {@link CapsuleArray}. */
  static Optional<Learnt> of(Setup setup) {
    return CapsuleArray.of(setup.microphone())
        .map(designed -> pooled(Stream.of(setup)).in(setup, designed));
  }

  /** The same from all the measurements that it made. */
  static Optional<Learnt> of(ReflectionMapper.Task task) {

    return CapsuleArray.of(task.setup().microphone())
        .map(
            designed ->
                task.pooled(CapsuleFit.class, CapsuleFit::pooled).in(task.setup(), designed));
  }

  /** The fit in the widest band in which it explains most of the arrivals. */
  private static CapsuleFit pooled(Stream<Setup> setups) {
    List<Evidence> all = setups.flatMap(Evidence::of).toList();
    for (int next = 0; ; next++) {
      int band = next;
      double[] departures = fitted(all, band);
      if (all.isEmpty() || band == TOPS_HZ.length - 1 || holds(all, band, departures)) {
        return new CapsuleFit(departures, TOPS_HZ[band]);
      }
    }
  }

  private static boolean holds(List<Evidence> all, int band, double[] departures) {
    double radiusMetres = all.getFirst().designed.with(departures).radiusMetres();
    return new Wave(TOPS_HZ[band], Wave.DEFAULT_SPEED).wavenumber() * radiusMetres < MOST_KR
        && Statistics.median(
                all.stream()
                    .mapToDouble(one -> one.byBand.get(band).misfit(one.designed.with(departures)))
                    .toArray())
            <= HOLDS;
  }

  private Learnt in(Setup setup, CapsuleArray designed) {
    CapsuleArrival arrival = CapsuleArrival.of(setup, topHz);
    Range band = FitBand.of(setup, topHz);
    Hardware stated = setup.microphone();
    CapsuleArray learnt = designed.with(departures);
    double left = arrival.misfit(learnt);
    double asStated = arrival.misfit(stated.array());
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

  /**
   * Gauss-Newton steps in the departures and in each arrival's direction, all with a standard
   * normal prior. An arrival that fits badly, as with a reflection in its window, counts less.
   */
  private static double[] fitted(List<Evidence> all, int band) {
    int count = CapsuleArray.USUAL.length;
    int size = count + 2 * all.size();
    List<Direction> starts =
        all.stream().map(one -> one.byBand.get(band).direction(one.designed)).toList();
    double[] unknowns = new double[size];
    for (int step = 0; step < STEPS; step++) {
      DMatrixRMaj normal = CommonOps_DDRM.identity(size);
      DMatrixRMaj gradient = new DMatrixRMaj(size, 1, true, unknowns);
      for (int i = 0; i < all.size(); i++) {
        Evidence one = all.get(i);
        Direction start = starts.get(i);
        int own = count + 2 * i;
        Function<double[], double[]> errors =
            at ->
                one.byBand
                    .get(band)
                    .residual(
                        one.designed.with(Arrays.copyOf(at, count)),
                        start.moved(at[own], at[own + 1]));
        double[] here = errors.apply(unknowns);
        DMatrixRMaj slopes = new DMatrixRMaj(here.length, size);
        for (int k = 0; k < count + 2; k++) {
          int unknown = k < count ? k : own + k - count;
          double[] probed = unknowns.clone();
          probed[unknown] += PROBE;
          double[] there = errors.apply(probed);
          for (int row = 0; row < here.length; row++) {
            slopes.set(row, unknown, (there[row] - here[row]) / PROBE);
          }
        }
        double weight =
            OBSERVATIONS / (Arrays.stream(here).map(part -> part * part).sum() + IDEAL / 2);
        CommonOps_DDRM.multAddTransA(weight, slopes, slopes, normal);
        CommonOps_DDRM.multAddTransA(
            weight, slopes, DMatrixRMaj.wrap(here.length, 1, here), gradient);
      }
      DMatrixRMaj change = new DMatrixRMaj(size, 1);
      CommonOps_DDRM.solve(normal, gradient, change);
      Arrays.setAll(unknowns, k -> unknowns[k] - Math.clamp(change.get(k), -1, 1));
    }
    return Arrays.copyOf(unknowns, count);
  }
}
