package org.echosphere.io.sofa.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Parameter;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.io.hdf.HdfArrays;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Component;

/**
 * An array described by anechoic responses from many directions, which are fitted with harmonics.
 */
@Component
public final class MeasuredArrayModel implements ArrayModel {
  private static final double WORST_CONDITIONING = 30;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "measured",
        "Measured",
        "Steering from an anechoic SOFA file: one measurement per source direction, one receiver"
            + " per channel",
        "",
        Parameter.text("file", "The SOFA file, relative to the profile"),
        Parameter.integer(
            "order",
            1,
            Limits.ORDER,
            "Order of the fit; the highest that the directions support, up to 14"),
        Parameter.number(
            "latency_ms",
            "ms",
            0,
            1000,
            "When the wave passes the centre in these responses; from the facing receivers'"
                + " peaks"));
  }

  @Override
  public SphericalArray build(HardwareProfile profile, Arguments arguments, int channels) {
    Path file = FileNames.resolve(profile.folder(), arguments.text("file"));
    if (!Files.isRegularFile(file)) {
      throw new InputException("The anechoic responses " + file + " are missing.");
    }
    return HdfArrays.with(file, hdf -> fit(new SofaFile(file, hdf), arguments));
  }

  private static SphericalArray fit(SofaFile sofa, Arguments arguments) throws IOException {
    int[] shape = sofa.samples().shape();
    if (shape.length == 4 && shape[3] != 1) {
      throw sofa.fault(
          "has several emitters; a measured array needs one source direction per measurement");
    }
    int count = shape[0];
    int receivers = shape[1];
    int taps = shape[2];
    double rate = sofa.sampleRateHz(0);
    Limits.checkShape("The anechoic file", 1, receivers, taps, rate);
    double[] samples = sofa.samples().flat();
    if (!Arrays.stream(samples).allMatch(Double::isFinite)) {
      throw sofa.fault("holds samples that are not finite");
    }
    List<Direction> directions = new ArrayList<>();
    double[][] delays = new double[count][];
    for (int m = 0; m < count; m++) {
      Vector3 offset =
          sofa.place("Source", m)
              .orElse(Vector3.ZERO)
              .minus(sofa.place("Listener", m).orElse(Vector3.ZERO));
      if (offset.length() == 0) {
        throw sofa.fault("gives no source direction for measurement %d", m + 1);
      }
      directions.add(sofa.orientation("Listener", m).inverse().apply(offset.direction()));
      delays[m] = sofa.delays(m, receivers, 1);
    }
    List<Element> elements =
        sofa.positions("ReceiverPosition", 0).stream().map(Element::at).toList();
    if (elements.size() != receivers) {
      throw sofa.fault(
          "has %d entries in ReceiverPosition for %d receivers", elements.size(), receivers);
    }
    AnechoicResponses anechoic = new AnechoicResponses(samples, delays, receivers, taps, rate);
    double centre =
        arguments.has("latency_ms")
            ? arguments.number("latency_ms") * rate / 1000
            : anechoic.centreSample(directions, elements);
    int order = order(sofa, directions, arguments);
    return anechoic.expand(
        ComplexMatrix.ofReal(Harmonics.at(order, directions)).pseudoInverse(1e-9),
        elements,
        centre);
  }

  private static int order(SofaFile sofa, List<Direction> directions, Arguments arguments) {
    int wanted =
        (int) arguments.number("order", Math.min(14, Harmonics.orderFor(directions.size())));
    for (int order = wanted; order >= 1 && (order == wanted || !arguments.has("order")); order--) {
      if (ComplexMatrix.ofReal(Harmonics.at(order, directions)).conditioning()
          < WORST_CONDITIONING) {
        return order;
      }
    }
    throw sofa.fault(
        "has too few source directions, or leaves too much of the sphere bare, for order %d",
        arguments.has("order") ? wanted : 1);
  }
}
