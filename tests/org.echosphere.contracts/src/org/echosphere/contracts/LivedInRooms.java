package org.echosphere.contracts;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.math.Vector3;

/**
 * Seeded rooms and halls as people measure them: splayed walls of ordinary materials that scatter,
 * a reverberant tail, and an em32 with errors of gain and position.
 */
public final class LivedInRooms {
  private static final List<String> SIDES =
      List.of("plaster", "plaster", "glass", "wood", "curtain", "shelves", "concrete");
  private static final List<String> FLOORS = List.of("wood", "carpet", "concrete");
  private static final List<String> CEILINGS = List.of("plaster", "tiles");

  private LivedInRooms() {}

  /**
   * The scene for a seed. Every fourth is a hall of 20 to 40 m, and the others are rooms of 5 to 10
   * m. Every third has 12 drivers, and the others one two-way monitor, aimed at the microphone.
   */
  public static Scene scene(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    boolean hall = isHall(seed);
    Vector3 size =
        hall
            ? new Vector3(
                random.nextDouble(20, 40), random.nextDouble(13, 24), random.nextDouble(7, 14))
            : new Vector3(
                random.nextDouble(5, 10), random.nextDouble(4, 7.5), random.nextDouble(2.6, 4.2));
    Range apart = hall ? new Range(8, 22) : new Range(2, 4.5);
    Vector3 loudspeaker;
    Vector3 microphone;
    do {
      loudspeaker = standing(random, size);
      microphone = standing(random, size);
    } while (!apart.contains(loudspeaker.minus(microphone).length()));
    return Scene.of(measured(random, seed, size, loudspeaker, microphone, hasArray(seed), true));
  }

  /** The settings of a room's materials and hardware. */
  static Settings measured(
      Random random,
      int seed,
      Vector3 size,
      Vector3 loudspeaker,
      Vector3 microphone,
      boolean array,
      boolean splayed) {
    Settings settings =
        Settings.of(
                "mic",
                "em32",
                "room_m",
                list(size.toArray()),
                "speaker_position_m",
                list(loudspeaker.toArray()),
                "mic_position_m",
                list(microphone.toArray()),
                "materials",
                Stream.of(SIDES, SIDES, SIDES, SIDES, FLOORS, CEILINGS)
                    .map(names -> names.get(random.nextInt(names.size())))
                    .collect(Collectors.joining(", ")),
                "splay_deg",
                splayed
                    ? list(
                        random.nextDouble(-8, 8),
                        0,
                        0,
                        random.nextDouble(-8, 8),
                        0,
                        random.nextDouble(-4, 4))
                    : "",
                "sample_rate_hz",
                "24000",
                "error_db",
                "-40",
                "gain_error_db",
                "0.5",
                "position_error_m",
                "0.0005",
                "speaker_band_hz",
                "80:10000")
            .with(
                "duration_ms",
                Math.ceil(1000 * loudspeaker.minus(microphone).length() / Wave.DEFAULT_SPEED) + 58)
            .with("seed", seed);
    return array
        ? settings.with("speaker", "dodecahedron")
        : settings.with("monitor_radius_m", Text.fixed(random.nextDouble(0.08, 0.13), 3));
  }

  /** Whether a seed gives a hall. */
  public static boolean isHall(int seed) {
    return seed % 4 == 3;
  }

  /** Whether a seed gives a loudspeaker array. */
  public static boolean hasArray(int seed) {
    return seed % 3 == 2;
  }

  /** Simulates a seed's scene, maps it with these settings, and scores the map. */
  public static Claims score(Engine engine, int seed, Settings settings) {
    Simulator.Simulation simulation = engine.simulate(scene(seed), Progress.NONE);
    return Claims.of(
        engine.open(asRecorded(simulation)).map(settings, Progress.NONE),
        simulation.truth(),
        simulation.walls(),
        isHall(seed)
            ? Claims.Tolerance.HALL
            : hasArray(seed) ? Claims.Tolerance.ARRAY : Claims.Tolerance.MONITOR);
  }

  /** A place at the height of a stand, and well inside the splayed walls. */
  static Vector3 standing(Random random, Vector3 size) {
    return new Vector3(
        size.x() * random.nextDouble(0.2, 0.8),
        size.y() * random.nextDouble(0.2, 0.8),
        random.nextDouble(1.1, 1.7));
  }

  static String list(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Text.fixed(value, 3))
        .collect(Collectors.joining(", "));
  }

  /** As from a WAV file, which does not state the distance. */
  static Measurement asRecorded(Simulator.Simulation simulation) {
    Metadata stated = simulation.measurement().metadata();
    return simulation
        .measurement()
        .with(
            Metadata.NONE
                .withMicrophone(stated.microphone())
                .withLoudspeaker(stated.loudspeaker()));
  }
}
