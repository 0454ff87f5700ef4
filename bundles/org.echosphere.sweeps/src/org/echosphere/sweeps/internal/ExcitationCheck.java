package org.echosphere.sweeps.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;

/** Refuses a recording that is not of the whole excitation, and says why. */
record ExcitationCheck(
    String recording, String sweep, ExcitationLayout layout, InverseFilter inverse, double rateHz) {
  /** An arrival stands this far above the median energy around it. */
  private static final double CLEAR = Statistics.powerRatio(14);

  /** A loudspeaker and a room put the arrivals of two bands at most this far apart. */
  private static final double SPREAD_SECONDS = 0.04;

  private static final double BLOCK_SECONDS = 0.004;

  /**
   * The share of a sweep that may be missing at its end, and at its start, where it is too low to
   * matter.
   */
  private static final double CUT_END = 0.02;

  private static final double CUT_START = 0.15;

  /**
   * Checks the first take, and how long the recording is.
   *
   * @param deconvolved one channel, deconvolved
   */
  void check(float[] deconvolved, double arrival, int recorded) {
    int length = layout.signal().length;
    List<ExcitationLayout.Event> absent =
        layout.events().stream()
            .filter(event -> isAbsent(deconvolved, arrival + layout.offset(event)))
            .toList();
    int first = layout.events().getFirst().driver();
    if (layout.drivers() > 2
        && absent.contains(layout.events().getFirst())
        && absent.stream().allMatch(event -> event.driver() == first)) {
      throw new InputException(
          format(
              "%s lacks the sweep of driver %d, which gives the timing. Check its cable, or wire"
                  + " another driver to that channel.",
              recording, first + 1));
    }
    // A recording that stops early lacks the top of the first sweep, so that is not checked.
    double lost = Math.max(0, arrival + length - recorded);
    double rise = inverse.riseSamples().orElse(length / 7.0);
    checkBands(deconvolved, arrival, inverse.band().high() * rateHz * Math.exp(-lost / rise));
    double missing = arrival + layout.span() + length - recorded;
    if (missing > CUT_END * length) {
      throw new InputException(
          format(
              "%s stops early: %.2f s before the sweep of %s ends. Record until the room is silent,"
                  + " and check that it is the right sweep.",
              recording, missing / rateHz, sweep));
    }
    if (-arrival > CUT_START * length) {
      throw new InputException(
          format(
              "%s starts late: %.2f s after the sweep of %s. Start the recorder first, and check"
                  + " that it is the right sweep.",
              recording, -arrival / rateHz, sweep));
    }
    checkRise(deconvolved, arrival);
    if (layout.events().size() > 1 && 3 * absent.size() > layout.events().size()) {
      throw new InputException(
          format(
              "%s lacks %d of the %d sweeps in %s. It is of the wrong sweep, or those drivers were"
                  + " silent.",
              recording, absent.size(), layout.events().size(), sweep));
    }
  }

  /** Whether nothing around an expected arrival stands out from the sound before it. */
  private boolean isAbsent(float[] deconvolved, double arrival) {
    int block = (int) (SPREAD_SECONDS * rateHz);
    float[] near = LongSignals.circular(deconvolved, arrival - 3 * block, 4 * block);
    double[] energy = blocks(near, block / 4);
    double before = Statistics.median(Arrays.copyOf(energy, 8));
    return Arrays.stream(energy, 8, 16).max().orElseThrow() < CLEAR * before;
  }

  /** With the wrong sweep, each frequency arrives at its own time. */
  private void checkBands(float[] deconvolved, double arrival, double highestHz) {
    long room = Math.min(layout.closest() / 2, deconvolved.length / 2);
    int reach = (int) Math.min(room, Math.max(rateHz / 4, layout.signal().length / 2.0));
    LongFourier fourier = new LongFourier(2 * reach);
    float[] spectrum =
        fourier.spectrum(LongSignals.circular(deconvolved, Math.rint(arrival) - reach, 2 * reach));
    int block = (int) (BLOCK_SECONDS * rateHz);
    SortedMap<Double, Double> arrivals = new TreeMap<>();
    for (double hz = 500; hz < highestHz / 1.3; hz *= 2) {
      double centre = hz / rateHz;
      if (centre > 1.3 * inverse.band().low()) {
        DoubleUnaryOperator pass = at -> LongFourier.bandPass(at, centre / 1.2, centre * 1.2, 5);
        double[] energy = blocks(Arrays.copyOf(fourier.shaped(spectrum, pass), 2 * reach), block);
        double top = energy[Statistics.argMax(energy)];
        double floor = Statistics.quantile(energy, 0.3);
        if (top > 4 * CLEAR * floor) {
          IntStream loud = IntStream.range(0, energy.length).filter(i -> energy[i] > top / 5);
          arrivals.put(hz, (double) block * loud.findFirst().orElseThrow() / rateHz);
        }
      }
    }
    DoubleSummaryStatistics times =
        arrivals.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
    if (arrivals.isEmpty() && highestHz > 1000
        || arrivals.size() == 1 && isSmeared(deconvolved, arrival)) {
      throw new InputException(
          recording
              + " holds no clear response to "
              + sweep
              + ". It is the wrong sweep, or too quiet.");
    }
    if (times.getMax() - times.getMin() > SPREAD_SECONDS) {
      double stretch =
          (arrivals.lastEntry().getValue() - arrivals.firstEntry().getValue())
              / Math.log(arrivals.lastKey() / arrivals.firstKey())
              * rateHz
              / inverse.riseSamples().orElse(Double.POSITIVE_INFINITY);
      throw new InputException(
          format(
              "%s does not fit %s: its frequencies arrive up to %.0f ms apart%s. It is the wrong"
                  + " sweep, or was played at another sample rate.",
              recording,
              sweep,
              1000 * (times.getMax() - times.getMin()),
              stretch == 0
                  ? ""
                  : format(", as if the sweep were %.2f times as long", 1 + stretch)));
    }
  }

  /** A sweep to 22 kHz in place of 20 moves the bands too little to show in their arrivals. */
  private void checkRise(float[] deconvolved, double arrival) {
    OptionalDouble rise = inverse.riseSamples();
    if (rise.isEmpty()) {
      return;
    }
    OptionalDouble stretch =
        SweepRateError.stretch(deconvolved, arrival, rise.getAsDouble(), rateHz);
    if (stretch.isPresent()) {
      throw new InputException(
          format(
              "%s does not fit %s: the sweep in it takes %.3f times as long for each octave. It is"
                  + " the wrong sweep; check its band and its length.",
              recording, sweep, 1 + stretch.getAsDouble()));
    }
  }

  /** Whether the sound just before the loudest arrival is nearly as loud. */
  private boolean isSmeared(float[] deconvolved, double arrival) {
    int block = (int) (SPREAD_SECONDS * rateHz);
    double[] energy =
        blocks(
            LongSignals.circular(deconvolved, Math.rint(arrival) - 2.5 * block, 3 * block), block);
    return energy[2] < CLEAR * energy[0];
  }

  private static double[] blocks(float[] samples, int block) {
    return IntStream.range(0, samples.length / block)
        .mapToDouble(i -> LongSignals.energy(samples, (long) i * block, (i + 1L) * block))
        .toArray();
  }
}
