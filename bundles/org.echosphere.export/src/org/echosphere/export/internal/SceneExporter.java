package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Octaves;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** A closed room of six walls as a scene for the simulator, with the first position's arrays. */
@Component
public final class SceneExporter implements Exporter {
  /** The simulator's limit. */
  private static final double MOST_SPLAY_DEG = 20;

  /** What a wall absorbs if no octave of it is known. */
  private static final double USUAL_ABSORPTION = 0.2;

  private final Documents documents;

  /** An exporter that formats with this service. */
  @Activate
  public SceneExporter(@Reference Documents documents) {
    this.documents = documents;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "scene", "Scene", "A closed room as a scene to simulate, in a file NAME.scene.json", "");
  }

  @Override
  public String extension() {
    return "scene.json";
  }

  @Override
  public Optional<String> refusal(Result result) {
    return result instanceof RoomResult room && heading(room.shape()).isPresent()
        ? Optional.empty()
        : Optional.of("A scene needs a closed room of six walls, each within 20° of a box's.");
  }

  /**
   * The box's azimuth: 0 if the walls allow it, so that the scene gives the measured directions.
   */
  private static OptionalDouble heading(RoomShape shape) {
    return DoubleStream.of(0, shape.headingDeg()).filter(turn -> isBox(shape, turn)).findFirst();
  }

  private static boolean isBox(RoomShape shape, double headingDeg) {
    return shape.boundaries().size() == 6
        && Arrays.stream(RoomShape.Side.values())
            .map(side -> side.toward(headingDeg))
            .allMatch(way -> facing(shape, way).normal().angleDeg(way) <= MOST_SPLAY_DEG);
  }

  private static Wall facing(RoomShape shape, Direction way) {
    return Collections.max(
        shape.boundaries(), Comparator.comparingDouble(wall -> wall.normal().dot(way)));
  }

  @Override
  public byte[] export(Report report) {
    RoomShape shape = ((RoomResult) report.result()).shape();
    double heading = heading(shape).orElseThrow();
    Rotation back = Rotation.fromYawPitchRoll(-heading, 0, 0);
    List<Wall> walls =
        Arrays.stream(RoomShape.Side.values())
            .map(side -> facing(shape, side.toward(heading)))
            .toList();
    // The simulator turns each wall about the middle of its box's face.
    Vector3 middle = shape.middle();
    double[] reach = new double[6];
    for (int round = 0; round < 20; round++) {
      for (RoomShape.Side side : RoomShape.Side.values()) {
        Wall wall = walls.get(side.ordinal());
        reach[side.ordinal()] = wall.plane().reach(middle, side.toward(heading));
      }
      Vector3 imbalance =
          new Vector3(reach[1] - reach[0], reach[3] - reach[2], reach[5] - reach[4]);
      middle = middle.plus(back.inverse().apply(imbalance.times(0.5)));
    }
    Vector3 half = new Vector3(reach[1], reach[3], reach[5]);
    Vector3 microphone = back.apply(shape.inside().get(0).minus(middle)).plus(half);
    Vector3 loudspeaker = back.apply(shape.inside().get(1).minus(middle)).plus(half);
    String profile =
        report
            .result()
            .settings()
            .get(Keys.MIC)
            .filter(id -> id.matches("[a-z0-9-]+") && !id.startsWith("own-"))
            .orElse("em32");
    DoubleStream splays =
        Arrays.stream(RoomShape.Side.values())
            .mapToDouble(side -> splayDeg(side, back.apply(walls.get(side.ordinal()).normal())));
    double directMs = 1000 * loudspeaker.minus(microphone).length() / Wave.DEFAULT_SPEED;
    Settings settings =
        Settings.of(Keys.MIC.key(), profile)
            .with("room_m", list(Arrays.stream(half.times(2).toArray())))
            .with("speaker_position_m", list(Arrays.stream(loudspeaker.toArray())))
            .with("mic_position_m", list(Arrays.stream(microphone.toArray())))
            .with("splay_deg", list(splays))
            .with("absorption", list(walls.stream().flatMapToDouble(SceneExporter::absorptions)))
            .with("duration_ms", Math.ceil(directMs) + 60);
    return documents.sceneText(Scene.of(settings), Path.of("")).getBytes(UTF_8);
  }

  private static double splayDeg(RoomShape.Side side, Direction normal) {
    return side == RoomShape.Side.FLOOR || side == RoomShape.Side.CEILING
        ? Math.toDegrees(Math.atan(-normal.x() / normal.z()))
        : Math.IEEEremainder(normal.azimuthDeg() - side.toward(0).azimuthDeg(), 360);
  }

  private static DoubleStream absorptions(Wall wall) {
    return Octaves.CENTRES_HZ.stream().mapToDouble(centre -> absorption(wall, centre));
  }

  /** The share of energy that is not reflected specularly, in the nearest known octave. */
  private static double absorption(Wall wall, int centre) {
    return wall.reflectance().stream()
        .flatMap(known -> known.levels().levelsDb().entrySet().stream())
        .min(
            Comparator.comparingDouble(
                octave -> Math.abs(Math.log((double) octave.getKey() / centre))))
        .map(octave -> 1 - Statistics.powerRatio(Math.min(0, octave.getValue())))
        .orElse(USUAL_ABSORPTION);
  }

  private static String list(DoubleStream values) {
    return values
        .mapToObj(value -> Text.number(Math.rint(1000 * value) / 1000))
        .collect(Collectors.joining(", "));
  }
}
