package org.echosphere.io.sofa.internal;

import static org.echosphere.api.Text.format;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.Limits;
import org.echosphere.api.Notice;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.SeveralMeasurementsException;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.Responses;
import org.echosphere.io.hdf.HdfArrays;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads one measurement of a SOFA file, and only that slice of it. */
@Component
public final class SofaReader implements ResponseReader {
  private final Documents documents;
  private final Catalog catalog;

  /**
   * A reader that parses embedded profiles, and asks the catalog's array models what is encoded.
   */
  @Activate
  public SofaReader(@Reference Documents documents, @Reference Catalog catalog) {
    this.catalog = catalog;
    this.documents = documents;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "sofa",
        "SOFA",
        "SingleRoomDRIR, SingleRoomSRIR, SingleRoomMIMOSRIR, GeneralFIR and GeneralFIR-E",
        "AES69, Spatial acoustic data file format",
        Parameter.integer(
            MEASUREMENT, 1, Integer.MAX_VALUE, "Which of the file's measurements to read, from 1"),
        Parameter.choice(
                "frame",
                "Whether directions are in the room's axes or in each array's own",
                "room",
                "array")
            .orElse("room"));
  }

  @Override
  public Certainty recognises(Path file) {
    return Certainty.bySignature(file, "\u0089HDF");
  }

  @Override
  public List<String> extensions() {
    return List.of("sofa");
  }

  @Override
  public int measurements(Path file) {
    return HdfArrays.with(file, hdf -> count(arrayMeasurements(file, hdf), 0));
  }

  @Override
  public Measurement read(List<Path> files, Arguments arguments, int drivers) {
    Path file = files.getFirst();
    return HdfArrays.with(
        file, hdf -> read(file, arrayMeasurements(file, hdf), arguments, drivers));
  }

  private Measurement read(Path file, SofaFile sofa, Arguments arguments, int drivers)
      throws IOException {
    int count = count(sofa, drivers);
    int chosen = (int) arguments.number(MEASUREMENT, 1) - 1;
    if (chosen >= count || count > 1 && !arguments.has(MEASUREMENT)) {
      String held = count == 1 ? "1 measurement" : count + " measurements";
      String why =
          count > sofa.measurements() ? ", since its emitters are separate loudspeakers" : "";
      throw new SeveralMeasurementsException(
          format(
              "%s holds %s%s. Choose one with %s, from 1 to %d, or",
              FileNames.name(file), held, why, Setting.mention("measurement"), count),
          "take them all with batch or room");
    }
    int each = count / sofa.measurements();
    int index = chosen / each;
    Responses responses = sofa.responses(index, each > 1 ? chosen % each : -1);
    SofaGeometry geometry = new SofaGeometry(sofa, index, documents, catalog);
    Metadata metadata =
        framed(
            geometry.microphone(responses.microphones()),
            geometry.loudspeaker(responses.drivers()),
            arguments.text("frame").equals("room"));
    Optional<Vector3> source = geometry.source(responses.drivers() == 1 ? chosen % each : -1);
    Optional<Vector3> listener = sofa.place("Listener", index);
    if (source.isPresent() && listener.isPresent()) {
      metadata = metadata.withDistance(source.get().minus(listener.get()).length());
    }
    if (listener.isPresent() && arguments.text("frame").equals("room")) {
      metadata = metadata.withMicrophonePlace(listener.get());
    }
    // The conventions' default temperature is 0 K, which means that none was entered.
    double temperature = sofa.has("RoomTemperature") ? sofa.row("RoomTemperature", index)[0] : 0;
    if (temperature != 0) {
      boolean celsius = sofa.attribute("RoomTemperature", "Units").contains("celsius");
      metadata = metadata.withTemperature(celsius ? temperature : temperature - 273.15);
    }
    String name = FileNames.name(file) + (count > 1 ? " #" + (chosen + 1) : "");
    return new Measurement(name, sofa.sampleRateHz(index), responses, metadata);
  }

  /**
   * Emitters that lie far apart are loudspeakers of their own, unless the user names an array of so
   * many drivers.
   */
  private static int count(SofaFile sofa, int drivers) throws IOException {
    boolean separate =
        sofa.emitters() > 1
            && drivers != sofa.emitters()
            && sofa.measurements() > 0
            && SofaGeometry.areSeparate(sofa);
    long count = (long) sofa.measurements() * (separate ? sofa.emitters() : 1);
    Limits.check("The SOFA file", count, Integer.MAX_VALUE, "measurements");
    return (int) count;
  }

  private static SofaFile arrayMeasurements(Path file, HdfFile hdf) throws IOException {
    SofaFile sofa = new SofaFile(file, hdf);
    String conventions = sofa.attribute("SOFAConventions");
    if (sofa.samples().shape()[1] == 2 && conventions.matches(".*(HRIR|BRIR|Headphone).*")) {
      throw sofa.fault(
          "holds head-related responses (%s: 2 ears, %d measurements), not those of a microphone"
              + " array in a room",
          Text.shorten(conventions), sofa.measurements());
    }
    return sofa;
  }

  private static Metadata framed(Metadata.End microphone, Metadata.End loudspeaker, boolean room) {
    if (!room) {
      return Metadata.NONE
          .withMicrophone(unturned(microphone))
          .withLoudspeaker(unturned(loudspeaker));
    }
    Metadata metadata = Metadata.NONE.withMicrophone(microphone).withLoudspeaker(loudspeaker);
    return microphone.orientation().isNone() && loudspeaker.orientation().isNone()
        ? metadata
        : metadata.withWarning(
            Notice.of(
                "room-axes",
                "ListenerView or SourceView turns an array, so directions are given in the room's"
                    + " axes. Give "
                    + Setting.mention("frame")
                    + " array for each array's own axes."));
  }

  private static Metadata.End unturned(Metadata.End end) {
    return new Metadata.End(end.profile(), end.caveat(), Rotation.NONE);
  }
}
