package org.echosphere.parameters.internal;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Octaves;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.hardware.Calibration;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Encoding;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Rotation;
import org.junit.jupiter.api.Test;

class DecayTest {
  private static final int RATE = 32_000;

  /** A tone in each octave that falls by 60 dB in some seconds, from 10 ms on, in noise. */
  private static Measurement decay(double seconds, double noiseDb) {
    Random random = new Random(1);
    float[] samples = new float[2 * RATE];
    for (int i = 0; i < samples.length; i++) {
      double time = (double) i / RATE - 0.01;
      double tones =
          Octaves.CENTRES_HZ.stream().mapToDouble(hz -> Math.cos(2 * Math.PI * hz * time)).sum();
      samples[i] =
          (float)
              ((time < 0 ? 0 : tones * Math.pow(10, -3 * time / seconds))
                  + Math.pow(10, noiseDb / 20) * random.nextGaussian());
    }
    return new Measurement("decay", RATE, Responses.of(new float[][][] {{samples}}), Metadata.NONE);
  }

  private static List<DecayEstimator.Band> bands(Measurement measurement) {
    DecayEstimator estimator = new BandDecayEstimator();
    return estimator
        .estimate(
            new DecayEstimator.Task(
                measurement, null, 0, false, false, DecayEstimator.Extras.NONE, Progress.NONE),
            Arguments.of(estimator.descriptor(), Settings.NONE))
        .repeats()
        .getFirst()
        .subList(1, 8);
  }

  private static double value(RoomParameter parameter, BandDecay decay) {
    return parameter
        .measure(decay, Arguments.of(parameter.descriptor(), Settings.NONE))
        .value()
        .orElseThrow();
  }

  @Test
  void anExponentialDecayGivesTheClosedFormsInEachOctave() {
    List<DecayEstimator.Band> bands = bands(decay(0.8, -60));
    assertEquals(Octaves.CENTRES_HZ, bands.stream().map(DecayEstimator.Band::centreHz).toList());
    double rate = 6 * Math.log(10) / 0.8;
    for (DecayEstimator.Band band : bands) {
      BandDecay decay = requireNonNull(band.decay());
      assertEquals(0.8, value(new T30(), decay), 0.016);
      assertEquals(10 * Math.log10(Math.expm1(0.08 * rate)), value(new C80(), decay), 0.3);
      assertEquals(1000 / rate, value(new CentreTime(), decay), 2.5);
    }
  }

  @Test
  void aDecayIsTruncatedWhereItMeetsTheNoise() {
    // It falls by 0.05 dB in each step, and so meets noise at -40 dB in step 800.
    double[] energy =
        IntStream.range(0, 3000).mapToDouble(i -> Math.pow(10, -0.005 * i) + 1e-4).toArray();
    LundebyTruncation truncation = LundebyTruncation.of(energy, 5).orElseThrow();
    assertEquals(800, truncation.crossing(), 30);
    assertEquals(1e-4, truncation.noise(), 5e-6);
    double[] remaining = truncation.remaining(energy);
    assertEquals(-30, 10 * Math.log10(remaining[600] / remaining[0]), 0.2);
  }

  @Test
  void steadyNoiseHasNoDecay() {
    assertEquals(
        Optional.empty(), LundebyTruncation.of(new Random(2).doubles(3000, 0.9, 1.1).toArray(), 5));
  }

  @Test
  void aLonePulseBeforeTheDirectSoundIsNotItsStart() {
    Measurement measurement = decay(0.5, -90);
    float[] pressure = measurement.responses().read(0, RATE)[0][0];
    pressure[3] = 2;
    RecordedDecays decays = RecordedDecays.of(pressure, measurement);
    assertEquals(0.01 * RATE, decays.intervals().getFirst().onset(), 1);
    assertEquals(
        List.of("pulse-before-decay"), decays.warnings().stream().map(Notice::code).toList());
  }

  @Test
  void anArraysFiguresOfEightHearTheCosinesOfAPlaneWave() {
    // N3D in ACN order, for a wave from (0.6, 0.8, 0).
    float[][][] samples = new float[1][4][4000];
    double[] gains = {1, 0.8 * Math.sqrt(3), 0, 0.6 * Math.sqrt(3)};
    IntStream.range(0, 4).forEach(channel -> samples[0][channel][500] = (float) gains[channel]);
    SphericalArray array =
        new SphericalArray() {
          @Override
          public int channels() {
            return 4;
          }

          @Override
          public List<Element> elements() {
            return List.of();
          }

          @Override
          public ComplexMatrix modalResponse(Wave wave, int order) {
            return ComplexMatrix.of(
                4,
                Harmonics.count(order),
                (i, k) -> new Complex(i == k ? Math.sqrt(4 * Math.PI) : 0, 0));
          }
        };
    Hardware hardware =
        new Hardware(
            Encoding.N3D.profile("test"),
            array,
            new Calibration(Rotation.NONE, List.of()),
            List.of(1.0, 1.0),
            1,
            List.of());
    Measurement measurement = new Measurement("wave", 16_000, Responses.of(samples), Metadata.NONE);
    VirtualMicrophones heard =
        VirtualMicrophones.ofArrays(
            new Setup(
                measurement,
                hardware,
                null,
                343,
                Survey.of(measurement, hardware, null, Progress.NONE)),
            false);
    assertArrayEquals(
        new double[] {0.6, 0.8, 0},
        heard.gradient().stream()
            .mapToDouble(signal -> signal[500] / heard.pressure()[500])
            .toArray(),
        0.01);
  }
}
