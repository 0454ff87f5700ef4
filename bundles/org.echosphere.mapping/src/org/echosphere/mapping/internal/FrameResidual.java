package org.echosphere.mapping.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.echosphere.math.ComplexVector;

/**
 * What the rays leave of one frame's whitened spectra. Matching it to a pattern takes a pass over
 * all pairs, and many tests ask for the same match, so each is kept until the residual changes.
 */
final class FrameResidual {
  private final ChannelSignals signals;
  private final Map<PathAtom.ArrayPattern, ComplexVector[]> byDriver = new ConcurrentHashMap<>();
  private final Map<PathAtom.ArrayPattern, ComplexVector[]> byMicrophone =
      new ConcurrentHashMap<>();
  private double energy = Double.NaN;

  /** One end's spectra, and the pulse that an atom would have in them. */
  record Match(ComplexVector pulse, ComplexVector[] channels) {}

  /** It takes the signals as its own. */
  FrameResidual(ChannelSignals signals) {
    this.signals = signals;
  }

  /** The signals, which must not be changed. */
  ChannelSignals signals() {
    return signals;
  }

  void add(PathAtom atom, double sign) {
    atom.addTo(signals, sign);
    changed();
  }

  /** Takes one atom out in place of another. */
  void replace(PathAtom before, PathAtom after) {
    before.replaceIn(signals, after);
    changed();
  }

  private void changed() {
    byDriver.clear();
    byMicrophone.clear();
    energy = Double.NaN;
  }

  double energy() {
    if (Double.isNaN(energy)) {
      energy = signals.energy();
    }
    return energy;
  }

  /** The mean power in each entry, which is about what an atom captures by chance. */
  double noise() {
    return energy() / signals.entries();
  }

  private ComplexVector[] byDriver(PathAtom atom) {
    return byDriver.computeIfAbsent(
        atom.pattern(), pattern -> signals.matchMicrophones(pattern.arriving()));
  }

  /** The drivers' spectra, with the microphones matched to an atom. */
  Match atDrivers(PathAtom atom) {
    return new Match(atom.pulse(), byDriver(atom));
  }

  /** The same for the microphones. One driver's match is left to the pulse, which costs less. */
  Match atMicrophones(PathAtom atom) {
    return atom.leaving().length == 1
        ? new Match(atom.pulse().times(atom.leaving()[0]), signals.pairs()[0])
        : new Match(
            atom.pulse(),
            byMicrophone.computeIfAbsent(
                atom.pattern(), pattern -> signals.matchDrivers(pattern.leaving())));
  }

  /** The spectrum with both ends matched to an atom. */
  ComplexVector beam(PathAtom atom) {
    return ComplexVector.sumOfConjugateProducts(atom.leaving(), byDriver(atom));
  }
}
