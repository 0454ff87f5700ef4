package org.echosphere.math.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import org.echosphere.math.Vector3;

/**
 * Merges the triangles of a mesh in metres into flat faces. A region grows from the largest free
 * triangle over the neighbours that lie in its plane. Regions of one part that lie in one plane and
 * near each other are then joined.
 */
public final class PlanarRegions {
  private static final double FLAT_METRES = 0.03;

  /**
   * A triangle with no longer edge may be a scan's. Its middle must lie within the first distance
   * of the plane, and its corners within twice that.
   */
  private static final double SMALL_METRES = 0.5;

  private static final double NOISE_METRES = 0.04;
  private static final double LEAST_TRIANGLE = 1e-8;

  /** A region's plane is fitted anew when its area has grown by this factor. */
  private static final double GROWTH = 1.5;

  /** Only this many of the largest regions take in others, from up to this far away. */
  private static final int MOST_JOINING = 400;

  private static final double GAP_METRES = 1;

  private final TriangleMesh mesh;
  private final MeshAdjacency adjacency;
  private final Vector3 origin;
  private final BitSet taken = new BitSet();

  /** For each triangle, the last seed whose region has tried it. */
  private final int[] tried;

  private final class Region {
    private final int part;
    private final PlaneFit fit = new PlaneFit(origin);
    private final List<Integer> triangles = new ArrayList<>();
    private Bounds bounds = Bounds.EMPTY;
    private Plane plane;

    Region(int seed) {
      part = mesh.parts()[seed];
      plane = Plane.through(mesh.corner(seed, 0), mesh.areaVector(seed).direction());
    }

    void add(int triangle) {
      taken.set(triangle);
      triangles.add(triangle);
      fit.add(mesh, triangle);
      for (int i = 0; i < 3; i++) {
        bounds = bounds.with(mesh.corner(triangle, i));
      }
    }

    void refit() {
      plane = fit.plane(plane.normal());
    }

    boolean takesIn(Region other) {
      boolean joins =
          part == other.part
              && bounds.meets(other.bounds, GAP_METRES)
              && other.fit.deviation(plane) < FLAT_METRES;
      if (joins) {
        triangles.addAll(other.triangles);
        fit.add(other.fit);
        bounds = bounds.with(other.bounds.low()).with(other.bounds.high());
        refit();
      }
      return joins;
    }
  }

  private PlanarRegions(TriangleMesh mesh) {
    this.mesh = mesh;
    adjacency = new MeshAdjacency(mesh);
    origin = mesh.bounds().middle();
    tried = new int[mesh.size()];
    Arrays.fill(tried, -1);
  }

  /** The faces of at least some area in square metres, largest first and at most some. */
  public static List<FlatFace> of(TriangleMesh mesh, double leastArea, int most) {
    Comparator<Region> largest = Comparator.comparingDouble(region -> -region.fit.area());
    List<Region> joined = new ArrayList<>();
    for (Region region : new PlanarRegions(mesh).grown().stream().sorted(largest).toList()) {
      if (joined.stream().limit(MOST_JOINING).noneMatch(larger -> larger.takesIn(region))) {
        joined.add(region);
      }
    }
    return joined.stream()
        .filter(region -> region.fit.area() >= leastArea)
        .sorted(largest)
        .limit(most)
        .toList()
        .parallelStream()
        .map(region -> new FlatFace(region.plane, region.part, mesh, region.triangles))
        .toList();
  }

  private List<Region> grown() {
    // The bits of a positive float rise with it, so these sort by falling area.
    long[] seeds = new long[mesh.size()];
    for (int triangle = 0; triangle < seeds.length; triangle++) {
      double area = mesh.areaVector(triangle).length();
      taken.set(triangle, area < LEAST_TRIANGLE || adjacency.isRepeated(triangle));
      seeds[triangle] = (long) -Float.floatToIntBits((float) area) << Integer.SIZE | triangle;
    }
    Arrays.sort(seeds);
    List<Region> regions = new ArrayList<>();
    for (long seed : seeds) {
      if (!taken.get((int) seed)) {
        regions.add(grown((int) seed));
      }
    }
    return regions;
  }

  private Region grown(int seed) {
    Region region = new Region(seed);
    Queue<Integer> open = new ArrayDeque<>(List.of(seed));
    List<Integer> refused = new ArrayList<>();
    tried[seed] = seed;
    double fitted = 0;
    while (!open.isEmpty()) {
      int triangle = open.remove();
      if (triangle != seed && !liesIn(triangle, region.plane)) {
        refused.add(triangle);
        continue;
      }
      region.add(triangle);
      adjacency.around(
          triangle,
          next -> {
            if (!taken.get(next) && tried[next] != seed && mesh.parts()[next] == region.part) {
              tried[next] = seed;
              open.add(next);
            }
          });
      if (region.fit.area() > GROWTH * fitted) {
        fitted = region.fit.area();
        region.refit();
        open.addAll(refused);
        refused.clear();
      }
    }
    region.refit();
    return region;
  }

  private boolean liesIn(int triangle, Plane plane) {
    double sum = 0;
    double furthest = 0;
    double longest = 0;
    for (int i = 0; i < 3; i++) {
      Vector3 corner = mesh.corner(triangle, i);
      sum += plane.beyond(corner);
      furthest = Math.max(furthest, Math.abs(plane.beyond(corner)));
      longest = Math.max(longest, mesh.corner(triangle, (i + 1) % 3).minus(corner).length());
    }
    return furthest < FLAT_METRES
        || longest < SMALL_METRES
            && Math.abs(sum) < 3 * NOISE_METRES
            && furthest < 2 * NOISE_METRES;
  }
}
