package org.echosphere.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Session;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.math.Statistics;
import org.echosphere.standalone.Standalone;

/**
 * Times three maps in a program that has made them before. It uses only the released interface, so
 * that it runs on another build's jars too.
 */
public final class OpenMaps {
  private static final int WARM_UP = 6;
  private static final int RUNS = 5;

  /** A measurement below the shared data, with its profiles. */
  record Input(String name, Path file, Settings settings) {}

  private OpenMaps() {}

  static List<Input> inputs(Path data) {
    Path array = data.resolve("lived-in/room1-array");
    Settings em32 = Settings.of("mic", "em32");
    return List.of(
        new Input(
            "a lived-in room, 12 drivers",
            array.resolve("responses"),
            em32.with("speaker", array.resolve("loudspeaker.json").toString())),
        new Input(
            "a lived-in room, monitor", data.resolve("lived-in/room1-monitor/responses.wav"), em32),
        new Input(
            "the control room", data.resolve("measured/DRIR_CR1_VSA_50RS_L.sofa"), Settings.NONE));
  }

  /**
   * Prints for each the median seconds of a fresh map, of an end 5 ms sooner, and of a distance 2%
   * longer.
   */
  public static void main(String[] arguments) {
    Engine engine = new Standalone().get(Engine.class);
    List<Input> inputs = inputs(Path.of(arguments[0]));
    double[][][] seconds = new double[inputs.size()][3][RUNS];
    for (int run = -WARM_UP; run < RUNS; run++) {
      for (int i = 0; i < inputs.size(); i++) {
        Settings settings = inputs.get(i).settings;
        long start = System.nanoTime();
        Session session = engine.open(List.of(inputs.get(i).file));
        ReflectionMap map = session.map(settings, Progress.NONE);
        if (run >= 0) {
          seconds[i][0][run] = (System.nanoTime() - start) / 1e9;
          seconds[i][1][run] =
              timed(
                  session,
                  settings.with(Keys.UNTIL, map.settings().get(Keys.UNTIL).orElseThrow() - 5));
          seconds[i][2][run] =
              timed(
                  session,
                  settings.with(
                      Keys.DISTANCE, 1.02 * requireNonNull(map.geometry()).source().length()));
        }
      }
    }
    Arrays.stream(seconds)
        .forEach(
            one ->
                System.out.println(
                    Arrays.stream(one)
                        .map(runs -> String.valueOf(Statistics.median(runs)))
                        .collect(Collectors.joining(" "))));
  }

  private static double timed(Session session, Settings settings) {
    long start = System.nanoTime();
    session.map(settings, Progress.NONE);
    return (System.nanoTime() - start) / 1e9;
  }
}
