package org.echosphere.contracts;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.math.Vector3;

/** Seeded shoeboxes with imperfect hardware, on which mappers can be compared. */
public final class RandomRooms {
  /** How many of each room's first paths are scored. */
  public static final int PATHS = 25;

  private RandomRooms() {}

  /**
   * A room of 4 to 10 by 3.5 to 7.5 by 2.5 to 4.5 m, with an em32 and 12 drivers whose gains err by
   * 0.5 dB and positions by 1 mm, a band-limited loudspeaker, walls that absorb treble, and errors
   * at -30 dB.
   */
  public static Scene scene(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] size = {
      4 + 6 * random.nextDouble(), 3.5 + 4 * random.nextDouble(), 2.5 + 2 * random.nextDouble()
    };
    Supplier<Vector3> inside =
        () ->
            Vector3.of(
                Arrays.stream(size)
                    .map(side -> 0.7 + (side - 1.4) * random.nextDouble())
                    .toArray());
    Vector3 loudspeaker;
    Vector3 microphone;
    do {
      loudspeaker = inside.get();
      microphone = inside.get();
    } while (loudspeaker.minus(microphone).length() < 1.5);
    return Scene.of(
        Settings.of(
                "mic",
                "em32",
                "speaker",
                "dodecahedron",
                "room_m",
                list(size),
                "speaker_position_m",
                list(loudspeaker.toArray()),
                "mic_position_m",
                list(microphone.toArray()),
                "reflection",
                list(random.doubles(6, 0.6, 0.9).toArray()),
                "treble_loss_db",
                "1.5",
                "duration_ms",
                "50",
                "sample_rate_hz",
                "24000",
                "error_db",
                "-30",
                "gain_error_db",
                "0.5",
                "position_error_m",
                "0.001",
                "speaker_band_hz",
                "120:6000")
            .with("seed", seed));
  }

  /** Simulates a scene, maps it to just past its 25th path, and scores the map. */
  public static Score score(Engine engine, Scene scene, Settings settings) {
    Simulator.Simulation simulation = engine.simulate(scene, Progress.NONE);
    return Score.of(
        engine
            .open(simulation.measurement())
            .map(
                settings.with("until", simulation.truth().get(PATHS - 1).delayMs() + 0.3),
                Progress.NONE)
            .reflections(),
        simulation.truth(),
        PATHS);
  }

  private static String list(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> Text.fixed(value, 3))
        .collect(Collectors.joining(", "));
  }
}
