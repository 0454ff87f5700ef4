package org.echosphere.engine.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Parameter;
import org.echosphere.api.Service;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Harmonics;

/** The engine's own options. The command line and the settings form are made from these. */
final class Options {
  /** The options whose values are ids of services. */
  static final Map<String, Class<? extends Service>> SERVICES =
      Map.of(
          "smoothing",
          Smoothing.class,
          "estimator",
          DirectionEstimator.class,
          "counter",
          SourceCounter.class,
          "mapper",
          ReflectionMapper.class,
          "wall-finder",
          WallFinder.class);

  private static final int LOWEST_HZ = 0;
  private static final double HIGHEST_HZ = Limits.SAMPLE_RATE_HZ.high() / 2;
  private static final double LONGEST_MS = 1e7;

  private Options() {}

  static List<Parameter> of(Engine.Stage stage, Catalog catalog) {
    return switch (stage) {
      case SETUP -> setup(catalog);
      case ANALYZE -> analysis(catalog);
      case MAP -> map(catalog);
    };
  }

  private static List<Parameter> setup(Catalog catalog) {
    return Stream.concat(
            profiles(catalog).stream(),
            Stream.of(
                Parameter.text(
                        "mic-model",
                        "Array model to use with the microphone's geometry, in place of the"
                            + " profile's")
                    .among(ids(catalog, ArrayModel.class)),
                Parameter.of(
                    "exclude-mics",
                    Parameter.Type.NUMBERS,
                    "",
                    1,
                    Limits.MICROPHONES,
                    "Microphone channels to leave out, counted from 1"),
                Parameter.of(
                    "exclude-drivers",
                    Parameter.Type.NUMBERS,
                    "",
                    1,
                    Limits.DRIVERS,
                    "Drivers to leave out, counted from 1"),
                Parameter.number("temperature", "°C", -50, 60, "Air temperature; from the file"),
                Parameter.number(
                    "speed-of-sound",
                    "m/s",
                    100,
                    2000,
                    "Speed of sound; from the temperature, or 343")))
        .toList();
  }

  private static List<Parameter> analysis(Catalog catalog) {
    return List.of(
        Parameter.of(
                "smoothing",
                Parameter.Type.CHOICES,
                "",
                0,
                0,
                "Smoothing schemes; frequency, with modal if there is a loudspeaker array")
            .among(ids(catalog, Smoothing.class)),
        Parameter.of(
            "window",
            Parameter.Type.RANGE,
            "ms",
            0,
            LONGEST_MS,
            "Time window, from the file's start; from the direct sound on"),
        Parameter.choice("taper", "Shape of the window", "tukey", "welch", "none").orElse("tukey"),
        Parameter.of(
            "band",
            Parameter.Type.RANGE,
            "Hz",
            LOWEST_HZ,
            HIGHEST_HZ,
            "Band; between the noise and aliasing limits"),
        Parameter.number(
            "frequency", "Hz", LOWEST_HZ, HIGHEST_HZ, "One frequency, in place of a band"),
        Parameter.integer(
            "count",
            1,
            Harmonics.count(Limits.ORDER),
            "Reflections in the window; from the counter"),
        service("estimator", "Direction estimator", catalog, DirectionEstimator.class, "music"),
        service("counter", "How reflections are counted", catalog, SourceCounter.class, "gap"),
        Parameter.integer(
            "mic-order", 1, Limits.ORDER, "Harmonic order of the microphone; from its geometry"),
        Parameter.integer(
            "speaker-order",
            0,
            Limits.ORDER,
            "Harmonic order of the loudspeaker; from its geometry"),
        Parameter.of(
            "beam",
            Parameter.Type.NUMBERS,
            "°",
            -360,
            360,
            "Steer the loudspeaker as one beam toward AZIMUTH,ELEVATION"),
        Parameter.choice(
                "regularisation",
                "How the division by the radial functions is limited",
                "tikhonov",
                "soft-limit",
                "none")
            .orElse("tikhonov"),
        Parameter.number(
                "max-gain",
                "dB",
                0,
                120,
                "The most that regularisation lifts an order, relative to the strongest")
            .orElse(40),
        Parameter.flag("whiten", "Make the noise equal in every order before the decomposition"));
  }

  private static List<Parameter> map(Catalog catalog) {
    return List.of(
        Parameter.number(
            "until",
            "ms",
            0,
            LONGEST_MS,
            "End of the map, from the file's start; about 50 ms after the direct sound"),
        Parameter.of(
            "map-band",
            Parameter.Type.RANGE,
            "Hz",
            LOWEST_HZ,
            HIGHEST_HZ,
            "Band of the map; from the arrays and the noise"),
        service("mapper", "Method of mapping", catalog, ReflectionMapper.class, "path-fit"),
        Parameter.number(
            "distance",
            "m",
            0.1,
            1000,
            "Distance between the arrays; from the file or the direct sound"),
        service("wall-finder", "Method of finding walls", catalog, WallFinder.class, "mirror"));
  }

  static List<Parameter> profiles(Catalog catalog) {
    List<String> ids = catalog.profileIds();
    return List.of(
        Parameter.text(
                "mic",
                "Microphone profile, by id or file; from the input where it holds the geometry")
            .among(ids),
        Parameter.text(
                "speaker", "Loudspeaker profile, by id or file; none for an ordinary loudspeaker")
            .among(ids));
  }

  /**
   * A stage's checked options. The ids of services are left for the catalog to check, since it can
   * say more.
   */
  static Arguments arguments(Engine.Stage stage, Catalog catalog, Settings settings) {
    List<Parameter> parameters =
        of(stage, catalog).stream()
            .map(
                parameter ->
                    SERVICES.containsKey(parameter.key())
                        ? Parameter.text(parameter.key(), "").orElse(parameter.defaultValue())
                        : parameter)
            .toList();
    return new Arguments(
        "--",
        parameters,
        settings.only(
            key -> parameters.stream().anyMatch(parameter -> parameter.key().equals(key))));
  }

  /** Refuses a key that no stage and no installed service has. */
  static void checkKeys(Catalog catalog, Settings settings) {
    List<String> known =
        Arrays.stream(Engine.Stage.values())
            .flatMap(stage -> of(stage, catalog).stream())
            .map(Parameter::key)
            .toList();
    for (String key : settings.values().keySet()) {
      if (known.contains(key)) {
        continue;
      }
      if (!key.contains(".")) {
        throw new InputException(
            "The setting "
                + Text.quote(key)
                + " is not known."
                + Text.suggestion(key, known)
                + " A service's parameter is written ID.PARAMETER.");
      }
      String id = key.substring(0, key.indexOf('.'));
      List<Descriptor> services =
          catalog.kinds().values().stream()
              .flatMap(kind -> catalog.all(kind).stream())
              .map(Catalog.Entry::descriptor)
              .filter(service -> service.id().equals(id))
              .toList();
      if (services.isEmpty()) {
        throw new InputException(
            "The setting "
                + Text.quote(key)
                + " is for a service "
                + Text.quote(id)
                + " that is not installed. If it comes from a plug-in, put that into the drop-ins"
                + " folder.");
      }
      new Arguments(
          id + ".",
          services.stream().flatMap(service -> service.parameters().stream()).toList(),
          settings.under(id));
    }
  }

  private static Parameter service(
      String key,
      String description,
      Catalog catalog,
      Class<? extends Service> kind,
      String preferred) {
    return Parameter.choice(key, description).among(ids(catalog, kind)).orElse(preferred);
  }

  private static List<String> ids(Catalog catalog, Class<? extends Service> kind) {
    return catalog.all(kind).stream().map(entry -> entry.descriptor().id()).toList();
  }
}
