package org.echosphere.api.hardware;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Radial;
import org.echosphere.math.Rotation;

/**
 * An array whose every element is symmetric about its own axis, so that radial functions describe
 * it fully. The analyses have fast paths for it.
 */
public final class AxialArray implements SphericalArray {
  /** The radial functions of an element, as {@link Radial} gives them. */
  @FunctionalInterface
  public interface RadialLaw {
    /** The functions of orders 0 to {@code order} for an element at this radius. */
    Complex[] at(Wave wave, double radiusMetres, int order);
  }

  private final List<Element> elements;
  private final RadialLaw law;
  private final Map<Integer, double[][]> harmonics = new ConcurrentHashMap<>();

  /** An array of elements that all have a radius. */
  public AxialArray(List<Element> elements, RadialLaw law) {
    this.elements = List.copyOf(elements);
    this.law = law;
  }

  /** The radial functions. */
  public RadialLaw law() {
    return law;
  }

  /** Whether all elements have one radius, and so the same radial functions. */
  public boolean isUniform() {
    return elements.stream().map(Element::radiusMetres).distinct().count() == 1;
  }

  @Override
  public int channels() {
    return elements.size();
  }

  @Override
  public List<Element> elements() {
    return elements;
  }

  @Override
  public ComplexMatrix modalResponse(Wave wave, int order) {
    double[][] y =
        harmonics.computeIfAbsent(
            order, key -> Harmonics.at(order, elements.stream().map(Element::direction).toList()));
    Map<Double, Complex[]> byRadius = new HashMap<>();
    Complex[][] radial =
        elements.stream()
            .map(
                element ->
                    byRadius.computeIfAbsent(
                        element.radiusMetres(), radius -> law.at(wave, radius, order)))
            .toArray(Complex[][]::new);
    return ComplexMatrix.of(
        channels(),
        Harmonics.count(order),
        (i, j) -> radial[i][Harmonics.orderOf(j)].times(y[i][j]));
  }

  @Override
  public AxialArray rotated(Rotation rotation) {
    return new AxialArray(
        elements.stream()
            .map(
                element -> new Element(rotation.apply(element.direction()), element.radiusMetres()))
            .toList(),
        law);
  }

  @Override
  public AxialArray select(List<Integer> channels) {
    return new AxialArray(channels.stream().map(elements::get).toList(), law);
  }
}
