package org.echosphere.sweeps.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.math.Clipping;
import org.echosphere.math.LongFourier;
import org.junit.jupiter.api.Test;

class SweepSignalsTest {
  private static final SweepDesign DESIGN =
      new SweepDesign(3, 16_000, 0.2, 1, new Range(50, 7000), -6);

  @Test
  void aSweepDividedByItselfIsAPulseAtItsDelay() {
    float[] sweep = DESIGN.sweep();
    InverseFilter inverse = InverseFilter.of(new LongFourier(2.0 * sweep.length), sweep);
    float[] recording = new float[inverse.fourier().size()];
    System.arraycopy(sweep, 0, recording, 1234, sweep.length);
    inverse.fourier().filter(recording, inverse.spectrum());
    assertEquals(1234, LongSignals.peak(recording, 0, recording.length));
    assertTrue(
        LongSignals.energy(recording, 1214, 1254)
            > 0.98 * LongSignals.energy(recording, 0, recording.length));
    assertEquals(16_000 / Math.log(7000 / 50.0), inverse.riseSamples().orElseThrow(), 100);
  }

  @Test
  void theDriversAreFoundFromTheSamplesAlone() {
    ExcitationLayout layout =
        ExcitationLayout.of(new Measurement("sweep", 16_000, DESIGN.signal(), Metadata.NONE));
    assertEquals(
        List.of(0, 1, 2, 0), layout.events().stream().map(ExcitationLayout.Event::driver).toList());
    // The second driver waits for the reverberation and the first five harmonics.
    assertEquals(
        16_000 * (0.2 + Math.log(5) / Math.log(7000 / 50.0)),
        layout.offset(layout.events().get(1)),
        1);
  }

  @Test
  void clippingAndLostSamplesAreFoundAndACleanSweepHasNeither() {
    float[] clean = DESIGN.sweep();
    float[] clipped = clean.clone();
    float[] cut = clean.clone();
    for (int i = 0; i < clean.length; i++) {
      clipped[i] = Math.clamp(clean[i], -0.3f, 0.3f);
    }
    System.arraycopy(clean, 8013, cut, 8000, clean.length - 8013);
    assertEquals(0, Clipping.count(clean, clean.length));
    assertEquals(
        IntStream.range(0, clean.length).filter(i -> Math.abs(clean[i]) >= 0.3f).count(),
        Clipping.count(clipped, clean.length));
    assertEquals(List.of(), RecordingFaults.jumps(clean));
    assertEquals(8000, RecordingFaults.jumps(cut).getFirst(), 24);
  }

  @Test
  void aToneIsReadBetweenItsSamples() {
    float[] tone = new float[400];
    IntStream.range(0, tone.length).forEach(i -> tone[i] = (float) Math.sin(1.3 * i));
    new Random(1)
        .doubles(50, 100, 300)
        .forEach(at -> assertEquals(Math.sin(1.3 * at), LongSignals.at(tone, at), 0.003));
  }
}
