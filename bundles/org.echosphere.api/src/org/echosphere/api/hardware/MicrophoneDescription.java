package org.echosphere.api.hardware;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What people's descriptions of a microphone say. */
public final class MicrophoneDescription {
  private MicrophoneDescription() {}

  /** A description in lower case, without what it denies, as in "no rigid baffle". */
  public static String affirmed(String description) {
    return description
        .toLowerCase(Locale.ROOT)
        .replaceAll(
            "\\b(no|not|non|without|w/o)[-\\s]+((an?|any|the|on|in|mounted)\\s+){0,3}\\w+|\\bnonrigid",
            " ");
  }

  /** The capsules' pattern, as the model open-sphere names it. */
  public static Optional<String> pattern(String description) {
    String words =
        affirmed(description)
            .replaceAll("[-_\\s]", "")
            .replace("widecardioid", "subcardioid")
            .replace("supercardioid", "hypercardioid");
    return Stream.of("subcardioid", "hypercardioid", "cardioid")
        .filter(words::contains)
        .findFirst()
        .or(() -> Optional.of("omnidirectional").filter(name -> words.contains("omni")));
  }
}
