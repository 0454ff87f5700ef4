package org.echosphere.io.sofa.internal;

import static org.echosphere.api.Text.format;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Limits;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.Shoebox;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Writes SingleRoomMIMOSRIR 1.0. */
@Component
public final class SofaWriter implements ResponseWriter {
  private static final String DIMENSIONS = "MRNEIC";
  private final Documents documents;
  private final Catalog catalog;

  /** A writer that embeds profiles, and asks the catalog's array models what is encoded. */
  @Activate
  public SofaWriter(@Reference Documents documents, @Reference Catalog catalog) {
    this.catalog = catalog;
    this.documents = documents;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "sofa",
        "SOFA",
        "SingleRoomMIMOSRIR, with the geometry and the exact profiles",
        "AES69, Spatial acoustic data file format");
  }

  @Override
  public String extension() {
    return "sofa";
  }

  @Override
  public void write(Measurement measurement, @Nullable Shoebox room, Path file) throws IOException {
    Responses responses = measurement.responses();
    int receivers = responses.microphones();
    int emitters = responses.drivers();
    int length = responses.length();
    Limits.checkMemory(
        "Writing this SOFA file",
        (20.0 * emitters + 24) * receivers * length,
        "Write a folder of WAV files");
    float[][][] samples = responses.read(0, length);
    double[][][][] data = new double[1][receivers][length][emitters];
    for (int e = 0; e < emitters; e++) {
      for (int r = 0; r < receivers; r++) {
        for (int n = 0; n < length; n++) {
          data[0][r][n][e] = samples[e][r][n];
        }
      }
    }
    Metadata metadata = measurement.metadata();
    try (WritableHdfFile out = HdfFile.write(file)) {
      describe(out, measurement.name(), room != null, metadata.quality().isPresent());
      dimensions(out, 1, receivers, length, emitters, 1, 3);
      convention(
          variable(out, "Data.IR", "MRNE", data), metadata.microphone().profile(), receivers);
      variable(out, "Data.SamplingRate", "I", new double[] {measurement.sampleRateHz()})
          .putAttribute("Units", "hertz");
      variable(out, "Data.Delay", "MRE", new double[1][receivers][emitters]);
      if (metadata.temperatureCelsius().isPresent()) {
        double[] kelvin = {metadata.temperatureCelsius().getAsDouble() + 273.15};
        variable(out, "RoomTemperature", "I", kelvin).putAttribute("Units", "kelvin");
      }
      Vector3 listener = room == null ? Vector3.ZERO : room.microphone();
      Vector3 source = room == null ? Vector3.ZERO : room.loudspeaker();
      object(out, "Listener", listener, view(metadata.microphone(), receivers));
      object(out, "Source", source, view(metadata.loudspeaker(), emitters));
      elements(out, "Receiver", receivers, metadata.microphone().profile());
      elements(out, "Emitter", emitters, metadata.loudspeaker().profile());
      if (room != null) {
        variable(out, "RoomCornerA", "IC", new double[1][3]);
        variable(out, "RoomCornerB", "IC", new double[][] {room.size().toArray()});
        cartesian(variable(out, "RoomCorners", "II", new double[1][1]));
      }
    } catch (HdfException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void describe(
      WritableHdfFile out, String title, boolean shoebox, boolean recorded) {
    String now =
        LocalDateTime.now(ZoneOffset.UTC)
            .format(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT));
    String simulated = shoebox ? "A simulated room" : "Simulated paths, without a room";
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("Conventions", "SOFA");
    attributes.put("Version", "2.1");
    attributes.put("SOFAConventions", "SingleRoomMIMOSRIR");
    attributes.put("SOFAConventionsVersion", "1.0");
    attributes.put("DataType", "FIR-E");
    attributes.put("RoomType", shoebox ? "shoebox" : "reverberant");
    attributes.put("RoomDescription", recorded ? "A measured room" : simulated);
    attributes.put("Title", title);
    attributes.put("DateCreated", now);
    attributes.put("DateModified", now);
    attributes.put("APIName", "Echosphere");
    attributes.put("APIVersion", SofaGeometry.COMPLETE_FIELDS_VERSION);
    attributes.put("DatabaseName", recorded ? "Echosphere measurements" : "Echosphere simulations");
    attributes.put("AuthorContact", "not stated");
    attributes.put("Organization", "not stated");
    attributes.put("License", "No license provided, ask the author for permission");
    // Settings leaves out a blank title.
    new Settings(attributes).values().forEach(out::putAttribute);
  }

  /** netCDF finds its dimensions by these attributes, since jhdf cannot write dimension lists. */
  private static void dimensions(WritableHdfFile out, int... sizes) {
    for (int id = 0; id < sizes.length; id++) {
      WritableDataset scale =
          out.putDataset(DIMENSIONS.substring(id, id + 1), new float[sizes[id]]);
      scale.putAttribute("CLASS", "DIMENSION_SCALE");
      scale.putAttribute(
          "NAME", format("This is a netCDF dimension but not a netCDF variable.%10d", sizes[id]));
      scale.putAttribute("_Netcdf4Dimid", id);
    }
  }

  private static WritableDataset variable(
      WritableHdfFile out, String name, String axes, Object data) {
    WritableDataset dataset = out.putDataset(name, data);
    dataset.putAttribute("_Netcdf4Coordinates", axes.chars().map(DIMENSIONS::indexOf).toArray());
    return dataset;
  }

  /** The profile's own rotation, followed by the array's orientation in the room. */
  private static Rotation view(Metadata.End end, int channels) {
    HardwareProfile profile = end.profile();
    Rotation own =
        profile == null ? Rotation.NONE : new StandardFields(profile, channels).rotation();
    return Rotation.fromViewAndUp(
        end.orientation().apply(own.front()), end.orientation().apply(own.up()));
  }

  /** Writes the AmbisonicsDRIR attributes of an encoded signal. Returns whether it is encoded. */
  private boolean convention(
      WritableDataset dataset, @Nullable HardwareProfile profile, int channels) {
    List<String> convention =
        profile == null ? List.of() : new StandardFields(profile, channels).convention(catalog);
    if (!convention.isEmpty()) {
      dataset.putAttribute("ChannelOrdering", convention.getFirst());
      dataset.putAttribute("Normalization", convention.getLast());
    }
    return !convention.isEmpty();
  }

  private static void object(
      WritableHdfFile out, String name, Vector3 position, Rotation orientation) {
    cartesian(variable(out, name + "Position", "MC", new double[][] {position.toArray()}));
    cartesian(
        variable(
            out, name + "View", "IC", new double[][] {orientation.front().vector().toArray()}));
    variable(out, name + "Up", "IC", new double[][] {orientation.up().vector().toArray()});
  }

  private void elements(
      WritableHdfFile out, String name, int count, @Nullable HardwareProfile profile) {
    double[][][] positions = new double[count][3][1];
    if (profile != null) {
      boolean receives = name.equals("Receiver");
      String attribute =
          receives ? SofaGeometry.MICROPHONE_PROFILE : SofaGeometry.LOUDSPEAKER_PROFILE;
      String json = documents.profileText(profile).replaceAll("\\n\\s*", "");
      // JSON escapes keep the attribute ASCII, as netCDF expects.
      Stream<String> escaped =
          json.chars().mapToObj(c -> c < 127 ? Character.toString(c) : format("\\u%04x", c));
      out.putAttribute(attribute, escaped.collect(Collectors.joining()));
      StandardFields stated = new StandardFields(profile, count);
      out.putAttribute(
          (receives ? "Listener" : "Source") + "Description", stated.description(catalog));
      List<Vector3> places = stated.positions(true);
      for (int i = 0; i < count; i++) {
        Element element = Element.at(places.get(i));
        positions[i][0][0] = element.direction().azimuthDeg();
        positions[i][1][0] = element.direction().elevationDeg();
        positions[i][2][0] = element.radiusMetres();
      }
    }
    WritableDataset dataset = variable(out, name + "Position", name.charAt(0) + "CI", positions);
    dataset.putAttribute(
        "Type", convention(dataset, profile, count) ? "spherical harmonics" : "spherical");
    dataset.putAttribute("Units", "degree, degree, metre");
  }

  private static void cartesian(WritableDataset dataset) {
    dataset.putAttribute("Type", "cartesian");
    dataset.putAttribute("Units", "metre");
  }
}
