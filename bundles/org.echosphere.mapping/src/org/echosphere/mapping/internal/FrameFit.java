package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Peaks;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The rays of one frame while they are worked on, with their joint Levenberg-Marquardt fit. It owns
 * its residual, which is whitened.
 */
final class FrameFit {
  private final FrameModel model;
  private List<PathAtom> atoms;
  private ChannelSignals residual;
  private @Nullable ChannelSignals target;

  FrameFit(FrameModel model, List<Ray> rays, ChannelSignals residual) {
    this.model = model;
    this.residual = residual;
    atoms = new ArrayList<>(rays.stream().map(model::atom).toList());
  }

  FrameModel model() {
    return model;
  }

  List<PathAtom> atoms() {
    return Collections.unmodifiableList(atoms);
  }

  ChannelSignals residual() {
    return residual;
  }

  /** The residual's mean power in each entry, which is about what an atom captures by chance. */
  double noise() {
    return residual.energy() / residual.entries();
  }

  void add(PathAtom atom) {
    atom.addTo(residual, -1);
    atoms.add(atom);
  }

  void relabel(PathAtom atom, Ray.Origin origin) {
    PathAtom relabelled = atom.with(atom.ray().from(origin), atom.pulse());
    atoms.replaceAll(other -> other.ray().equals(atom.ray()) ? relabelled : other);
  }

  void remove(PathAtom atom) {
    atom.addTo(residual, 1);
    atoms.removeIf(other -> other.ray().equals(atom.ray()));
  }

  /**
   * Takes steps until one gains less than chance gives, or less than the energy {@code negligible}.
   */
  void refine(int mostSteps, double negligible) {
    double damping = 1e-3;
    for (int iteration = 0; iteration < mostSteps && !atoms.isEmpty(); iteration++) {
      double noise = noise();
      double worthwhile = Math.max(negligible, noise / 2);
      NormalEquations equations = new NormalEquations(model, atoms, noise);
      DMatrixRMaj gradient = equations.gradient(residual);
      double gained = -1;
      for (int attempt = 0; attempt < 5 && gained < 0; attempt++) {
        DMatrixRMaj step = equations.solve(damping, gradient);
        if (step != null && CommonOps_DDRM.dot(step, gradient) < worthwhile) {
          return;
        }
        gained = step == null ? -1 : tryStep(equations, step.data, noise * residual.entries());
        damping = gained < 0 ? damping * 8 : damping / 5;
      }
      if (gained < worthwhile) {
        return;
      }
    }
  }

  private double tryStep(NormalEquations equations, double[] step, double cost) {
    ChannelSignals trial = target().copy();
    List<PathAtom> moved = new ArrayList<>();
    double gained = cost;
    for (int p = 0; p < atoms.size(); p++) {
      Ray before = atoms.get(p).ray();
      Ray after =
          before.moved(Arrays.copyOfRange(step, equations.offset(p), equations.offset(p + 1)));
      moved.add(model.changed(atoms.get(p), after.at(model.inside(after.time()))));
      moved.getLast().addTo(trial, -1);
      gained += equations.penalty(p, before) - equations.penalty(p, after);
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
  private ChannelSignals target() {
    ChannelSignals known = target;
    if (known == null) {
      known = residual.copy();
      for (PathAtom atom : atoms) {
        atom.addTo(known, 1);
      }
      target = known;
    }
    return known;
  }

  /** For each ray, the energy that the others could not make up for by changing their gains. */
  double[] uniqueEnergies() {
    int count = atoms.size();
    if (count == 0) {
      return new double[0];
    }
    Complex[][] gram = new Complex[count][count];
    for (int p = 0; p < count; p++) {
      gram[p][p] = new Complex(atoms.get(p).norm() * (1 + 1e-6), 0);
      for (int q = 0; q < p; q++) {
        gram[p][q] =
            Math.abs(atoms.get(p).ray().time() - atoms.get(q).ray().time())
                    < NormalEquations.COUPLED
                ? atoms.get(p).dot(atoms.get(q))
                : Complex.ZERO;
        gram[q][p] = gram[p][q].conjugate();
      }
    }
    ComplexMatrix inverse =
        ComplexMatrix.of(count, count, (p, q) -> gram[p][q]).solve(ComplexMatrix.identity(count));
    return IntStream.range(0, count)
        .mapToDouble(p -> atoms.get(p).ray().gain().power() / Math.abs(inverse.get(p, p).re()))
        .toArray();
  }

  /**
   * An atom with the time, tilt and gain that explain most of the residual, within some samples.
   */
  PathAtom matched(Ray start, double reach) {
    PathAtom atom = model.atom(start);
    PathModel paths = model.paths();
    ComplexVector beam = atom.beam(residual);
    PathAtom best = atom.with(start.with(Complex.ZERO, 0), atom.pulse());
    for (double tilt : new double[] {0, -NormalEquations.TILT}) {
      ComplexVector heard = paths.colour(start.with(Complex.ONE, tilt)).conjugateTimes(beam);
      DoubleUnaryOperator captured = time -> paths.delay(time, model.start()).dot(heard).power();
      double rough = start.time();
      for (double offset = 0.5; offset < reach; offset += 0.5) {
        for (double time : new double[] {start.time() - offset, start.time() + offset}) {
          rough = captured.applyAsDouble(time) > captured.applyAsDouble(rough) ? time : rough;
        }
      }
      double time =
          Math.clamp(
              Peaks.refine(captured, rough, 0.3), start.time() - reach, start.time() + reach);
      PathAtom unit = model.changed(atom, start.at(time).with(Complex.ONE, tilt));
      PathAtom fitted =
          unit.with(
              unit.ray().with(unit.pulse().dot(beam).times(1 / unit.norm()), tilt), unit.pulse());
      best = fitted.energy() > best.energy() ? fitted : best;
    }
    return best;
  }
}
