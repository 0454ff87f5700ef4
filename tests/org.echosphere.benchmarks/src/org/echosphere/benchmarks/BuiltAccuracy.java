package org.echosphere.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.echosphere.api.FileNames;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.room.Simulator;
import org.echosphere.contracts.BuiltRooms;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.LivedInRooms;
import org.echosphere.contracts.RouteScore;
import org.echosphere.standalone.Standalone;
import org.echosphere.testdata.BuiltRoom;

/**
 * Prints the figures of rooms that are not convex: the shared ones, and held-out simulated ones.
 */
public final class BuiltAccuracy {
  private static final int FIRST_SEED = 4000;
  private static final int ROOMS = 20;

  private BuiltAccuracy() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) throws IOException {
    Engine engine = Standalone.engine();
    Map<String, RouteScore> scores = new TreeMap<>();
    for (Path folder : FileNames.children(Bench.data("built"))) {
      if (Files.exists(folder.resolve("truth.csv"))) {
        BuiltRoom room = new BuiltRoom(folder);
        scores.merge(
            "Shared, " + (folder.endsWith("ell3-hidden") ? "hidden loudspeaker" : room.hardware()),
            room.score(engine, Standalone.documents()),
            RouteScore::plus);
      }
    }
    for (int seed = FIRST_SEED; seed < FIRST_SEED + ROOMS; seed++) {
      BuiltRooms.Room room = BuiltRooms.of(seed);
      Simulator.Simulation simulation = engine.simulate(room.scene(), Progress.NONE);
      scores.merge(
          "Held out, " + (LivedInRooms.hasArray(seed) ? "array" : "em32"),
          RouteScore.of(
              engine.open(simulation.measurement()).map(Settings.NONE, Progress.NONE),
              room.truth(simulation),
              new Claims.Tolerance(
                  BuiltRooms.kind(seed) == BuiltRooms.Kind.THEATRE ? 0.3 : 0.15, 5)),
          RouteScore::plus);
    }
    scores.forEach((group, score) -> Bench.row("%s: %s", group, score));
  }
}
