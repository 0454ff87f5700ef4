package org.echosphere.io.sofa.internal;

import static org.echosphere.api.Text.format;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Encoding;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.MicrophoneDescription;
import org.jspecify.annotations.Nullable;

/** Guesses what an array is made of, from its positions and its description. */
final class ProfileGuessing {
  /** A profile with what was assumed for it. Without a profile, the caveat says why. */
  record Guess(@Nullable HardwareProfile profile, String caveat) {}

  /** How the writer states a membrane's size, and the reader finds it. */
  static final String MEMBRANE = "membrane diameter ";

  /** The most that the radii of elements on one sphere differ by. */
  private static final double SAME_SPHERE = 1.04;

  /** The share of a loudspeaker's surface that its membranes are assumed to cover. */
  private static final double MEMBRANE_COVER = 0.35;

  private ProfileGuessing() {}

  static Guess capsules(List<Element> elements, String description) {
    String words = MicrophoneDescription.affirmed(description);
    String name = elements.size() + " capsules, from the file";
    Optional<String> stated = MicrophoneDescription.pattern(description);
    if (words.contains("free-field array")) {
      return new Guess(new HardwareProfile(name, "free-field", Settings.NONE, elements), "");
    }
    boolean openSphere = words.matches("(?s).*\\bopen[-\\s](sphere|spherical|array).*");
    boolean rigid = words.contains("rigid") && !openSphere;
    boolean open =
        words.matches("(?s).*\\bopen\\b.*")
            || stated.filter(pattern -> pattern.endsWith("cardioid")).isPresent()
            || description.contains("rigid");
    if (isSphere(elements) && (rigid || !open && elements.size() > 4)) {
      String caveat =
          "The file does not say what the microphone is made of; a rigid sphere was assumed."
              + format(" Give %s open-sphere, or %s, if it is not.", Keys.MIC_MODEL, Keys.MIC);
      return new Guess(
          new HardwareProfile(name, "rigid-sphere", Settings.NONE, elements), rigid ? "" : caveat);
    }
    String pattern =
        stated.orElse(elements.size() == 4 && isSphere(elements) ? "cardioid" : "omnidirectional");
    String caveat =
        format(
            "The microphone was taken as an open array of %s capsules. Give %s or %s if it is not.",
            pattern, Keys.MIC_MODEL, Keys.MIC);
    return new Guess(
        new HardwareProfile(name, "open-sphere", Settings.of("pattern", pattern), elements),
        openSphere && stated.isPresent() ? "" : caveat);
  }

  static Guess drivers(List<Element> elements, String description) {
    if (!isSphere(elements)) {
      return new Guess(null, "");
    }
    Matcher stated = Pattern.compile(MEMBRANE + "(0\\.\\d{1,20}) m\\b").matcher(description);
    boolean known = stated.find();
    double cosine = 1 - 2 * MEMBRANE_COVER / elements.size();
    double diameter =
        known
            ? Double.parseDouble(stated.group(1))
            : Math.round(2e4 * elements.getFirst().radiusMetres() * Math.sqrt(1 - cosine * cosine))
                / 1e4;
    return new Guess(
        new HardwareProfile(
            elements.size() + " drivers, from the file",
            "spherical-caps",
            Settings.of("drive", description.contains("velocity drive") ? "velocity" : "")
                .with("membrane_diameter_m", diameter),
            elements),
        known
            ? ""
            : format(
                "The file does not give the drivers' size; membranes of %.0f mm on a rigid sphere"
                    + " were assumed. Give %s to state it.",
                1000 * diameter, Keys.SPEAKER));
  }

  /**
   * Harmonic channels, by the order and the normalisation that the file states, or else by its
   * description.
   */
  static Guess harmonics(
      String ordering, String normalisation, String description, Setting<String> option) {
    String stated = (ordering + " " + normalisation).strip();
    String words = stated.isEmpty() ? MicrophoneDescription.affirmed(description) : stated;
    boolean fuma = words.matches("(?s).*(fuma|furse|maxn).*");
    Encoding convention =
        words.matches("(?s).*(sn3d|ambix).*")
            ? Encoding.AMBIX
            : fuma ? Encoding.FUMA : Encoding.N3D;
    if (!stated.isEmpty()
        && !stated.matches(
            "(acn|ambix)? ?(sn3d|n3d|ambix)?|(fuma|furse.malham)? ?(fuma|furse.malham|maxn)?")) {
      return new Guess(
          null,
          "It states the Ambisonic convention "
              + Text.quote(stated)
              + ", which is none of AmbiX, N3D and FuMa.");
    }
    String taken =
        switch (convention) {
          case AMBIX -> "ACN with SN3D, as its description says";
          case FUMA -> "FuMa, as its description says";
          case N3D -> "ACN with N3D";
        };
    String cure = "Give " + option + " ambix, n3d or fuma if they are not.";
    String caveat = "The file's harmonic channels were taken as " + taken + ". " + cure;
    return new Guess(
        convention.profile("Harmonics, from the file"), normalisation.isEmpty() ? caveat : "");
  }

  private static boolean isSphere(List<Element> elements) {
    DoubleSummaryStatistics radii =
        elements.stream().mapToDouble(Element::radiusMetres).summaryStatistics();
    return radii.getMax() <= SAME_SPHERE * radii.getMin();
  }
}
