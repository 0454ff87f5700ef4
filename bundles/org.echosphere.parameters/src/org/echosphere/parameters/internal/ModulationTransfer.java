package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Octaves;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.math.Complex;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** The modulation transfer index of each octave, from which the STI follows. */
@Component(service = RoomParameter.class)
public final class ModulationTransfer extends FurtherParameter {
  private static final double[] MODULATIONS_HZ = {
    0.63, 0.8, 1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5
  };

  /** For male speech: each octave's weight from 125 Hz on, and what it shares with the next. */
  private static final double[] WEIGHTS = {0.085, 0.127, 0.230, 0.233, 0.309, 0.224, 0.173};

  private static final double[] REDUNDANCIES = {0.085, 0.078, 0.065, 0.011, 0.047, 0.095};
  private static final double LIMIT_DB = 15;

  /** The service. */
  public ModulationTransfer() {
    super(
        Descriptor.of(
            "mti",
            "MTI and STI",
            "The modulation transfer index of each octave, from which the STI follows",
            "IEC 60268-16, the indirect method; without noise and masking"),
        new Quantity("mti", "MTI", 2, 3));
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    if (decay.bandHz().high() < 1.9 * decay.bandHz().low()) {
      return Reading.UNASKED;
    }
    return withRange(
        decay,
        Arrays.stream(MODULATIONS_HZ)
            .map(hz -> transfer(decay, hz))
            .map(
                kept ->
                    (Math.clamp(
                                Statistics.decibels(kept / Math.max(1e-9, 1 - kept)),
                                -LIMIT_DB,
                                LIMIT_DB)
                            + LIMIT_DB)
                        / (2 * LIMIT_DB))
            .average()
            .orElseThrow());
  }

  /**
   * The share of a modulation that is kept: the Fourier transform of the energy (Schroeder 1981).
   */
  private static double transfer(BandDecay decay, double hz) {
    double[] remaining = decay.remaining();
    double omega = 2 * Math.PI * hz;
    Complex sum =
        Complex.polar(remaining[remaining.length - 1], -omega * decay.measuredSeconds())
            .over(new Complex(1, omega * decay.tailSeconds()));
    for (int i = 1; i < remaining.length; i++) {
      sum =
          sum.plus(
              Complex.polar(
                  remaining[i - 1] - remaining[i], -omega * (i - 0.5) * decay.stepSeconds()));
    }
    return sum.abs();
  }

  @Override
  public Optional<SingleNumber> singleNumber(
      Map<Integer, Double> byCentreHz, List<Integer> centresHz) {
    if (!byCentreHz.keySet().containsAll(Octaves.CENTRES_HZ)) {
      return Optional.empty();
    }
    double[] indices = Octaves.CENTRES_HZ.stream().mapToDouble(byCentreHz::get).toArray();
    double sti =
        IntStream.range(0, WEIGHTS.length)
            .mapToDouble(
                k ->
                    WEIGHTS[k] * indices[k]
                        - (k == 0
                            ? 0
                            : REDUNDANCIES[k - 1] * Math.sqrt(indices[k - 1] * indices[k])))
            .sum();
    return Optional.of(
        new SingleNumber(new Quantity("sti", "STI", 2, quantity().rank()), Math.min(1, sti)));
  }
}
