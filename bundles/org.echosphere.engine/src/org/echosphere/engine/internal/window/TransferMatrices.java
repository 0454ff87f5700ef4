package org.echosphere.engine.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.HarmonicTransform;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.jspecify.annotations.Nullable;

/**
 * The transfer matrices of one window, from the loudspeaker's channels to the microphone's
 * elements.
 *
 * @param noisePower by frequency, the noise in one entry
 */
record TransferMatrices(List<Wave> waves, List<ComplexMatrix> matrices, double[] noisePower) {
  static TransferMatrices of(
      Setup setup, AnalysisWindow window, @Nullable HarmonicTransform loudspeaker) {
    Measurement measurement = setup.measurement();
    Range band = window.bandHz();
    Spectra spectra =
        band.width() == 0
            ? Spectra.at(measurement, window.timeMs(), window.taper(), band.low())
            : Spectra.inBand(measurement, window.timeMs(), window.taper(), band);
    List<Wave> waves =
        Arrays.stream(spectra.frequenciesHz())
            .mapToObj(hz -> new Wave(hz, setup.speedOfSound()))
            .toList();
    double taperEnergy = Spectra.samplesIn(measurement, window.timeMs()) * meanSquare(window);
    List<ComplexMatrix> matrices = new ArrayList<>();
    double[] noise = new double[waves.size()];
    for (int f = 0; f < noise.length; f++) {
      ComplexMatrix drive =
          loudspeaker == null
              ? ComplexMatrix.identity(1)
              : drive(loudspeaker.at(waves.get(f)), window);
      // Transposed, so that the long rows make the inner loops.
      matrices.add(drive.times(spectra.matrix(f).transpose()).transpose());
      double density = setup.survey().noisePower(waves.get(f).frequencyHz());
      noise[f] = density * taperEnergy * drive.energy() / drive.rows();
    }
    return new TransferMatrices(waves, matrices, noise);
  }

  private static double meanSquare(AnalysisWindow window) {
    Range time = window.timeMs();
    return IntStream.range(0, 64)
        .mapToDouble(i -> time.low() + time.width() * (i + 0.5) / 64)
        .map(ms -> Math.pow(window.taper().weight(time, ms), 2))
        .average()
        .orElseThrow();
  }

  /**
   * The driver weights of each loudspeaker channel: the harmonics, or the one beam γ (paper, eq.
   * 23).
   */
  private static ComplexMatrix drive(HarmonicTransform.At loudspeaker, AnalysisWindow window) {
    Direction beam = window.beam();
    if (beam == null) {
      return loudspeaker.matrix();
    }
    Complex[] inverse = window.regularisation().inverse(loudspeaker.radial());
    double[] y = Harmonics.at(inverse.length - 1, beam);
    return ComplexMatrix.of(1, y.length, (row, k) -> inverse[Harmonics.orderOf(k)].times(y[k]))
        .times(loudspeaker.matrix());
  }
}
