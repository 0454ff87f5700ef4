package org.echosphere.mapping.internal;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Radial;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.Statistics;

/** A rigid sphere of 20 elements with one loudspeaker, and signals made up for it. */
final class Rig {
  static final int BINS = 48;
  static final int LENGTH = 96;
  static final double[] FREQUENCIES =
      IntStream.range(0, BINS).mapToDouble(f -> 500 + 100.0 * f).toArray();
  static final double[] FADE =
      IntStream.range(0, BINS)
          .mapToDouble(f -> Statistics.ramp(5 * Math.min(f + 0.5, BINS - f - 0.5) / BINS))
          .toArray();
  static final SphericalArray ARRAY =
      new AxialArray(
          SphereGrid.spiral(20).stream().map(direction -> new Element(direction, 0.05)).toList(),
          (wave, radius, order) ->
              Radial.rigid(order, wave.wavenumber() * radius, wave.wavenumber() * radius));
  static final Steering STEERING = Steering.of(ARRAY, FREQUENCIES, 343);
  static final DiffuseFieldModes MODES = DiffuseFieldModes.of(ARRAY, new Wave(1100, 343), STEERING);
  static final PathModel MODEL =
      PathModel.of(
          STEERING, Steering.omnidirectional(BINS), baseband(noise(new Random(0), LENGTH, 0)));

  private Rig() {}

  static Baseband baseband(ChannelSignals signals) {
    return new Baseband(
        signals,
        new Range(500, 5300),
        0,
        20,
        4.8,
        FREQUENCIES,
        ComplexVector.of(BINS, f -> new Complex(FADE[f], 0)),
        FADE);
  }

  static TimeFrames frames(Baseband baseband) {
    return new TimeFrames(
        baseband, MODES, DiffuseFieldModes.single(BINS), new Range(16, 70), () -> {});
  }

  /** Independent noise in every element. */
  static ChannelSignals noise(Random random, int length, double deviation) {
    return new ChannelSignals(
        new ComplexVector[][] {
          Stream.generate(() -> gaussian(random, length, deviation))
              .limit(ARRAY.channels())
              .toArray(ComplexVector[]::new)
        });
  }

  /**
   * One frame's spectra of many plane waves, 20 dB stronger at the band's bottom than at its top.
   */
  static ChannelSignals diffuse(Random random) {
    ChannelSignals sum = noise(random, BINS, 0);
    ComplexVector colour =
        ComplexVector.of(BINS, f -> new Complex(FADE[f] * 500 / FREQUENCIES[f], 0));
    for (Direction direction : SphereGrid.spiral(150)) {
      ComplexVector spectrum = gaussian(random, BINS, 1).times(colour);
      ComplexVector[] response = STEERING.response(direction);
      for (int m = 0; m < response.length; m++) {
        sum.pairs()[0][m].addProduct(spectrum, response[m]);
      }
    }
    return sum;
  }

  /** A frame with no rays, whitened against its own signals. */
  static FrameFit frame(ChannelSignals spectra) {
    DiffuseFieldModes single = DiffuseFieldModes.single(BINS);
    ChannelSignals modal = spectra.mixed(MODES.mixing(), single.mixing());
    DiffuseField field = DiffuseField.of(modal, MODES, single, FADE);
    return new FrameFit(
        new FrameModel(MODEL, field, 0, new Range(0, BINS)), List.of(), field.whiten(modal));
  }

  static Ray ray(double time, double gain, double azimuth, double elevation) {
    return Ray.plain(time, Direction.fromAzimuthElevation(azimuth, elevation), Direction.FRONT, 0)
        .with(new Complex(gain, 0), 0);
  }

  private static ComplexVector gaussian(Random random, int length, double deviation) {
    return ComplexVector.of(
        length, i -> new Complex(random.nextGaussian(), random.nextGaussian()).times(deviation));
  }
}
