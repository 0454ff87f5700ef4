package org.echosphere.api.measurement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * A measurement together with its hardware: what every analysis starts from.
 *
 * @param measurement calibrated, with its channels in the order of the arrays
 * @param loudspeaker null for an ordinary loudspeaker
 * @param speedOfSound in m/s
 */
public record Setup(
    Measurement measurement,
    Hardware microphone,
    @Nullable Hardware loudspeaker,
    double speedOfSound,
    Survey survey) {
  /** The microphone's steering table. */
  public Steering microphoneSteering(double[] frequenciesHz) {
    return Steering.of(microphone.array(), frequenciesHz, speedOfSound);
  }

  /** The loudspeaker's steering table; one omnidirectional channel where there is no array. */
  public Steering loudspeakerSteering(double[] frequenciesHz) {
    return loudspeaker == null
        ? Steering.omnidirectional(frequenciesHz.length)
        : Steering.of(loudspeaker.array(), frequenciesHz, speedOfSound);
  }

  /**
   * When the first arrival within 6 dB of the loudest peaks. That is the direct sound, unless it is
   * blocked or faded.
   */
  public double loudMs() {
    double[] energy = survey.energy();
    int from = Math.min(energy.length - 1, measurement.toSamples(survey.directMs()));
    double[] early =
        Arrays.copyOfRange(energy, from, Math.min(energy.length, from + measurement.toSamples(50)));
    double loud = early[Statistics.argMax(early)] / 4;
    double firstMs =
        measurement.toMs(
            from
                + IntStream.range(0, early.length)
                    .filter(i -> early[i] >= loud)
                    .findFirst()
                    .orElse(0));
    return firstMs - survey.directMs() < 1 ? survey.directMs() : firstMs;
  }

  /** How long before its centre-to-centre delay a path can show in the nearest elements. */
  public double leadMs() {
    return 1000
        * (microphone.array().radiusMetres()
            + (loudspeaker == null ? 0 : loudspeaker.array().radiusMetres()))
        / speedOfSound;
  }

  /**
   * The band in which the arrays' full series can be fitted to the element signals. It reaches past
   * the aliasing limit, because a fit models the aliasing, but stops where side lobes and errors of
   * position take over.
   */
  public Range fittingBandHz() {
    double high =
        Math.min(Math.min(7000, 0.4 * measurement.sampleRateHz()), reachHz(microphone, 1.3));
    if (loudspeaker != null) {
      high = Math.min(high, reachHz(loudspeaker, 2.1));
    }
    return new Range(Math.rint(Math.min(500, high / 4)), Math.rint(high));
  }

  /** Where kr is a multiple of the root of the channel count. Encoders commonly hold to 5 kHz. */
  private double reachHz(Hardware hardware, double multiple) {
    SphericalArray array = hardware.array();
    return array.radiusMetres() > 0
        ? multiple
            * Math.sqrt(array.channels())
            * speedOfSound
            / (2 * Math.PI * array.radiusMetres())
        : 5000;
  }

  /** A path with its directions in the half-spaces of planar arrays. */
  public Reflection heard(Reflection path) {
    Direction dor = path.dor();
    return path.from(
        microphone.heard(path.doa()),
        dor == null || loudspeaker == null ? dor : loudspeaker.heard(dor));
  }
}
