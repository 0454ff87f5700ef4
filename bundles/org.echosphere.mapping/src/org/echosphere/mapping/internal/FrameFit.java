package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Peaks;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The rays of one frame while they are worked on, with their joint Levenberg-Marquardt fit. It owns
 * its residual, which is whitened.
 */
final class FrameFit {
  /** A change with less than this share of the noise is well within its unknowns' own errors. */
  private static final double UNSEEN = 0.001;

  private final FrameModel model;
  private final List<PathAtom> atoms;
  private final ChannelSignals residual;

  /** The rays that the last step left as they were, with all that are coupled to them. */
  private final Set<Ray> settled = new HashSet<>();

  private record Cluster(NormalEquations equations, DMatrixRMaj gradient) {}

  /** One ray's step, with what the prior charges more for it. */
  private record Move(PathAtom before, Ray after, double penalty) {}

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
    settled.removeIf(ray -> Math.abs(ray.time() - atom.ray().time()) < NormalEquations.COUPLED);
    atom.addTo(residual, 1);
    atoms.removeIf(other -> other.ray().equals(atom.ray()));
  }

  /**
   * Takes steps until one gains less than chance gives, or less than the energy {@code negligible}.
   */
  void refine(int mostSteps, double negligible) {
    double damping = 1e-3;
    double cost = residual.energy();
    for (int iteration = 0; iteration < mostSteps; iteration++) {
      double noise = cost / residual.entries();
      double worthwhile = Math.max(negligible, noise / 2);
      List<Cluster> clusters =
          NormalEquations.clusters(atoms, atom -> !settled.contains(atom.ray())).parallelStream()
              .map(
                  members -> {
                    NormalEquations equations = new NormalEquations(model, members, noise);
                    return new Cluster(equations, equations.gradient(residual));
                  })
              .toList();
      double gained = -1;
      for (int attempt = 0; attempt < 5 && !(gained >= 0); attempt++) {
        List<Move> moves = new ArrayList<>();
        double promised = 0;
        for (Cluster cluster : clusters) {
          DMatrixRMaj step = cluster.equations.solve(damping, cluster.gradient);
          promised += step == null ? Double.NaN : CommonOps_DDRM.dot(step, cluster.gradient);
          moves.addAll(
              step == null ? List.of() : moves(cluster.equations, step.data, UNSEEN * noise));
        }
        if (promised < worthwhile) {
          return;
        }
        if (!Double.isNaN(promised)) {
          List<PathAtom> moved =
              moves.parallelStream().map(move -> model.changed(move.before, move.after)).toList();
          IntStream.range(0, moved.size())
              .forEach(m -> moves.get(m).before.replaceIn(residual, moved.get(m)));
          double left = residual.energy();
          gained = cost - left - moves.stream().mapToDouble(Move::penalty).sum();
          for (int m = 0; m < moved.size(); m++) {
            if (gained >= 0) {
              atoms.set(atoms.indexOf(moves.get(m).before), moved.get(m));
            } else {
              moved.get(m).replaceIn(residual, moves.get(m).before);
            }
          }
          cost = gained >= 0 ? left : cost;
        }
        damping = gained >= 0 ? damping / 5 : damping * 8;
      }
      if (!(gained >= worthwhile)) {
        return;
      }
    }
  }

  /** A step, without the rays and the directions whose change has less than some energy. */
  private List<Move> moves(NormalEquations equations, double[] step, double least) {
    List<Move> moves = new ArrayList<>();
    for (int p = 0; p < equations.size(); p++) {
      int from = equations.offset(p);
      int to = equations.offset(p + 1);
      PathAtom atom = equations.linearised(p).atom();
      if (equations.change(step, from, to) > least) {
        Ray after =
            atom.ray()
                .moved(
                    Arrays.copyOfRange(
                        step,
                        from,
                        equations.change(step, from + Ray.DOA, to) > least ? to : from + Ray.DOA));
        moves.add(
            new Move(
                atom,
                after.at(model.inside(after.time())),
                equations.penalty(p, after) - equations.penalty(p, atom.ray())));
      }
    }
    for (int p = 0; p < equations.size() && moves.isEmpty(); p++) {
      settled.add(equations.linearised(p).atom().ray());
    }
    return moves;
  }

  /** For each ray, the energy that the others could not make up for by changing their gains. */
  double[] uniqueEnergies() {
    int count = atoms.size();
    if (count == 0) {
      return new double[0];
    }
    Complex[][] gram = new Complex[count][count];
    for (int p = 0; p < count; p++) {
      gram[p][p] =
          new Complex(
              atoms.get(p).dotBySubbands(atoms.get(p)).re() * (1 + 1e-6) + Double.MIN_NORMAL, 0);
      for (int q = 0; q < p; q++) {
        gram[p][q] =
            Math.abs(atoms.get(p).ray().time() - atoms.get(q).ray().time())
                    < NormalEquations.COUPLED
                ? atoms.get(p).dotBySubbands(atoms.get(q))
                : Complex.ZERO;
        gram[q][p] = gram[p][q].conjugate();
      }
    }
    ComplexMatrix inverse =
        ComplexMatrix.of(count, count, (p, q) -> gram[p][q]).solve(ComplexMatrix.identity(count));
    return IntStream.range(0, count)
        .mapToDouble(
            p -> atoms.get(p).energy() / Math.abs(inverse.get(p, p).re() * gram[p][p].re()))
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
