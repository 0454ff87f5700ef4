package org.echosphere.api.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * What the rows of a cross-spectrum are: the steering vector of every direction. After the
 * plane-wave decomposition the rows are harmonics. After another focusing they are the microphone's
 * elements at one frequency.
 */
public final class Manifold {
  private final double[] orderWeights;
  private final @Nullable ComplexMatrix modal;
  private final List<Vector3> positions;

  private Manifold(double[] orderWeights, @Nullable ComplexMatrix modal, List<Vector3> positions) {
    this.orderWeights = orderWeights;
    this.modal = modal;
    this.positions = List.copyOf(positions);
  }

  /** The harmonics, each order times a weight. */
  public static Manifold harmonics(double[] orderWeights) {
    return new Manifold(orderWeights.clone(), null, List.of());
  }

  /** An array's elements at one frequency. */
  public static Manifold of(SphericalArray array, Wave wave) {
    return new Manifold(
        new double[0],
        array.modalResponse(wave, array.seriesOrder(wave)),
        array.elements().stream().map(Element::position).toList());
  }

  /** Whether the rows are harmonics. */
  public boolean isHarmonic() {
    return modal == null;
  }

  /** The number of rows. */
  public int size() {
    return modal == null ? Harmonics.count(order()) : modal.rows();
  }

  /** The highest order of the harmonics that make up a steering vector. */
  public int order() {
    return modal == null ? orderWeights.length - 1 : Harmonics.orderOf(modal.columns() - 1);
  }

  /** The weight of each order; empty unless the rows are harmonics. */
  public double[] orderWeights() {
    return orderWeights.clone();
  }

  /**
   * Where each row's element is, in metres and in channel order; empty unless the rows are
   * elements.
   */
  public List<Vector3> positions() {
    return positions;
  }

  /** The matrix C for which the steering vector of u is C y(u). */
  public ComplexMatrix modal() {
    return modal != null
        ? modal
        : ComplexMatrix.of(
            size(),
            size(),
            (i, j) -> new Complex(i == j ? orderWeights[Harmonics.orderOf(i)] : 0, 0));
  }

  /** The steering vector of a direction. */
  public ComplexVector steering(Direction direction) {
    return modal()
        .times(ComplexMatrix.ofReal(new double[][] {Harmonics.at(order(), direction)}).transpose())
        .column(0);
  }

  /**
   * The manifold whose steering vectors are a matrix times these. Rows that only pick an element
   * keep its position.
   */
  public Manifold transformed(ComplexMatrix transform) {
    List<Vector3> picked = new ArrayList<>();
    for (int row = 0; row < transform.rows() && !positions.isEmpty(); row++) {
      ComplexVector weights = transform.row(row);
      IntStream.range(0, weights.size())
          .filter(column -> weights.power(column) > 0 && weights.power(column) == weights.energy())
          .mapToObj(positions::get)
          .forEach(picked::add);
    }
    return new Manifold(
        new double[0],
        transform.times(modal()),
        picked.size() == transform.rows() ? picked : List.of());
  }

  /**
   * For each vector v, the harmonics of vᴴ s(u), with the steering vectors s scaled to a mean
   * length of 1.
   */
  List<ComplexVector> beams(List<ComplexVector> vectors) {
    if (modal == null) {
      double norm =
          IntStream.range(0, orderWeights.length)
                  .mapToDouble(n -> (2 * n + 1) * orderWeights[n] * orderWeights[n])
                  .sum()
              / (4 * Math.PI);
      ComplexVector taper =
          ComplexVector.of(
              size(), k -> new Complex(orderWeights[Harmonics.orderOf(k)] / Math.sqrt(norm), 0));
      return vectors.stream().map(taper::times).toList();
    }
    ComplexMatrix scaled = modal.times(Math.sqrt(4 * Math.PI / modal.energy()));
    List<ComplexVector> columns =
        IntStream.range(0, scaled.columns()).mapToObj(scaled::column).toList();
    return vectors.stream()
        .map(vector -> ComplexVector.of(columns.size(), k -> columns.get(k).dot(vector)))
        .toList();
  }
}
