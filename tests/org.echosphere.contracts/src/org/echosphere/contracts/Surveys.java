package org.echosphere.contracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/**
 * One of the {@link LivedInRooms}, measured at several positions.
 *
 * @param walls the true ones, from the first position's microphone
 */
public record Surveys(List<MeasuredPosition> positions, List<Wall> walls) {
  /** Copies the lists. */
  public Surveys {
    positions = List.copyOf(positions);
    walls = List.copyOf(walls);
  }

  /**
   * Simulates a seed's room with the loudspeaker at some places. The measurements state no
   * distance.
   *
   * @param changes to the scene
   * @param moved whether the microphone moves too, by up to half a metre
   * @param mostLatencyMs each measurement has a latency of its own, up to this
   */
  public static Surveys of(
      Engine engine, int seed, Settings changes, int count, boolean moved, double mostLatencyMs) {
    Scene scene = LivedInRooms.scene(seed).with(changes);
    Random random = new Random(new SplittableRandom(~seed).nextLong());
    Vector3 size = point(scene, "room_m");
    Vector3 origin = point(scene, "mic_position_m");
    List<MeasuredPosition> positions = new ArrayList<>();
    List<Wall> walls = List.of();
    while (positions.size() < count) {
      Vector3 step =
          moved && !positions.isEmpty()
              ? new Vector3(
                  random.nextDouble(-0.35, 0.35),
                  random.nextDouble(-0.35, 0.35),
                  random.nextDouble(-0.1, 0.1))
              : Vector3.ZERO;
      Vector3 loudspeaker = LivedInRooms.standing(random, size);
      double metres = loudspeaker.minus(origin.plus(step)).length();
      if (metres < 1.5) {
        continue;
      }
      Simulator.Simulation simulation =
          engine.simulate(
              scene.with(
                  Settings.of(
                          "speaker_position_m",
                          LivedInRooms.list(loudspeaker.toArray()),
                          "mic_position_m",
                          LivedInRooms.list(origin.plus(step).toArray()))
                      .with("duration_ms", Math.ceil(1000 * metres / Wave.DEFAULT_SPEED) + 58)
                      .with("latency_ms", mostLatencyMs * random.nextDouble())),
              Progress.NONE);
      walls = positions.isEmpty() ? simulation.walls() : walls;
      Measurement measured = LivedInRooms.asRecorded(simulation);
      positions.add(
          new MeasuredPosition(
              "position " + (positions.size() + 1),
              () -> engine.open(measured),
              Settings.NONE,
              step,
              0));
    }
    return new Surveys(positions, walls);
  }

  private static Vector3 point(Scene scene, String key) {
    return Vector3.of(
        Arrays.stream(scene.settings().get(key).orElseThrow().split(","))
            .mapToDouble(Double::parseDouble)
            .toArray());
  }
}
