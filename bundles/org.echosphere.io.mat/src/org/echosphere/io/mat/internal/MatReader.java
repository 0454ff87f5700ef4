package org.echosphere.io.mat.internal;

import static org.echosphere.api.Text.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.Text;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.Responses;
import org.echosphere.io.hdf.ArrayAxes;
import org.echosphere.io.hdf.NumberArray;
import org.osgi.service.component.annotations.Component;

/** Reads the struct that SOFiA and miro save, or a plain array whose axes the user names. */
@Component
public final class MatReader implements ResponseReader {

  private static final List<String> AXES = List.of("time", "mic", "driver");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "mat",
        "MATLAB",
        "MAT 5 and 7.3: the SOFiA and miro struct, or a plain array",
        "",
        Parameter.text("variable", "The array or SOFiA struct to read; a field is STRUCT.FIELD"),
        Parameter.text(
            "axes", "What a plain array's axes are, in MATLAB's order, such as time,mic,driver"),
        Parameter.number(
            "rate",
            "Hz",
            Limits.SAMPLE_RATE_HZ.low(),
            Limits.SAMPLE_RATE_HZ.high(),
            "Sample rate of a plain array; from a variable named fs"));
  }

  @Override
  public Certainty recognises(Path file) {
    return Certainty.bySignature(file, "MATLAB");
  }

  @Override
  public List<String> extensions() {
    return List.of("mat");
  }

  @Override
  public Measurement read(List<Path> files, Arguments arguments, int drivers) {
    Path file = files.getFirst();
    try {
      Map<String, MatVariable> variables = new LinkedHashMap<>();
      variables(file).forEach(variable -> variables.put(variable.name(), variable));
      String chosen = arguments.has("variable") ? arguments.text("variable") : "";
      List<String> structs =
          variables.keySet().stream()
              .filter(name -> chosen.isEmpty() || name.startsWith(chosen + "."))
              .filter(name -> chosen.isEmpty() || name.lastIndexOf('.') == chosen.length())
              .filter(name -> SofiaStruct.isStruct(new StructFields(variables, name)))
              .toList();
      if (structs.size() == 1) {
        return SofiaStruct.read(file, new StructFields(variables, structs.getFirst()));
      }
      if (!variables.containsKey(chosen)) {
        throw new InputException(whatItHolds(chosen, variables));
      }
      return plain(file, new StructFields(variables, chosen), arguments);
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).contains(FileNames.name(file))
          ? e
          : new InputException(FileNames.name(file) + ": " + e.getMessage(), e);
    }
  }

  private static List<MatVariable> variables(Path file) throws IOException {
    String header;
    try (InputStream in = Files.newInputStream(file)) {
      header = new String(in.readNBytes(128), StandardCharsets.ISO_8859_1);
    }
    if (header.startsWith("MATLAB 7.3")
        || header.endsWith("\0\2IM")
        || header.startsWith("HDF", 1)) {
      return Mat73File.variables(file);
    }
    if (header.length() < 128 || !header.endsWith("IM") && !header.endsWith("MI")) {
      throw new InputException(
          "This is not a MAT file of version 5 or 7.3. Save it with save -v7.");
    }
    return Mat5File.variables(
        file, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  private static String whatItHolds(String chosen, Map<String, MatVariable> variables) {
    String held =
        variables.values().stream()
            .limit(8)
            .map(MatVariable::toString)
            .collect(Collectors.joining(", "));
    boolean object =
        variables.values().stream().anyMatch(variable -> variable.kind().contains("class object"));
    String fault =
        chosen.isEmpty()
            ? "This MAT file is not one SOFiA or miro struct."
            : "There is no array "
                + Text.quote(chosen)
                + "."
                + Text.suggestion(chosen, variables.keySet());
    String cure =
        object
            ? "Only MATLAB can open a class object: save struct(object) there."
            : format(
                "Name an array of responses with %s and %s.",
                Setting.mention("variable"), Setting.mention("axes"));
    String more = variables.size() > 8 ? " and more" : "";
    return format("%s It holds %s%s. %s", fault, held.isEmpty() ? "nothing" : held, more, cure);
  }

  private static Measurement plain(Path file, StructFields fields, Arguments arguments)
      throws IOException {
    MatVariable variable = fields.samples();
    NumberArray array = variable.array();
    int rank = array.shape().length;
    String written = arguments.has("axes") ? arguments.text("axes").toLowerCase(Locale.ROOT) : "";
    List<String> axes = List.of(written.replace("microphone", "mic").split("\\s*,\\s*")).reversed();
    if (axes.size() != rank
        || !AXES.containsAll(axes)
        || Set.copyOf(axes).size() != rank
        || !axes.contains("time")) {
      String example = String.join(",", AXES.subList(0, Math.clamp(rank, 1, 3)));
      throw new InputException(
          format(
              "%s must name each of the %d axes of %s once, from time, mic and driver; for example"
                  + " %1$s %s.",
              Setting.mention("axes"), rank, variable, example));
    }
    double rate =
        arguments.number(
            "rate", fields.find("fs").isPresent() ? fields.number("fs") : fields.number("Fs"));
    if (Double.isNaN(rate)) {
      throw new InputException(
          format(
              "There is no variable fs beside %s. Give the sample rate with %s.",
              variable, Setting.mention("rate")));
    }
    ArrayAxes roles =
        new ArrayAxes(
            axes.indexOf("driver"), axes.indexOf("mic"), axes.indexOf("time"), new int[rank]);
    Responses responses = roles.responses(file, array, rate);
    return new Measurement(FileNames.name(file), rate, responses, Metadata.NONE);
  }
}
