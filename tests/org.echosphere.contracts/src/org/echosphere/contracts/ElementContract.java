package org.echosphere.contracts;

import static org.echosphere.contracts.ServiceContract.test;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.standalone.Standalone;
import org.junit.jupiter.api.DynamicTest;

/**
 * What a {@link Focusing} or a {@link Smoothing} must do on an array that is not a sphere. Each
 * needs an engine in which it is installed, such as that of {@link Standalone}.
 */
public final class ElementContract {
  private static final double RATE_HZ = 24000;
  private static final double SPEED = 343;
  private static final double CUTOFF_HZ = 9000;

  /** A grid of 4 × 4 elements, 3 cm apart in the x-y plane, with one corner at the origin. */
  public static final HardwareProfile GRID =
      new HardwareProfile(
          "Grid",
          "free-field",
          Settings.NONE,
          IntStream.range(0, 16)
              .mapToObj(k -> Element.at(new Vector3(0.03 * (k % 4), 0.03 * Math.floorDiv(k, 4), 0)))
              .toList());

  private ElementContract() {}

  /** The tests of a focusing that works on any array. */
  public static Stream<DynamicTest> of(Focusing focusing, Engine engine) {
    return ServiceContract.with(
        focusing,
        test(
            focusing,
            "separates two delays on a grid",
            () ->
                assertSeparates(
                    engine,
                    2,
                    Settings.NONE
                        .with(Keys.FOCUSING, focusing.descriptor().id())
                        .with(Keys.BAND, new Range(3000, 4000)))));
  }

  /** The tests of a smoothing that works on the elements, such as subarray smoothing. */
  public static Stream<DynamicTest> of(Smoothing scheme, Engine engine) {
    return ServiceContract.with(
        scheme,
        test(
            scheme,
            "separates two waves at one frequency on a grid",
            () ->
                assertSeparates(
                    engine,
                    0.07,
                    Settings.NONE
                        .with(Keys.SMOOTHING, scheme.descriptor().id())
                        .with(Keys.FREQUENCY, 3500.0))));
  }

  private static void assertSeparates(Engine engine, double apartMs, Settings settings) {
    List<Reflection> paths =
        List.of(
            new Reflection(8, 0, Direction.fromAzimuthElevation(20, 35), null),
            new Reflection(8 + apartMs, -2, Direction.fromAzimuthElevation(150, 50), null));
    List<Reflection> found =
        engine
            .open(planeWaves(GRID, paths))
            .with(Map.of("grid", GRID))
            .analyze(
                settings
                    .with(Keys.MIC, "grid")
                    .with(Keys.WINDOW, new Range(6, 13))
                    .with(Keys.COUNT, 2),
                Progress.NONE)
            .reflections();
    for (Reflection path : paths) {
      assertTrue(
          found.stream().anyMatch(one -> one.doa().angleDeg(path.doa()) < 3),
          () -> path.doa() + " is not in " + found);
    }
  }

  /**
   * 25 ms of pulses on omnidirectional elements, delayed by their geometry alone, in noise at -60
   * dB. Delays are at the origin.
   */
  public static Measurement planeWaves(HardwareProfile profile, List<Reflection> paths) {
    Random noise = new Random(1);
    float[][] channels = new float[profile.elements().size()][(int) (0.025 * RATE_HZ)];
    for (int channel = 0; channel < channels.length; channel++) {
      Vector3 place = profile.elements().get(channel).position();
      for (int n = 0; n < channels[channel].length; n++) {
        double sum = 1e-3 * noise.nextGaussian();
        for (Reflection path : paths) {
          double lead =
              (place.x() * path.doa().x() + place.y() * path.doa().y() + place.z() * path.doa().z())
                  / SPEED;
          double time = n / RATE_HZ - path.delayMs() / 1000 + lead;
          double phase = 2 * Math.PI * CUTOFF_HZ * time;
          sum +=
              Math.pow(10, path.levelDb() / 20)
                  * (phase == 0 ? 1 : Math.sin(phase) / phase)
                  * Math.exp(-Math.pow(time / 4e-4, 2));
        }
        channels[channel][n] = (float) sum;
      }
    }
    return new Measurement(
        "plane waves", RATE_HZ, Responses.of(new float[][][] {channels}), Metadata.NONE);
  }
}
