package org.echosphere.api.measurement;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.echosphere.api.Limits;

/** Responses whose channels are taken from others, each scaled and moved in time. */
public final class Rewiring {
  private static final int SINC_REACH = 24;

  /** Where one response comes from. A positive delay, in samples, moves it later. */
  public record Source(int driver, int microphone, double gain, double delay) {}

  private Rewiring() {}

  /** The responses that these sources, by driver and microphone, give. */
  public static Responses of(Responses original, Source[][] sources, int length) {
    DoubleSummaryStatistics delays =
        Arrays.stream(sources)
            .flatMap(Arrays::stream)
            .mapToDouble(Source::delay)
            .summaryStatistics();
    int before = (int) Math.ceil(delays.getMax()) + SINC_REACH;
    int after = SINC_REACH - (int) Math.floor(delays.getMin());
    return Responses.of(
        sources.length,
        sources[0].length,
        length,
        (start, count) -> {
          Limits.checkMemory(
              "Aligning channels with such different delays",
              4.0 * original.drivers() * original.microphones() * (count + before + after),
              "Correct the delays");
          float[][][] wide = original.readPadded(start - before, count + before + after);
          float[][][] samples = new float[sources.length][][];
          for (int d = 0; d < sources.length; d++) {
            samples[d] = new float[sources[d].length][];
            for (int m = 0; m < sources[d].length; m++) {
              Source source = sources[d][m];
              float[] own = wide[source.driver()][source.microphone()];
              samples[d][m] = shifted(own, before - source.delay(), count, source.gain());
            }
          }
          return samples;
        });
  }

  /** Samples from a position on, through a Hann-windowed sinc where it is fractional. */
  private static float[] shifted(float[] samples, double position, int count, double gain) {
    float[] result = new float[count];
    int whole = (int) Math.round(position);
    int reach = Math.abs(position - whole) < 1e-6 ? 0 : SINC_REACH - 1;
    for (int tap = -reach; tap <= reach; tap++) {
      double x = Math.PI * (whole + tap - position);
      float weight =
          (float)
              (reach == 0 ? gain : gain * Math.sin(x) / x * (0.5 + 0.5 * Math.cos(x / SINC_REACH)));
      for (int i = 0; i < count; i++) {
        result[i] += weight * samples[whole + tap + i];
      }
    }
    return result;
  }
}
