package org.echosphere.io.sofa.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/**
 * Turns the positions in a SOFA file into profiles. SOFA does not say what an array is made of, so
 * each profile comes with what was assumed.
 */
final class SofaGeometry {
  /** Global attributes in which this product stores the exact profiles. */
  static final String MICROPHONE_PROFILE = "EchosphereMicrophone";

  static final String LOUDSPEAKER_PROFILE = "EchosphereLoudspeaker";

  /** From this APIVersion on, the standard fields hold the profiles' channel order and rotation. */
  static final String COMPLETE_FIELDS_VERSION = "1.1";

  /** No loudspeaker array is wider than this. */
  private static final double WIDEST_METRES = 1.2;

  /** Angles in radians, read as degrees, lie this near to the front. */
  private static final double RADIANS_DEG = 7.1;

  private final SofaFile sofa;
  private final int measurement;
  private final Documents documents;
  private final Catalog catalog;

  SofaGeometry(SofaFile sofa, int measurement, Documents documents, Catalog catalog) {
    this.sofa = sofa;
    this.measurement = measurement;
    this.documents = documents;
    this.catalog = catalog;
  }

  Metadata.End microphone(int channels) throws IOException {
    return end(MICROPHONE_PROFILE, "Receiver", "Listener", channels);
  }

  Metadata.End loudspeaker(int channels) throws IOException {
    return channels == 1
        ? Metadata.End.UNKNOWN
        : end(LOUDSPEAKER_PROFILE, "Emitter", "Source", channels);
  }

  static boolean areSeparate(SofaFile sofa) throws IOException {
    if (!sofa.attribute(LOUDSPEAKER_PROFILE).isEmpty()
        || sofa.attribute("EmitterPosition", "Type").contains("harmonic")) {
      return false;
    }
    List<Vector3> places = sofa.positions("EmitterPosition", 0);
    return places.size() == sofa.emitters() && 2 * radius(places) > WIDEST_METRES;
  }

  /** Where the sound starts: at one emitter, or with -1 at the centre of the source. */
  Optional<Vector3> source(int emitter) throws IOException {
    Optional<Vector3> source = sofa.place("Source", measurement);
    List<Vector3> emitters =
        emitter < 0 || sofa.attribute("EmitterPosition", "Type").contains("harmonic")
            ? List.of()
            : sofa.positions("EmitterPosition", measurement);
    if (source.isEmpty()
        || emitters.size() != sofa.emitters()
        || emitters.get(emitter).equals(source.get())) {
      // An emitter at the source's own coordinates is in the room's axes, and no offset.
      return source;
    }
    return Optional.of(
        source.get().plus(sofa.orientation("Source", measurement).apply(emitters.get(emitter))));
  }

  private Metadata.End end(String attribute, String element, String object, int channels)
      throws IOException {
    Rotation orientation = sofa.orientation(object, measurement);
    String variable = element + "Position";
    boolean receives = element.equals("Receiver");
    String ordering = stated(variable, receives, "ChannelOrdering");
    String normalisation = stated(variable, receives, "Normalization");
    boolean harmonic =
        sofa.attribute(variable, "Type").contains("harmonic")
            || receives
                && (sofa.attribute("SOFAConventions").startsWith("Ambisonics")
                    || !ordering.isEmpty());
    List<Vector3> positions = harmonic ? List.of() : sofa.positions(variable, measurement);
    if (!sofa.attribute(attribute).isEmpty()) {
      StandardFields own =
          new StandardFields(
              documents.parseProfile(sofa.attribute(attribute), attribute, Path.of("")), channels);
      if (agrees(own, positions, (ordering + " " + normalisation).strip())) {
        return exact(own, orientation);
      }
    }
    String description =
        Stream.of(element + "Description", object + "Description", object + "ShortName")
            .map(name -> sofa.attribute(name).toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(" "));
    if (harmonic) {
      ProfileGuessing.Guess guess =
          ProfileGuessing.harmonics(
              ordering, normalisation, description, receives ? Keys.MIC : Keys.SPEAKER);
      return new Metadata.End(guess.profile(), guess.caveat(), orientation);
    }
    if (positions.isEmpty() || radius(positions) == 0) {
      return new Metadata.End(null, "", orientation);
    }
    if (positions.size() != channels) {
      throw sofa.fault(
          "has %d entries in %s, but Data.IR has %d along that axis",
          positions.size(), variable, channels);
    }
    Predicate<Vector3> atFront =
        place -> place.length() > 0 && place.direction().angleDeg(Direction.FRONT) < RADIANS_DEG;
    if (channels > 3
        && !sofa.attribute(variable, "Type").startsWith("cartesian")
        && positions.stream().allMatch(atFront)) {
      return new Metadata.End(
          null,
          "The angles in " + variable + " seem to be radians, although its Units do not say so.",
          orientation);
    }
    Vector3 centre = Vector3.mean(positions);
    boolean inRoom =
        centre.length() > 2 * radius(positions) && !description.contains("free-field array");
    List<Element> elements =
        (inRoom ? centred(positions, object, orientation) : positions)
            .stream().map(Element::at).toList();
    ProfileGuessing.Guess guess =
        receives
            ? ProfileGuessing.capsules(elements, description)
            : ProfileGuessing.drivers(elements, description);
    String moved = " lies far from its origin. It was taken as room coordinates, and centred. ";
    String caveat = (inRoom ? variable + moved : "") + guess.caveat();
    return new Metadata.End(guess.profile(), caveat.strip(), orientation);
  }

  /** Room coordinates, in the array's own axes. */
  private List<Vector3> centred(List<Vector3> positions, String object, Rotation orientation)
      throws IOException {
    Vector3 mean = Vector3.mean(positions);
    Vector3 centre =
        sofa.place(object, measurement)
            .filter(stated -> stated.minus(mean).length() < radius(positions))
            .orElse(mean);
    return positions.stream()
        .map(place -> orientation.inverse().apply(place.minus(centre)))
        .toList();
  }

  /** An attribute of AmbisonicsDRIR, wherever a file has it. */
  private String stated(String variable, boolean receives, String name) {
    return Stream.of(
            sofa.attribute(variable, name),
            receives ? sofa.attribute("Data.IR", name) : "",
            receives ? sofa.attribute("Ambisonics" + name) : "")
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("")
        .toLowerCase(Locale.ROOT);
  }

  /** Whether nobody has edited the standard fields since they were written from this profile. */
  private boolean agrees(StandardFields own, List<Vector3> positions, String convention) {
    List<Vector3> written = own.positions(hasCompleteFields());
    return (convention.isEmpty() || convention.equals(String.join(" ", own.convention(catalog))))
        && (positions.isEmpty()
            || positions.size() == written.size()
                && IntStream.range(0, written.size())
                    .allMatch(i -> written.get(i).minus(positions.get(i)).length() < 1e-6));
  }

  /** The view in the file includes the profile's own rotation, which must not be applied twice. */
  private Metadata.End exact(StandardFields own, Rotation view) {
    if (!hasCompleteFields()) {
      return new Metadata.End(own.profile(), "", view);
    }
    Rotation turn = own.rotation();
    return turn.front().angleDeg(view.front()) + turn.up().angleDeg(view.up()) < 1e-3
        ? new Metadata.End(own.profile(), "", Rotation.NONE)
        : new Metadata.End(
            own.profile().with(own.profile().parameters().only(key -> !key.equals("rotation_deg"))),
            "",
            view);
  }

  private boolean hasCompleteFields() {
    return sofa.attribute("APIVersion").compareTo(COMPLETE_FIELDS_VERSION) >= 0;
  }

  private static double radius(List<Vector3> places) {
    Vector3 centre = Vector3.mean(places);
    return places.stream().distinct().count() < 2
        ? 0
        : places.stream().mapToDouble(place -> place.minus(centre).length()).max().orElse(0);
  }
}
