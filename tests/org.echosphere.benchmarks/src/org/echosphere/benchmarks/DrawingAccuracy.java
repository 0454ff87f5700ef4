package org.echosphere.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.contracts.BuiltRooms;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.Claims.Tally;
import org.echosphere.contracts.DrawingScore;
import org.echosphere.contracts.FourCapsules;
import org.echosphere.contracts.LivedInRooms;
import org.echosphere.contracts.ObjText;
import org.echosphere.contracts.RouteScore;
import org.echosphere.math.Rotation;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.standalone.Standalone;
import org.echosphere.testdata.BuiltRoom;

/**
 * Prints the figures of maps in a drawing: of the shared rooms, of held-out simulated ones, and the
 * cost of large meshes.
 */
public final class DrawingAccuracy {
  private static final int FIRST_SEED = 6000;
  private static final int ROOMS = 16;
  private static final Engine ENGINE = Standalone.engine();

  /** How some maps in their drawings did. */
  record Scores(Tally placed, RouteScore routes) {
    static Scores of(
        ReflectionMap map,
        Placement microphone,
        Vector3 loudspeaker,
        RouteScore.Truth truth,
        Claims.Tolerance tolerance) {
      return new Scores(
          Tally.of(
              Stream.of(DrawingScore.of(map, microphone, loudspeaker)),
              score -> score.isRight(tolerance.degrees() / 5)),
          RouteScore.of(map, truth, tolerance));
    }

    Scores plus(Scores other) {
      return new Scores(placed.plus(other.placed), routes.plus(other.routes));
    }
  }

  private DrawingAccuracy() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) throws IOException {
    Path drawing = Files.createTempFile("drawing", ".obj");
    try {
      shared();
      heldOut(drawing);
      ChurchPlaces.print(ENGINE);
      cost(drawing);
    } finally {
      Files.delete(drawing);
    }
  }

  private static void shared() throws IOException {
    List<BuiltRoom> rooms =
        FileNames.children(Bench.data("built")).stream()
            .map(BuiltRoom::new)
            .filter(room -> Files.exists(room.drawing()))
            .toList();
    Map<String, Scores> scores = new TreeMap<>();
    Map<String, Integer> misfits = new TreeMap<>();
    for (BuiltRoom room : rooms) {
      String name = FileNames.name(room.folder());
      scores.merge(
          "Shared, "
              + (name.contains("hidden")
                  ? "hidden loudspeaker"
                  : room.hasFourCapsules() ? "four capsules" : room.hardware()),
          Scores.of(
              room.mapIn(room.drawing(), ENGINE, name.hashCode()),
              room.placement(),
              room.loudspeaker(),
              room.truth(Standalone.documents()),
              room.tolerance()),
          Scores::plus);
      BuiltRoom other =
          rooms.stream()
              .filter(any -> !FileNames.name(any.folder()).startsWith(name.split("-", -1)[0]))
              .max(
                  Comparator.comparing(
                      any -> FileNames.name(any.folder()).startsWith(name.substring(0, 3))))
              .orElseThrow();
      misfits.merge(verdict(room.mapIn(other.drawing(), ENGINE, name.hashCode())), 1, Integer::sum);
    }
    scores.forEach((group, score) -> Bench.row("%s: %s", group, score));
    Bench.row("Shared, with the drawing of a like room: %s", misfits);
  }

  private static String verdict(ReflectionMap map) {
    return map.notices().stream()
        .map(Notice::code)
        .filter(code -> code.startsWith("model-"))
        .findFirst()
        .orElse("no warning");
  }

  private static void heldOut(Path drawing) throws IOException {
    Map<String, Scores> scores = new TreeMap<>();
    Map<String, Integer> misfits = new TreeMap<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + ROOMS; seed++) {
      BuiltRooms.Room room = BuiltRooms.of(seed);
      for (boolean four : new boolean[] {false, true}) {
        Simulator.Simulation simulation =
            ENGINE.simulate(
                four ? FourCapsules.in(room.scene(), ENGINE) : room.scene(), Progress.NONE);
        Measurement measurement =
            four
                ? FourCapsules.recorded(simulation.measurement(), false)
                : simulation.measurement();
        Settings settings =
            (four ? Settings.of("mic", "tetramic") : Settings.NONE)
                .with(Keys.MODEL, drawing.toString());
        double loose = four ? 2 : 1;
        Files.writeString(
            drawing, room.drawing(BuiltRooms.kind(seed) == BuiltRooms.Kind.FURNISHED ? 1 : 0));
        scores.merge(
            "Held out, "
                + (four ? "four capsules" : LivedInRooms.hasArray(seed) ? "array" : "em32"),
            Scores.of(
                DrawingScore.map(ENGINE, measurement, settings, room.position("mic"), seed),
                new Placement(room.position("mic"), Rotation.NONE),
                room.position("speaker"),
                room.truth(simulation),
                new Claims.Tolerance(
                    loose * (BuiltRooms.kind(seed) == BuiltRooms.Kind.THEATRE ? 0.3 : 0.15),
                    loose * 5)),
            Scores::plus);
        Files.writeString(
            drawing, BuiltRooms.of(seed + BuiltRooms.Kind.values().length).drawing(0));
        misfits.merge(
            (four ? "four capsules, " : "em32, ")
                + verdict(
                    DrawingScore.map(ENGINE, measurement, settings, room.position("mic"), seed)),
            1,
            Integer::sum);
      }
    }
    scores.forEach((group, score) -> Bench.row("%s: %s", group, score));
    Bench.row("Held out, with the drawing of a like room: %s", misfits);
  }

  /** The median map of a box with no drawing, and with scans of it that are read anew. */
  private static void cost(Path drawing) throws IOException {
    Vector3 size = new Vector3(7.4, 5.2, 3.1);
    Vector3 microphone = new Vector3(5, 2.2, 1.5);
    Measurement measurement =
        ENGINE
            .simulate(
                Scene.of(
                    Settings.of(
                        "mic",
                        "em32",
                        "room_m",
                        "7.4,5.2,3.1",
                        "speaker_position_m",
                        "2.1,3.2,1.3",
                        "mic_position_m",
                        "5,2.2,1.5",
                        "materials",
                        "plaster, glass, shelves, wood, carpet, plaster",
                        "monitor_radius_m",
                        "0.1",
                        "error_db",
                        "-40",
                        "sample_rate_hz",
                        "24000")),
                Progress.NONE)
            .measurement();
    for (int triangles : new int[] {0, 30_000, 300_000}) {
      double[] seconds = new double[9];
      String found = "";
      for (int run = 0; run < seconds.length; run++) {
        Files.writeString(
            drawing, ObjText.scanned(ObjText.box(size), Math.max(1, triangles), 0.005, run));
        long start = System.nanoTime();
        ReflectionMap map =
            DrawingScore.map(
                ENGINE,
                measurement,
                triangles == 0 ? Settings.NONE : Settings.NONE.with(Keys.MODEL, drawing.toString()),
                microphone,
                1);
        seconds[run] = (System.nanoTime() - start) / 1e9;
        found = map.walls().size() + " surfaces, " + verdict(map);
      }
      Bench.row("%d triangles: %.2f s, %s", triangles, Statistics.median(seconds), found);
    }
  }
}
