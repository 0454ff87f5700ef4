package org.echosphere.room.internal.observed;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * The direct sound, as the reference that turns a path's delay, level and DOR into a length, a loss
 * and a direction in the microphone's axes.
 *
 * @param turn from the loudspeaker's axes to the microphone's; null if the DORs cannot be used
 */
public record DirectPath(
    Reflection direct,
    WallFinder.Distance distance,
    double speedOfSound,
    @Nullable Rotation turn,
    List<Notice> warnings) {

  /** Where to start if nothing gives a distance. */
  public static final double USUAL_METRES = 2.5;

  private static final double COARSE_DEG = 4;
  private static final double STRAIGHT_DEG = 4;
  private static final Range PLAUSIBLE_METRES = new Range(0.3, 30);

  /** The direct path with the stated distance, or else the direct sound's delay for it. */
  public static DirectPath of(
      Reflection direct, WallFinder.@Nullable Distance stated, double speedOfSound) {
    List<Notice> warnings = new ArrayList<>();
    Rotation turn = turn(direct, warnings);
    return new DirectPath(
        direct,
        stated != null
            ? stated
            : new WallFinder.Distance(
                direct.delayMs() * speedOfSound / 1000, DistanceOrigin.DIRECT_DELAY),
        speedOfSound,
        turn,
        warnings);
  }

  /** This direct path with a distance that the reflections give. */
  public DirectPath at(double metres) {
    return new DirectPath(
        direct,
        new WallFinder.Distance(metres, DistanceOrigin.TRIANGULATION),
        speedOfSound,
        turn,
        warnings);
  }

  /** False if the distance is from a delay that must be latency, or trimmed. */
  public boolean isPlausible() {
    return !distance.isFrom(DistanceOrigin.DIRECT_DELAY)
        || PLAUSIBLE_METRES.contains(distance.metres());
  }

  /** The paths that come after this one. */
  public List<Reflection> later(List<Reflection> reflections) {
    return reflections.stream()
        .filter(path -> path.delayMs() > direct.delayMs() + Reflection.TOGETHER_MS)
        .toList();
  }

  Vector3 source() {
    return direct.doa().times(distance.metres());
  }

  /** How far sound travels in a time. */
  public double metres(double ms) {
    return ms * speedOfSound / 1000;
  }

  /** How long sound takes for a distance. */
  public double ms(double metres) {
    return 1000 * metres / speedOfSound;
  }

  PathObservation observation(Reflection path) {
    double extra = metres(path.delayMs() - direct.delayMs());
    Direction dor = path.dor();
    return new PathObservation(
        extra,
        path.levelDb() - direct.levelDb() + spreadingDb(extra),
        path.doa(),
        dor == null || turn == null ? null : turn.apply(dor));
  }

  /** The reverse of {@link #observation}. */
  public Reflection reflection(PathObservation observation, Reflection.Uncertainty uncertainty) {
    Direction dor = observation.dor();
    return new Reflection(
        direct.delayMs() + ms(observation.extraMetres()),
        direct.levelDb() + observation.coefficientDb() - spreadingDb(observation.extraMetres()),
        observation.doa(),
        dor == null || turn == null ? null : turn.inverse().apply(dor),
        uncertainty,
        null);
  }

  private double spreadingDb(double extraMetres) {
    return 20 * Math.log10(1 + Math.max(0, extraMetres) / distance.metres());
  }

  /**
   * The direct sound leaves and arrives along one line, which shows how the loudspeaker is turned
   * about the vertical.
   */
  private static @Nullable Rotation turn(Reflection direct, List<Notice> warnings) {
    Direction leaving = direct.dor();
    if (leaving == null) {
      return null;
    }
    Direction expected = direct.doa().opposite();
    double yaw =
        isStraight(direct)
            ? 0
            : Math.IEEEremainder(expected.azimuthDeg() - leaving.azimuthDeg(), 360);
    Rotation turn = Rotation.fromYawPitchRoll(yaw, 0, 0);
    if (turn.apply(leaving).angleDeg(expected) >= 8) {
      warnings.add(
          Notice.of(
              "dor-unused",
              "The first path's DOR does not point at the microphone, so the walls rest on the DOAs"
                  + " alone. Check the arrays' rotations."));
      return null;
    }
    if (yaw != 0) {
      warnings.add(
          Notice.of(
              "loudspeaker-turned",
              "The direct sound shows the loudspeaker turned by %.0f° against the microphone. The"
                  + " walls allow for it; the DORs are in the loudspeaker's axes.",
              yaw));
    }
    return turn;
  }

  /** Whether the paths' DORs can be used. */
  public boolean hasDor() {
    return turn != null;
  }

  /** Whether it leaves and arrives along one line, in the arrays' axes as they are stated. */
  public boolean isStraight() {
    return isStraight(direct);
  }

  private static boolean isStraight(Reflection direct) {
    Direction leaving = direct.dor();
    return leaving != null && leaving.angleDeg(direct.doa().opposite()) <= STRAIGHT_DEG;
  }

  /** Whether even its own direction is uncertain by degrees, as with four capsules. */
  public boolean isCoarse() {
    Reflection.Uncertainty interval = direct.uncertainty();
    return interval != null && interval.doaDeg() >= COARSE_DEG;
  }
}
