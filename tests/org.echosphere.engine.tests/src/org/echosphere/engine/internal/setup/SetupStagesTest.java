package org.echosphere.engine.internal.setup;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Calibration;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Radial;
import org.echosphere.math.Rotation;
import org.echosphere.math.SphereGrid;
import org.junit.jupiter.api.Test;

class SetupStagesTest {
  private static Hardware hardware(int channels, List<Calibration.Channel> wiring) {
    List<Element> elements =
        SphereGrid.spiral(channels).stream()
            .map(direction -> new Element(direction, 0.04))
            .toList();
    return new Hardware(
        new HardwareProfile("test", "test", Settings.NONE, elements),
        new AxialArray(elements, (wave, radius, order) -> Radial.rigid(order, 1, 1)),
        new Calibration(Rotation.NONE, wiring),
        List.of(),
        0,
        List.of());
  }

  private static Measurement pulses(int... samples) {
    float[][][] responses = new float[1][samples.length][2000];
    IntStream.range(0, samples.length)
        .forEach(channel -> responses[0][channel][samples[channel]] = 1);
    return new Measurement("pulses", 10_000, Responses.of(responses), Metadata.NONE);
  }

  @Test
  void aCacheComputesAgainOnlyForOtherInputs() {
    StageCache<Integer> cache = new StageCache<>();
    AtomicInteger runs = new AtomicInteger();
    assertEquals(
        List.of(1, 1, 2, 3),
        Stream.of("a", "a", "b", "a")
            .map(input -> cache.get(runs::incrementAndGet, input, null))
            .toList());
  }

  @Test
  void aCalibrationUndoesOrderGainAndDelay() {
    Hardware microphone =
        hardware(
            2,
            List.of(
                new Calibration.Channel(1, -2, 0.5, false),
                new Calibration.Channel(0, 1, 0, false)));
    float[][] corrected =
        ChannelCalibration.corrected(pulses(20, 35), microphone, null).responses().read(0, 50)[0];
    assertEquals(List.of(-0.5f, 1f), List.of(corrected[0][30], corrected[1][20]));
  }

  @Test
  void aFilesDistanceIsUsedUnlessItIsThePlaceholder() {
    // The direct sound comes after 10 ms, which is 3.43 m.
    for (Map.Entry<Double, List<String>> stated :
        Map.of(
                3.4,
                List.<String>of(),
                2.0,
                List.of("file-distance-disagrees"),
                1.0,
                List.of("placeholder-distance"))
            .entrySet()) {
      Measurement measurement = pulses(100).with(Metadata.NONE.withDistance(stated.getKey()));
      Hardware microphone = hardware(1, List.of(new Calibration.Channel(0, 1, 0, false)));
      List<Notice> notices = new ArrayList<>();
      WallFinder.Distance distance =
          FileDistance.of(
              new Setup(
                  measurement,
                  microphone,
                  null,
                  343,
                  Survey.of(measurement, microphone, null, Progress.NONE)),
              notices);
      assertEquals(
          stated.getKey() == 1
              ? null
              : new WallFinder.Distance(stated.getKey(), DistanceOrigin.FILE),
          distance);
      assertEquals(stated.getValue(), notices.stream().map(Notice::code).toList());
    }
  }
}
