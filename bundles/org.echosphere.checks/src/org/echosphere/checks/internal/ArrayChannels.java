package org.echosphere.checks.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.Setting;
import org.echosphere.api.Subject;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Survey;
import org.echosphere.math.ComplexVector;

/** The channels of the microphone or of the loudspeaker, so that one check serves both arrays. */
record ArrayChannels(Setup setup, Hardware hardware, boolean drivers) {
  static List<ArrayChannels> of(Setup setup) {
    ArrayChannels microphone = new ArrayChannels(setup, setup.microphone(), false);
    Hardware loudspeaker = setup.loudspeaker();
    return loudspeaker == null
        ? List.of(microphone)
        : List.of(microphone, new ArrayChannels(setup, loudspeaker, true));
  }

  int channels() {
    return hardware.array().channels();
  }

  /** The number of channels at the other end. */
  int others() {
    return drivers
        ? setup.measurement().responses().microphones()
        : setup.measurement().responses().drivers();
  }

  boolean isEncoded() {
    return hardware.array().elements().isEmpty();
  }

  /** The energy of one channel, over all channels at the other end. */
  double energy(int channel) {
    Survey survey = setup.survey();
    return IntStream.range(0, others())
        .mapToDouble(
            other -> drivers ? survey.energy(channel, other) : survey.energy(other, channel))
        .sum();
  }

  ComplexVector spectrum(Spectra spectra, int channel, int other) {
    return drivers ? spectra.bins()[channel][other] : spectra.bins()[other][channel];
  }

  Subject subject(List<Integer> channels) {
    return (drivers ? Subject.Kind.DRIVERS : Subject.Kind.CHANNELS)
        .of(channels.stream().map(hardware::channelNumber).toArray());
  }

  /** A notice whose text starts with a channel's name, and ends with how to leave it out. */
  Notice notice(String code, int channel, String pattern, Object... values) {
    int number = hardware.channelNumber(channel);
    String name = (drivers ? "Driver " : "Microphone channel ") + number;
    Setting<String> key = drivers ? Keys.EXCLUDE_DRIVERS : Keys.EXCLUDE_MICS;
    return Notice.of(code, name + pattern + "leave it out with " + key + " " + number + ".", values)
        .about(subject(List.of(channel)));
  }
}
