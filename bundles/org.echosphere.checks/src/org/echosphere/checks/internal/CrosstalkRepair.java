package org.echosphere.checks.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Warnings;
import org.echosphere.api.hardware.Encoding;
import org.echosphere.api.measurement.FirstArrival;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Repair;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Silences a first pulse that came through the wires. */
@Component
public final class CrosstalkRepair implements Repair {
  /** Electrical crosstalk is over within this time. */
  private static final double PULSE_MS = 0.7;

  /** No loudspeaker stands nearer than sound travels in this time. */
  private static final double TOO_EARLY_MS = 0.6;

  /** The energy after crosstalk falls to this share of its peak. */
  private static final double GAP = 1e-3;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "crosstalk", "Electrical crosstalk", "Leaves out a first pulse that cannot be sound", "");
  }

  @Override
  public List<String> warnings(Setup faulty, Setup repaired) {
    return Warnings.of(
        Notice.of(
            "crosstalk",
            "The pulse at %.1f ms cannot be sound. It was taken as electrical crosstalk and left"
                + " out; the direct sound is at %.1f ms.",
            faulty.survey().directMs(),
            repaired.survey().directMs()));
  }

  @Override
  public Optional<Measurement> apply(Setup setup, Arguments arguments) {
    Measurement measurement = setup.measurement();
    double[] energy = setup.survey().energy();
    int first = measurement.toSamples(setup.survey().directMs());
    int end = first + measurement.toSamples(PULSE_MS);
    if (2 * end - first >= energy.length) {
      return Optional.empty();
    }
    int top = Statistics.argMax(Arrays.copyOf(energy, end));
    double peak = energy[top];
    double later = Arrays.stream(energy, end, energy.length).max().orElseThrow();
    if (later <= peak && setup.survey().directMs() >= TOO_EARLY_MS) {
      return Optional.empty();
    }
    double after = Arrays.stream(energy, end, 2 * end - first).average().orElseThrow();
    boolean gap =
        after < Math.max(GAP * peak, 3 * Statistics.quantile(energy, 0.1))
            && later > 3 * GAP * peak;
    boolean early = gap && setup.survey().directMs() < TOO_EARLY_MS;
    boolean electrical =
        FirstArrival.isResolved(setup)
            ? (later > peak || early)
                && FirstArrival.isSimultaneous(setup, setup.survey().directMs())
            : early && later > 2 * peak || (early || gap && later > peak) && isCommon(setup, top);
    return electrical
        ? Optional.of(measurement.with(silenced(measurement.responses(), end)))
        : Optional.empty();
  }

  /** The responses with zeros before a sample. */
  private static Responses silenced(Responses responses, int end) {
    return Responses.of(
        responses.drivers(),
        responses.microphones(),
        responses.length(),
        (start, count) -> {
          float[][][] samples = responses.read(start, count);
          Arrays.stream(samples)
              .flatMap(Arrays::stream)
              .forEach(channel -> Arrays.fill(channel, 0, Math.clamp(end - start, 0, count), 0));
          return samples;
        });
  }

  /**
   * Whether one sample is nearly the same in all channels, as crosstalk is. A sound wave gives
   * cardioids or Ambisonic channels different values, except first-order FuMa or N3D from the
   * front, left and above.
   */
  private static boolean isCommon(Setup setup, int sample) {
    if (setup.microphone().encoding().filter(encoding -> encoding != Encoding.AMBIX).isPresent()
        && setup.microphone().array().channels() == 4) {
      return false;
    }
    double[] values =
        Arrays.stream(setup.measurement().responses().read(sample, 1)[0])
            .mapToDouble(channel -> channel[0])
            .toArray();
    return Math.pow(Arrays.stream(values).sum(), 2)
        > 0.95 * values.length * Arrays.stream(values).map(value -> value * value).sum();
  }
}
