package org.echosphere.smoothing.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Manifold;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.osgi.service.component.annotations.Component;

/** A = B⁻¹H: the harmonic signals without the radial functions (paper, eqs. 17 and 22). */
@Component
public final class PlaneWaveDecomposition implements Focusing {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "plane-wave",
        "Plane-wave decomposition",
        "Divides the radial functions out of the harmonics; for spheres",
        "Rafaely 2004, Plane-wave decomposition of the sound field on a sphere by spherical"
            + " convolution");
  }

  @Override
  public boolean givesHarmonics() {
    return true;
  }

  @Override
  public List<Focus> focus(Task task, Arguments arguments) {
    return task.waves().stream().map(wave -> at(task, wave)).toList();
  }

  private static Focus at(Task task, Wave wave) {
    ComplexMatrix harmonics = task.toHarmonics(wave);
    Complex[] b = task.radial(wave);
    Complex[] inverse = task.inverse(b);
    return new Focus(
        harmonics.scaledRows(k -> inverse[Harmonics.orderOf(k)]),
        // Regularisation leaves less than all of the weak orders.
        Manifold.harmonics(
            IntStream.range(0, b.length).mapToDouble(n -> inverse[n].times(b[n]).re()).toArray()));
  }
}
