package org.echosphere.api.room;

import java.util.List;
import java.util.Map;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.hardware.HardwareProfile;

/**
 * What to simulate.
 *
 * @param settings the profiles ({@code mic}, {@code speaker}) and the simulator's parameters
 * @param paths paths to use in place of a room's; usually empty
 * @param profiles profiles that the settings name, besides the installed ones
 */
public record Scene(
    Settings settings, List<Reflection> paths, Map<String, HardwareProfile> profiles) {
  /** The paper's room, with the positions for which its Table 1 holds. */
  public static final Scene PAPER =
      of(
          Settings.of(
              "mic",
              "paper-mic",
              "speaker",
              "paper-speaker",
              "room_m",
              "10, 10, 8",
              "speaker_position_m",
              "5, 5, 3",
              "mic_position_m",
              "2, 2, 1.75",
              "reflection",
              "0.8",
              "sample_rate_hz",
              "48000",
              "duration_ms",
              "90",
              "error_db",
              "-30",
              "seed",
              "1"));

  /** Copies the collections. */
  public Scene {
    paths = List.copyOf(paths);
    profiles = Map.copyOf(profiles);
  }

  /** A room with installed profiles. */
  public static Scene of(Settings settings) {
    return new Scene(settings, List.of(), Map.of());
  }

  /** This scene with some settings changed. */
  public Scene with(Settings changes) {
    return new Scene(settings.with(changes), paths, profiles);
  }
}
