package org.echosphere.api.hardware;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Rotation;

/** Any array, turned and reduced to some of its channels. */
final class DerivedArray implements SphericalArray {
  private final SphericalArray original;
  private final Rotation rotation;
  private final List<Integer> kept;
  private final Map<Integer, ComplexMatrix> turns = new ConcurrentHashMap<>();

  DerivedArray(SphericalArray original, Rotation rotation, List<Integer> kept) {
    this.original = original;
    this.rotation = rotation;
    this.kept = List.copyOf(kept);
  }

  @Override
  public int channels() {
    return kept.size();
  }

  @Override
  public List<Element> elements() {
    List<Element> all = original.elements();
    return all.isEmpty()
        ? all
        : kept.stream()
            .map(all::get)
            .map(
                element -> new Element(rotation.apply(element.direction()), element.radiusMetres()))
            .toList();
  }

  @Override
  public double radiusMetres() {
    return original.radiusMetres();
  }

  @Override
  public int seriesOrder(Wave wave) {
    return original.seriesOrder(wave);
  }

  @Override
  public ComplexMatrix modalResponse(Wave wave, int order) {
    ComplexMatrix all = original.modalResponse(wave, order);
    ComplexMatrix rows =
        ComplexMatrix.of(kept.size(), all.columns(), (i, j) -> all.get(kept.get(i), j));
    return rotation.isNone() ? rows : rows.times(turns.computeIfAbsent(order, this::turn));
  }

  private ComplexMatrix turn(int order) {
    Rotation back = rotation.inverse();
    return ComplexMatrix.ofReal(
        Harmonics.expand(order, direction -> Harmonics.at(order, back.apply(direction))));
  }
}
