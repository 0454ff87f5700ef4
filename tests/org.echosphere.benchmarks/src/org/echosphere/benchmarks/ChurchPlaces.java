package org.echosphere.benchmarks;

import java.util.Random;
import java.util.SplittableRandom;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.benchmarks.DrawingAccuracy.Scores;
import org.echosphere.contracts.BuiltRooms;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.Claims.Tally;
import org.echosphere.contracts.DrawingScore;
import org.echosphere.contracts.RouteScore;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/**
 * Maps a monitor and an em32 at seeded places in the shared church, with its drawing and without.
 */
final class ChurchPlaces {
  private static final int FIRST_SEED = 6000;
  private static final int PLACES = 12;
  private static final double VOLUME_CUBIC_METRES = 1550;

  private ChurchPlaces() {}

  static void print(Engine engine) {
    Settings drawing =
        Settings.NONE.with(Keys.MODEL, Bench.data("built/church1-em32/model.obj").toString());
    Claims.Tolerance tolerance = new Claims.Tolerance(0.15, 5);
    RouteScore blind = RouteScore.NONE;
    Scores drawn = new Scores(new Tally(0, 0), RouteScore.NONE);
    int warned = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PLACES; seed++) {
      BuiltRooms.Room room =
          new BuiltRooms.Room(Scene.of(scene(seed).with(drawing)), VOLUME_CUBIC_METRES);
      Simulator.Simulation simulation = engine.simulate(room.scene(), Progress.NONE);
      ReflectionMap without =
          engine.open(simulation.measurement()).map(Settings.NONE, Progress.NONE);
      ReflectionMap with =
          DrawingScore.map(engine, simulation.measurement(), drawing, room.position("mic"), seed);
      RouteScore.Truth truth = room.truth(simulation);
      blind = blind.plus(RouteScore.of(without, truth, tolerance));
      if (without.notices().stream().anyMatch(notice -> notice.code().equals("room-unexplained"))) {
        warned++;
      }
      drawn =
          drawn.plus(
              Scores.of(
                  with,
                  new Placement(room.position("mic"), Rotation.NONE),
                  room.position("speaker"),
                  truth,
                  tolerance));
    }
    Bench.row("Church, no drawing: %d of %d warn, %s", warned, PLACES, blind);
    Bench.row("Church, its drawing: %s", drawn);
  }

  /** The loudspeaker stands near one end, and the microphone among the chairs. */
  private static Settings scene(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Vector3 loudspeaker =
        new Vector3(
            random.nextDouble(2.5, 5), random.nextDouble(4, 9.3), random.nextDouble(1.5, 1.8));
    Vector3 microphone =
        new Vector3(
            random.nextDouble(9, 16), random.nextDouble(3.5, 9.8), random.nextDouble(1.35, 1.7));
    return Settings.of("mic", "em32")
        .with("speaker_position_m", list(loudspeaker))
        .with("mic_position_m", list(microphone))
        .with("materials", "plaster, plaster, plaster, plaster, carpet, wood")
        .with("sample_rate_hz", 24_000)
        .with("error_db", -40)
        .with("gain_error_db", 0.5)
        .with("position_error_m", "0.0005")
        .with("speaker_band_hz", "80:10000")
        .with("monitor_radius_m", 0.1)
        .with("duration_ms", 100)
        .with("seed", seed);
  }

  private static String list(Vector3 point) {
    return point.x() + "," + point.y() + "," + point.z();
  }
}
