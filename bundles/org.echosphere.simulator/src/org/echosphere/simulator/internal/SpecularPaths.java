package org.echosphere.simulator.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.room.Shoebox;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ImageSources;

/**
 * The specular paths of a room: a shoebox's by Allen and Berkley (1979), and any other's by testing
 * each route's visibility.
 */
final class SpecularPaths {
  private static final int MOST = 100_000;

  /**
   * A path with its signed amplitude.
   *
   * @param met the walls that it met, in any order
   * @param burst empty for a pulse; else the noise that arrives in its place
   */
  record Image(
      double delayMs,
      double amplitude,
      OctaveSpectrum spectrum,
      Direction doa,
      Direction dor,
      List<Integer> met,
      Optional<NoiseBurst> burst) {
    Image(
        double delayMs,
        double amplitude,
        OctaveSpectrum spectrum,
        Direction doa,
        Direction dor,
        List<Integer> met) {
      this(delayMs, amplitude, spectrum, doa, dor, met, Optional.empty());
    }

    int bounces() {
      return met.size();
    }
  }

  /** The images along one axis. */
  private record Along(double offset, List<Integer> met) {}

  private final SceneSpace room;
  private final double speedOfSound;
  private final List<OctaveSpectrum> spectra;
  private final List<Image> images = new ArrayList<>();

  private SpecularPaths(SceneSpace room, double speedOfSound) {
    this.room = room;
    this.speedOfSound = speedOfSound;
    spectra =
        room.materials().stream()
            .map(material -> material.kept().times(material.mirrored()))
            .toList();
  }

  /** Every path up to a delay, sorted by delay. */
  static List<Image> in(SceneSpace room, double speedOfSound, double untilMs, int mostBounces) {
    SpecularPaths sources = new SpecularPaths(room, speedOfSound);
    double reach = speedOfSound * untilMs / 1000;
    room.shoebox()
        .ifPresentOrElse(
            box -> sources.addSquare(box, reach, mostBounces),
            () -> sources.addVisible(reach, mostBounces));
    return sources.images.stream().sorted(Comparator.comparingDouble(Image::delayMs)).toList();
  }

  private void addVisible(double reach, int mostBounces) {

    ImageSources mirrors = new ImageSources(room.source(), room.walls());
    Set<List<Long>> places = new HashSet<>();
    for (List<Integer> route : room.routes(reach, mostBounces)) {
      Vector3 image = mirrors.image(route);
      if (places.add(Arrays.stream(image.toArray()).mapToObj(x -> Math.round(x * 1e6)).toList())) {
        add(image, mirrors.departure(route, image.direction()), route);
      }
    }
  }

  private void addSquare(Shoebox box, double reach, int mostBounces) {
    List<List<Along>> axes =
        IntStream.range(0, 3).mapToObj(axis -> along(box, axis, reach, mostBounces)).toList();
    for (Along x : axes.get(0)) {
      for (Along y : axes.get(1)) {
        for (Along z : axes.get(2)) {
          Vector3 image = new Vector3(x.offset, y.offset, z.offset);
          if (image.length() <= reach
              && x.met.size() + y.met.size() + z.met.size() <= mostBounces) {
            add(
                image,
                new Direction(departure(x), departure(y), departure(z)),
                Stream.of(x, y, z).flatMap(along -> along.met.stream()).toList());
          }
        }
      }
    }
  }

  private void add(Vector3 image, Direction dor, List<Integer> met) {
    double gain =
        met.stream()
            .mapToDouble(wall -> room.materials().get(wall).coefficient())
            .reduce(1, (a, b) -> a * b);
    if (gain != 0) {
      images.add(
          new Image(
              1000 * image.length() / speedOfSound,
              gain / image.length(),
              met.stream().map(spectra::get).reduce(OctaveSpectrum.FLAT, OctaveSpectrum::times),
              image.direction(),
              dor,
              met));
    }
    if (images.size() > MOST) {
      throw new InputException(
          "The scene has more than " + MOST + " paths. Lower duration_ms or set max_bounces.");
    }
  }

  /** The ray leaves the image toward the microphone; each bounce mirrors that along its axis. */
  private static double departure(Along along) {
    return along.met.size() % 2 == 0 ? -along.offset : along.offset;
  }

  private static List<Along> along(Shoebox room, int axis, double reach, int mostBounces) {
    double size = room.size().toArray()[axis];
    double source = room.loudspeaker().toArray()[axis];
    double microphone = room.microphone().toArray()[axis];
    int cells = (int) Math.min(mostBounces, Math.ceil(reach / size) + 1);
    return IntStream.rangeClosed(-cells, cells)
        .mapToObj(
            cell -> {
              int far = cell > 0 ? (cell + 1) / 2 : -cell / 2;
              return new Along(
                  cell * size + (cell % 2 == 0 ? source : size - source) - microphone,
                  IntStream.range(0, Math.abs(cell))
                      .mapToObj(i -> 2 * axis + (i < far ? 1 : 0))
                      .toList());
            })
        .toList();
  }
}
