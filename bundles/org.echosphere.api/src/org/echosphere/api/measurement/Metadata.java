package org.echosphere.api.measurement;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.echosphere.api.Notice;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * What a file says besides its samples. Start from {@link #NONE}; each {@code with} makes a copy.
 */
public final class Metadata {
  /** A file that says nothing. */
  public static final Metadata NONE = new Metadata();

  /**
   * What a file says about the array at one end.
   *
   * @param profile the geometry, if the file holds it
   * @param caveat what had to be assumed about that geometry, or empty; shown if the profile is
   *     used
   * @param orientation from the array's axes to the room's
   */
  public record End(@Nullable HardwareProfile profile, String caveat, Rotation orientation) {
    /** Nothing known. */
    public static final End UNKNOWN = new End(null, "", Rotation.NONE);
  }

  private End microphone = End.UNKNOWN;
  private End loudspeaker = End.UNKNOWN;
  private OptionalDouble distance = OptionalDouble.empty();
  private OptionalDouble temperature = OptionalDouble.empty();
  private List<String> warnings = List.of();

  private List<Path> channelFiles = List.of();
  private Optional<Vector3> place = Optional.empty();
  private String comment = "";
  private Optional<RecordingQuality> quality = Optional.empty();

  private Metadata() {}

  /** The microphone array. */
  public End microphone() {
    return microphone;
  }

  /** The loudspeaker array. */
  public End loudspeaker() {
    return loudspeaker;
  }

  /** The distance between the two centres. */
  public OptionalDouble distanceMetres() {
    return distance;
  }

  /** The air temperature. */
  public OptionalDouble temperatureCelsius() {
    return temperature;
  }

  /** What the reader wants the user to know. */
  public List<String> warnings() {
    return warnings;
  }

  /** With the microphone array. */
  public Metadata withMicrophone(End end) {
    return changed(copy -> copy.microphone = end);
  }

  /** With the loudspeaker array. */
  public Metadata withLoudspeaker(End end) {
    return changed(copy -> copy.loudspeaker = end);
  }

  /** With the distance. One below 10 cm or above 1 km is a placeholder, and is ignored. */
  public Metadata withDistance(double metres) {
    return metres >= 0.1 && metres <= 1000
        ? changed(copy -> copy.distance = OptionalDouble.of(metres))
        : this;
  }

  /** With the temperature. One outside -50 to 60 °C is ignored, with a warning. */
  public Metadata withTemperature(double celsius) {
    return celsius >= -50 && celsius <= 60
        ? changed(copy -> copy.temperature = OptionalDouble.of(celsius))
        : withWarning(
            Notice.of(
                    "implausible-temperature",
                    "The file's temperature of %.1f °C is not plausible, and is ignored. Give "
                        + Keys.TEMPERATURE
                        + ".",
                    celsius)
                .about(Keys.TEMPERATURE));
  }

  /** For each microphone channel its file, where they come from several; else empty. */
  public List<Path> channelFiles() {
    return channelFiles;
  }

  /** With each microphone channel's file. */
  public Metadata withChannelFiles(List<Path> files) {
    return changed(copy -> copy.channelFiles = List.copyOf(files));
  }

  /** Where in the room the microphone stood. */
  public Optional<Vector3> microphonePlace() {
    return place;
  }

  /** With the microphone's place. */
  public Metadata withMicrophonePlace(Vector3 point) {
    return changed(copy -> copy.place = Optional.of(point));
  }

  /** The file's free text, or nothing. */
  public String comment() {
    return comment;
  }

  /** With a free text. */
  public Metadata withComment(String text) {
    return changed(copy -> copy.comment = text);
  }

  /** What the deconvolution found, if the responses come from a recording. */
  public Optional<RecordingQuality> quality() {
    return quality;
  }

  /** With what the deconvolution found. */
  public Metadata withQuality(RecordingQuality found) {
    return changed(copy -> copy.quality = Optional.of(found));
  }

  /** With one more warning. */
  public Metadata withWarning(String warning) {
    return withWarning(Notice.of(Notice.UNCODED, warning));
  }

  /** With one more warning, which has a code. */
  public Metadata withWarning(Notice notice) {
    return changed(copy -> copy.warnings = Warnings.concat(warnings, Warnings.of(notice)));
  }

  private Metadata changed(Consumer<Metadata> change) {
    Metadata copy = new Metadata();
    copy.microphone = microphone;
    copy.loudspeaker = loudspeaker;
    copy.distance = distance;
    copy.temperature = temperature;
    copy.warnings = warnings;
    copy.channelFiles = channelFiles;
    copy.place = place;
    copy.comment = comment;
    copy.quality = quality;
    change.accept(copy);
    return copy;
  }
}
