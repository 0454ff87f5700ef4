package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.List;
import org.echosphere.math.ComplexVector;

/**
 * The state between two stages: rays, and what they leave unexplained over the whole response. No
 * stage changes it.
 */
record FitState(Levelled data, PathModel model, List<Ray> rays, ChannelSignals residual) {
  /** The baseband's signals with the elements' gains divided out. */
  record Levelled(ChannelSignals signals, ChannelGains microphones, ChannelGains drivers) {
    /** The variance of the logarithms of the pairs' energies. */
    double unevenness() {
      double[] energies =
          Arrays.stream(signals.pairs())
              .flatMap(Arrays::stream)
              .mapToDouble(ComplexVector::energy)
              .filter(energy -> energy > 0)
              .map(Math::log)
              .toArray();
      double mean = Arrays.stream(energies).average().orElse(0);
      return Arrays.stream(energies)
          .map(energy -> (energy - mean) * (energy - mean))
          .average()
          .orElse(0);
    }

    Levelled with(ChannelSignals others) {
      return new Levelled(others, microphones, drivers);
    }

    static Levelled of(Baseband baseband, ChannelGains microphones, ChannelGains drivers) {
      int length = baseband.length();
      ChannelSignals signals =
          baseband.signals().weighted(microphones.inverse(length), drivers.inverse(length));
      return new Levelled(signals, microphones, drivers);
    }
  }

  FitState {
    rays = List.copyOf(rays);
  }

  /** The fit with no rays and no gains yet. */
  static FitState empty(Baseband baseband, PathModel model) {
    ChannelGains microphones = ChannelGains.even(model.microphone().channels());
    ChannelGains drivers = ChannelGains.even(model.loudspeaker().channels());
    return empty(new Levelled(baseband.signals(), microphones, drivers), model);
  }

  /** The fit with no rays yet. */
  static FitState empty(Levelled data, PathModel model) {
    return new FitState(data, model, List.of(), data.signals());
  }

  /** Whether a frame owns any of the rays. */
  boolean occupies(TimeFrames.Frame frame) {
    return rays.stream().anyMatch(frame::owns);
  }

  /** The strongest ray's {@link PathModel#power}; 0 if there is none. */
  double strongest() {
    return rays.stream().mapToDouble(model::power).max().orElse(0);
  }

  /** The share of the energy from one sample to before another that the rays do not explain. */
  double unexplained(int from, int to) {
    return residual.energy(from, to) / (data.signals().energy(from, to) + Double.MIN_NORMAL);
  }

  /** The unexplained share of the sound within a pulse's length of a time. */
  double misfit(double time) {
    int centre = (int) Math.round(time);
    return unexplained(centre - 2, centre + (int) NormalEquations.COUPLED + 1);
  }
}
