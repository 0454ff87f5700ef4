package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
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
  private static final double UNSEEN = 0.005;

  /** A ray takes a step if that could gain this share of what is worthwhile for all together. */
  private static final double EACH = 0.1;

  private final FrameModel model;
  private List<PathAtom> atoms;
  private FrameResidual residual;
  private ActiveSet active = new ActiveSet();

  private record Cluster(NormalEquations equations, DMatrixRMaj gradient) {}

  /** One ray's step, with the energy of that change and what the prior charges more for it. */
  private record Move(PathAtom before, Ray after, double energy, double penalty) {}

  FrameFit(FrameModel model, List<Ray> rays, ChannelSignals residual) {
    this.model = model;
    this.residual = new FrameResidual(residual);
    atoms = new ArrayList<>(rays.stream().map(model::atom).toList());
  }

  FrameModel model() {
    return model;
  }

  List<PathAtom> atoms() {
    return Collections.unmodifiableList(atoms);
  }

  FrameResidual residual() {
    return residual;
  }

  void add(PathAtom atom) {
    residual.add(atom, -1);
    active.disturbed(atom, atom.energy(), atoms);
    atoms.add(atom);
  }

  void relabel(PathAtom atom, Ray.Origin origin) {
    PathAtom relabelled = atom.with(atom.ray().from(origin), atom.pulse());
    atoms.replaceAll(other -> other.ray().equals(atom.ray()) ? relabelled : other);
  }

  void remove(PathAtom atom) {
    residual.add(atom, 1);
    atoms.removeIf(other -> other.ray().equals(atom.ray()));
    active.disturbed(atom, atom.energy(), atoms);
  }

  /** Makes some changes, and takes them back unless they end with {@code true}. */
  void attempt(BooleanSupplier changes) {
    List<PathAtom> atomsBefore = new ArrayList<>(atoms);
    ChannelSignals residualBefore = residual.signals().copy();
    ActiveSet activeBefore = active.copy();
    if (!changes.getAsBoolean()) {
      atoms = atomsBefore;
      residual = new FrameResidual(residualBefore);
      active = activeBefore;
    }
  }

  /**
   * Takes steps until one gains less than chance gives, or less than the energy {@code negligible}.
   */
  void refine(int mostSteps, double negligible) {
    double damping = 1e-3;
    for (int iteration = 0; iteration < mostSteps; iteration++) {
      double noise = residual.noise();
      double worthwhile = Math.max(negligible, noise / 2);
      List<Cluster> clusters =
          active.clusters(atoms, EACH * worthwhile).parallelStream()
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
        moves.forEach(move -> active.rested(move.before.ray(), move.energy));
        if (promised < worthwhile) {
          return;
        }
        gained = Double.isNaN(promised) ? -1 : take(moves, UNSEEN * noise);
        damping = gained >= 0 ? damping / 5 : damping * 8;
      }
      if (!(gained >= worthwhile)) {
        return;
      }
    }
  }

  /** Makes the moves that change more than some energy, unless they lose, and tells the gain. */
  private double take(List<Move> all, double least) {
    double cost = residual.energy();
    List<Move> moves = all.stream().filter(move -> move.energy > least).toList();
    List<PathAtom> moved =
        moves.parallelStream().map(move -> model.changed(move.before, move.after)).toList();
    IntStream.range(0, moved.size())
        .forEach(m -> residual.replace(moves.get(m).before, moved.get(m)));
    double gained = cost - residual.energy() - moves.stream().mapToDouble(Move::penalty).sum();
    List<PathAtom> resting = new ArrayList<>(atoms);
    all.forEach(move -> resting.remove(move.before));
    for (int m = 0; m < moved.size(); m++) {
      if (gained >= 0) {
        atoms.set(atoms.indexOf(moves.get(m).before), moved.get(m));
        active.stepped(moved.get(m).ray(), moves.get(m).energy);
        active.disturbed(moved.get(m), moves.get(m).energy, resting);
      } else {
        residual.replace(moved.get(m), moves.get(m).before);
      }
    }
    return gained;
  }

  /** Each ray's step, without the directions whose change has less than some energy. */
  private List<Move> moves(NormalEquations equations, double[] step, double least) {
    List<Move> moves = new ArrayList<>();
    for (int p = 0; p < equations.size(); p++) {
      int from = equations.offset(p);
      int to = equations.offset(p + 1);
      PathAtom atom = equations.linearised(p).atom();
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
              equations.change(step, from, to),
              equations.penalty(p, after) - equations.penalty(p, atom.ray())));
    }
    return moves;
  }

  /** The ray that the sum of all is most like. Two that cancel each other can have larger gains. */
  Optional<Ray> loudest() {
    ToDoubleFunction<PathAtom> captured =
        atom ->
            atoms.stream()
                    .map(other -> atom.dot(other).times(other.ray().gain()))
                    .reduce(Complex.ZERO, Complex::plus)
                    .power()
                / atom.norm();
    return atoms.stream().max(Comparator.comparingDouble(captured)).map(PathAtom::ray);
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
  PathAtom matched(PathAtom atom, double reach) {
    Ray start = atom.ray();
    PathModel paths = model.paths();
    ComplexVector beam = residual.beam(atom);
    PathAtom best = atom.with(start.with(Complex.ZERO, 0), atom.pulse());
    for (double tilt : new double[] {0, -NormalEquations.TILT}) {
      ComplexVector heard = paths.colour(start.with(Complex.ONE, tilt)).conjugateTimes(beam);
      DoubleUnaryOperator captured = time -> paths.powerAt(heard, time, model.start());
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
