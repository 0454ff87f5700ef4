package org.echosphere.engine.internal.window;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Manifold;
import org.echosphere.api.hardware.HarmonicTransform;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Setup;
import org.echosphere.engine.internal.setup.StageCache;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;

/** What a focusing works with in one window. */
record FocusingTask(
    Setup setup,
    AnalysisWindow window,
    TransferMatrices transfer,
    WindowMethods methods,
    Supplier<HarmonicTransform> harmonics,
    OptionalInt count,
    StageCache<HarmonicTransform.At> last)
    implements Focusing.Task {
  /** The cross-spectrum with the user's focusing. */
  SmoothedSpectrum smooth() {
    List<Focusing.Focus> foci =
        methods.focusing().call((service, arguments) -> checked(service.focus(this, arguments)));
    return SmoothedSpectrum.of(transfer, foci, methods, window);
  }

  private List<Focusing.Focus> checked(List<Focusing.Focus> foci) {
    if (foci.size() != waves().size()
        || !foci.stream().allMatch(focus -> fits(focus.transform(), foci.getFirst().manifold()))) {
      throw new IllegalArgumentException(
          "it must give one matrix for each wave, of its manifold's rows by the elements");
    }
    return foci;
  }

  private boolean fits(ComplexMatrix transform, Manifold manifold) {
    return transform.columns() == array().channels() && transform.rows() == manifold.size();
  }

  @Override
  public SphericalArray array() {
    return setup.microphone().array();
  }

  @Override
  public List<Wave> waves() {
    return transfer.waves();
  }

  @Override
  public ComplexMatrix toHarmonics(Wave wave) {
    return at(wave).matrix();
  }

  @Override
  public Complex[] radial(Wave wave) {
    return at(wave).radial();
  }

  private HarmonicTransform.At at(Wave wave) {
    return last.get(() -> harmonics.get().at(wave), wave);
  }

  @Override
  public Complex[] inverse(Complex[] radial) {
    return window.regularisation().inverse(radial);
  }

  @Override
  public List<Direction> estimate(List<Focusing.Focus> trial) {
    CrossSpectrum cross =
        SmoothedSpectrum.of(transfer, checked(trial), methods, window).crossSpectrum();
    if (!(cross.eigenvalues()[0] > 0)) {
      return List.of();
    }
    SignalCount signals = SignalCount.of(cross, methods, count, setup);
    return DoaEstimate.of(signals, cross, methods, setup.microphone()).directions();
  }
}
