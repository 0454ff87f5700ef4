package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Filters each decay of a recording into the bands of IEC 61260-1, and integrates each band
 * backward from where it meets the noise.
 */
@Component
public final class BandDecayEstimator implements DecayEstimator {
  private static final List<Integer> THIRDS_HZ =
      List.of(
          50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000,
          2500, 3150, 4000, 5000, 6300, 8000, 10_000);
  private static final List<Integer> OCTAVES_HZ =
      Stream.concat(Stream.of(63), Octaves.CENTRES_HZ.stream()).toList();

  /** No band of an impulse response is loudest this long after the direct sound. */
  private static final double LATEST_SECONDS = 0.5;

  private static final String LATE = "the band is loudest long after the direct sound";

  /** A band this far below the strongest holds only what leaks from its neighbours. */
  private static final double EMPTY = Statistics.powerRatio(-50);

  private static final double STEP_SECONDS = 5e-4;

  /** A band's filter still passes sound this far above its upper edge. */
  private static final double SKIRT = 1.2;

  /** The strength refers to this distance. */
  private static final double REFERENCE_METRES = 10;

  /** One decay of a task, with the reference's if there is one. */
  private record Decay(
      Task task,
      VirtualMicrophones microphones,
      DecayInterval interval,
      BandSignals signals,
      Optional<BandSignals> reference) {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "lundeby",
        "Band decays",
        "Schroeder's curve in each band, with the noise taken out",
        "Lundeby, Vigran, Bietz and Vorländer 1995, Uncertainties of measurements in room"
            + " acoustics");
  }

  @Override
  public Decays estimate(Task task, Arguments arguments) {
    VirtualMicrophones recorded = VirtualMicrophones.of(task);
    VirtualMicrophones microphones = recorded.cleaned();
    RecordedDecays decays = RecordedDecays.of(microphones.pressure(), task.measurement());
    Optional<BandSignals> reference =
        Optional.ofNullable(task.extras().reference())
            .map(free -> reference(free, task.measurement()));
    List<List<Band>> repeats =
        decays.intervals().stream()
            .map(
                interval ->
                    bands(
                        new Decay(
                            task,
                            microphones,
                            interval,
                            BandSignals.of(microphones, interval),
                            reference)))
            .toList();
    return new Decays(
        repeats,
        Warnings.of(
            Stream.concat(
                    task.arrays() == null ? recorded.clipping().stream() : Stream.empty(),
                    decays.warnings().stream())
                .toList()));
  }

  private static BandSignals reference(Task free, Measurement measurement) {
    if (free.measurement().sampleRateHz() != measurement.sampleRateHz()) {
      throw Keys.REFERENCE.fault(
          "has another sample rate than "
              + measurement.name()
              + ", so their levels cannot be compared.");
    }
    VirtualMicrophones microphones = VirtualMicrophones.of(free).cleaned();
    return BandSignals.of(
        microphones,
        RecordedDecays.of(microphones.pressure(), free.measurement()).intervals().getFirst());
  }

  static InputException noResponse(Measurement measurement) {
    return new InputException(
        measurement.name()
            + " is no impulse response: most of its bands are loudest long after it starts. If it"
            + " is the recording of a sweep, give "
            + Keys.SWEEP
            + ".");
  }

  private static List<Band> bands(Decay decay) {
    Task task = decay.task;
    double strongest =
        OCTAVES_HZ.stream()
            .mapToDouble(centre -> decay.signals.density(edges(centre, false)))
            .max()
            .orElseThrow();
    List<Band> bands =
        (task.thirds() ? THIRDS_HZ : OCTAVES_HZ)
            .parallelStream()
                .map(
                    centre -> {
                      task.progress().report("Measuring the decay", 0.9);
                      Range edges = edges(centre, task.thirds());
                      return edges.high() > decay.signals.rateHz() / 2
                          ? new Band(centre, null, "the band passes half of the sample rate")
                          : decay.signals.density(edges) <= EMPTY * strongest
                              ? new Band(centre, null, "the response has no sound in the band")
                              : band(centre, edges, decay);
                    })
                .toList();
    if (bands.stream().filter(band -> band.reason().equals(LATE)).count()
        > bands.stream().filter(band -> band.decay() != null).count()) {
      throw noResponse(task.measurement());
    }
    return bands;
  }

  /** The base-ten band of IEC 61260-1 with a nominal centre. */
  private static Range edges(int nominalHz, boolean third) {
    double centre = Math.pow(10, Math.rint(10 * Math.log10(nominalHz)) / 10);
    double half = Math.pow(10, third ? 0.05 : 0.15);
    return new Range(centre / half, centre * half);
  }

  private static Band band(int centreHz, Range edges, Decay own) {
    BandSignals signals = own.signals;
    double rate = signals.rateHz();
    int step = (int) Math.max(1, Math.round(STEP_SECONDS * rate));
    double[] all = signals.energy(signals.pressures(), edges, step, !own.interval.interrupted());
    double whole =
        own.task
            .measurement()
            .metadata()
            .quality()
            .flatMap(RecordingQuality::cutoff)
            .map(cutoff -> cutoff.seconds(SKIRT * edges.high()))
            .orElse(Double.POSITIVE_INFINITY);
    double[] energy = Arrays.copyOf(all, (int) Math.clamp(whole * rate / step, 1, all.length));
    if (isLate(energy, (int) (LATEST_SECONDS * rate / step))) {
      return new Band(centreHz, null, LATE);
    }
    int shortest = (int) Math.ceil(Math.max(0.003, 1 / edges.width()) * rate / step);
    LundebyTruncation noise = LundebyTruncation.of(energy, shortest).orElse(null);
    if (noise == null) {
      return new Band(
          centreHz, null, "no decay stands clear of the noise, or the response is too short");
    }
    double[] remaining = noise.remaining(energy);
    double total = remaining[0];
    Arrays.setAll(remaining, i -> remaining[i] / total);
    Range gradientHz = own.microphones.gradientBandHz();
    float[] figure = signals.lateral();
    double[] lateral = null;
    if (figure != null
        && gradientHz.contains(centreHz)
        && edges.high() < SKIRT * gradientHz.high()) {
      lateral =
          DoubleStream.concat(
                  DoubleStream.of(0),
                  Arrays.stream(signals.energy(List.of(figure), edges, step, true))
                      .map(part -> part / total))
              .toArray();
      Arrays.parallelPrefix(lateral, Double::sum);
    }
    Extras extras = own.task.extras();
    BandDecay decay =
        new BandDecay(
                edges,
                step / rate,
                remaining,
                noise.steps() * step / rate,
                lateral,
                figure == null
                    ? "it needs a microphone array that hears all around"
                    : "the array resolves no direction in the band")
            .withNoise(noise.noise() / total * rate / step)
            .with(
                own.interval.interrupted()
                    ? BandDecay.Origin.INTERRUPTED_NOISE
                    : extras.stage() ? BandDecay.Origin.STAGE : BandDecay.Origin.RESPONSE);
    if (own.reference.isPresent()) {
      decay =
          decay.withStrength(
              total
                  / freeEnergy(own.reference.get(), edges, step)
                  * Math.pow(REFERENCE_METRES / extras.referenceMetres(), 2));
    }
    return new Band(
        centreHz,
        extras.binaural() ? decay.with(signals.interaural(edges, decay.measuredSeconds())) : decay,
        "");
  }

  /**
   * A reference's energy, less the noise that its last tenth shows. That holds no sound unless the
   * file is very short.
   */
  private static double freeEnergy(BandSignals reference, Range edges, int step) {
    double[] energy = reference.energy(reference.pressures(), edges, step, true);
    double all = reference.wholeEnergy(edges);
    double noise =
        energy.length
            * Arrays.stream(energy, energy.length - energy.length / 10, energy.length)
                .average()
                .orElse(0);
    return noise < all / 2 ? all - noise : Double.NaN;
  }

  /** Whether a later stretch of some steps holds much more than the first. Noise alone does not. */
  private static boolean isLate(double[] energy, int steps) {
    IntToDoubleFunction from =
        start -> Arrays.stream(energy, start, Math.min(energy.length, start + steps)).sum();
    double first = from.applyAsDouble(0);
    return IntStream.iterate(steps, start -> start < energy.length, start -> start + steps)
        .mapToDouble(from)
        .anyMatch(later -> later > 2 * first);
  }
}
