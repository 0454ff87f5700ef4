package org.echosphere.io.sofa.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Calibration;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/**
 * A profile as the standard fields of a SOFA file state it: rotation, positions, Ambisonic
 * convention and description.
 */
record StandardFields(HardwareProfile profile, int channels) {
  private Calibration calibration() {
    List<String> keys = List.of("rotation_deg", "channel_order");
    return Calibration.of(
        new Arguments("", Calibration.PARAMETERS, profile.parameters().only(keys::contains)),
        channels);
  }

  Rotation rotation() {
    return calibration().rotation();
  }

  /**
   * Each element's place, in the profile's order or in that of the channels. The origin stands for
   * unknown ones.
   */
  List<Vector3> positions(boolean byChannel) {
    double radius = Text.parseNumber("radius_m", profile.parameters().get("radius_m").orElse("0"));
    List<Vector3> positions = new ArrayList<>(Collections.nCopies(channels, Vector3.ZERO));
    List<Calibration.Channel> wiring = calibration().channels();
    for (int i = 0; i < Math.min(channels, profile.elements().size()); i++) {
      Element element = profile.elements().get(i);
      positions.set(
          byChannel ? wiring.get(i).index() : i,
          element.hasRadius() ? element.position() : element.direction().times(radius));
    }
    return positions;
  }

  /** The channel order and the normalisation of an encoded signal; else empty. */
  List<String> convention(Catalog catalog) {
    return catalog.all(ArrayModel.class).stream()
        .filter(model -> model.descriptor().id().equals(profile.model()))
        .flatMap(model -> model.call(service -> service.encoding(profile)).stream())
        .map(
            encoding ->
                switch (encoding) {
                  case FUMA -> List.of("fuma", "fuma");
                  case N3D -> List.of("acn", "n3d");
                  case AMBIX -> List.of("acn", "sn3d");
                })
        .findFirst()
        .orElse(List.of());
  }

  /** Words that {@link ProfileGuessing} reads back. */
  String description(Catalog catalog) {
    List<String> convention = convention(catalog);
    Settings keys = profile.parameters();
    return switch (profile.model()) {
      case "rigid-sphere" -> "rigid sphere";
      case "open-sphere" -> "open sphere, " + keys.get("pattern").orElse("omnidirectional");
      case "free-field" -> "free-field array, omnidirectional";

      case "spherical-caps" -> {
        String membrane =
            keys.get("membrane_diameter_m")
                .map(size -> Text.parseNumber("membrane_diameter_m", size))
                .map(metres -> format(", %s%.6f m", ProfileGuessing.MEMBRANE, metres))
                .orElse("");
        yield "caps on a rigid sphere, "
            + keys.get("drive").orElse("voltage")
            + " drive"
            + membrane;
      }
      default ->
          convention.isEmpty() ? "not stated" : "Ambisonics, " + String.join(", ", convention);
    };
  }
}
