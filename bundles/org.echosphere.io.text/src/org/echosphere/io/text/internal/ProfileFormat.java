package org.echosphere.io.text.internal;

import static org.echosphere.api.Text.format;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/** Hardware profiles as JSON, and their elements as JSON or CSV. */
final class ProfileFormat {
  private static final List<String> GEOMETRY =
      NamedCells.names(
          List.of("azimuth", "elevation", "colatitude"), List.of("radius", "x", "y", "z"));
  private static final List<String> LABELS =
      List.of("channel", "name", "label", "note", "comment", "weight");

  private ProfileFormat() {}

  static HardwareProfile read(JsonNode node, String fallbackName, Path folder, Path... file) {
    String model = node.checkFormat().get("model").text().strip().toLowerCase(Locale.ROOT);
    Settings parameters = node.settings("format", "name", "model", "elements", "folder");
    Path home =
        node.find("folder")
            .map(written -> FileNames.resolve(folder, written.text()))
            .orElse(folder);
    List<Path> files = new ArrayList<>(List.of(file));
    JsonNode list = node.find("elements").orElse(null);
    List<NamedCells> rows;
    if (list != null && list.value().isJsonPrimitive()) {
      files.add(FileNames.resolve(home, list.text()));
      rows = Csv.rows(files.getLast(), GEOMETRY, "azimuth_deg,elevation_deg");
    } else {
      rows = node.list("elements", NamedCells::of);
    }
    Limits.check(node.place(), rows.size(), Limits.MICROPHONES, "elements");
    List<Element> elements = inChannelOrder(rows).stream().map(ProfileFormat::element).toList();
    // Positions on the unit sphere beside a stated radius are directions.
    if (parameters.get("radius_m").isPresent()
        && elements.stream().allMatch(element -> Math.abs(element.radiusMetres() - 1) < 0.01)) {
      elements = elements.stream().map(element -> Element.toward(element.direction())).toList();
    }
    String name = node.text("name", fallbackName);
    return new HardwareProfile(name, model, parameters, elements, home, List.copyOf(files));
  }

  private static List<NamedCells> inChannelOrder(List<NamedCells> rows) {
    if (rows.stream().allMatch(row -> row.number("channel").isEmpty())) {
      return rows;
    }
    List<NamedCells> sorted =
        rows.stream().sorted(Comparator.comparingDouble(ProfileFormat::channel)).toList();
    int first = channel(sorted.getFirst()) == 0 ? 0 : 1;
    for (int i = 0; i < sorted.size(); i++) {
      NamedCells row = sorted.get(i);
      if (channel(row) != first + i) {
        throw row.fault(
            format(
                "has channel %s where %d is due: a channel is missing or repeated",
                Text.number(channel(row)), first + i));
      }
    }
    return sorted;
  }

  private static double channel(NamedCells row) {
    return row.number("channel")
        .orElseThrow(() -> row.fault("has no channel number, but others do"));
  }

  private static Element element(NamedCells row) {
    for (String key : row.cells().keySet()) {
      if (GEOMETRY.contains(key) || LABELS.contains(key)) {
        continue;
      }
      String hint =
          Text.suggestion(key, GEOMETRY.stream().filter(name -> name.length() > 5).toList())
              + Text.suggestion(key, List.of("channel"));
      // A spreadsheet may have other columns, but a near miss or an unknown unit is a mistake.
      if (!hint.isEmpty() || key.matches("(azimuth|elevation|colatitude|radius|gain|delay).*")) {
        throw new InputException(
            row.place() + " has the unknown key " + Text.quote(key) + "." + hint);
      }
    }
    Optional<Direction> direction = row.direction("");
    double radius = row.metres("radius").orElse(Double.NaN);
    if (radius < 0) {
      throw row.fault("has a negative radius");
    }
    if (direction.isPresent()) {
      return new Element(direction.get(), radius);
    }
    Element placed =
        Element.at(new Vector3(coordinate(row, "x"), coordinate(row, "y"), coordinate(row, "z")));
    return Double.isNaN(radius) ? placed : new Element(placed.direction(), radius);
  }

  private static double coordinate(NamedCells row, String axis) {
    String needs = "needs azimuth_deg with elevation_deg or colatitude_deg, or else x, y and z";
    String keys = Text.shorten(String.join(", ", row.cells().keySet()));
    return row.metres(axis).orElseThrow(() -> row.fault(needs + "; it has " + keys));
  }

  /** The profile as an object. With a folder, it also says where the files that it names are. */
  static JsonObject write(HardwareProfile profile, @Nullable Path folder) {
    JsonObject object = JsonText.document();
    object.addProperty("name", profile.name());
    object.addProperty("model", profile.model());
    JsonText.addSettings(object, profile.parameters());
    if (!profile.namedFiles().isEmpty()) {
      object.addProperty(
          "folder",
          folder == null
              ? profile.folder().toAbsolutePath().toString()
              : JsonText.relative(profile.folder(), folder));
    }
    if (!profile.elements().isEmpty()) {
      object.add("elements", JsonText.array(profile.elements(), ProfileFormat::write));
    }
    return object;
  }

  private static JsonObject write(Element element) {
    JsonObject entry = ResultFormat.direction(element.direction(), 9);
    if (element.hasRadius()) {
      entry.addProperty("radius_m", element.radiusMetres());
    }
    return entry;
  }
}
