package org.echosphere.contracts;

import static java.util.Objects.requireNonNull;

import java.util.Random;
import java.util.SplittableRandom;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.DrawingFit;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * How far a fit to a drawing is from where the arrays stood. All is infinite if the drawing was not
 * fitted.
 */
public record DrawingScore(double microphoneMetres, double yawDeg, double loudspeakerMetres) {
  private static final double OFF_METRES = 0.3;
  private static final double LATENCY_MS = 5;

  /** Scores a map. */
  public static DrawingScore of(ReflectionMap map, Placement microphone, Vector3 loudspeaker) {
    double far = Double.POSITIVE_INFINITY;
    return map.drawing()
        .map(DrawingFit::placement)
        .map(
            found ->
                new DrawingScore(
                    found.origin().minus(microphone.origin()).length(),
                    Math.abs(Math.IEEEremainder(found.yawDeg() - microphone.yawDeg(), 360)),
                    found
                        .toDrawing(requireNonNull(map.geometry()).source())
                        .minus(loudspeaker)
                        .length()))
        .orElse(new DrawingScore(far, far, far));
  }

  /**
   * Whether the microphone is within 10 cm and 2°, and the loudspeaker within 20 cm, each times a
   * factor.
   */
  public boolean isRight(double loose) {
    return microphoneMetres <= 0.1 * loose
        && yawDeg <= 2 * loose
        && loudspeakerMetres <= 0.2 * loose;
  }

  /**
   * A map from a seeded place 0.3 m off the true one, with 5 ms more latency, which is taken off
   * its delays again.
   */
  public static ReflectionMap map(
      Engine engine, Measurement measurement, Settings settings, Vector3 microphone, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Vector3 rough =
        microphone.plus(
            new Direction(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .times(OFF_METRES));
    int lead = measurement.toSamples(LATENCY_MS);
    Measurement late =
        new Measurement(
            measurement.name(),
            measurement.sampleRateHz(),
            Responses.of(
                measurement.responses().readPadded(-lead, lead + measurement.responses().length())),
            Metadata.NONE
                .withMicrophone(measurement.metadata().microphone())
                .withLoudspeaker(measurement.metadata().loudspeaker()));
    ReflectionMap map =
        engine
            .open(late)
            .map(
                settings.with(Keys.MIC_AT, rough.x() + "," + rough.y() + "," + rough.z()),
                Progress.NONE);
    return new ReflectionMap(
        map.settings().with(Keys.UNTIL, map.settings().get(Keys.UNTIL).orElseThrow() - LATENCY_MS),
        map.reflections().stream().map(path -> path.relativeTo(LATENCY_MS, 0)).toList(),
        map.geometry(),
        map.explainedEnergy(),
        map.trustedUntilMs(),
        map.warnings());
  }
}
