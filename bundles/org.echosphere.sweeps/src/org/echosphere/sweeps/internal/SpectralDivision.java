package org.echosphere.sweeps.internal;

import java.util.Arrays;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Parameter;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.Measurement;
import org.osgi.service.component.annotations.Component;

/**
 * Divides a recording's spectrum by the excitation's, and cuts each driver's response out of the
 * result.
 */
@Component
public final class SpectralDivision implements Deconvolver {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "division",
        "Spectral division",
        "Any excitation; averages takes, and removes clock drift and distortion products",
        "Müller and Massarani 2001, Transfer-function measurement with sweeps",
        Parameter.number(
            "length",
            "s",
            0.02,
            60,
            "What is kept after the loudest arrival; the sweep's reverberation time, or all up to"
                + " 10 s"));
  }

  @Override
  public Measurement deconvolve(Task task, Arguments arguments) {
    Measurement recording = task.recording();
    Measurement excitation = task.excitation();
    ExcitationLayout layout = SweepFromInverse.of(ExcitationLayout.of(excitation), excitation);
    SignalStore rows =
        SignalStore.of(
            recording.responses(),
            share -> task.progress().report("Reading the recording", 0.3 * share));
    try {
      double factor = recording.sampleRateHz() / excitation.sampleRateHz();
      return Math.abs(factor - 1) < 1e-9
          ? responses(task, layout, rows, arguments)
          : atAnotherRate(task, layout, factor, rows, arguments);
    } finally {
      rows.discard();
    }
  }

  /** A player converts a file to its own rate, or else plays its samples too fast or too slowly. */
  private static Measurement atAnotherRate(
      Task task, ExcitationLayout layout, double factor, SignalStore rows, Arguments arguments) {
    Limits.check(
        task.excitation().name(),
        (long) (layout.length() * factor),
        Limits.SAMPLES,
        "samples at the recording's rate");
    try {
      return responses(task, layout.resampled(factor), rows, arguments);
    } catch (InputException converted) {
      try {
        return responses(task, layout, rows, arguments);
      } catch (InputException unconverted) {
        converted.addSuppressed(unconverted);
        throw converted;
      }
    }
  }

  private static Measurement responses(
      Task task, ExcitationLayout layout, SignalStore rows, Arguments arguments) {
    return PeriodicDivision.of(task, layout)
        .map(periodic -> periodic.responses(rows))
        .orElseGet(
            () ->
                new ResponseExtraction(
                        task,
                        layout,
                        rows,
                        new SweepLocator(task, layout, rows)
                            .windows(Arrays.stream(arguments.numbers("length")).findFirst()))
                    .responses());
  }
}
