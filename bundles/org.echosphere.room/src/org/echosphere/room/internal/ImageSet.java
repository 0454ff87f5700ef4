package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.echosphere.math.Vector3;

/**
 * A set of routes, in which those that give one image count as one. Square walls give the same
 * image in any order.
 */
final class ImageSet {
  private static final double SAME = Math.cos(Math.toRadians(2));

  private final RoomModel model;
  private final Map<Long, List<Vector3>> byWalls = new HashMap<>();

  ImageSet(RoomModel model) {
    this.model = model;
  }

  /** Adds a route, and tells whether its image is new. */
  boolean add(List<Integer> route) {
    return !contains(route)
        && byWalls.computeIfAbsent(key(route), key -> new ArrayList<>()).add(model.image(route));
  }

  boolean contains(List<Integer> route) {
    for (Vector3 known : byWalls.getOrDefault(key(route), List.of())) {
      Vector3 image = model.image(route);
      if (known.dot(image) >= SAME * known.length() * image.length()) {
        return true;
      }
    }
    return false;
  }

  /** A hash of the walls that are met, in any order. */
  private static long key(List<Integer> route) {
    long key = 0;
    for (int i = 0; i < route.size(); i++) {
      key += Long.rotateLeft(0x9E3779B97F4A7C15L, route.get(i)) ^ route.get(i);
    }
    return key;
  }
}
