package org.echosphere.api.hardware;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Parameter;
import org.echosphere.api.Text;
import org.echosphere.math.Rotation;

/**
 * How one unit departs from its design: keys that any profile may hold, whatever its model.
 *
 * @param channels for each element, in the profile's order, what the recording holds for it
 */
public record Calibration(Rotation rotation, List<Channel> channels) {
  /** The keys. Lists have one entry per element; channels count from 1, as in the recording. */
  public static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.of(
              "rotation_deg",
              Parameter.Type.NUMBERS,
              "°",
              -360,
              360,
              "Yaw (front to the left), pitch (front up) and roll (left side up) of the array"),
          Parameter.of(
              "channel_order",
              Parameter.Type.NUMBERS,
              "",
              1,
              Limits.MICROPHONES,
              "For each element, the recorded channel that carries it"),
          Parameter.of(
              "gain_db",
              Parameter.Type.NUMBERS,
              "dB",
              -60,
              60,
              "How much too loud each element is"),
          Parameter.of(
              "delay_ms", Parameter.Type.NUMBERS, "ms", -100, 100, "How late each element is"),
          Parameter.of(
              "inverted",
              Parameter.Type.NUMBERS,
              "",
              1,
              Limits.MICROPHONES,
              "Recorded channels with reversed polarity"),
          Parameter.of(
              "exclude",
              Parameter.Type.NUMBERS,
              "",
              1,
              Limits.MICROPHONES,
              "Recorded channels to leave out"));

  /**
   * One element's channel.
   *
   * @param index in the recording, from 0
   * @param gain what the channel multiplies the ideal signal by; negative if inverted
   */
  public record Channel(int index, double gain, double delayMs, boolean excluded) {}

  /** Copies the list. */
  public Calibration {
    channels = List.copyOf(channels);
  }

  /** The calibration that these values of {@link #PARAMETERS} give an array of so many channels. */
  public static Calibration of(Arguments arguments, int count) {
    double[] turn = listOrZeros(arguments, "rotation_deg", 3);
    double[] gains = listOrZeros(arguments, "gain_db", count);
    double[] delays = listOrZeros(arguments, "delay_ms", count);
    List<Integer> order =
        arguments.has("channel_order")
            ? indices(arguments, "channel_order", count)
            : IntStream.range(0, count).boxed().toList();
    if (order.size() != count || Set.copyOf(order).size() != count) {
      throw new InputException(
          "channel_order must name each of the channels 1 to " + count + " once.");
    }
    List<Integer> inverted = indices(arguments, "inverted", count);
    List<Integer> excluded = indices(arguments, "exclude", count);
    if (excluded.containsAll(order)) {
      throw new InputException("exclude leaves out every channel.");
    }
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = order.get(i);
      double gain = Math.pow(10, gains[i] / 20) * (inverted.contains(index) ? -1 : 1);
      channels.add(new Channel(index, gain, delays[i], excluded.contains(index)));
    }
    return new Calibration(Rotation.fromYawPitchRoll(turn[0], turn[1], turn[2]), channels);
  }

  /** The channels in use, in the order of their elements. */
  public List<Channel> kept() {
    return channels.stream().filter(channel -> !channel.excluded()).toList();
  }

  private static double[] listOrZeros(Arguments arguments, String key, int count) {
    return arguments.has(key) ? arguments.numbers(key, count) : new double[count];
  }

  private static List<Integer> indices(Arguments arguments, String key, int count) {
    for (double number : arguments.numbers(key)) {
      if (number > count || number != Math.rint(number)) {
        throw new InputException(
            format(
                "%s names channel %s, but the channels are 1 to %d.",
                key, Text.number(number), count));
      }
    }
    return Arrays.stream(arguments.numbers(key)).mapToObj(number -> (int) number - 1).toList();
  }
}
