package org.echosphere.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;

/**
 * The bound on the DOA error of paths that do not overlap, with exact hardware. The noise is that
 * before the direct sound, and each path has the direct sound's spectrum at its own level.
 */
final class CramerRao {
  private CramerRao() {}

  static double doaRmsDeg(Setup setup, Range bandHz, List<Reflection> truth) {
    Reflection direct = truth.getFirst();
    Range window = new Range(direct.delayMs() - 1.5, direct.delayMs() + 3);
    int size = Fourier.sizeFor(2.0 * Spectra.samplesIn(setup.measurement(), window));
    Spectra spectra = Spectra.inBand(setup.measurement(), window, Taper.TUKEY, size, bandHz);
    double[] frequencies = spectra.frequenciesHz();
    Steering microphone = setup.microphoneSteering(frequencies);
    Steering loudspeaker = setup.loudspeakerSteering(frequencies);
    ComplexVector[] arriving = microphone.response(direct.doa());
    ComplexVector[] leaving = loudspeaker.response(requireNonNull(direct.dor()));
    ComplexVector beam =
        ComplexVector.sumOfConjugateProducts(
            leaving,
            Arrays.stream(spectra.bins())
                .map(driver -> ComplexVector.sumOfConjugateProducts(arriving, driver))
                .toArray(ComplexVector[]::new));
    ComplexVector norm = power(arriving).times(power(leaving));
    ComplexVector signalToNoise =
        ComplexVector.of(
            frequencies.length,
            f ->
                new Complex(
                    beam.power(f)
                        / norm.power(f)
                        / (size * setup.survey().noisePower(frequencies[f])),
                    0));
    return Math.toDegrees(
        Math.sqrt(
            truth.stream()
                .mapToDouble(
                    path -> {
                      ComplexVector weight =
                          signalToNoise.times(
                              power(loudspeaker.response(requireNonNull(path.dor()))));
                      return Arrays.stream(microphone.slopes(path.doa()))
                          .mapToDouble(
                              slope ->
                                  1
                                      / (2
                                          * Statistics.powerRatio(path.levelDb() - direct.levelDb())
                                          * weight.dot(power(slope)).re()))
                          .sum();
                    })
                .average()
                .orElseThrow()));
  }

  private static ComplexVector power(ComplexVector[] channels) {
    return ComplexVector.sumOfConjugateProducts(channels, channels);
  }
}
