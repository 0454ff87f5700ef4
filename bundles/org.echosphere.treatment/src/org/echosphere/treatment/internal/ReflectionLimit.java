package org.echosphere.treatment.internal;

import static org.echosphere.api.Text.format;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.treatment.Criterion;
import org.echosphere.api.treatment.Limit;
import org.echosphere.api.treatment.Verdict;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Early reflections must stay below a level in every octave from 1 to 8 kHz. */
@Component
public final class ReflectionLimit implements Criterion {
  private static final String ID = "reflection-limit";
  private static final Range BAND_HZ = new Range(1000, 8000);

  /** Scatter this near to the direct sound is its own ringing. */
  private static final double RINGING_MS = 0.5;

  /**
   * From this long after the direct sound, the response itself shows sound that the map may lack.
   */
  private static final double CLEAR_MS = 2;

  /** The band of that response is wider than the limit's, so it must be this much too loud. */
  private static final double MARGIN_DB = 2;

  /**
   * An octave that is further above its path's whole level holds the diffuse sound beside it.
   * Without the signals, octaves are rougher.
   */
  private static final double ABOVE_DB = 6;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        ID,
        "Early reflections",
        "Each reflection against a limit of time and level, in its loudest octave from 1 to 8 kHz",
        "EBU Tech 3276, 2nd edition, 1998, section 2.2");
  }

  @Override
  public Optional<Verdict> judge(Task task, Arguments arguments) {
    Limit limit = task.limit();
    ReflectionMap map = task.map();
    String rule =
        format(
            "%s (%s dB within %s ms)",
            limit.equals(Limit.EBU) ? "The limit of EBU Tech 3276" : "The limit",
            Text.number(limit.levelDb()),
            Text.number(limit.withinMs()));
    Reflection direct = map.direct().orElse(null);
    if (direct == null) {
      return Optional.of(uncertain(rule, "the direct sound was not found"));
    }
    Range fitted = map.settings().get(Keys.MAP_BAND).orElse(BAND_HZ);
    List<Verdict.Excess> early =
        IntStream.range(0, map.reflections().size())
            .filter(
                i -> {
                  Reflection path = map.reflections().get(i);
                  double afterMs = path.delayMs() - direct.delayMs();
                  return afterMs > (path.isClaimed() ? 0 : RINGING_MS)
                      && afterMs <= limit.withinMs();
                })
            .mapToObj(
                i -> {
                  double level =
                      levelDb(
                          map.reflections().get(i),
                          direct,
                          task.setup() == null ? ABOVE_DB / 2 : ABOVE_DB);
                  return new Verdict.Excess(i, level, level - limit.levelDb());
                })
            .sorted(Comparator.comparingDouble(excess -> -excess.levelDb()))
            .toList();
    List<Verdict.Excess> over = early.stream().filter(excess -> excess.neededDb() > 0).toList();
    if (!over.isEmpty()) {
      Reflection worst = map.reflections().get(over.getFirst().reflection());
      return Optional.of(
          new Verdict(
              ID,
              Verdict.Outcome.BROKEN,
              format(
                  "%s is broken by %d reflection%s. The worst%s is %.1f dB too loud, after %.1f"
                      + " ms.",
                  rule,
                  over.size(),
                  over.size() == 1 ? "" : "s",
                  worst.walls() == null ? "" : " (" + Text.shorten(map.routeOf(worst)) + ")",
                  over.getFirst().neededDb(),
                  worst.delayMs() - direct.delayMs()),
              over));
    }
    return Optional.of(
        doubt(task, direct, early, fitted)
            .map(reason -> uncertain(rule, reason))
            .orElse(
                new Verdict(
                    ID,
                    Verdict.Outcome.MET,
                    rule
                        + " is met"
                        + (early.isEmpty()
                            ? "."
                            : format(", with %.1f dB to spare.", -early.getFirst().neededDb())),
                    List.of())));
  }

  private static Verdict uncertain(String rule, String reason) {
    return new Verdict(
        ID, Verdict.Outcome.UNCERTAIN, rule + " may or may not be met: " + reason + ".", List.of());
  }

  /** Why a map without a loud reflection does not show that there is none. */
  private static Optional<String> doubt(
      Task task, Reflection direct, List<Verdict.Excess> early, Range fitted) {
    ReflectionMap map = task.map();
    double endMs = direct.delayMs() + task.limit().withinMs();
    Setup setup = task.setup();
    if (map.settings().get(Keys.UNTIL).orElse(endMs) < endMs) {
      return Optional.of("the map ends sooner");
    }
    if (fitted.high() < 2 * BAND_HZ.low()) {
      return Optional.of(format("the map's band ends at %.0f Hz", fitted.high()));
    }
    if (early.stream()
        .anyMatch(
            excess -> {
              Reflection path = map.reflections().get(excess.reflection());
              return path.isClaimed()
                  && Optional.ofNullable(path.uncertainty())
                      .filter(doubt -> excess.neededDb() + doubt.levelDb() > 0)
                      .isPresent();
            })) {
      return Optional.of("a reflection is within its uncertainty of it");
    }
    return Optional.ofNullable(setup)
        .map(
            signals ->
                peak(signals, direct.delayMs() + CLEAR_MS, endMs)
                    / peak(signals, direct.delayMs() - 1, direct.delayMs() + 1))
        .filter(ratio -> Statistics.decibels(ratio) > task.limit().levelDb() + MARGIN_DB)
        .map(any -> "the response has a peak over it that no single path explains");
  }

  private static double peak(Setup setup, double fromMs, double toMs) {
    double[] energy = setup.survey().energy();
    return IntStream.range(
            Math.max(0, setup.measurement().toSamples(fromMs)),
            Math.min(energy.length, setup.measurement().toSamples(toMs)))
        .mapToDouble(i -> energy[i])
        .max()
        .orElse(0);
  }

  /**
   * The level in the loudest octave. Scatter, and a path without octaves, count with their whole
   * band.
   */
  private static double levelDb(Reflection path, Reflection direct, double mostAboveDb) {
    double wholeDb = path.levelDb() - direct.levelDb();
    return Math.min(
        wholeDb + mostAboveDb,
        path.octaves().relativeTo(direct.octaves()).levelsDb().entrySet().stream()
            .filter(octave -> path.isClaimed() && BAND_HZ.contains(octave.getKey()))
            .mapToDouble(Map.Entry::getValue)
            .max()
            .orElse(wholeDb));
  }
}
