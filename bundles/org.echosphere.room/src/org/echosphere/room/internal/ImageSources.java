package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.room.Shoebox;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** The paths in a shoebox (Allen and Berkley 1979). */
final class ImageSources {
  private static final int MOST = 100_000;

  /** A path with its signed amplitude, and the number of walls that it met. */
  record Image(double delayMs, double amplitude, Direction doa, Direction dor, int bounces) {}

  /** The images along one axis. */
  private record Along(double offset, double gain, int bounces) {}

  private ImageSources() {}

  /**
   * Every path up to a delay, with reflection coefficients in the order of {@link Shoebox#walls}.
   */
  static List<Image> in(
      Shoebox room, double[] reflection, double speedOfSound, double untilMs, int mostBounces) {
    double reach = speedOfSound * untilMs / 1000;
    List<List<Along>> axes =
        IntStream.range(0, 3)
            .mapToObj(axis -> along(room, axis, reflection, reach, mostBounces))
            .toList();
    List<Image> images = new ArrayList<>();
    for (Along x : axes.get(0)) {
      for (Along y : axes.get(1)) {
        for (Along z : axes.get(2)) {
          Vector3 image = new Vector3(x.offset, y.offset, z.offset);
          int bounces = x.bounces + y.bounces + z.bounces;
          double gain = x.gain * y.gain * z.gain;
          if (image.length() > reach || bounces > mostBounces || gain == 0) {
            continue;
          }
          // The ray leaves the image toward the microphone; each bounce mirrors that along its
          // axis.
          images.add(
              new Image(
                  1000 * image.length() / speedOfSound,
                  gain / image.length(),
                  image.direction(),
                  new Direction(departure(x), departure(y), departure(z)),
                  bounces));
          if (images.size() > MOST) {
            throw new InputException(
                "The scene has more than "
                    + MOST
                    + " paths. Lower duration_ms or set max_bounces.");
          }
        }
      }
    }
    images.sort(Comparator.comparingDouble(Image::delayMs));
    return images;
  }

  private static double departure(Along along) {
    return along.bounces % 2 == 0 ? -along.offset : along.offset;
  }

  private static List<Along> along(
      Shoebox room, int axis, double[] reflection, double reach, int mostBounces) {
    double size = room.size().toArray()[axis];
    double source = room.loudspeaker().toArray()[axis];
    double microphone = room.microphone().toArray()[axis];
    int cells = (int) Math.min(mostBounces, Math.ceil(reach / size) + 1);
    return IntStream.rangeClosed(-cells, cells)
        .mapToObj(
            cell -> {
              int far = cell > 0 ? (cell + 1) / 2 : -cell / 2;
              int near = Math.abs(cell) - far;
              return new Along(
                  cell * size + (cell % 2 == 0 ? source : size - source) - microphone,
                  Math.pow(reflection[2 * axis], near) * Math.pow(reflection[2 * axis + 1], far),
                  near + far);
            })
        .toList();
  }
}
