package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.jspecify.annotations.Nullable;

/** The Gauss-Newton equations of some atoms, with the prior on each ray's colour in them. */
final class NormalEquations {
  /**
   * Rays further apart than this many samples barely interact, so their block is left at zero. That
   * slows convergence a little, but does not move the minimum.
   */
  static final double COUPLED = 4;

  /** The block is also left at zero for rays whose patterns are less alike than this. */
  private static final double ALIKE = 0.002;

  /** The prior's deviation of a tilt: a loudspeaker's rear loses about 6 dB an octave. */
  static final double TILT = 0.8;

  private static final double BEND = 0.3;

  private final List<LinearisedAtom> linear;
  private final int[] offsets;
  private final DMatrixRMaj normal;
  private final double noise;

  /** The equations where the residual has a power of {@code noise} in each entry. */
  NormalEquations(FrameModel model, List<PathAtom> atoms, double noise) {
    this.noise = noise;
    linear = atoms.stream().map(atom -> new LinearisedAtom(model, atom)).toList();
    offsets = new int[atoms.size() + 1];
    for (int p = 0; p < atoms.size(); p++) {
      offsets[p + 1] = offsets[p] + linear.get(p).unknowns();
    }
    normal = new DMatrixRMaj(offsets[atoms.size()], offsets[atoms.size()]);
    IntStream.range(0, atoms.size()).forEach(this::fillRow);
  }

  /** About the share of a change in one atom that a step of another could take over. */
  static double coupling(PathAtom atom, PathAtom other) {
    double apart = Math.abs(atom.ray().time() - other.ray().time());
    return apart < COUPLED ? atom.likeness(other) / Math.max(1, apart * apart * apart) : 0;
  }

  /**
   * Some atoms with all that they reach through blocks which are not zero, in groups that have
   * equations of their own.
   */
  static List<List<PathAtom>> clusters(List<PathAtom> atoms, Predicate<PathAtom> seeds) {
    return clusters(atoms, seeds, ALIKE);
  }

  /** The same, but an atom that is no seed joins only through a coupling above some least. */
  static List<List<PathAtom>> clusters(
      List<PathAtom> atoms, Predicate<PathAtom> seeds, double least) {
    List<List<PathAtom>> clusters = new ArrayList<>();
    BitSet taken = new BitSet();
    BitSet seeded = new BitSet();
    IntStream.range(0, atoms.size()).forEach(p -> seeded.set(p, seeds.test(atoms.get(p))));
    for (int p = seeded.nextSetBit(0); p >= 0; p = seeded.nextSetBit(p + 1)) {
      if (!taken.get(p)) {
        List<PathAtom> cluster = new ArrayList<>(List.of(atoms.get(p)));
        taken.set(p);
        for (int member = 0; member < cluster.size(); member++) {
          for (int q = taken.nextClearBit(0); q < atoms.size(); q = taken.nextClearBit(q + 1)) {
            if (coupling(cluster.get(member), atoms.get(q)) > (seeded.get(q) ? ALIKE : least)) {
              cluster.add(atoms.get(q));
              taken.set(q);
            }
          }
        }
        clusters.add(cluster);
      }
    }
    return clusters;
  }

  private void fillRow(int p) {
    PathAtom atom = linear.get(p).atom();
    for (int q = 0; q <= p; q++) {
      if (p == q || coupling(atom, linear.get(q).atom()) > ALIKE) {
        linear.get(p).couple(linear.get(q), normal, offsets[p], offsets[q]);
      }
    }
    normal.add(offsets[p] + Ray.TILT, offsets[p] + Ray.TILT, stiffness(atom) / (TILT * TILT));
    normal.add(offsets[p] + Ray.BEND, offsets[p] + Ray.BEND, stiffness(atom) / (BEND * BEND));
  }

  /**
   * The energy that one deviation of colour costs. A strong ray is judged against the errors of the
   * model and not the noise, or near rays would trade treble for bass to fit those errors.
   */
  private double stiffness(PathAtom atom) {
    return (noise + BackgroundLevel.MODEL_ERROR * atom.energy() / 2) / 2;
  }

  /** What the prior charges for a ray in the place of atom {@code p}. */
  double penalty(int p, Ray ray) {
    return stiffness(linear.get(p).atom())
        * (Math.pow(ray.tilt() / TILT, 2) + Math.pow(ray.bend() / BEND, 2));
  }

  LinearisedAtom linearised(int p) {
    return linear.get(p);
  }

  /** Where an atom's unknowns start. */
  int offset(int p) {
    return offsets[p];
  }

  /** How many atoms there are. */
  int size() {
    return linear.size();
  }

  /** The energy of the change that a step makes in some adjacent unknowns alone. */
  double change(double[] step, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      for (int j = from; j < to; j++) {
        sum += step[i] * step[j] * normal.get(i, j);
      }
    }
    return sum;
  }

  /** The diagonal of the normal matrix. */
  double curvature(int unknown) {
    return normal.get(unknown, unknown);
  }

  DMatrixRMaj gradient(FrameResidual residual) {
    DMatrixRMaj gradient = new DMatrixRMaj(normal.numRows, 1);
    IntStream.range(0, linear.size())
        .forEach(
            p -> {
              PathAtom atom = linear.get(p).atom();
              linear.get(p).gradient(residual, gradient.data, offsets[p]);
              gradient.data[offsets[p] + Ray.TILT] -=
                  stiffness(atom) * atom.ray().tilt() / (TILT * TILT);
              gradient.data[offsets[p] + Ray.BEND] -=
                  stiffness(atom) * atom.ray().bend() / (BEND * BEND);
            });
    return gradient;
  }

  /** The solution with the diagonal raised by a share; null if the matrix is still not positive. */
  @Nullable DMatrixRMaj solve(double damping, DMatrixRMaj right) {
    DMatrixRMaj damped = normal.copy();
    DMatrixRMaj solution = right.createLike();
    for (int i = 0; i < damped.numRows; i++) {
      damped.set(i, i, damped.get(i, i) * (1 + damping) + 1e-100);
    }
    var solver = LinearSolverFactory_DDRM.chol(damped.numRows);
    if (!solver.setA(damped)) {
      return null;
    }
    solver.solve(right.copy(), solution);
    return MatrixFeatures_DDRM.hasUncountable(solution) ? null : solution;
  }

  /** The inverse of the normal matrix, damped no more than it needs. */
  DMatrixRMaj inverse() {
    for (double damping = 1e-6; Double.isFinite(damping); damping *= 10) {
      DMatrixRMaj inverse = solve(damping, CommonOps_DDRM.identity(normal.numRows));
      if (inverse != null) {
        return inverse;
      }
    }
    throw new IllegalStateException("The fit's normal matrix is not finite.");
  }
}
