package org.echosphere.engine.internal.catalog;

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
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Harmonics;

/** The engine's own options. The command line and the settings form are made from these. */
public final class EngineOptions {
  /** The options whose values are ids of services. */
  public static final Map<String, Class<? extends Service>> SERVICES =
      Map.of(
          Keys.FOCUSING.key(),
          Focusing.class,
          Keys.READER.key(),
          ResponseReader.class,
          Keys.SMOOTHING.key(),
          Smoothing.class,
          Keys.ESTIMATOR.key(),
          DirectionEstimator.class,
          Keys.COUNTER.key(),
          SourceCounter.class,
          Keys.MAPPER.key(),
          ReflectionMapper.class,
          Keys.WALL_FINDER.key(),
          WallFinder.class,
          Keys.SURVEYOR.key(),
          RoomSurveyor.class,
          Keys.DECONVOLVER.key(),
          Deconvolver.class);

  private static final int LOWEST_HZ = 0;
  private static final double HIGHEST_HZ = Limits.SAMPLE_RATE_HZ.high() / 2;
  private static final double LONGEST_MS = 1e7;

  private EngineOptions() {}

  /** The options of a stage. */
  public static List<Parameter> of(Engine.Stage stage, Catalog catalog) {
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
                        Keys.MIC_MODEL.key(),
                        "Array model to use with the microphone's geometry, in place of the"
                            + " profile's")
                    .among(ids(catalog, ArrayModel.class)),
                Parameter.text(
                    Keys.CHANNELS.key(),
                    "The recording's channels in the microphone's order, as numbers from 1, ranges"
                        + " or file names, such as 1-16,18; from the files' names"),
                Parameter.of(
                    Keys.EXCLUDE_MICS.key(),
                    Parameter.Type.NUMBERS,
                    "",
                    1,
                    Limits.MICROPHONES,
                    "Microphone channels to leave out, counted from 1"),
                Parameter.of(
                    Keys.EXCLUDE_DRIVERS.key(),
                    Parameter.Type.NUMBERS,
                    "",
                    1,
                    Limits.DRIVERS,
                    "Drivers to leave out, counted from 1"),
                Parameter.choice(
                        Keys.READER.key(),
                        "Reader for the input; the one that is surest of the file")
                    .among(ids(catalog, ResponseReader.class)),
                Parameter.text(
                    Keys.SWEEP.key(), "The excitation's file, if the input is a recording of it"),
                Parameter.integer(
                    Keys.LOOPBACK.key(),
                    1,
                    Limits.MICROPHONES,
                    "The recording's channel that holds the sweep by wire, and so gives time zero"),
                Parameter.choice(Keys.DECONVOLVER.key(), "Method of deconvolution; division")
                    .among(ids(catalog, Deconvolver.class)),
                Parameter.number(
                    Keys.TEMPERATURE.key(), "°C", -50, 60, "Air temperature; from the file"),
                Parameter.number(
                    Keys.SPEED_OF_SOUND.key(),
                    "m/s",
                    100,
                    2000,
                    "Speed of sound; from the temperature, or 343")))
        .toList();
  }

  private static List<Parameter> analysis(Catalog catalog) {
    return List.of(
        Parameter.of(
                Keys.SMOOTHING.key(),
                Parameter.Type.CHOICES,
                "",
                0,
                0,
                "Smoothing schemes; frequency, with modal if there is a loudspeaker array")
            .among(ids(catalog, Smoothing.class)),
        Parameter.choice(
                Keys.FOCUSING.key(),
                "How frequencies are brought together; plane-wave for a sphere, and else"
                    + " signal-subspace")
            .among(ids(catalog, Focusing.class)),
        Parameter.of(
            Keys.WINDOW.key(),
            Parameter.Type.RANGE,
            "ms",
            0,
            LONGEST_MS,
            "Time window, from the file's start; from the direct sound on"),
        Parameter.choice(Keys.TAPER.key(), "Shape of the window", "tukey", "welch", "none")
            .orElse("tukey"),
        Parameter.of(
            Keys.BAND.key(),
            Parameter.Type.RANGE,
            "Hz",
            LOWEST_HZ,
            HIGHEST_HZ,
            "Band; between the noise and aliasing limits"),
        Parameter.number(
            Keys.FREQUENCY.key(), "Hz", LOWEST_HZ, HIGHEST_HZ, "One frequency, in place of a band"),
        Parameter.integer(
            Keys.COUNT.key(),
            1,
            Harmonics.count(Limits.ORDER),
            "Reflections in the window; from the counter"),
        service(
            Keys.ESTIMATOR.key(),
            "Direction estimator",
            catalog,
            DirectionEstimator.class,
            "music"),
        service(
            Keys.COUNTER.key(), "How reflections are counted", catalog, SourceCounter.class, "gap"),
        Parameter.integer(
            Keys.MIC_ORDER.key(),
            1,
            Limits.ORDER,
            "Harmonic order of the microphone; from its geometry"),
        Parameter.integer(
            Keys.SPEAKER_ORDER.key(),
            0,
            Limits.ORDER,
            "Harmonic order of the loudspeaker; from its geometry"),
        Parameter.of(
            Keys.BEAM.key(),
            Parameter.Type.NUMBERS,
            "°",
            -360,
            360,
            "Steer the loudspeaker as one beam toward AZIMUTH,ELEVATION"),
        Parameter.choice(
                Keys.REGULARISATION.key(),
                "How the division by the radial functions is limited",
                "tikhonov",
                "soft-limit",
                "none")
            .orElse("tikhonov"),
        Parameter.number(
                Keys.MAX_GAIN.key(),
                "dB",
                0,
                120,
                "The most that regularisation lifts an order, relative to the strongest")
            .orElse(40),
        Parameter.flag(
            Keys.WHITEN.key(), "Make the noise equal in every order before the decomposition"));
  }

  private static List<Parameter> map(Catalog catalog) {
    return List.of(
        Parameter.number(
            Keys.UNTIL.key(),
            "ms",
            0,
            LONGEST_MS,
            "End of the map, from the file's start; about 50 ms after the direct sound"),
        Parameter.of(
            Keys.MAP_BAND.key(),
            Parameter.Type.RANGE,
            "Hz",
            LOWEST_HZ,
            HIGHEST_HZ,
            "Band of the map; from the arrays and the noise"),
        service(
            Keys.MAPPER.key(), "Method of mapping", catalog, ReflectionMapper.class, "path-fit"),
        Parameter.number(
            Keys.DISTANCE.key(),
            "m",
            0.1,
            1000,
            "Distance between the arrays; from the file or the direct sound"),
        service(
            Keys.WALL_FINDER.key(),
            "Method of finding walls",
            catalog,
            WallFinder.class,
            "mirror"));
  }

  /** The options of a survey. */
  public static List<Parameter> survey(Catalog catalog) {
    return List.of(
        service(
            Keys.SURVEYOR.key(),
            "Method of finding one room from many positions",
            catalog,
            RoomSurveyor.class,
            "joint"));
  }

  /** The options that change only figures. */
  public static List<Parameter> figures() {
    return List.of(
        Parameter.text(
            Keys.PHOTO.key(),
            "A 360° picture from the microphone's place to put behind the directions:"
                + " equirectangular, with the front in its middle"),
        Parameter.number(
                Keys.PHOTO_YAW.key(),
                "°",
                -360,
                360,
                "The azimuth at which the picture's middle lies")
            .orElse(0));
  }

  /** The options of the room parameters. */
  public static List<Parameter> bands() {
    return List.of(
        Parameter.choice(Keys.BANDS.key(), "Bands of the room parameters", "octave", "third")
            .orElse("octave"));
  }

  /** The options that name the two profiles. */
  public static List<Parameter> profiles(Catalog catalog) {
    List<String> ids = catalog.profileIds();
    return List.of(
        Parameter.text(
                Keys.MIC.key(),
                "Microphone profile, by id or file; from the input where it holds the geometry")
            .among(ids),
        Parameter.text(
                Keys.SPEAKER.key(),
                "Loudspeaker profile, by id or file; none for an ordinary loudspeaker")
            .among(ids));
  }

  /**
   * A stage's checked options. The ids of services are left for the catalog to check, since it can
   * say more.
   */
  public static Arguments arguments(Engine.Stage stage, Catalog catalog, Settings settings) {
    return arguments(of(stage, catalog), settings);
  }

  /** The checked values of some options. */
  public static Arguments arguments(List<Parameter> options, Settings settings) {
    List<Parameter> parameters =
        options.stream()
            .map(
                parameter ->
                    SERVICES.containsKey(parameter.key())
                        ? Parameter.text(parameter.key(), "").orElse(parameter.defaultValue())
                        : parameter)
            .toList();
    return new Arguments(
        Setting.mention(""),
        parameters,
        settings.only(
            key -> parameters.stream().anyMatch(parameter -> parameter.key().equals(key))));
  }

  /** Refuses a key that no stage and no installed service has. */
  public static void checkKeys(Catalog catalog, Settings settings) {
    List<String> known =
        Stream.concat(
                Arrays.stream(Engine.Stage.values()).flatMap(stage -> of(stage, catalog).stream()),
                Stream.of(survey(catalog), bands(), figures()).flatMap(List::stream))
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
