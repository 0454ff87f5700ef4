package org.echosphere.io.text.internal;

import static org.echosphere.api.Text.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Text;
import org.echosphere.math.Direction;

/**
 * A row of named cells, from a CSV file or a JSON object. A name is a quantity and, optionally, its
 * unit: {@code Azimuth (deg)}, {@code azimuth_rad} and {@code azimuth} all name the azimuth.
 */
record NamedCells(String place, Map<String, String> cells) {
  /** One radian in degrees. */
  private static final double RAD = 180 / Math.PI;

  private static final Map<String, Double> ANGLES =
      Map.of("", 1.0, "_deg", 1.0, "_degree", 1.0, "_degrees", 1.0, "_rad", RAD, "_radians", RAD);
  private static final Map<String, Double> LENGTHS =
      Map.of("", 1.0, "_m", 1.0, "_cm", 0.01, "_mm", 0.001);

  static NamedCells of(JsonNode node) {
    Map<String, String> cells = new LinkedHashMap<>();
    node.settings().values().forEach((name, value) -> cells.put(key(name), value));
    return new NamedCells(node.place(), cells);
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", "");
  }

  /** Every name that a list of angles and lengths can have. */
  static List<String> names(List<String> angles, List<String> lengths) {
    return Stream.concat(
            angles.stream().flatMap(angle -> ANGLES.keySet().stream().map(angle::concat)),
            lengths.stream().flatMap(length -> LENGTHS.keySet().stream().map(length::concat)))
        .sorted()
        .toList();
  }

  OptionalDouble number(String name) {
    return quantity(name, Map.of("", 1.0));
  }

  OptionalDouble degrees(String name) {
    return quantity(name, ANGLES);
  }

  OptionalDouble metres(String name) {
    return quantity(name, LENGTHS);
  }

  /**
   * The direction in the cells PREFIXazimuth and PREFIXelevation or PREFIXcolatitude, if there is
   * one.
   */
  Optional<Direction> direction(String prefix) {
    OptionalDouble azimuth = degrees(prefix + "azimuth");
    OptionalDouble elevation = degrees(prefix + "elevation");
    OptionalDouble colatitude = degrees(prefix + "colatitude");
    if (azimuth.isEmpty() && elevation.isEmpty() && colatitude.isEmpty()) {
      return Optional.empty();
    }
    if (azimuth.isEmpty() || elevation.isEmpty() && colatitude.isEmpty()) {
      throw fault(
          format("needs %sazimuth_deg, with %1$selevation_deg or %1$scolatitude_deg", prefix));
    }
    double up = elevation.orElseGet(() -> 90 - colatitude.orElseThrow());
    if (colatitude.isPresent() && Math.abs(up + colatitude.getAsDouble() - 90) > 0.1) {
      throw fault("has an elevation and a colatitude that disagree");
    }
    if (Math.abs(up) > 90.01) {
      throw fault(
          elevation.isPresent()
              ? "has an elevation of "
                  + Text.number(up)
                  + "°, outside -90° to 90°. If it counts down from the top, call it colatitude_deg"
              : "has a colatitude outside 0° to 180°. If it counts up from the horizon, call it"
                  + " elevation_deg");
    }
    return Optional.of(Direction.fromAzimuthElevation(azimuth.getAsDouble(), up));
  }

  InputException fault(String what) {
    return new InputException(place + " " + what + ".");
  }

  private OptionalDouble quantity(String name, Map<String, Double> units) {
    List<String> present =
        units.keySet().stream()
            .filter(unit -> !cells.getOrDefault(name + unit, "").isBlank())
            .toList();
    if (present.isEmpty()) {
      return OptionalDouble.empty();
    }
    if (present.size() > 1) {
      throw fault("gives " + name + " twice");
    }
    String unit = present.getFirst();
    // No angle, radius or channel number is written with thousands, so a comma is a decimal comma.
    double value =
        Text.parseNumber(
            place + ", " + name + unit + ",",
            cells.get(name + unit).replace(',', '.').replace("°", ""));
    if (Math.abs(value) > 1e6) {
      throw fault("has a " + name + " far too large to be real");
    }
    return OptionalDouble.of(value * units.get(unit));
  }
}
