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

  /** By pattern and subband. */
  private final ComplexVector[][] arriving;

  private final ComplexVector[][] leaving;

  /** For each unknown, its smooth spectrum by subband. */
  private final ComplexVector[] spectra;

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
            : new ComplexVector[][] {atom.pattern().atMicrophones()};
    leaving =
        unknowns > Ray.DOR
            ? withSlopes(
                atom.pattern().atDrivers(),
                model.field().loudspeaker().slopes(paths.loudspeaker(), atom.ray().dor(), subbands))
            : new ComplexVector[][] {atom.pattern().atDrivers()};
    spectra = ComplexVector.zeros(unknowns, subbands.count());
    double[] sums = new double[Ray.DOA];
    for (int band = 0; band < subbands.count(); band++) {
      Arrays.fill(sums, 0);
      double power = Double.MIN_NORMAL;
      for (int bin = band * subbands.width(); bin < (band + 1) * subbands.width(); bin++) {
        double weight = atom.pulse().power(bin) * atom.pattern().energy().re(bin);
        power += weight;
        for (int k = Ray.TIME; k < Ray.DOA; k++) {
          sums[k] += weight * shape(k, bin);
        }
      }
      for (int k = 0; k < unknowns; k++) {
        spectra[k].set(band, factor(k).times(k >= Ray.TIME && k < Ray.DOA ? sums[k] / power : 1));
      }
    }
  }

  private static ComplexVector[][] withSlopes(ComplexVector[] response, ComplexVector[][] slopes) {
    return new ComplexVector[][] {response, slopes[0], slopes[1]};
  }

  /** An unknown's smooth spectrum is this times its shape. */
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

  /** By subband, one end's channels matched to the pulse, given them matched to the other end. */
  private ComplexVector[] heard(ComplexVector[] matched) {
    ComplexVector[] pulsed = new ComplexVector[matched.length];
    Arrays.setAll(pulsed, c -> atom.pulse().conjugateTimes(matched[c]));
    return subbands.sums(pulsed);
  }

  private ComplexVector[] atMicrophones(ChannelSignals residual) {
    ComplexVector[] driven = new ComplexVector[atom.leaving().length];
    Arrays.setAll(driven, d -> atom.pulse().times(atom.leaving()[d]));
    return subbands.sums(residual.matchDrivers(driven));
  }

  /**
   * Each microphone's or each driver's share of the gradient, by unknown. The other end's direction
   * has none.
   */
  double[][] scores(ChannelSignals residual, DiffuseFieldModes modes, boolean ofDrivers) {
    ComplexVector[][] patterns = ofDrivers ? leaving : arriving;
    double[][] scores = new double[Ray.UNKNOWNS][patterns[0][0].size()];
    if (scores[0].length == 1) {
      return scores;
    }
    ComplexVector[] heard =
        ofDrivers ? heard(residual.matchMicrophones(atom.arriving())) : atMicrophones(residual);
    for (int band = 0; band < heard.length; band++) {
      ComplexVector byChannel = modes.unmixing().times(heard[band]);
      ComplexVector[] matched = new ComplexVector[patterns.length];
      for (int i = 0; i < patterns.length; i++) {
        matched[i] = modes.unmixing().times(patterns[i][band]).conjugateTimes(byChannel);
      }
      for (int k = 0; k < unknowns; k++) {
        ComplexVector own = matched[(ofDrivers ? LEAVING : ARRIVING)[k]];
        for (int c = 0; c < own.size() && (ofDrivers ? ARRIVING : LEAVING)[k] == 0; c++) {
          scores[k][c] += spectra[k].re(band) * own.re(c) + spectra[k].im(band) * own.im(c);
        }
      }
    }
    return scores;
  }

  /** Writes Jᵀr for this atom's unknowns. Only the directions' part goes by subbands. */
  void gradient(ChannelSignals residual, double[] into, int at) {
    ComplexVector[] byDriver = residual.matchMicrophones(atom.arriving());
    ComplexVector beam =
        atom.pulse().conjugateTimes(ComplexVector.sumOfConjugateProducts(atom.leaving(), byDriver));
    for (int k = 0; k < Ray.DOA; k++) {
      double re = 0;
      double im = 0;
      for (int bin = 0; bin < beam.size(); bin++) {
        double shape = shape(k, bin);
        re += shape * beam.re(bin);
        im += shape * beam.im(bin);
      }
      into[at + k] = factor(k).re() * re + factor(k).im() * im;
    }
    for (int k = Ray.DOA; k < unknowns; k += 2) {
      ComplexVector[] heard = k == Ray.DOA ? atMicrophones(residual) : heard(byDriver);
      for (int axis = 0; axis < 2; axis++) {
        into[at + k + axis] =
            spectra[k]
                .dot(Subbands.overlap((k == Ray.DOA ? arriving : leaving)[1 + axis], heard))
                .re();
      }
    }
  }

  /** Writes the block of JᵀJ between this atom and another, and its mirror image. */
  void couple(LinearisedAtom other, DMatrixRMaj normal, int row, int column) {
    ComplexVector[][] microphones = gram(arriving, other.arriving);
    ComplexVector[][] drivers = gram(leaving, other.leaving);
    ComplexVector pulses = subbands.dots(atom.pulse(), other.atom.pulse());
    ComplexVector overlap = new ComplexVector(subbands.count());
    ComplexVector weighted = new ComplexVector(subbands.count());
    for (int j = 0; j < other.unknowns; j++) {
      ComplexVector theirs = pulses.times(other.spectra[j]);
      for (int i = 0; i < unknowns; i++) {
        // Gain, time and colour share their patterns.
        if (i == 0 || i >= Ray.DOA) {
          overlap.clear();
          overlap.addProduct(
              microphones[ARRIVING[i]][ARRIVING[j]], drivers[LEAVING[i]][LEAVING[j]]);
          weighted.clear();
          weighted.addProduct(overlap, theirs);
        }
        double value = spectra[i].dot(weighted).re();
        normal.set(row + i, column + j, value);
        normal.set(column + j, row + i, value);
      }
    }
  }

  private static ComplexVector[][] gram(ComplexVector[][] a, ComplexVector[][] b) {
    ComplexVector[][] gram = new ComplexVector[a.length][b.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        gram[i][j] = Subbands.overlap(a[i], b[j]);
      }
    }
    return gram;
  }
}
