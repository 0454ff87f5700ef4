package org.echosphere.api.treatment;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;

/**
 * Whether a room passes, and what to do if not.
 *
 * @param downToHz the lowest frequency that the panels are sized for
 * @param treatments worst first
 * @param trial if the user asked for one
 */
public record Advice(
    Limit limit,
    double downToHz,
    List<Verdict> verdicts,
    List<Treatment> treatments,
    List<Panel> panels,
    Optional<Trial> trial) {
  /** Copies the lists. */
  public Advice {
    verdicts = List.copyOf(verdicts);
    treatments = List.copyOf(treatments);
    panels = List.copyOf(panels);
  }

  /** The settings that gave it. */
  public Settings settings() {
    return Settings.NONE
        .with(Keys.LIMIT, limit.toString())
        .with(Keys.DOWN_TO, downToHz)
        .with(Keys.ABSORB, trial.map(tried -> tried.absorption().toString()).orElse(""));
  }

  /** What the panels' figures mean, in sentences. */
  public String sizing() {
    return format(
            "Each panel covers the first Fresnel zones at %s Hz, and needs at least its absorption"
                + " coefficient from there up.",
            Text.number(downToHz))
        + (panels.stream().anyMatch(panel -> panel.wall() < 0)
            ? " A guess takes the reflection to have bounced once: look at what stands there."
            : "");
  }

  /** The verdicts of the trial, in sentences; none without one. */
  public List<String> trialSummary() {
    return trial
        .map(
            tried ->
                Stream.of(
                        Stream.of("With " + tried.absorption().words() + ":"),
                        tried.verdicts().stream().map(Verdict::text),
                        Stream.of(Trial.CAVEAT))
                    .flatMap(Function.identity())
                    .toList())
        .orElse(List.of());
  }
}
