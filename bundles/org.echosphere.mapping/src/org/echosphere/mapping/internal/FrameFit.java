package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.jspecify.annotations.Nullable;

/** The joint Levenberg-Marquardt fit of the rays in one frame. */
final class FrameFit {
  /**
   * Rays further apart than this many samples barely interact, so their block is left at zero. That
   * slows convergence a little, but does not move the minimum.
   */
  private static final double COUPLED = 4;

  /** So do rays whose patterns have a squared coherence below this. */
  private static final double COHERENT = 0.002;

  /**
   * The energy, as a share of a ray's own, that a tilt of 1 costs. It keeps near rays from trading
   * treble for bass.
   */
  private static final double TILT_COST = 2e-3;

  private final PathModel model;
  private final int start;
  private List<Atom> atoms;
  private Signals residual;
  private @Nullable Signals target;

  FrameFit(PathModel model, int start, List<Ray> rays, Signals residual) {
    this.model = model;
    this.start = start;
    this.residual = residual;
    atoms = new ArrayList<>(rays.stream().map(ray -> model.atom(ray, start)).toList());
  }

  int start() {
    return start;
  }

  List<Atom> atoms() {
    return atoms;
  }

  Signals residual() {
    return residual;
  }

  void add(Atom atom) {
    atom.addTo(residual, -1);
    atoms.add(atom);
  }

  void remove(int index) {
    atoms.remove(index).addTo(residual, 1);
  }

  /** Takes steps until one gains less energy than {@code negligible}. */
  void refine(int mostSteps, double negligible) {
    double damping = 1e-3;
    double cost = residual.energy();
    for (int iteration = 0; iteration < mostSteps && !atoms.isEmpty(); iteration++) {
      List<Linearised> linear = linearise();
      DMatrixRMaj normal = normal(linear);
      DMatrixRMaj gradient = new DMatrixRMaj(normal.numRows, 1);
      double[] tiltCosts = atoms.stream().mapToDouble(atom -> TILT_COST * atom.energy()).toArray();
      IntStream.range(0, linear.size())
          .parallel()
          .forEach(p -> linear.get(p).gradient(residual, gradient.data, Ray.UNKNOWNS * p));
      for (int p = 0; p < linear.size(); p++) {
        int at = Ray.UNKNOWNS * p;
        gradient.data[at + Ray.TILT] -= tiltCosts[p] * linear.get(p).ray().tilt();
        normal.add(at + Ray.TILT, at + Ray.TILT, tiltCosts[p]);
      }
      double gained = -1;
      for (int attempt = 0; attempt < 5 && gained < 0; attempt++) {
        DMatrixRMaj step = solve(normal, damping, gradient);
        if (step != null && CommonOps_DDRM.dot(step, gradient) < negligible) {
          return;
        }
        gained = step == null ? -1 : tryStep(step.data, cost, tiltCosts);
        damping = gained < 0 ? damping * 8 : damping / 5;
      }
      if (gained < negligible) {
        return;
      }
      cost = residual.energy();
    }
  }

  private double tryStep(double[] step, double cost, double[] tiltCosts) {
    Signals trial = target().copy();
    List<Atom> moved = new ArrayList<>();
    double gained = cost;
    for (int p = 0; p < atoms.size(); p++) {
      Ray before = atoms.get(p).ray();
      Ray after = before.moved(step, Ray.UNKNOWNS * p);
      // A ray must stay clear of the frame's ends, where its pulse would wrap around.
      moved.add(
          model.atom(
              after.with(
                  Math.clamp(after.time(), start + model.bins() / 8.0, start + model.bins() * 0.75),
                  after.gain()),
              start));
      moved.getLast().addTo(trial, -1);
      gained += tiltCosts[p] * (before.tilt() * before.tilt() - after.tilt() * after.tilt());
    }
    gained -= trial.energy();
    if (!(gained >= 0)) {
      return -1;
    }
    atoms = moved;
    residual = trial;
    return gained;
  }

  /** What this frame's rays are to explain: the residual with them put back. */
  private Signals target() {
    Signals known = target;
    if (known == null) {
      known = residual.copy();
      for (Atom atom : atoms) {
        atom.addTo(known, 1);
      }
      target = known;
    }
    return known;
  }

  List<Linearised> linearise() {
    return atoms.parallelStream().map(atom -> new Linearised(model, atom)).toList();
  }

  static DMatrixRMaj normal(List<Linearised> linear) {
    DMatrixRMaj normal =
        new DMatrixRMaj(Ray.UNKNOWNS * linear.size(), Ray.UNKNOWNS * linear.size());
    IntStream.range(0, linear.size())
        .parallel()
        .forEach(
            p -> {
              for (int q = 0; q <= p; q++) {
                double apart = Math.abs(linear.get(p).ray().time() - linear.get(q).ray().time());
                if (p == q
                    || apart < COUPLED
                        && linear.get(p).coherence(linear.get(q))
                            > COHERENT * Math.max(1, apart * apart * apart)) {
                  linear.get(p).couple(linear.get(q), normal, Ray.UNKNOWNS * p, Ray.UNKNOWNS * q);
                }
              }
            });
    return normal;
  }

  /** The solution with the diagonal raised by a share; null if the matrix is still not positive. */
  static @Nullable DMatrixRMaj solve(DMatrixRMaj normal, double damping, DMatrixRMaj right) {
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

  /** For each ray, the energy that the others could not make up for by changing their gains. */
  double[] uniqueEnergies() {
    int count = atoms.size();
    Complex[][] gram = new Complex[count][count];
    for (int p = 0; p < count; p++) {
      for (int q = 0; q <= p; q++) {
        gram[p][q] =
            Math.abs(atoms.get(p).ray().time() - atoms.get(q).ray().time()) < COUPLED
                ? atoms.get(p).dot(atoms.get(q))
                : Complex.ZERO;
        gram[q][p] =
            p == q ? new Complex(gram[p][p].re() * (1 + 1e-6) + 1e-100, 0) : gram[p][q].conjugate();
      }
    }
    if (count == 0) {
      return new double[0];
    }
    ComplexMatrix inverse =
        ComplexMatrix.of(count, count, (p, q) -> gram[p][q]).solve(ComplexMatrix.identity(count));
    return IntStream.range(0, count)
        .mapToDouble(p -> atoms.get(p).ray().gain().power() / Math.abs(inverse.get(p, p).re()))
        .toArray();
  }
}
