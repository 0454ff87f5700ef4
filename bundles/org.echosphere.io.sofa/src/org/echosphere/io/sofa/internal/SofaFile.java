package org.echosphere.io.sofa.internal;

import static org.echosphere.api.Text.format;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Rewiring;
import org.echosphere.io.hdf.ArrayAxes;
import org.echosphere.io.hdf.HdfArrays;
import org.echosphere.io.hdf.HdfAttributes;
import org.echosphere.io.hdf.NumberArray;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/** The variables of an open SOFA file, read as the conventions define them. */
final class SofaFile {
  private final Path file;
  private final HdfFile hdf;
  private final NumberArray samples;
  private final int timeAxis;

  SofaFile(Path file, HdfFile hdf) throws IOException {
    this.file = file;
    this.hdf = hdf;
    if (!attribute("Conventions").equals("SOFA") && attribute("SOFAConventions").isEmpty()) {
      throw fault("is an HDF5 file, but not SOFA");
    }
    if (!has("Data.IR")) {
      throw fault(
          "holds no impulse responses: it is %s with the data type %s",
          Text.quote(attribute("SOFAConventions")), Text.quote(attribute("DataType")));
    }
    samples = array("Data.IR");
    int rank = samples.shape().length;
    if (rank != 3 && rank != 4) {
      throw fault("has a Data.IR of %d axes, not M×R×N or M×R×N×E", rank);
    }
    timeAxis = rank == 4 && hasEmittersBeforeTime() ? 3 : 2;
  }

  /**
   * FIR-E is M×R×N×E, and the older FIRE is M×R×E×N. The axes' own labels, where present, overrule
   * that.
   */
  private boolean hasEmittersBeforeTime() {
    Attribute labels = HdfAttributes.find(hdf.getChild("Data.IR"), "DIMENSION_LIST").orElse(null);
    Node emitters = hdf.getChild("E");
    Node time = hdf.getChild("N");
    if (labels != null
        && emitters != null
        && time != null
        && labels.getData() instanceof Object[] axes
        && axes.length == 4
        && axes[2] instanceof long[] third
        && third.length == 1
        && (third[0] == emitters.getAddress() || third[0] == time.getAddress())) {
      return third[0] == emitters.getAddress();
    }
    return attribute("DataType").equalsIgnoreCase("FIRE");
  }

  String attribute(String name) {
    return HdfArrays.text(hdf, name);
  }

  String attribute(String variable, String name) {
    return HdfArrays.text(hdf.getChild(variable), name).toLowerCase(Locale.ROOT);
  }

  boolean has(String variable) {
    return HdfArrays.isNumeric(hdf.getChild(variable));
  }

  int measurements() {
    return samples.shape()[0];
  }

  NumberArray samples() {
    return samples;
  }

  double sampleRateHz(int measurement) throws IOException {
    if (!has("Data.SamplingRate")) {
      throw fault("has no Data.SamplingRate");
    }
    return row("Data.SamplingRate", measurement)[0];
  }

  int emitters() {
    return samples.shape().length == 3 ? 1 : samples.shape()[5 - timeAxis];
  }

  /**
   * One measurement's responses, each moved by its Data.Delay: of one emitter, or with -1 of all.
   */
  Responses responses(int measurement, int emitter) throws IOException {
    int[] fixed = new int[samples.shape().length];
    fixed[0] = measurement;
    if (emitter >= 0) {
      fixed[5 - timeAxis] = emitter;
    }
    Responses stored =
        new ArrayAxes(fixed.length == 3 || emitter >= 0 ? -1 : 5 - timeAxis, 1, timeAxis, fixed)
            .responses(file, samples, sampleRateHz(measurement));
    int drivers = stored.drivers();
    int microphones = stored.microphones();
    Limits.check(
        FileNames.name(file),
        (long) microphones * emitters(),
        Limits.SAMPLES,
        "responses in a measurement");
    double[] delays = delays(measurement, microphones, emitters());
    double longest = Arrays.stream(delays).max().orElseThrow();
    if (Arrays.stream(delays).allMatch(delay -> delay == 0)) {
      return stored;
    }
    Rewiring.Source[][] sources = new Rewiring.Source[drivers][microphones];
    for (int d = 0; d < drivers; d++) {
      for (int m = 0; m < microphones; m++) {
        sources[d][m] = new Rewiring.Source(d, m, 1, delays[m * emitters() + Math.max(d, emitter)]);
      }
    }
    return Rewiring.of(stored, sources, stored.length() + (int) Math.ceil(Math.max(0, longest)));
  }

  /** Data.Delay in samples, by receiver and then emitter. */
  double[] delays(int measurement, int receivers, int emitters) throws IOException {
    double[] given = has("Data.Delay") ? row("Data.Delay", measurement) : new double[1];
    if (Arrays.stream(given).anyMatch(delay -> !(Math.abs(delay) <= Limits.SAMPLES))) {
      throw fault("has a Data.Delay that is not a plausible number of samples");
    }
    boolean same = Arrays.stream(given).distinct().count() == 1;
    if (!same && given.length != receivers && given.length != receivers * emitters) {
      throw fault(
          "has %d values in Data.Delay for %d receivers and %d emitters",
          given.length, receivers, emitters);
    }
    return IntStream.range(0, receivers * emitters)
        .mapToDouble(i -> given[same ? 0 : given.length == receivers ? i / emitters : i])
        .toArray();
  }

  /** The values of an I… or M… variable for one measurement. */
  double[] row(String variable, int measurement) throws IOException {
    return slice(variable, 0, measurement);
  }

  /** The ListenerPosition or the SourcePosition. */
  Optional<Vector3> place(String object, int measurement) throws IOException {
    return point(object + "Position", object + "Position", measurement);
  }

  /** An IC or MC variable, as Cartesian metres. */
  private Optional<Vector3> point(String variable, String describedBy, int measurement)
      throws IOException {
    if (!has(variable)) {
      return Optional.empty();
    }
    NumberArray array = array(variable);
    double[] values = array.shape().length == 1 ? array.flat() : row(variable, measurement);
    return Optional.of(points(variable, describedBy, values).getFirst());
  }

  /** An RCI, RCM or RC variable, or its like for emitters; empty if it is absent. */
  List<Vector3> positions(String variable, int measurement) throws IOException {
    if (!has(variable)) {
      return List.of();
    }
    int[] shape = array(variable).shape();
    if (shape.length > 1 && shape[1] != 3) {
      throw fault("has a %s whose second axis is not the three coordinates", variable);
    }
    return points(
        variable,
        variable,
        shape.length == 3 ? slice(variable, 2, measurement) : array(variable).flat());
  }

  /** From the axes of the Listener or the Source to those of the room. */
  Rotation orientation(String object, int measurement) throws IOException {
    String view = object + "View";
    String up = object + "Up";
    Vector3 front = point(view, view, measurement).orElse(Direction.FRONT.vector());
    Vector3 top =
        point(up, attribute(up, "Type").isEmpty() ? view : up, measurement)
            .orElse(Direction.UP.vector());
    if (!(front.cross(top).length() > 1e-6 * front.length() * top.length())) {
      if (has(up) && front.length() > 0 && top.length() > 0) {
        throw fault("has a %s that is parallel to its %s", view, up);
      }
      return front.cross(Direction.UP.vector()).length() > 0
          ? Rotation.fromViewAndUp(front.direction(), Direction.UP)
          : Rotation.NONE;
    }
    return Rotation.fromViewAndUp(front.direction(), top.direction());
  }

  InputException fault(String pattern, Object... values) {
    return new InputException(FileNames.name(file) + " " + format(pattern, values) + ".");
  }

  private List<Vector3> points(String variable, String describedBy, double[] values) {
    if (values.length == 0
        || values.length % 3 != 0
        || Arrays.stream(values).anyMatch(value -> !(Math.abs(value) < 1e9))) {
      throw fault("has a %s that is not a list of finite coordinates", variable);
    }
    String type = attribute(describedBy, "Type");
    String units = attribute(describedBy, "Units");
    if (!type.isEmpty() && !type.startsWith("cartesian") && !type.startsWith("spherical")) {
      throw fault("has a %s of the unknown type %s", variable, Text.quote(type));
    }
    boolean spherical = type.startsWith("spherical") || type.isEmpty() && units.contains("deg");
    double angle = units.contains("rad") ? 180 / Math.PI : 1;
    double length =
        units.contains("milli") || units.endsWith("mm")
            ? 1e-3
            : units.contains("centi") || units.endsWith("cm") ? 1e-2 : 1;
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < values.length; i += 3) {
      Vector3 raw = new Vector3(values[i], values[i + 1], values[i + 2]);
      // Many files wrongly label the default view (1, 0, 0) and up (0, 0, 1) as spherical.
      boolean mislabelled =
          !variable.endsWith("Position") && raw.z() == 0 && raw.length() <= 1.001
              || variable.endsWith("Up")
                  && raw.equals(Direction.UP.vector())
                  && attribute(variable, "Type").isEmpty();
      if (spherical
          && variable.matches("(Receiver|Emitter)Position")
          && Math.abs(raw.y() * angle) > 90.01) {
        throw fault(
            "has an elevation of %.1f° in %s. SOFA allows -90° to 90°; is it a colatitude?"
                + " Correct the file",
            raw.y() * angle, variable);
      }
      points.add(
          (spherical && !mislabelled
                  ? Direction.fromAzimuthElevation(raw.x() * angle, raw.y() * angle)
                      .times(raw.z() == 0 && !variable.endsWith("Position") ? 1 : raw.z())
                  : raw)
              .times(length));
    }
    return points;
  }

  private double[] slice(String variable, int axis, int measurement) throws IOException {
    NumberArray array = array(variable);
    int[] size = array.shape().clone();
    int[] offset = new int[size.length];
    if (array.count() == 0 || size[axis] != 1 && size[axis] != measurements()) {
      throw fault("has %d entries in %s for %d measurements", size[axis], variable, measurements());
    }
    offset[axis] = size[axis] == 1 ? 0 : measurement;
    size[axis] = 1;
    return array.flat(offset, size);
  }

  private NumberArray array(String variable) throws IOException {
    return HdfArrays.of(file, hdf.getDatasetByPath(variable));
  }
}
