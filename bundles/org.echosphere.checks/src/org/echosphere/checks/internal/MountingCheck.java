package org.echosphere.checks.internal;

import java.util.List;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Arrival;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Fourier;
import org.osgi.service.component.annotations.Component;

/** Finds a microphone of four channels that points at the loudspeaker, and is taken as upright. */
@Component
public final class MountingCheck implements HealthCheck {
  /** Loudspeakers seldom hang this steeply above a microphone. */
  private static final double OVERHEAD_DEG = 65;

  private static final Range BAND_HZ = new Range(500, 3000);
  private static final double PULSE_MS = 0.7;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "mounting", "Mounting", "Warns when the direct sound comes from overhead", "");
  }

  @Override
  public List<String> check(Setup setup) {
    if (setup.microphone().array().channels() != 4
        || setup.microphone().order() < 1
        || setup.microphone().halfSpace().isPresent()) {
      return List.of();
    }
    Range window =
        new Range(setup.survey().directMs() - PULSE_MS, setup.survey().directMs() + PULSE_MS);
    Spectra spectra =
        Spectra.inBand(
            setup.measurement(),
            window,
            Taper.TUKEY,
            Fourier.sizeFor(setup.measurement().toSamples(5)),
            setup.survey().clearBandHz(BAND_HZ));
    double elevationDeg =
        Arrival.strongest(
                setup.microphoneSteering(spectra.frequenciesHz()),
                spectra.bins()[0],
                spectra.flattening(1),
                1,
                null)
            .direction()
            .elevationDeg();
    String text =
        "The direct sound comes from %.0f° above the horizon. If the microphone's top pointed at"
            + " the loudspeaker, give %s end-fire; otherwise the directions and the lateral"
            + " fraction are wrong.";
    return elevationDeg > OVERHEAD_DEG
        ? Warnings.of(
            Notice.of("source-overhead", text, elevationDeg, Keys.MOUNTING).about(Keys.MOUNTING))
        : List.of();
  }
}
