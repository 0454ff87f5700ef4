package org.echosphere.contracts;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Map;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;

/**
 * Seeded rooms as a tetrahedral microphone hears them whose capsules are not as the profile {@code
 * tetramic} says: they lie on a smaller radius, and differ in gain.
 */
public final class FourCapsules {
  private static final String RADIUS_METRES = "0.0147";

  /**
   * The plain matrix from the capsules front-left-up, front-right-down, back-left-down and
   * back-right-up to W, Y, Z and X.
   */
  private static final int[][] SIGNS = {
    {1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}
  };

  private FourCapsules() {}

  /** A scene with that microphone and a loudspeaker that is no array. */
  public static Scene in(Scene scene, Engine engine) {
    HardwareProfile stated = engine.catalog().profile("tetramic");
    return new Scene(
        scene
            .settings()
            .without(List.of(Keys.SPEAKER))
            .with(Keys.MIC, "own")
            .with("monitor_radius_m", "0.1"),
        scene.paths(),
        Map.of("own", stated.with(stated.parameters().with("radius_m", RADIUS_METRES))));
  }

  /**
   * The capsules' signals as a file that states no hardware: as they are, or as AmbiX through the
   * plain matrix.
   */
  public static Measurement recorded(Measurement capsules, boolean encoded) {
    float[][] given = capsules.responses().read(0, capsules.responses().length())[0];
    float[][] mixed = new float[4][given[0].length];
    for (int row = 0; row < 4; row++) {
      for (int capsule = 0; capsule < 4; capsule++) {
        float gain = (float) (SIGNS[row][capsule] * (row == 0 ? 1 : Math.sqrt(3)) / 2);
        for (int i = 0; i < mixed[row].length; i++) {
          mixed[row][i] += gain * given[capsule][i];
        }
      }
    }
    return capsules
        .with(Responses.of(new float[][][] {encoded ? mixed : given}))
        .with(Metadata.NONE);
  }

  /**
   * What a map claims and the surfaces that it gives, with the limits for four capsules.
   *
   * @param intervals the claims whose DOA's interval holds the nearest true path at their delay
   */
  public record Scores(Claims claims, RouteScore routes, Claims.Tally intervals) {
    private static final double DEGREES = 10;

    /** Scores a map. A surface is right within some distance. */
    public static Scores of(ReflectionMap map, RouteScore.Truth truth, double metres) {
      Claims.Tolerance tolerance = new Claims.Tolerance(metres, DEGREES);
      Map<Reflection, Reflection> real =
          Claims.pairs(
              map.reflections().stream().filter(Reflection::isClaimed).toList(),
              truth.paths(),
              4 * DEGREES);
      return new Scores(
          Claims.of(map, truth.paths(), List.of(), tolerance, DEGREES),
          RouteScore.of(map, truth, tolerance),
          Claims.Tally.of(
              real.entrySet().stream(),
              pair ->
                  pair.getKey().doa().angleDeg(pair.getValue().doa())
                      <= requireNonNull(pair.getKey().uncertainty()).doaDeg()));
    }

    /** The totals of two rooms. */
    public Scores plus(Scores other) {
      return new Scores(
          claims.plus(other.claims), routes.plus(other.routes), intervals.plus(other.intervals));
    }

    @Override
    public String toString() {
      return format(
          "due paths %s, right claims %s, intervals %s, %s",
          claims.due(), claims.claimed(), intervals, routes);
    }
  }
}
