package org.echosphere.simulator.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Progress;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Drawing;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Simulates any pair of arrays in a room of six walls, or in a drawing. */
@Component
public final class ImageSourceSimulator implements Simulator {
  private final Optional<Drawing> drawing;

  /** The service, whose scenes give their own rooms. */
  public ImageSourceSimulator() {
    drawing = Optional.empty();
  }

  private ImageSourceSimulator(Drawing drawing) {
    this.drawing = Optional.of(drawing);
  }

  @Override
  public Simulator in(Drawing room) {
    return new ImageSourceSimulator(room);
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "image-source",
        "Image sources",
        "Reflections, scatter and a tail in six walls or a drawing, with imperfect hardware",
        "Allen and Berkley 1979, Image method for efficiently simulating small-room acoustics",
        SceneParameters.all());
  }

  @Override
  public Simulation simulate(
      SphericalArray microphone,
      @Nullable SphericalArray loudspeaker,
      List<Reflection> paths,
      Arguments arguments,
      Progress progress) {
    double rate = arguments.number("sample_rate_hz");
    double duration = arguments.number("duration_ms");
    double latency = arguments.number("latency_ms");
    double speed =
        arguments.has("temperature_c")
            ? Wave.speedAt(arguments.number("temperature_c"))
            : Wave.DEFAULT_SPEED;
    int length = (int) Math.round((duration + latency) * rate / 1000);
    int drivers = loudspeaker == null ? 1 : loudspeaker.channels();
    Limits.checkShape("The scene", drivers, microphone.channels(), length, rate);
    Limits.checkMemory(
        "The scene",
        (4.0 * length + 0.2 * rate) * drivers * microphone.channels(),
        "Lower duration_ms");
    SceneSpace room =
        paths.isEmpty()
            ? room(
                arguments,
                microphone.radiusMetres()
                    + (loudspeaker == null
                        ? arguments.number("monitor_radius_m", 0)
                        : loudspeaker.radiusMetres()))
            : null;
    int mostBounces =
        Math.min(
            arguments.integer("max_bounces"),
            room == null ? Integer.MAX_VALUE : room.mostBounces());
    List<SpecularPaths.Image> images =
        room == null
            ? listed(paths, duration, loudspeaker != null || arguments.has("monitor_radius_m"))
            : SpecularPaths.in(room, speed, duration, mostBounces);
    if (images.isEmpty()) {
      throw new InputException("The scene's duration_ms ends before the direct sound arrives.");
    }
    List<SpecularPaths.Image> scatter =
        room == null
            ? List.of()
            : new DiffuseScatter(room, speed, arguments.integer("seed"))
                .around(images, duration, mostBounces);
    HardwareErrors errors = new HardwareErrors(arguments.integer("seed"));
    double misplacement = arguments.number("position_error_m");
    ResponseRenderer renderer =
        new ResponseRenderer(
            errors.misplaced(microphone, misplacement),
            loudspeaker == null ? null : errors.misplaced(loudspeaker, misplacement),
            monitor(arguments, loudspeaker != null, images.getFirst().dor()),
            rate,
            speed,
            arguments.number("treble_loss_db"),
            arguments.flag("spherical_waves"));
    float[][][] samples =
        renderer.render(
            Stream.concat(images.stream(), scatter.stream()).toList(), latency, length, progress);
    errors.misadjust(samples, arguments.number("gain_error_db"));
    double[] corners = arguments.numbers("speaker_band_hz");
    for (int i = 0; i < corners.length; i++) {
      if (corners[i] < rate / 2) {
        HardwareErrors.filter(samples, corners[i] / rate, i == 0);
      }
    }
    if (arguments.has("error_db")) {
      errors.addErrors(samples, arguments.number("error_db"));
    }

    Metadata metadata =
        room == null ? Metadata.NONE : Metadata.NONE.withDistance(room.source().length());
    return new Simulation(
        new Measurement(
            "Simulated scene",
            rate,
            Responses.of(samples),
            arguments.has("temperature_c")
                ? metadata.withTemperature(arguments.number("temperature_c"))
                : metadata),
        Reflection.normalised(
            images.stream()
                .map(
                    image ->
                        new Reflection(
                            image.delayMs() + latency,
                            renderer.levelDb(image),
                            image.doa(),
                            loudspeaker == null ? null : image.dor(),
                            null,
                            room == null || room.shoebox().isPresent() ? null : image.met()))
                .toList()),
        room == null ? null : room.shoebox().orElse(null),
        room == null ? List.of() : room.walls().stream().map(Wall::new).toList());
  }

  private SceneSpace room(Arguments arguments, double radiiMetres) {
    return drawing.isPresent()
        ? new DrawnSpace(drawing.get(), arguments, radiiMetres)
        : SceneRoom.of(arguments, radiiMetres);
  }

  private static TwoWayLoudspeaker.@Nullable Design monitor(
      Arguments arguments, boolean hasArray, Direction towardMicrophone) {
    if (!arguments.has("monitor_radius_m")) {
      if (arguments.has("monitor_aim_deg")) {
        throw new InputException(
            "The scene has monitor_aim_deg, but no monitor_radius_m to make the loudspeaker a"
                + " monitor.");
      }
      return null;
    }
    if (hasArray) {
      throw new InputException(
          "The scene has both a loudspeaker array and monitor_radius_m. Give one of them.");
    }
    Direction aim = towardMicrophone;
    if (arguments.has("monitor_aim_deg")) {
      double[] angles = arguments.numbers("monitor_aim_deg", 2);
      if (Math.abs(angles[1]) > 90) {
        throw new InputException(
            "The scene's monitor_aim_deg has an elevation outside -90° to 90°.");
      }
      aim = Direction.fromAzimuthElevation(angles[0], angles[1]);
    }
    return new TwoWayLoudspeaker.Design(
        aim, arguments.number("monitor_radius_m"), arguments.number("monitor_crossover_hz"));
  }

  private static List<SpecularPaths.Image> listed(
      List<Reflection> paths, double durationMs, boolean needsDor) {
    return paths.stream()
        .sorted(Comparator.comparingDouble(Reflection::delayMs))
        .map(
            path -> {
              if (path.delayMs() < 0.01
                  || path.delayMs() > durationMs
                  || Math.abs(path.levelDb()) > 200
                  || needsDor && path.dor() == null) {
                throw new InputException(
                    "Each of the scene's paths needs a delay_ms within duration_ms, a level_db"
                        + " within ±200 and, with a loudspeaker array or a monitor, a dor.");
              }
              return new SpecularPaths.Image(
                  path.delayMs(),
                  Math.pow(10, path.levelDb() / 20),
                  OctaveSpectrum.FLAT,
                  path.doa(),
                  Objects.requireNonNullElse(path.dor(), Direction.FRONT),
                  List.of());
            })
        .toList();
  }
}
