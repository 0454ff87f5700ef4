package org.echosphere.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Simulator;
import org.echosphere.contracts.BuiltRooms;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.FourCapsules;
import org.echosphere.contracts.LivedInRooms;
import org.echosphere.contracts.RouteScore;
import org.echosphere.standalone.Standalone;
import org.echosphere.testdata.BuiltRoom;

/**
 * Prints the figures of rooms that are not convex: the shared ones, and held-out simulated ones.
 */
public final class BuiltAccuracy {
  private static final int FIRST_SEED = 7000;
  private static final int ROOMS = 20;
  private static final int MORE_ROOMS = 120;
  private static final int HIDDEN_ROOMS = 60;

  private BuiltAccuracy() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) throws IOException {
    Engine engine = Standalone.engine();
    Map<String, RouteScore> scores = new TreeMap<>();
    for (Path folder : FileNames.children(Bench.data("built"))) {
      if (Files.exists(folder.resolve("truth.csv")) && !new BuiltRoom(folder).hasFourCapsules()) {
        BuiltRoom room = new BuiltRoom(folder);
        scores.merge(
            "Shared, " + (folder.endsWith("ell3-hidden") ? "hidden loudspeaker" : room.hardware()),
            room.score(engine, Standalone.documents()),
            RouteScore::plus);
      }
    }
    for (int seed = FIRST_SEED; seed < FIRST_SEED + ROOMS + MORE_ROOMS; seed++) {
      BuiltRooms.Room room = BuiltRooms.of(seed);
      Simulator.Simulation simulation = engine.simulate(room.scene(), Progress.NONE);
      scores.merge(
          (seed < FIRST_SEED + ROOMS ? "Held out, " : "More held out, ")
              + (LivedInRooms.hasArray(seed) ? "array" : "em32"),
          RouteScore.of(
              engine.open(simulation.measurement()).map(Settings.NONE, Progress.NONE),
              room.truth(simulation),
              new Claims.Tolerance(
                  BuiltRooms.kind(seed) == BuiltRooms.Kind.THEATRE ? 0.3 : 0.15, 5)),
          RouteScore::plus);
    }
    scores.forEach((group, score) -> Bench.row("%s: %s", group, score));
    long noticed =
        IntStream.range(FIRST_SEED, FIRST_SEED + HIDDEN_ROOMS)
            .mapToObj(
                seed ->
                    engine
                        .open(
                            engine
                                .simulate(BuiltRooms.hidden(seed).scene(), Progress.NONE)
                                .measurement()
                                .with(Metadata.NONE))
                        .map(Settings.of("mic", "em32"), Progress.NONE))
            .filter(map -> map.direct().isEmpty())
            .count();
    Bench.row("Held out, hidden loudspeaker: %d of %d noticed", noticed, HIDDEN_ROOMS);
    fourCapsules(engine);
  }

  private static void fourCapsules(Engine engine) throws IOException {
    Map<String, FourCapsules.Scores> scores = new TreeMap<>();
    for (Path folder : FileNames.children(Bench.data("built"))) {
      BuiltRoom room = new BuiltRoom(folder);
      if (room.hasFourCapsules()) {
        scores.merge(
            "Shared, " + room.hardware(),
            FourCapsules.Scores.of(
                room.map(engine, Settings.NONE),
                room.truth(Standalone.documents()),
                room.tolerance().metres()),
            FourCapsules.Scores::plus);
      }
    }
    for (int seed = FIRST_SEED; seed < FIRST_SEED + ROOMS; seed++) {
      BuiltRooms.Room room = BuiltRooms.of(seed);
      Simulator.Simulation simulation =
          engine.simulate(FourCapsules.in(room.scene(), engine), Progress.NONE);
      boolean encoded = seed >= FIRST_SEED + ROOMS / 2;
      String profile = encoded ? "ambix" : "tetramic";
      ReflectionMap map =
          engine
              .open(FourCapsules.recorded(simulation.measurement(), encoded))
              .map(Settings.of("mic", profile), Progress.NONE);
      scores.merge(
          "Held out, " + profile,
          FourCapsules.Scores.of(
              map,
              room.truth(simulation),
              BuiltRooms.kind(seed) == BuiltRooms.Kind.THEATRE ? 0.6 : 0.3),
          FourCapsules.Scores::plus);
    }
    scores.forEach((group, score) -> Bench.row("%s: %s", group, score));
  }
}
