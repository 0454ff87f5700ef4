package org.echosphere.parameters.internal;

import static org.echosphere.api.Text.format;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.api.room.RoomParameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random disturbances of random decays. {@code -Ddisturbances=200} makes the run a long one. */
class DisturbancesTest {
  private static final int RATE = 16_000;
  private static final List<RoomParameter> PARAMETERS =
      List.of(new Edt(), new T20(), new T30(), new C80());

  /** What may happen to a recording. */
  enum Kind {
    OFFSET,
    RUMBLE,
    HUM,
    THUMP,
    CLAPS,
    KNOCK,
    CLIPPING;

    /**
     * Whether a warning names it. One that is taken out needs none, and a knock as loud as the pop
     * is another pop.
     */
    boolean isNamedBy(Notice notice) {
      return switch (notice.code()) {
        case "knock-in-decay", "several-decays" -> this == KNOCK;
        case "clipped-recording" -> this == CLIPPING;
        default -> false;
      };
    }
  }

  /** A direct sound of height 1 and a random decay, in noise. */
  private record Room(double seconds, double start, float[] samples) {
    static Room of(Random random) {
      double seconds = 0.4 * Math.pow(5, random.nextDouble());
      double start = random.nextDouble(0.4, 0.8);
      float[] samples = new float[(int) (RATE * (start + 0.6 + 1.3 * seconds))];
      double tail = random.nextDouble(0.03, 0.25);
      add(
          samples,
          start,
          t -> t == 0 ? 1 : tail * random.nextGaussian() * Math.pow(10, -3 * t / seconds));
      double noise = tail * Math.pow(10, random.nextDouble(-3.8, -2.6));
      add(samples, 0, t -> noise * random.nextGaussian());
      return new Room(seconds, start, samples);
    }
  }

  private static void add(float[] samples, double start, DoubleUnaryOperator sound) {
    int first = (int) (start * RATE);
    IntStream.range(first, samples.length)
        .forEach(i -> samples[i] += (float) sound.applyAsDouble((double) (i - first) / RATE));
  }

  private static float[] disturbed(Room room, Kind kind, Random random) {
    float[] samples =
        Arrays.copyOf(
            room.samples, room.samples.length * (kind == Kind.CLAPS ? random.nextInt(2, 5) : 1));
    double size = Math.pow(10, random.nextDouble(-2, 0));
    double phase = random.nextDouble(7);
    double share = random.nextDouble();
    DoubleUnaryOperator sound =
        switch (kind) {
          case OFFSET -> t -> size;
          case RUMBLE ->
              t ->
                  size
                      * (Math.sin(2 * Math.PI * (3 + 19 * share) * t + phase)
                          + Math.sin(2 * Math.PI * (1 + phase) * t))
                      / 3;
          case HUM ->
              t ->
                  IntStream.rangeClosed(1, 5)
                      .mapToDouble(
                          k ->
                              0.1
                                  * size
                                  / k
                                  * Math.sin(
                                      2 * Math.PI * k * (share < 0.5 ? 49.9 : 60.05) * t
                                          + k * phase))
                      .sum();
          case THUMP ->
              t -> size * Math.sin(2 * Math.PI * (40 + 80 * share) * t) * Math.exp(-t / 0.015);
          case KNOCK ->
              t ->
                  0.1
                      * size
                      * random.nextGaussian()
                      * Math.pow(10, -3 * t / (share < 0.5 ? 0.05 : room.seconds));
          case CLAPS ->
              t -> {
                int i = (int) Math.round(t * RATE);
                return (0.5 + share) * room.samples[i % room.samples.length];
              };
          case CLIPPING -> t -> 0;
        };
    add(
        samples,
        switch (kind) {
          case THUMP -> room.start - random.nextDouble(0.12, 0.38);
          case KNOCK -> room.start + 0.16 + room.seconds * random.nextDouble(0.1, 1);
          case CLAPS -> (room.samples.length + 0.5) / RATE;
          default -> 0;
        },
        sound);
    float limit = kind == Kind.CLIPPING ? (float) (0.02 + 0.1 * size) : 9;
    IntStream.range(0, samples.length)
        .forEach(i -> samples[i] = Math.clamp(samples[i], -limit, limit));
    return samples;
  }

  private static DecayEstimator.Decays decays(float[] samples) {
    DecayEstimator estimator = new BandDecayEstimator();
    Measurement measurement =
        new Measurement("decay", RATE, Responses.of(new float[][][] {{samples}}), Metadata.NONE);
    return estimator.estimate(
        new DecayEstimator.Task(
            measurement, null, 0, false, false, DecayEstimator.Extras.NONE, Progress.NONE),
        Arguments.of(estimator.descriptor(), Settings.NONE));
  }

  private static double value(RoomParameter parameter, DecayEstimator.Band band) {
    BandDecay decay = band.decay();
    return decay == null
        ? Double.NaN
        : parameter
            .measure(decay, Arguments.of(parameter.descriptor(), Settings.NONE))
            .value()
            .orElse(Double.NaN);
  }

  @ParameterizedTest
  @EnumSource
  void eachFigureIsWithinTwoNoticeableDifferencesOrNullOrExcused(Kind kind) {
    int figures = 0;
    int given = 0;
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < Integer.getInteger("disturbances", 8); seed++) {
      Random random = new Random(1_000_003L * seed + kind.ordinal());
      Room room = Room.of(random);
      DecayEstimator.Decays clean = decays(room.samples);
      assertEquals(List.of(), clean.warnings(), "seed " + seed);
      DecayEstimator.Decays found = decays(disturbed(room, kind, random));
      boolean excused = Warnings.notices(found.warnings()).stream().anyMatch(kind::isNamedBy);
      for (List<DecayEstimator.Band> bands : found.repeats()) {
        for (int band = 1; band <= 6; band++) {
          for (RoomParameter parameter : PARAMETERS) {
            double expected = value(parameter, clean.repeats().getFirst().get(band));
            double value = value(parameter, bands.get(band));
            figures++;
            given += Double.isNaN(value) ? 0 : 1;
            if (!excused
                && Math.abs(value - expected) > (parameter instanceof C80 ? 2 : 0.1 * expected)) {
              wrong.add(
                  format(
                      "seed %d: %s in band %d is %.2f for %.2f",
                      seed, parameter.quantity().key(), band, value, expected));
            }
          }
        }
      }
    }
    System.out.println(
        format(
            "Disturbances, %s: %d of %d figures given, %d wrong",
            kind, given, figures, wrong.size()));
    assertEquals(List.of(), wrong);
    assertTrue(given > 0.6 * figures, given + " of " + figures);
  }
}
