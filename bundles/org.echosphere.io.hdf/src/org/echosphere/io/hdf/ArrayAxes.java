package org.echosphere.io.hdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiFunction;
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
    BiFunction<Integer, Integer, float[][][]> reader =
        (start, count) -> {
          int[] offset = fixed.clone();
          offset[time] = start;
          int[] size = new int[shape.length];
          Arrays.setAll(size, axis -> axis == driver || axis == microphone ? shape[axis] : 1);
          size[time] = count;
          float[][][] samples = new float[drivers][microphones][count];
          try {
            array.read(
                offset, size, (at, values, length) -> place(samples, at, start, values, length));
          } catch (IOException e) {
            throw InputException.ofFile(file, "read", e);
          }
          return samples;
        };
    return Responses.of(drivers, microphones, shape[time], reader);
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
