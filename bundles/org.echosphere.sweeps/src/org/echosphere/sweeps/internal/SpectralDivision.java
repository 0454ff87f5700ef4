package org.echosphere.sweeps.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Text;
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
    if (recording.sampleRateHz() != excitation.sampleRateHz()) {
      throw new InputException(
          format(
              "%s has a sample rate of %s Hz, but %s has %s Hz. Make or convert the sweep at the"
                  + " recorder's rate.",
              recording.name(),
              Text.number(recording.sampleRateHz()),
              excitation.name(),
              Text.number(excitation.sampleRateHz())));
    }
    ExcitationLayout layout = ExcitationLayout.of(excitation);
    SignalStore rows =
        SignalStore.of(
            recording.responses(),
            share -> task.progress().report("Reading the recording", 0.3 * share));
    try {
      OptionalDouble seconds = Arrays.stream(arguments.numbers("length")).findFirst();
      ResponseWindows windows = new SweepLocator(task, layout, rows).windows(seconds);
      return new ResponseExtraction(task, layout, rows, windows).responses();
    } finally {
      rows.discard();
    }
  }
}
