package org.echosphere.engine.internal.setup;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;
import org.echosphere.math.Statistics;

/** Notices a band in which the file has no signal, so that a result from it means nothing. */
public final class EmptyBandCheck {
  /** This far below the spectrum's peak, what is left is leakage and rounding. */
  private static final double EMPTY_DB = 50;

  private static final int POINTS = 40;

  private EmptyBandCheck() {}

  /** A warning if the band is empty while another part of the spectrum is not. */
  public static Optional<Notice> warning(Setup setup, Range bandHz) {
    Survey survey = setup.survey();
    Range whole = new Range(0, Math.min(Survey.HIGHEST_HZ, setup.measurement().sampleRateHz() / 2));
    double peak = grid(whole, 10 * POINTS).map(survey::signalPower).max().orElseThrow();
    double floor = peak * Statistics.powerRatio(-EMPTY_DB);
    // An array hears somewhat below each element's noise, so only a band with nothing above it is
    // empty.
    boolean empty =
        grid(bandHz, POINTS).allMatch(hz -> survey.signalPower(hz) < floor)
            || grid(bandHz, POINTS).map(survey::signalPower).sum()
                < 1.2 * grid(bandHz, POINTS).map(survey::noisePower).sum();
    DoubleSummaryStatistics sounding =
        grid(whole, 10 * POINTS)
            .filter(
                hz -> survey.signalPower(hz) > Math.max(100 * floor, 10 * survey.noisePower(hz)))
            .summaryStatistics();
    return empty && sounding.getCount() > 0
        ? Optional.of(
            Notice.of(
                "empty-band",
                "The file has no signal at %s Hz, so no path is claimed. Its signal lies from %.0f"
                    + " to %.0f Hz.",
                bandHz.width() == 0 ? Text.number(bandHz.low()) : bandHz,
                sounding.getMin(),
                sounding.getMax()))
        : Optional.empty();
  }

  private static DoubleStream grid(Range bandHz, int points) {
    return IntStream.rangeClosed(0, points)
        .mapToDouble(i -> bandHz.low() + bandHz.width() * i / points);
  }
}
