package org.echosphere.simulator.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Octaves;
import org.echosphere.api.Text;
import org.echosphere.api.room.Shoebox;

/**
 * A wall's absorption and scattering in a simulated room.
 *
 * @param coefficient of the pressure at every frequency, with its sign
 * @param kept the energy that is not absorbed, besides that coefficient
 * @param scattering the share of the kept energy that is not mirrored, at 1 kHz
 */
record WallMaterial(double coefficient, OctaveSpectrum kept, double scattering) {
  /** Typical absorption from 125 Hz to 8 kHz, and then the scattering at 1 kHz. */
  private static final Map<String, double[]> MATERIALS =
      Map.of(
          "concrete", new double[] {0.01, 0.01, 0.02, 0.02, 0.02, 0.03, 0.04, 0.05},
          "plaster", new double[] {0.14, 0.1, 0.06, 0.05, 0.04, 0.04, 0.05, 0.08},
          "glass", new double[] {0.18, 0.06, 0.04, 0.03, 0.02, 0.02, 0.02, 0.04},
          "wood", new double[] {0.2, 0.15, 0.1, 0.08, 0.08, 0.08, 0.1, 0.12},
          "carpet", new double[] {0.03, 0.08, 0.15, 0.3, 0.45, 0.55, 0.6, 0.1},
          "curtain", new double[] {0.1, 0.3, 0.45, 0.6, 0.65, 0.6, 0.6, 0.25},
          "tiles", new double[] {0.25, 0.35, 0.5, 0.65, 0.7, 0.7, 0.65, 0.1},
          "shelves", new double[] {0.15, 0.2, 0.25, 0.3, 0.3, 0.35, 0.35, 0.45});

  private static final int WALLS = 6;

  /** Even the roughest wall mirrors a little. */
  private static final double MOST_SCATTERING = 0.9;

  static List<String> names() {
    return MATERIALS.keySet().stream().sorted().toList();
  }

  /** A scene's six materials, in the order of {@link Shoebox#walls}. */
  static List<WallMaterial> of(Arguments arguments) {
    List<WallMaterial> materials = unscattered(arguments);
    if (!arguments.has("scattering")) {
      return materials;
    }
    double[] scattering = forEachWall(arguments, "scattering", 1);
    return IntStream.range(0, WALLS)
        .mapToObj(
            wall ->
                new WallMaterial(
                    materials.get(wall).coefficient, materials.get(wall).kept, scattering[wall]))
        .toList();
  }

  private static List<WallMaterial> unscattered(Arguments arguments) {
    if (arguments.has("materials") && arguments.has("absorption")) {
      throw new InputException("The scene has both materials and absorption. Give one of them.");
    }
    if (arguments.has("materials")) {
      List<String> names = List.of(arguments.text("materials").split("\\s*,\\s*", -1));
      if (names.size() != 1 && names.size() != WALLS) {
        throw new InputException(
            "The scene's materials must name one material or six, but names " + names.size() + ".");
      }
      return IntStream.range(0, WALLS)
          .mapToObj(wall -> named(names.get(wall % names.size())))
          .toList();
    }
    if (arguments.has("absorption")) {
      double[] absorption = forEachWall(arguments, "absorption", OctaveSpectrum.BANDS);
      return IntStream.range(0, WALLS)
          .mapToObj(
              wall ->
                  new WallMaterial(
                      1,
                      OctaveSpectrum.ofEnergy(
                          band -> 1 - absorption[wall * OctaveSpectrum.BANDS + band]),
                      0))
          .toList();
    }
    return Arrays.stream(forEachWall(arguments, "reflection", 1))
        .mapToObj(coefficient -> new WallMaterial(coefficient, OctaveSpectrum.FLAT, 0))
        .toList();
  }

  static WallMaterial named(String name) {
    double[] figures = MATERIALS.get(name.toLowerCase(Locale.ROOT));
    if (figures == null) {
      throw new InputException(
          "The scene's materials name "
              + Text.quote(name)
              + ", which is none of "
              + String.join(", ", names())
              + "."
              + Text.suggestion(name, names()));
    }
    return new WallMaterial(
        1, OctaveSpectrum.ofEnergy(band -> 1 - figures[band]), figures[OctaveSpectrum.BANDS]);
  }

  /** A list that is given once for all walls, or for each of them. */
  private static double[] forEachWall(Arguments arguments, String key, int count) {
    double[] given = arguments.numbers(key);
    return given.length == count
        ? IntStream.range(0, WALLS * count).mapToDouble(i -> given[i % count]).toArray()
        : arguments.numbers(key, WALLS * count);
  }

  /** The mirrored share of the kept energy. Scattering grows with the root of the frequency. */
  OctaveSpectrum mirrored() {
    return OctaveSpectrum.ofEnergy(
        band ->
            1
                - Math.min(
                    MOST_SCATTERING,
                    scattering * Math.sqrt(Octaves.CENTRES_HZ.get(band) / 1000.0)));
  }
}
