package org.echosphere.io.hdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.measurement.Responses;

/**
 * Which axes of an array are drivers, microphones and time. A missing axis is -1.
 *
 * @param fixed the index along every other axis, and 0 along these three
 */
public record ArrayAxes(int driver, int microphone, int time, int[] fixed) {
  /** The array as responses that stay in their file. */
  public Responses responses(Path file, NumberArray array, double sampleRateHz) {
    int[] shape = array.shape();
    int drivers = driver < 0 ? 1 : shape[driver];
    int microphones = microphone < 0 ? 1 : shape[microphone];
    Limits.checkShape(FileNames.name(file), drivers, microphones, shape[time], sampleRateHz);
    return Responses.of(
        drivers,
        microphones,
        shape[time],
        (start, count) -> {
          int[] offset = fixed.clone();
          int[] size =
              IntStream.range(0, shape.length)
                  .map(
                      axis ->
                          axis == time
                              ? count
                              : axis == driver || axis == microphone ? shape[axis] : 1)
                  .toArray();
          offset[time] = start;
          float[][][] samples = new float[drivers][microphones][count];
          try {
            array.read(
                offset,
                size,
                (position, values, length) -> place(samples, position, start, values, length));
          } catch (IOException e) {
            throw InputException.ofFile(file, "read", e);
          }
          return samples;
        });
  }

  private void place(float[][][] samples, int[] position, int start, double[] values, int length) {
    int last = position.length - 1;
    int d = driver < 0 ? 0 : position[driver];
    int m = microphone < 0 ? 0 : position[microphone];
    int t = position[time] - start;
    int driverStep = driver == last ? 1 : 0;
    int microphoneStep = microphone == last ? 1 : 0;
    int timeStep = time == last ? 1 : 0;
    for (int i = 0; i < length; i++) {
      samples[d + i * driverStep][m + i * microphoneStep][t + i * timeStep] = (float) values[i];
    }
  }
}
