package org.echosphere.mapping.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which rays of a frame are worth another step. A fitted ray rests until the changes around it add
 * up to something that it could take over, so a new ray costs only its own neighbourhood.
 */
final class ActiveSet {
  /** A step leaves about this share of its own change undone, since the model is not linear. */
  private static final double UNDONE = 0.1;

  /** Rays that are coupled more tightly would only creep if they took their steps in turns. */
  private static final double TIGHT = 0.1;

  /** For each ray that has been fitted, about the energy that another step would gain. */
  private final Map<Ray, Double> pending;

  ActiveSet() {
    this(Map.of());
  }

  private ActiveSet(Map<Ray, Double> pending) {
    this.pending = new HashMap<>(pending);
  }

  ActiveSet copy() {
    return new ActiveSet(pending);
  }

  /** Notes a ray whose step would change some energy, and was not taken. */
  void rested(Ray ray, double energy) {
    pending.put(ray, energy);
  }

  /** Notes a ray whose step has changed some energy. */
  void stepped(Ray ray, double energy) {
    pending.put(ray, UNDONE * energy);
  }

  /**
   * Notes that the residual has changed by some energy at an atom, which others did not foresee.
   */
  void disturbed(PathAtom source, double energy, List<PathAtom> others) {
    for (PathAtom other : others) {
      pending.computeIfPresent(
          other.ray(), (ray, before) -> before + energy * NormalEquations.coupling(source, other));
    }
  }

  /** The atoms that could gain some energy, in groups that have equations of their own. */
  List<List<PathAtom>> clusters(List<PathAtom> atoms, double least) {
    return NormalEquations.clusters(
        atoms, atom -> pending.getOrDefault(atom.ray(), Double.POSITIVE_INFINITY) > least, TIGHT);
  }
}
