package org.echosphere.simulator.internal;

import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.Parameter;

/** What a scene may say. */
final class SceneParameters {
  /** The room, and the loudspeaker in it. */
  private static final List<Parameter> ROOM =
      List.of(
          Parameter.of(
              "room_m",
              Parameter.Type.NUMBERS,
              "m",
              0.5,
              1000,
              "Length, width and height of the room"),
          Parameter.of(
              "speaker_position_m",
              Parameter.Type.NUMBERS,
              "m",
              -1e7,
              1e7,
              "Centre of the loudspeaker: x, y, z"),
          Parameter.of(
              "mic_position_m",
              Parameter.Type.NUMBERS,
              "m",
              -1e7,
              1e7,
              "Centre of the microphone: x, y, z"),
          Parameter.of(
                  "reflection",
                  Parameter.Type.NUMBERS,
                  "",
                  -1,
                  1,
                  "Pressure reflection coefficient: one, or six for x = 0, far x, y = 0, far y,"
                      + " floor, ceiling")
              .orElse(0.8),
          Parameter.text(
              "materials",
              "In place of reflection: one material, or six with commas. Each has its absorption by"
                  + " octave and its scattering: "
                  + String.join(", ", WallMaterial.names())),
          Parameter.of(
              "absorption",
              Parameter.Type.NUMBERS,
              "",
              0,
              1,
              "In place of reflection: the absorption in the 7 octaves from 125 Hz, once or for"
                  + " each wall"),
          Parameter.of(
              "scattering",
              Parameter.Type.NUMBERS,
              "",
              0,
              1,
              "Scattered share of the reflected energy at 1 kHz, one or six; the materials' own, or"
                  + " none"),
          Parameter.of(
              "splay_deg",
              Parameter.Type.NUMBERS,
              "°",
              -20,
              20,
              "Six turns about each wall's middle: the sides counter-clockwise, floor and ceiling"
                  + " rising along x"),
          Parameter.text(
              "faces",
              "Sheets in the room, with semicolons between them: each a material, and then its"
                  + " corners as X,Y,Z"),
          Parameter.number(
              "monitor_radius_m",
              "m",
              0.03,
              0.3,
              "Makes the single loudspeaker a two-way monitor of this size; it radiates evenly"
                  + " without it"),
          Parameter.number("monitor_crossover_hz", "Hz", 500, 5000, "The monitor's crossover")
              .orElse(2500),
          Parameter.of(
              "monitor_aim_deg",
              Parameter.Type.NUMBERS,
              "°",
              -360,
              360,
              "Azimuth and elevation of the monitor's axis; toward the microphone"),
          Parameter.number("treble_loss_db", "dB", 0, 40, "Extra loss of each bounce at 4 kHz")
              .orElse(0),
          Parameter.integer("max_bounces", 0, 200, "The most walls that a path meets").orElse(200));

  /** The recording, and its errors. */
  private static final List<Parameter> RECORDING =
      List.of(
          Parameter.number("duration_ms", "ms", 1, 60_000, "Length of the responses").orElse(80),
          Parameter.number("sample_rate_hz", "Hz", 8000, 192_000, "Sample rate").orElse(48_000),
          Parameter.number(
              "temperature_c",
              "°C",
              -50,
              60,
              "Air temperature; sound travels at 343 m/s without it"),
          Parameter.number("latency_ms", "ms", 0, 10_000, "Silence put in front").orElse(0),
          Parameter.number(
              "error_db",
              "dB",
              -200,
              60,
              "Level of the paper's errors, such as -30; none if automatic"),
          Parameter.number("gain_error_db", "dB", 0, 10, "Gain error of each element, rms")
              .orElse(0),
          Parameter.number(
                  "position_error_m",
                  "m",
                  0,
                  0.05,
                  "Position error of each element along the sphere, rms")
              .orElse(0),
          Parameter.of(
              "speaker_band_hz",
              Parameter.Type.RANGE,
              "Hz",
              1,
              96_000,
              "Corners of the loudspeaker's second-order roll-offs; flat if automatic"),
          Parameter.flag(
              "spherical_waves",
              "Curve the wave fronts at each array; the paper takes them as plane"),
          Parameter.integer("seed", 0, Integer.MAX_VALUE, "Seed of all errors").orElse(1));

  private SceneParameters() {}

  static Parameter[] all() {
    return Stream.concat(ROOM.stream(), RECORDING.stream()).toArray(Parameter[]::new);
  }
}
