package org.echosphere.mapping.internal;

import java.util.Arrays;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Subbands;
import org.ejml.data.DMatrixRMaj;

/**
 * An atom with its derivatives. The model is separable: the derivative by each unknown is the pulse
 * times a smooth spectrum, a microphone pattern and a loudspeaker pattern. Those three are taken as
 * constant over each subband. So each entry of the normal matrix is a sum of a few products of
 * small Gram matrices, and no Jacobian is ever formed.
 */
final class LinearisedAtom {
  /** For each unknown, its pattern at each end: the response (0) or one of its two slopes. */
  private static final int[] ARRIVING = {0, 0, 0, 0, 0, 1, 2, 0, 0};

  private static final int[] LEAVING = {0, 0, 0, 0, 0, 0, 0, 1, 2};
  private final PathModel paths;
  private final PathAtom atom;
  private final Subbands subbands;
  private final int unknowns;

  /** By pattern, as the subbands sample them. */
  private final ComplexVector[] arriving;

  private final ComplexVector[] leaving;

  /** For each unknown, its smooth spectrum is a factor times a real shape by subband. */
  private final Complex[] factors;

  private final double[][] shapes;

  LinearisedAtom(FrameModel model, PathAtom atom) {
    this.atom = atom;
    paths = model.paths();
    subbands = atom.pattern().subbands();
    unknowns = model.unknowns(atom.ray());
    arriving =
        unknowns > Ray.DOA
            ? withSlopes(
                atom.pattern().atMicrophones(),
                model.field().microphone().slopes(paths.microphone(), atom.ray().doa(), subbands))
            : new ComplexVector[] {atom.pattern().atMicrophones()};
    leaving =
        unknowns > Ray.DOR
            ? withSlopes(
                atom.pattern().atDrivers(),
                model.field().loudspeaker().slopes(paths.loudspeaker(), atom.ray().dor(), subbands))
            : new ComplexVector[] {atom.pattern().atDrivers()};
    factors = new Complex[unknowns];
    Arrays.setAll(factors, this::factor);
    double[] flat = new double[subbands.count()];
    Arrays.fill(flat, 1);
    shapes = new double[unknowns][];
    Arrays.setAll(shapes, k -> k >= Ray.TIME && k < Ray.DOA ? new double[flat.length] : flat);
    for (int band = 0; band < flat.length; band++) {
      double power = Double.MIN_NORMAL;
      for (int bin = band * subbands.width(); bin < (band + 1) * subbands.width(); bin++) {
        double weight = atom.pulse().power(bin) * atom.pattern().energy().re(bin);
        power += weight;
        for (int k = Ray.TIME; k < Ray.DOA; k++) {
          shapes[k][band] += weight * shape(k, bin);
        }
      }
      for (int k = Ray.TIME; k < Ray.DOA; k++) {
        shapes[k][band] /= power;
      }
    }
  }

  private static ComplexVector[] withSlopes(ComplexVector response, ComplexVector[] slopes) {
    return new ComplexVector[] {response, slopes[0], slopes[1]};
  }

  private Complex factor(int unknown) {
    return switch (unknown) {
      case 0 -> Complex.ONE;
      case 1 -> new Complex(0, 1);
      case Ray.TIME -> atom.ray().gain().times(new Complex(0, -Math.PI));
      default -> atom.ray().gain();
    };
  }

  private double shape(int unknown, int bin) {
    return switch (unknown) {
      case Ray.TIME -> paths.place(bin);
      case Ray.TILT -> paths.pitch()[bin];
      case Ray.BEND -> paths.pitch()[bin] * paths.pitch()[bin];
      default -> 1;
    };
  }

  PathAtom atom() {
    return atom;
  }

  int unknowns() {
    return unknowns;
  }

  /** One end's channels matched to the pulse, laid out as samples. */
  private ComplexVector heard(FrameResidual residual, boolean ofDrivers) {
    FrameResidual.Match match = ofDrivers ? residual.atDrivers(atom) : residual.atMicrophones(atom);
    return subbands.dots(match.pulse(), match.channels());
  }

  /**
   * Each microphone's or each driver's share of the gradient, by unknown. The other end's direction
   * has none.
   */
  double[][] scores(FrameResidual residual, DiffuseFieldModes modes, boolean ofDrivers) {
    ComplexVector[] patterns = ofDrivers ? leaving : arriving;
    double[][] scores = new double[Ray.UNKNOWNS][patterns[0].size() / subbands.count()];
    if (scores[0].length == 1) {
      return scores;
    }
    ComplexVector heard = heard(residual, ofDrivers);
    for (int band = 0; band < subbands.count(); band++) {
      ComplexVector byChannel = modes.unmixing().times(subbands.part(heard, band));
      ComplexVector[] matched = new ComplexVector[patterns.length];
      for (int i = 0; i < patterns.length; i++) {
        matched[i] =
            modes.unmixing().times(subbands.part(patterns[i], band)).conjugateTimes(byChannel);
      }
      for (int k = 0; k < unknowns; k++) {
        ComplexVector own = matched[(ofDrivers ? LEAVING : ARRIVING)[k]];
        for (int c = 0; c < own.size() && (ofDrivers ? ARRIVING : LEAVING)[k] == 0; c++) {
          scores[k][c] +=
              shapes[k][band] * (factors[k].re() * own.re(c) + factors[k].im() * own.im(c));
        }
      }
    }
    return scores;
  }

  /** Writes Jᵀr for this atom's unknowns. Only the directions' part goes by subbands. */
  void gradient(FrameResidual residual, double[] into, int at) {
    ComplexVector beam = atom.pulse().conjugateTimes(residual.beam(atom));
    for (int k = 0; k < Ray.DOA; k++) {
      double re = 0;
      double im = 0;
      for (int bin = 0; bin < beam.size(); bin++) {
        double shape = shape(k, bin);
        re += shape * beam.re(bin);
        im += shape * beam.im(bin);
      }
      into[at + k] = factors[k].re() * re + factors[k].im() * im;
    }
    for (int k = Ray.DOA; k < unknowns; k += 2) {
      ComplexVector heard = heard(residual, k == Ray.DOR);
      for (int axis = 0; axis < 2; axis++) {
        Complex sum =
            subbands
                .dots((k == Ray.DOA ? arriving : leaving)[1 + axis], heard)
                .sum(shapes[k], shapes[k]);
        into[at + k + axis] = factors[k].re() * sum.re() + factors[k].im() * sum.im();
      }
    }
  }

  /**
   * Writes the block of JᵀJ between this atom and itself or an earlier one, and its mirror image.
   */
  void couple(LinearisedAtom other, DMatrixRMaj normal, int row, int column) {
    ComplexVector[][] microphones = gram(arriving, other.arriving);
    ComplexVector[][] drivers = gram(leaving, other.leaving);
    ComplexVector pulses = subbands.dots(atom.pulse(), other.atom.pulse());
    for (ComplexVector[] pairs : drivers) {
      Arrays.setAll(pairs, j -> pairs[j].times(pulses));
    }
    // Gain, time and colour share their patterns, and each direction's axis has its own.
    for (int first = 0; first < unknowns; first = next(first)) {
      for (int theirs = 0;
          theirs < other.unknowns && column + theirs <= row + first;
          theirs = next(theirs)) {
        ComplexVector overlap =
            microphones[ARRIVING[first]][ARRIVING[theirs]].times(
                drivers[LEAVING[first]][LEAVING[theirs]]);
        for (int i = first; i < next(first); i++) {
          for (int j = theirs; j < next(theirs) && column + j <= row + i; j++) {
            Complex entry = overlap.sum(shapes[i], other.shapes[j]).times(other.factors[j]);
            double value = factors[i].re() * entry.re() + factors[i].im() * entry.im();
            normal.set(row + i, column + j, value);
            normal.set(column + j, row + i, value);
          }
        }
      }
    }
  }

  /** The first unknown after one that has another pattern. */
  private static int next(int unknown) {
    return Math.max(Ray.DOA, unknown + 1);
  }

  private ComplexVector[][] gram(ComplexVector[] a, ComplexVector[] b) {
    ComplexVector[][] gram = new ComplexVector[a.length][b.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        gram[i][j] = subbands.dots(a[i], b[j]);
      }
    }
    return gram;
  }
}
