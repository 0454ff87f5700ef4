package org.echosphere.checks.internal;

import static org.echosphere.api.internal.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Range;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.internal.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Compares the energy of order 1 with that of order 0. For a plane wave, and on average for any
 * room, the ratio is 1 in SN3D, 2 in FuMa and 3 in N3D.
 */
@Component
public final class AmbisonicConvention implements HealthCheck {
  private static final List<String> CONVENTIONS = List.of("ambix", "fuma", "n3d");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "convention",
        "Ambisonic convention",
        "Warns when the energy per order contradicts the stated normalisation",
        "");
  }

  @Override
  public List<String> check(Setup setup) {
    SphericalArray array = setup.microphone().array();
    if (!array.elements().isEmpty() || array.channels() < 4 || setup.microphone().order() < 1) {
      return List.of();
    }
    double direct = setup.survey().directMs();
    Spectra spectra =
        Spectra.inBand(
            setup.measurement(),
            new Range(direct - 1, direct + 20),
            Taper.TUKEY,
            new Range(400, Math.min(3000, setup.fittingBandHz().high())));
    double measured =
        ratio(
            channel ->
                Arrays.stream(spectra.bins())
                    .mapToDouble(driver -> driver[channel].energy())
                    .sum());
    ComplexMatrix modal = array.modalResponse(new Wave(1000, setup.speedOfSound()), 1);
    double stated = ratio(channel -> modal.row(channel).energy());
    int nearest =
        Statistics.argMax(
            IntStream.rangeClosed(1, 3)
                .mapToDouble(ratio -> -Math.abs(Math.log(measured / ratio)))
                .toArray());
    if (nearest + 1 == Math.round(stated) && Math.abs(Math.log(measured / stated)) < Math.log(2)) {
      return List.of();
    }
    return List.of(
        format(
            "The Ambisonic convention is doubtful: order 1 has %.1f times the energy of order 0,"
                + " where the stated convention gives %.0f. %s",
            measured,
            stated,
            nearest + 1 == Math.round(stated)
                ? "Is the file encoded at all?"
                : "That is nearer to " + Keys.MIC + " " + CONVENTIONS.get(nearest) + "."));
  }

  private static double ratio(IntToDoubleFunction energy) {
    return (IntStream.rangeClosed(1, 3).mapToDouble(energy).sum() + 1e-200)
        / (energy.applyAsDouble(0) + 1e-200);
  }
}
