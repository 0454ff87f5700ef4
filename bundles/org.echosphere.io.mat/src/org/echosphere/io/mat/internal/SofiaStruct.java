package org.echosphere.io.mat.internal;

import static org.echosphere.api.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.MicrophoneDescription;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.io.hdf.ArrayAxes;
import org.echosphere.io.hdf.NumberArray;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;

/** The struct of a miro object, and SOFiA's own time-domain struct. */
final class SofiaStruct {
  private static final String MIRO = "irChOne";
  private static final String GRID = "quadratureGrid";

  private SofiaStruct() {}

  static boolean isStruct(StructFields fields) {
    return fields.field().equals(MIRO)
        || fields.field().equals("impulseResponses") && fields.find(GRID).isPresent();
  }

  static Measurement read(Path file, StructFields fields) throws IOException {
    boolean miro = fields.field().equals(MIRO);
    NumberArray array = fields.samples().array();
    double rate = fields.number(miro ? "fs" : "FS");
    double temperature = fields.number(miro ? "avgAirTemp" : "averageAirTemp");
    if (array.shape().length != 2 || Double.isNaN(rate)) {
      throw new InputException(
          "A SOFiA struct needs "
              + (miro
                  ? "irChOne as taps × microphones, and fs."
                  : "impulseResponses as microphones × taps, and FS."));
    }
    Responses responses =
        new ArrayAxes(-1, miro ? 0 : 1, miro ? 1 : 0, new int[2]).responses(file, array, rate);
    if (fields.text("type").matches("hrir|brir")) {
      throw new InputException(
          "This miro struct holds the responses of a dummy head ("
              + fields.text("type").toUpperCase(Locale.ROOT)
              + "), not of a microphone array.");
    }
    Metadata metadata =
        Metadata.NONE
            .withDistance(fields.number("sourceDistance"))
            .withMicrophone(geometry(fields, responses.microphones(), miro));
    return new Measurement(
        FileNames.name(file),
        rate,
        responses,
        Double.isNaN(temperature) ? metadata : metadata.withTemperature(temperature));
  }

  /** A field that is called {@code elevation} holds colatitude too. */
  private static Metadata.End geometry(StructFields fields, int microphones, boolean miro)
      throws IOException {
    double[] radius = fields.numbers("radius");
    double[] azimuth = miro ? fields.numbers("azimuth") : column(fields, 0);
    double[] colatitude =
        miro
            ? fields.numbers(fields.find("colatitude").isPresent() ? "colatitude" : "elevation")
            : column(fields, 1);
    if (azimuth.length == 0 || radius.length == 0) {
      return Metadata.End.UNKNOWN;
    }
    if (azimuth.length != microphones || colatitude.length != microphones) {
      throw new InputException(
          format(
              "%s has %d %s, but there are %d azimuths and %d elevations. It must be %s.",
              fields.field(),
              microphones,
              miro ? "columns" : "rows",
              azimuth.length,
              colatitude.length,
              miro ? "taps × microphones" : "microphones × taps"));
    }
    if (radius.length > 2 && radius.length != microphones) {
      throw new InputException(
          "There are " + radius.length + " radii for " + microphones + " microphones.");
    }
    // miro stores radians whatever its field 'angles' says, but scripts that export it may not.
    boolean claimsDegrees = fields.text("angles").equals("deg");
    double scale =
        claimsDegrees && Arrays.stream(colatitude).anyMatch(angle -> angle > 3.2)
            ? 1
            : 180 / Math.PI;
    double smallest = Arrays.stream(radius).min().orElseThrow();
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < microphones; i++) {
      if (!(Math.abs(azimuth[i] * scale) <= 720
          && colatitude[i] * scale >= -0.01
          && colatitude[i] * scale <= 180.01)) {
        throw new InputException(
            format(
                "Microphone %d has azimuth %.4g and elevation %.4g. In a SOFiA struct both are"
                    + " radians, and elevation is the colatitude, from 0 to π.",
                i + 1, azimuth[i], colatitude[i]));
      }
      Direction direction =
          Direction.fromAzimuthColatitude(azimuth[i] * scale, colatitude[i] * scale);
      // Of two radii, the first is the capsules' and the second the sphere's.
      double own = radius[radius.length == microphones ? i : 0];
      elements.add(
          own > smallest && own < Double.POSITIVE_INFINITY
              ? Element.at(direction.times(own))
              : Element.toward(direction));
    }
    return device(fields, elements, smallest);
  }

  private static double[] column(StructFields fields, int index) throws IOException {
    double[] grid = fields.numbers(GRID);
    int rows = grid.length == 0 ? 0 : fields.find(GRID).orElseThrow().sizes().getFirst();
    return (index + 1) * rows > grid.length
        ? new double[0]
        : Arrays.copyOfRange(grid, index * rows, (index + 1) * rows);
  }

  private static Metadata.End device(StructFields fields, List<Element> elements, double radius)
      throws IOException {
    double scatterer = fields.number("scatterer");
    Optional<String> pattern = MicrophoneDescription.pattern(fields.text("microphone"));
    boolean directional = pattern.filter(name -> name.endsWith("cardioid")).isPresent();
    boolean open = scatterer == 0 || Double.isNaN(scatterer) && directional;
    Settings parameters = Settings.NONE.with("radius_m", radius);
    String caveat = "";
    if (open && pattern.isEmpty()) {
      caveat =
          "The file describes an open array, whose capsules were taken as omnidirectional. Give "
              + Keys.MIC
              + " if they are not.";
    } else if (Double.isNaN(scatterer)) {
      caveat =
          "The file has no field 'scatterer', so "
              + (open ? "an open" : "a rigid")
              + " sphere was assumed. Give "
              + Keys.MIC_MODEL
              + (open ? " rigid-sphere if it is rigid." : " open-sphere if it is open.");
    } else if (!open && directional) {
      caveat =
          "The file has "
              + pattern.orElseThrow()
              + " capsules on a rigid sphere. They were taken as pressure capsules, since no model"
              + " has such.";
    }
    return new Metadata.End(
        new HardwareProfile(
            elements.size() + " capsules, from the file",
            open ? "open-sphere" : "rigid-sphere",
            open && directional ? parameters.with("pattern", pattern.orElseThrow()) : parameters,
            elements),
        caveat,
        Rotation.NONE);
  }
}
