package org.echosphere.mapping.internal;

import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.ejml.data.DMatrixRMaj;

/**
 * An atom with its derivatives. The model is separable: the derivative by each unknown is a
 * spectrum times a microphone pattern times a loudspeaker pattern. So each entry of the normal
 * matrix is a sum over frequency of two small Gram matrices' product, and no Jacobian is ever
 * formed.
 */
final class LinearisedAtom {
  /** For each unknown, its pattern at each end: the response (0) or one of its two slopes. */
  private static final int[] ARRIVING = {0, 0, 0, 0, 0, 1, 2, 0, 0};

  private static final int[] LEAVING = {0, 0, 0, 0, 0, 0, 0, 1, 2};

  private final PathAtom atom;
  private final int unknowns;
  private final ComplexVector[][] arriving;
  private final ComplexVector[][] leaving;
  private final ComplexVector[] spectra;

  LinearisedAtom(FrameModel model, PathAtom atom) {
    this.atom = atom;
    PathModel paths = model.paths();
    unknowns = model.unknowns(atom.ray());
    arriving =
        unknowns > Ray.DOA
            ? withSlopes(
                atom.arriving(),
                model.field().microphone().slopes(paths.microphone(), atom.ray().doa()))
            : new ComplexVector[][] {atom.arriving()};
    leaving =
        unknowns > Ray.DOR
            ? withSlopes(
                atom.leaving(),
                model.field().loudspeaker().slopes(paths.loudspeaker(), atom.ray().dor()))
            : new ComplexVector[][] {atom.leaving()};
    ComplexVector whole = atom.spectrum();
    ComplexVector pitch = ComplexVector.of(paths.bins(), f -> new Complex(paths.pitch()[f], 0));
    ComplexVector tilted = whole.times(pitch);
    ComplexVector pulse = atom.pulse();
    ComplexVector turned = pulse.times(new Complex(0, 1));
    ComplexVector delayed =
        whole.times(ComplexVector.of(paths.bins(), f -> new Complex(0, -Math.PI * paths.place(f))));
    ComplexVector bent = tilted.times(pitch);
    spectra =
        new ComplexVector[] {pulse, turned, delayed, tilted, bent, whole, whole, whole, whole};
  }

  private static ComplexVector[][] withSlopes(ComplexVector[] response, ComplexVector[][] slopes) {
    return new ComplexVector[][] {response, slopes[0], slopes[1]};
  }

  PathAtom atom() {
    return atom;
  }

  int unknowns() {
    return unknowns;
  }

  /**
   * Each microphone's or each driver's share of the gradient, by unknown. The other end's direction
   * has none.
   */
  double[][] scores(ChannelSignals residual, DiffuseFieldModes modes, boolean ofDrivers) {
    ComplexVector[] byMode =
        ofDrivers
            ? residual.matchMicrophones(atom.arriving())
            : residual.matchDrivers(atom.leaving());
    ComplexVector[] matched = modes.unmixing().times(byMode);
    double[][] scores = new double[Ray.UNKNOWNS][matched.length];
    for (int k = 0; k < unknowns && matched.length > 1; k++) {
      if ((ofDrivers ? ARRIVING : LEAVING)[k] != 0) {
        continue;
      }
      ComplexVector[] pattern =
          modes.unmixing().times(ofDrivers ? leaving[LEAVING[k]] : arriving[ARRIVING[k]]);
      for (int c = 0; c < pattern.length; c++) {
        scores[k][c] = spectra[k].dot(pattern[c].conjugateTimes(matched[c])).re();
      }
    }
    return scores;
  }

  /** Writes Jᵀr for this atom's unknowns. */
  void gradient(ChannelSignals residual, double[] into, int at) {
    ComplexVector[] byMicrophone = residual.matchDrivers(atom.leaving());
    ComplexVector[] byDriver =
        unknowns > Ray.DOR ? residual.matchMicrophones(atom.arriving()) : byMicrophone;
    ComplexVector beam = ComplexVector.sumOfConjugateProducts(arriving[0], byMicrophone);
    for (int k = 0; k < unknowns; k++) {
      ComplexVector matched =
          k < Ray.DOA
              ? beam
              : k < Ray.DOR
                  ? ComplexVector.sumOfConjugateProducts(arriving[ARRIVING[k]], byMicrophone)
                  : ComplexVector.sumOfConjugateProducts(leaving[LEAVING[k]], byDriver);
      into[at + k] = spectra[k].dot(matched).re();
    }
  }

  /** Writes the block of JᵀJ between this atom and another, and its mirror image. */
  void couple(LinearisedAtom other, DMatrixRMaj normal, int row, int column) {
    ComplexVector[][] microphones = gram(arriving, other.arriving);
    ComplexVector[][] drivers = gram(leaving, other.leaving);
    ComplexVector overlap = new ComplexVector(spectra[0].size());
    ComplexVector weighted = new ComplexVector(spectra[0].size());
    for (int j = 0; j < other.unknowns; j++) {
      for (int i = 0; i < unknowns; i++) {
        // Gain, time and colour share their patterns.
        if (i == 0 || i >= Ray.DOA) {
          overlap.clear();
          overlap.addProduct(
              microphones[ARRIVING[i]][ARRIVING[j]], drivers[LEAVING[i]][LEAVING[j]]);
          weighted.clear();
          weighted.addProduct(overlap, other.spectra[j]);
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
        gram[i][j] = ComplexVector.sumOfConjugateProducts(a[i], b[j]);
      }
    }
    return gram;
  }
}
