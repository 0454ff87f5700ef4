package org.echosphere.io.sofa.internal;

import static org.echosphere.api.internal.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * Turns the positions in a SOFA file into profiles. SOFA does not say what an array is made of, so
 * each profile comes with what was assumed.
 */
final class SofaGeometry {
  /** Global attributes in which this product stores the exact profiles. */
  static final String MICROPHONE_PROFILE = "EchosphereMicrophone";

  static final String LOUDSPEAKER_PROFILE = "EchosphereLoudspeaker";

  /** The most that the radii of elements on one sphere differ by. */
  private static final double SAME_SPHERE = 1.04;

  /** The share of a loudspeaker's surface that its membranes are assumed to cover. */
  private static final double MEMBRANE_COVER = 0.35;

  private final SofaFile sofa;
  private final int measurement;
  private final Documents documents;

  SofaGeometry(SofaFile sofa, int measurement, Documents documents) {
    this.sofa = sofa;
    this.measurement = measurement;
    this.documents = documents;
  }

  Metadata.End microphone(int channels) throws IOException {
    return end(MICROPHONE_PROFILE, "Receiver", "Listener", channels, this::capsules);
  }

  Metadata.End loudspeaker(int channels) throws IOException {
    return channels == 1
        ? Metadata.End.UNKNOWN
        : end(LOUDSPEAKER_PROFILE, "Emitter", "Source", channels, SofaGeometry::drivers);
  }

  private record Guess(@Nullable HardwareProfile profile, String caveat) {}

  private Metadata.End end(
      String attribute,
      String element,
      String object,
      int channels,
      Function<List<Element>, Guess> guesser)
      throws IOException {
    Rotation orientation = sofa.orientation(object, measurement);
    String variable = element + "Position";
    Setting<String> option = element.equals("Receiver") ? Keys.MIC : Keys.SPEAKER;
    List<Vector3> positions =
        sofa.attribute(variable, "Type").contains("harmonic")
            ? List.of()
            : sofa.positions(variable, measurement);
    if (!sofa.attribute(attribute).isEmpty()) {
      return new Metadata.End(
          documents.parseProfile(sofa.attribute(attribute), attribute, Path.of("")),
          "",
          orientation);
    }
    if (sofa.attribute(variable, "Type").contains("harmonic")) {
      return new Metadata.End(
          new HardwareProfile(
              "Harmonics, from the file",
              "ambisonics",
              Settings.of("convention", isSn3d(element, object) ? "ambix" : "n3d"),
              List.of()),
          "The file's harmonic channels were taken as ACN with "
              + (isSn3d(element, object) ? "SN3D, as its description says" : "N3D")
              + ". Give "
              + option
              + " ambix, n3d or fuma if they are not.",
          orientation);
    }
    if (positions.stream().allMatch(position -> position.length() == 0) || positions.size() == 1) {
      return new Metadata.End(null, "", orientation);
    }
    if (positions.size() != channels) {
      throw sofa.fault(
          "has "
              + positions.size()
              + " entries in "
              + variable
              + ", but Data.IR has "
              + channels
              + " along that axis");
    }
    Guess guess = guesser.apply(positions.stream().map(Element::at).toList());
    return new Metadata.End(guess.profile, guess.caveat, orientation);
  }

  private boolean isSn3d(String element, String object) {
    return description(element, object).matches("(?s).*(sn3d|ambix).*");
  }

  private String description(String element, String object) {
    return String.join(
            " ",
            sofa.attribute(element + "Description"),
            sofa.attribute(object + "Description"),
            sofa.attribute(object + "ShortName"))
        .toLowerCase(Locale.ROOT);
  }

  private Guess capsules(List<Element> elements) {
    String description = description("Receiver", "Listener");
    String name = elements.size() + " capsules, from the file";
    boolean rigid = description.contains("rigid");
    boolean cardioid = description.contains("cardioid");
    if (isSphere(elements)
        && (rigid
            || !cardioid && !description.matches("(?s).*\\bopen\\b.*") && elements.size() > 4)) {
      return new Guess(
          new HardwareProfile(name, "rigid-sphere", Settings.NONE, elements),
          rigid
              ? ""
              : "The file does not say what the microphone is made of; a rigid sphere was assumed."
                  + " Give "
                  + Keys.MIC_MODEL
                  + " open-sphere, or "
                  + Keys.MIC
                  + ", if it is not.");
    }
    String pattern =
        cardioid || elements.size() == 4 && isSphere(elements) && !description.contains("omni")
            ? "cardioid"
            : "omnidirectional";
    return new Guess(
        new HardwareProfile(name, "open-sphere", Settings.of("pattern", pattern), elements),
        "The microphone was taken as an open array of "
            + pattern
            + " capsules. Give "
            + Keys.MIC_MODEL
            + " or "
            + Keys.MIC
            + " if it is not.");
  }

  private static Guess drivers(List<Element> elements) {
    if (!isSphere(elements)) {
      return new Guess(null, "");
    }
    double cosine = 1 - 2 * MEMBRANE_COVER / elements.size();
    double diameter =
        Math.round(2e4 * elements.getFirst().radiusMetres() * Math.sqrt(1 - cosine * cosine)) / 1e4;
    return new Guess(
        new HardwareProfile(
            elements.size() + " drivers, from the file",
            "spherical-caps",
            Settings.NONE.with("membrane_diameter_m", diameter),
            elements),
        format(
            "The file does not give the drivers' size; membranes of %.0f mm on a rigid sphere were"
                + " assumed. Give "
                + Keys.SPEAKER
                + " to state it.",
            1000 * diameter));
  }

  private static boolean isSphere(List<Element> elements) {
    DoubleSummaryStatistics radii =
        elements.stream().mapToDouble(Element::radiusMetres).summaryStatistics();
    return radii.getMax() <= SAME_SPHERE * radii.getMin();
  }
}
