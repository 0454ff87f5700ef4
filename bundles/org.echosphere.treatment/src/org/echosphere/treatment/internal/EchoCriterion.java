package org.echosphere.treatment.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.treatment.Criterion;
import org.echosphere.api.treatment.Verdict;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Late echoes and flutter, from how fast the centre time of the response grows. */
@Component
public final class EchoCriterion implements Criterion {
  private static final String ID = "echo";

  /** The ear joins what comes sooner with the direct sound. */
  private static final double FUSED_MS = 35;

  private static final double LONGEST_MS = 1000;

  /**
   * The response ends where it comes this near to its noise, since the criterion would grow with
   * that for ever.
   */
  private static final double ABOVE_NOISE = Statistics.powerRatio(10);

  private static final double BLOCK_MS = 20;

  /** This many echoes are flutter if their spacings differ by less than this share. */
  private static final int FLUTTER = 3;

  private static final double EVEN = 0.15;

  /**
   * The criterion's figures for one kind of sound.
   *
   * @param tenth and half, the values at which so many of the listeners are disturbed
   */
  private record Motif(Range bandHz, double exponent, double spanMs, double tenth, double half) {}

  private static final Map<String, Motif> MOTIFS =
      Map.of(
          "speech",
          new Motif(new Range(700, 1400), 2 / 3.0, 9, 0.9, 1.0),
          "music",
          new Motif(new Range(700, 2800), 1, 14, 1.5, 1.8));

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        ID,
        "Echoes and flutter",
        "Whether late sound is heard as an echo, or as a row of them",
        "Dietsch and Kraak 1986, Ein objektives Kriterium zur Erfassung von Echostörungen bei"
            + " Musik- und Sprachdarbietungen",
        Parameter.choice(
                "for",
                "The sound that the room is used for; speech is the stricter",
                "speech",
                "music")
            .orElse("speech"));
  }

  @Override
  public Optional<Verdict> judge(Task task, Arguments arguments) {
    Setup setup = task.setup();
    if (setup == null
        || setup.measurement().durationMs() - setup.survey().directMs()
            < RoomParameters.SHORTEST_MS) {
      return Optional.empty();
    }
    String use = arguments.text("for");
    Motif motif = MOTIFS.get(use);
    double perMs = setup.measurement().sampleRateHz() / 1000;
    double[] growth = growth(response(setup, motif.bandHz), motif, perMs);
    List<Integer> echoes = peaks(growth, motif, perMs);
    if (echoes.isEmpty()) {
      return Optional.of(
          new Verdict(
              ID,
              Verdict.Outcome.MET,
              format(
                  "No echo disturbs %s: Dietsch and Kraak's criterion stays under %.1f.",
                  use, motif.tenth),
              List.of()));
    }
    int worst = Collections.max(echoes, Comparator.comparingDouble(sample -> growth[sample]));
    List<Verdict.Excess> excesses =
        echoes.stream()
            .sorted(Comparator.comparingDouble(sample -> -growth[sample]))
            .flatMap(sample -> cause(task.map(), sample / perMs, growth[sample], motif).stream())
            .toList();
    double endMs = setup.survey().directMs() + worst / perMs;
    return Optional.of(
        new Verdict(
            ID,
            Verdict.Outcome.BROKEN,
            format(
                    "An echo about %.0f ms after the direct sound disturbs %s for %s of the"
                        + " listeners: Dietsch and Kraak's criterion reaches %.2f.",
                    worst / perMs - motif.spanMs / 2,
                    use,
                    growth[worst] > motif.half ? "over half" : "over a tenth",
                    growth[worst])
                + flutterSamples(echoes)
                    .map(period -> format(" It flutters, every %.0f ms.", period / perMs))
                    .orElse("")
                + (task.map().settings().get(Keys.UNTIL).orElse(endMs) < endMs - motif.spanMs
                    ? format(" To find its surface, give %s %.0f.", Keys.UNTIL, endMs + 5)
                    : ""),
            excesses));
  }

  /** The omnidirectional response in a band, from the direct sound to the noise. */
  private static float[] response(Setup setup, Range bandHz) {
    Measurement measurement = setup.measurement();
    double[] pressure = setup.survey().pressure();
    int first = Math.max(0, measurement.toSamples(setup.survey().directMs() - 2));
    float[] early = new float[Math.min(pressure.length - first, measurement.toSamples(LONGEST_MS))];
    IntStream.range(0, early.length).forEach(i -> early[i] = (float) pressure[first + i]);
    LongFourier fourier = new LongFourier(1.1 * early.length);
    float[] band =
        fourier.shaped(
            fourier.spectrum(early),
            share ->
                LongFourier.bandPass(
                    share * measurement.sampleRateHz(), bandHz.low(), bandHz.high(), 3));
    int block = measurement.toSamples(BLOCK_MS);
    double[] energies =
        IntStream.range(0, early.length / block)
            .mapToDouble(
                k ->
                    IntStream.range(k * block, (k + 1) * block)
                        .mapToDouble(i -> band[i] * band[i])
                        .sum())
            .toArray();
    double noise = Statistics.quantile(energies, 0.1);
    return Arrays.copyOf(
        band,
        block
            * (1
                + IntStream.range(0, energies.length)
                    .filter(k -> energies[k] > ABOVE_NOISE * noise)
                    .max()
                    .orElse(0)));
  }

  /**
   * For each sample, how much the centre time of |p|ⁿ has grown over the motif's span, as a share
   * of that span.
   */
  private static double[] growth(float[] pressure, Motif motif, double perMs) {
    double[] centres = new double[pressure.length];
    double mass = Double.MIN_NORMAL;
    double moment = 0;
    for (int i = 0; i < pressure.length; i++) {
      double weight = Math.pow(Math.abs(pressure[i]), motif.exponent);
      mass += weight;
      moment += i * weight;
      centres[i] = moment / mass;
    }
    int span = (int) (motif.spanMs * perMs);
    return IntStream.range(0, centres.length)
        .mapToDouble(i -> i < FUSED_MS * perMs ? 0 : (centres[i] - centres[i - span]) / span)
        .toArray();
  }

  private static List<Integer> peaks(double[] growth, Motif motif, double perMs) {
    int reach = (int) (2 * motif.spanMs * perMs);
    return IntStream.range(0, growth.length)
        .filter(
            i ->
                growth[i] > motif.tenth
                    && IntStream.range(Math.max(0, i - reach), Math.min(growth.length, i + reach))
                        .allMatch(k -> growth[k] < growth[i] || k == i))
        .boxed()
        .toList();
  }

  private static Optional<Double> flutterSamples(List<Integer> echoes) {
    double[] gaps =
        IntStream.range(1, echoes.size())
            .mapToDouble(i -> echoes.get(i) - echoes.get(i - 1))
            .toArray();
    return echoes.size() < FLUTTER
        ? Optional.empty()
        : Optional.of(Statistics.median(gaps))
            .filter(
                period ->
                    Arrays.stream(gaps).filter(gap -> Math.abs(gap / period - 1) < EVEN).count()
                        >= FLUTTER - 1);
  }

  /**
   * The loudest path within the span that ends at a peak. The criterion grows about as the echo's
   * pressure to the motif's power.
   */
  private static Optional<Verdict.Excess> cause(
      ReflectionMap map, double peakMs, double value, Motif motif) {
    List<Reflection> paths = map.reflections();
    return map.direct()
        .flatMap(
            direct ->
                map.listed().stream()
                    .filter(
                        i ->
                            new Range(peakMs - motif.spanMs - 3, peakMs)
                                .contains(paths.get(i).delayMs() - direct.delayMs()))
                    .max(Comparator.comparingDouble(i -> paths.get(i).levelDb()))
                    .map(
                        i ->
                            new Verdict.Excess(
                                i,
                                paths.get(i).levelDb() - direct.levelDb(),
                                20 * Math.log10(value / motif.tenth) / motif.exponent)));
  }
}
