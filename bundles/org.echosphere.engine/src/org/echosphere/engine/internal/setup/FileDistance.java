package org.echosphere.engine.internal.setup;

import java.util.List;
import java.util.OptionalDouble;
import org.echosphere.api.Notice;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;
import org.jspecify.annotations.Nullable;

/** Checks the distance that a file states against the delay of the direct sound. */
public final class FileDistance {
  /** SOFA's conventions put the source this far away until someone enters its place. */
  private static final double PLACEHOLDER_METRES = 1;

  /** A direct sound before this, and before its distance allows, shows a trimmed file. */
  private static final double TRIMMED_MS = 4;

  private FileDistance() {}

  /** The file's distance, or null if it has none or a placeholder. */
  public static WallFinder.@Nullable Distance of(Setup setup, List<Notice> warnings) {
    OptionalDouble stated = setup.measurement().metadata().distanceMetres();
    if (stated.isEmpty()) {
      return null;
    }
    double metres = stated.getAsDouble();
    double travelled = (setup.survey().directMs() + setup.leadMs()) * setup.speedOfSound() / 1000;
    if (Math.abs(metres - PLACEHOLDER_METRES) < 1e-9 && Math.abs(travelled - metres) > 0.25) {
      String text =
          "The file puts the loudspeaker 1 m away, which is the convention's default, but the"
              + " direct sound's delay is that of %.2f m. The file's distance is not used; give %s"
              + " if you know it.";
      warnings.add(
          Notice.of("placeholder-distance", text, travelled, Keys.DISTANCE).about(Keys.DISTANCE));
      return null;
    }
    if (Math.abs(travelled - metres) > Math.max(0.4, 0.15 * metres)
        && (travelled > metres || setup.survey().directMs() > TRIMMED_MS)) {
      String text =
          "The file puts the loudspeaker %.2f m away, but the direct sound's delay is that of %.2f"
              + " m. Unless the file %s, its distance is wrong: give %s.";
      String excuse = travelled > metres ? "has latency" : "was trimmed";
      warnings.add(
          Notice.of("file-distance-disagrees", text, metres, travelled, excuse, Keys.DISTANCE)
              .about(Keys.DISTANCE));
    }
    return new WallFinder.Distance(metres, DistanceOrigin.FILE);
  }
}
