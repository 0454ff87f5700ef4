package org.echosphere.api.hardware;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.MixedLegendreSeries;
import org.echosphere.math.RealMatrix;
import org.echosphere.math.Subbands;
import org.jspecify.annotations.Nullable;

/**
 * An array's full response to any direction, tabulated over a set of frequencies. Every vector here
 * has one entry per frequency. For an {@link AxialArray} the addition theorem leaves one term per
 * order.
 */
public final class Steering {
  private static final double PROBE = 1e-6;
  private final int order;
  private final int bins;

  /** The elements' axes; empty if the terms are harmonics and not Legendre polynomials. */
  private final List<Direction> axes;

  /** By channel and term. Channels with the same radial functions share a row. */
  private final ComplexVector[][] terms;

  /** Whether all channels share their radial functions. */
  private final boolean uniform;

  private volatile @Nullable Mixed mixed;

  private record Mixed(RealMatrix mixing, Optional<MixedLegendreSeries> series) {}

  private Steering(int order, int bins, List<Direction> axes, ComplexVector[][] terms) {
    this.order = order;
    this.bins = bins;
    this.axes = axes;
    this.terms = terms;
    uniform = !axes.isEmpty() && Arrays.stream(terms).allMatch(row -> row == terms[0]);
  }

  /** The table for rising frequencies. */
  public static Steering of(SphericalArray array, double[] frequenciesHz, double speedOfSound) {
    int bins = frequenciesHz.length;
    int order = array.seriesOrder(new Wave(frequenciesHz[bins - 1], speedOfSound));
    ComplexVector[][] terms = new ComplexVector[array.channels()][];
    if (array instanceof AxialArray axial) {
      Map<Double, ComplexVector[]> byRadius = new HashMap<>();
      for (int channel = 0; channel < terms.length; channel++) {
        terms[channel] =
            byRadius.computeIfAbsent(
                array.elements().get(channel).radiusMetres(),
                radius -> radialTerms(axial, radius, order, frequenciesHz, speedOfSound));
      }
      return new Steering(
          order, bins, array.elements().stream().map(Element::direction).toList(), terms);
    }
    Arrays.setAll(terms, channel -> ComplexVector.zeros(Harmonics.count(order), bins));
    for (int f = 0; f < bins; f++) {
      ComplexMatrix modal = array.modalResponse(new Wave(frequenciesHz[f], speedOfSound), order);
      for (int channel = 0; channel < terms.length; channel++) {
        for (int k = 0; k < modal.columns(); k++) {
          terms[channel][k].set(f, modal.get(channel, k));
        }
      }
    }
    return new Steering(order, bins, List.of(), terms);
  }

  /** For each order, the factor of its Legendre polynomial for an element at a radius. */
  private static ComplexVector[] radialTerms(
      AxialArray array, double radius, int order, double[] frequenciesHz, double speedOfSound) {
    ComplexVector[] row = ComplexVector.zeros(order + 1, frequenciesHz.length);
    for (int f = 0; f < frequenciesHz.length; f++) {
      Complex[] radial = array.law().at(new Wave(frequenciesHz[f], speedOfSound), radius, order);
      for (int n = 0; n <= order; n++) {
        row[n].set(f, radial[n].times((2 * n + 1) / (4 * Math.PI)));
      }
    }
    return row;
  }

  /** One channel that hears every direction alike: an ordinary loudspeaker. */
  public static Steering omnidirectional(int bins) {
    return new Steering(
        0,
        bins,
        List.of(Direction.UP),
        new ComplexVector[][] {{ComplexVector.of(bins, f -> Complex.ONE)}});
  }

  /** The highest order in the series. */
  public int order() {
    return order;
  }

  /** The number of channels. */
  public int channels() {
    return terms.length;
  }

  /** This table with each order multiplied by a spectrum. */
  public Steering weighted(ComplexVector[] byOrder) {
    Map<ComplexVector[], ComplexVector[]> done = new IdentityHashMap<>();
    ComplexVector[][] weighted = new ComplexVector[channels()][];
    Arrays.setAll(
        weighted, channel -> done.computeIfAbsent(terms[channel], row -> weighted(row, byOrder)));
    return new Steering(order, bins, axes, weighted);
  }

  private ComplexVector[] weighted(ComplexVector[] row, ComplexVector[] byOrder) {
    return IntStream.range(0, row.length)
        .mapToObj(t -> row[t].times(byOrder[orderOf(t)]))
        .toArray(ComplexVector[]::new);
  }

  /** Each channel's response to a unit plane wave from a direction. */
  public ComplexVector[] response(Direction direction) {
    ComplexVector[] response = ComplexVector.zeros(channels(), bins);
    IntFunction<double[]> basis = basis(direction);
    for (int channel = 0; channel < response.length; channel++) {
      accumulate(response[channel], channel, basis.apply(channel));
    }
    return response;
  }

  /** The response of mixtures of the channels, one for each row of a matrix. */
  public ComplexVector[] response(Direction direction, RealMatrix mixing) {
    return series(mixing)
        .map(series -> series.at(direction))
        .orElseGet(() -> mixing.times(response(direction)));
  }

  /** The response split by order, then by channel. */
  public ComplexVector[][] responseByOrder(Direction direction) {
    ComplexVector[][] parts = new ComplexVector[order + 1][];
    Arrays.setAll(parts, n -> ComplexVector.zeros(channels(), bins));
    IntFunction<double[]> basis = basis(direction);
    for (int channel = 0; channel < channels(); channel++) {
      double[] weights = basis.apply(channel);
      for (int t = 0; t < weights.length; t++) {
        parts[orderOf(t)][channel].add(weights[t], terms[channel][t]);
      }
    }
    return parts;
  }

  /**
   * The inner products over the channels of each order's response: with that of each order from it
   * on, and last with some signals. The entries for lower orders are zero.
   */
  public ComplexVector[][] productsByOrder(Direction direction, ComplexVector[] signals) {
    ComplexVector[][] products = new ComplexVector[order + 1][];
    Arrays.setAll(products, n -> ComplexVector.zeros(order + 2, bins));
    if (axes.isEmpty()) {
      ComplexVector[][] parts = responseByOrder(direction);
      for (int n = 0; n <= order; n++) {
        for (int k = n; k <= order + 1; k++) {
          products[n][k] =
              ComplexVector.sumOfConjugateProducts(parts[n], k > order ? signals : parts[k]);
        }
      }
      return products;
    }
    // Channels that share their radial functions differ only by real weights.
    for (int from = 0, to = 1; from < channels(); from = to++) {
      while (to < channels() && terms[to] == terms[from]) {
        to++;
      }
      double[][] p =
          Harmonics.legendre(
              order, axes.subList(from, to).stream().mapToDouble(direction::dot).toArray());
      for (int n = 0; n <= order; n++) {
        for (int k = n; k <= order; k++) {
          double weight = 0;
          for (int channel = 0; channel < to - from; channel++) {
            weight += p[n][channel] * p[k][channel];
          }
          products[n][k].add(weight, terms[from][n].conjugateTimes(terms[from][k]));
        }
        ComplexVector sum = new ComplexVector(bins);
        sum.addWeighted(p[n], Arrays.copyOfRange(signals, from, to));
        products[n][order + 1].addConjugateProduct(terms[from][n], sum);
      }
    }
    return products;
  }

  /** The response's derivative per radian along each {@link Direction#tangent}, then by channel. */
  public ComplexVector[][] slopes(Direction direction) {
    ComplexVector[][] slopes = {
      ComplexVector.zeros(channels(), bins), ComplexVector.zeros(channels(), bins)
    };
    Direction[] tangents = {direction.tangent(0), direction.tangent(1)};
    if (axes.isEmpty()) {
      double[] here = Harmonics.at(order, direction);
      for (int axis = 0; axis < 2; axis++) {
        double[] change =
            Harmonics.at(order, direction.vector().plus(tangents[axis].times(PROBE)).direction());
        for (int k = 0; k < change.length; k++) {
          change[k] = (change[k] - here[k]) / PROBE;
        }
        for (int channel = 0; channel < channels(); channel++) {
          accumulate(slopes[axis][channel], channel, change);
        }
      }
      return slopes;
    }
    ComplexVector slope = new ComplexVector(bins);
    for (int channel = 0; channel < channels(); channel++) {
      slope.clear();
      accumulate(
          slope,
          channel,
          Harmonics.legendreSlopes(Harmonics.legendre(order, axes.get(channel).dot(direction))));
      for (int axis = 0; axis < 2; axis++) {
        slopes[axis][channel].add(axes.get(channel).dot(tangents[axis]), slope);
      }
    }
    return slopes;
  }

  /** The slopes of mixtures of the channels, one for each row of a matrix. */
  public ComplexVector[][] slopes(Direction direction, RealMatrix mixing) {
    return Arrays.stream(slopes(direction)).map(mixing::times).toArray(ComplexVector[][]::new);
  }

  /** The same as {@link Subbands#sample} gives them. */
  public ComplexVector[] slopes(Direction direction, RealMatrix mixing, Subbands subbands) {
    return series(mixing)
        .map(series -> series.slopes(direction, subbands.middles()))
        .orElseGet(
            () ->
                Arrays.stream(slopes(direction, mixing))
                    .map(subbands::sample)
                    .toArray(ComplexVector[]::new));
  }

  /** The quick form, if all channels share their radial functions. The last one is kept. */
  private Optional<MixedLegendreSeries> series(RealMatrix mixing) {
    Mixed known = mixed;
    if (known == null || !known.mixing.equals(mixing)) {

      known =
          new Mixed(
              mixing, sharedTerms().map(radial -> new MixedLegendreSeries(axes, mixing, radial)));
      mixed = known;
    }
    return known.series;
  }

  /**
   * The map from channel signals x to Cᴴx, up to an order. The product of Cᴴx with y(u) is the
   * output of the filter matched to direction u.
   */
  public UnaryOperator<ComplexVector[]> matchedFilter(int upToOrder) {
    return filters(upToOrder).plain();
  }

  /** The same for signals that an orthogonal matrix has mixed. */
  public UnaryOperator<ComplexVector[]> matchedFilter(int upToOrder, RealMatrix mixing) {
    return filters(upToOrder).after(mixing);
  }

  private MatchedFilters filters(int upToOrder) {
    return new MatchedFilters(Math.min(order, upToOrder), axes, terms, uniform);
  }

  List<Direction> axes() {
    return axes;
  }

  /** The factor of each order's Legendre polynomial, if all channels share them. */
  Optional<ComplexVector[]> sharedTerms() {
    return uniform ? Optional.of(terms[0]) : Optional.empty();
  }

  private IntFunction<double[]> basis(Direction direction) {
    if (axes.isEmpty()) {
      double[] y = Harmonics.at(order, direction);
      return channel -> y;
    }
    return channel -> Harmonics.legendre(order, axes.get(channel).dot(direction));
  }

  private int orderOf(int term) {
    return axes.isEmpty() ? Harmonics.orderOf(term) : term;
  }

  private void accumulate(ComplexVector sum, int channel, double[] weights) {
    sum.addWeighted(weights, terms[channel]);
  }
}
