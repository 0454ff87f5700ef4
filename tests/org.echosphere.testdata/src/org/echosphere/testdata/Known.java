package org.echosphere.testdata;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.Shoebox;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** Facts from the descriptions of the shared data. */
public final class Known {
  /** A path, with its delay after the direct sound. */
  public record Arrival(double afterMs, Direction doa) {}

  public static final Shoebox PAPER_ROOM =
      new Shoebox(new Vector3(10, 10, 8), new Vector3(5, 5, 3), new Vector3(2, 2, 1.75));
  public static final Shoebox STUDIO =
      new Shoebox(
          new Vector3(7.1, 5.3, 3.2), new Vector3(1.9, 2.65, 1.6), new Vector3(5.2, 2.65, 1.6));

  /** The WDR control room's direct sound, and then three reflections. */
  public static final List<Arrival> CONTROL_ROOM =
      List.of(
          arrival(0, 35.7, 2.7),
          arrival(2.1, 35, 40),
          arrival(11.1, 111, 4),
          arrival(17.3, 171, 6));

  private Known() {}

  private static Arrival arrival(double afterMs, double azimuth, double elevation) {
    return new Arrival(afterMs, Direction.fromAzimuthElevation(azimuth, elevation));
  }

  /** The two profiles that lie in a folder of simulated data. */
  public static Settings profilesIn(Path folder) {
    return Settings.NONE
        .with(Keys.MIC, folder.resolve("microphone.json").toString())
        .with(Keys.SPEAKER, folder.resolve("loudspeaker.json").toString());
  }
}
