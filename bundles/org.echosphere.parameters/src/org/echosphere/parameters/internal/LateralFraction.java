package org.echosphere.parameters.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Range;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.RoomParameter;
import org.osgi.service.component.annotations.Component;

/** The early lateral energy fraction. */
@Component
public final class LateralFraction implements RoomParameter {
  private static final Range EARLY_SECONDS = new Range(0.005, 0.08);

  /** With less range, the noise of the figure of eight counts as sound. */
  private static final double LEAST_RANGE_DB = 20;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "jlf",
        "JLF",
        "Lateral fraction: a figure of eight from 5 to 80 ms, over all energy up to 80 ms",
        "ISO 3382-1:2009, A.2.4");
  }

  @Override
  public Quantity quantity() {
    return new Quantity("jlf", "JLF", 2, 8);
  }

  @Override
  public Reading measure(BandDecay decay, Arguments arguments) {
    double[] lateral = decay.lateral();
    if (lateral == null) {
      return Reading.lacking(decay.noLateral());
    }
    int end = (int) Math.round(EARLY_SECONDS.high() / decay.stepSeconds());
    if (end >= lateral.length
        || decay.rangeDb() < LEAST_RANGE_DB && decay.measuredSeconds() < EARLY_SECONDS.high()) {
      return Reading.lacking("the first 80 ms are not all clear of the noise and the file's end");
    }
    double fraction =
        (lateral[end] - lateral[(int) Math.round(EARLY_SECONDS.low() / decay.stepSeconds())])
            / (1 - decay.after(EARLY_SECONDS.high()));
    return fraction > 1
        ? Reading.lacking(
            "the figure of eight holds more than the sound, as noise or errors of gain make it")
        : Reading.of(fraction);
  }

  @Override
  public Optional<SingleNumber> singleNumber(
      Map<Integer, Double> byCentreHz, List<Integer> centresHz) {
    return SingleNumber.mean(quantity(), byCentreHz, centresHz, 125, 1000);
  }
}
