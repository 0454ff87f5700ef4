package org.echosphere.engine.internal.catalog;

import static org.echosphere.api.Parameter.choice;
import static org.echosphere.api.Parameter.flag;
import static org.echosphere.api.Parameter.integer;
import static org.echosphere.api.Parameter.number;
import static org.echosphere.api.Parameter.text;
import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Parameter;
import org.echosphere.api.Range;
import org.echosphere.api.Service;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.drawing.LengthUnit;
import org.echosphere.api.drawing.UpAxis;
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
      Map.ofEntries(
          Map.entry(Keys.FOCUSING.key(), Focusing.class),
          Map.entry(Keys.READER.key(), ResponseReader.class),
          Map.entry(Keys.SMOOTHING.key(), Smoothing.class),
          Map.entry(Keys.ESTIMATOR.key(), DirectionEstimator.class),
          Map.entry(Keys.COUNTER.key(), SourceCounter.class),
          Map.entry(Keys.MAPPER.key(), ReflectionMapper.class),
          Map.entry(Keys.WALL_FINDER.key(), WallFinder.class),
          Map.entry(Keys.SURVEYOR.key(), RoomSurveyor.class),
          Map.entry(Keys.DECONVOLVER.key(), Deconvolver.class));

  private static final int LOWEST_HZ = 0;
  private static final double HIGHEST_HZ = Limits.SAMPLE_RATE_HZ.high() / 2;
  private static final double LONGEST_MS = 1e7;

  /** A drawing may lie in a national grid. */
  private static final double FAR_METRES = 1e7;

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
    List<Parameter> recording =
        List.of(
            text(
                    Keys.MIC_MODEL.key(),
                    "Array model to use with the microphone's geometry, in place of the profile's")
                .among(ids(catalog, ArrayModel.class)),
            choice(
                Keys.MOUNTING.key(),
                "How the microphone was held: upright, hanging with its front still forward, or"
                    + " with its top forward and its front down",
                "upright",
                "inverted",
                "end-fire"),
            text(
                Keys.CHANNELS.key(),
                "The recording's channels in the microphone's order, as numbers from 1, ranges or"
                    + " file names, such as 1-16,18; from the files' names"),
            excluded(Keys.EXCLUDE_MICS, Limits.MICROPHONES, "Microphone channels"),
            excluded(Keys.EXCLUDE_DRIVERS, Limits.DRIVERS, "Drivers"),
            service(
                Keys.READER, "Reader for the input; the one that is surest of the file", catalog),
            text(Keys.SWEEP.key(), "The excitation's file, if the input is a recording of it"),
            integer(
                Keys.LOOPBACK.key(),
                1,
                Limits.MICROPHONES,
                "The recording's channel that holds the sweep by wire, and so gives time zero"),
            service(Keys.DECONVOLVER, "Method of deconvolution; division", catalog),
            number(Keys.TEMPERATURE.key(), "°C", -50, 60, "Air temperature; from the file"),
            number(
                Keys.SPEED_OF_SOUND.key(),
                "m/s",
                100,
                2000,
                "Speed of sound; from the temperature, or 343"));
    return Stream.concat(profiles(catalog).stream(), recording.stream()).toList();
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
        service(
            Keys.FOCUSING,
            "How frequencies are brought together; plane-wave for a sphere, and else"
                + " signal-subspace",
            catalog),
        Parameter.of(
            Keys.WINDOW.key(),
            Parameter.Type.RANGE,
            "ms",
            0,
            LONGEST_MS,
            "Time window, from the file's start; from the direct sound on"),
        choice(Keys.TAPER.key(), "Shape of the window", "tukey", "welch", "none").orElse("tukey"),
        band(Keys.BAND, "Band; between the noise and aliasing limits"),
        number(
            Keys.FREQUENCY.key(), "Hz", LOWEST_HZ, HIGHEST_HZ, "One frequency, in place of a band"),
        integer(
            Keys.COUNT.key(),
            1,
            Harmonics.count(Limits.ORDER),
            "Reflections in the window; from the counter"),
        service(Keys.ESTIMATOR, "Direction estimator", catalog).orElse("music"),
        service(Keys.COUNTER, "How reflections are counted", catalog).orElse("gap"),
        order(Keys.MIC_ORDER, 1, "microphone"),
        order(Keys.SPEAKER_ORDER, 0, "loudspeaker"),
        Parameter.of(
            Keys.BEAM.key(),
            Parameter.Type.NUMBERS,
            "°",
            -360,
            360,
            "Steer the loudspeaker as one beam toward AZIMUTH,ELEVATION"),
        choice(Keys.REGULARISATION.key(), "How the division by the radial functions is limited")
            .among(List.of("tikhonov", "soft-limit", "none"))
            .orElse("tikhonov"),
        number(
                Keys.MAX_GAIN.key(),
                "dB",
                0,
                120,
                "The most that regularisation lifts an order, relative to the strongest")
            .orElse(40),
        flag(Keys.WHITEN.key(), "Make the noise equal in every order before the decomposition"));
  }

  /** The options of a room's drawing. */
  public static List<Parameter> drawing() {
    return List.of(
        text(
            Keys.MODEL.key(),
            "A drawing or a scan of the room, whose surfaces then name the reflections"),
        Parameter.of(
            Keys.MIC_AT.key(),
            Parameter.Type.NUMBERS,
            "m",
            -FAR_METRES,
            FAR_METRES,
            "Roughly where the microphone stood in the drawing: X,Y,Z with z up; from the sound"),
        choice(
                Keys.MODEL_UP.key(),
                "The drawing's axis that points up; from its names and its size")
            .among(Arrays.stream(UpAxis.values()).map(UpAxis::word).toList()),
        choice(Keys.MODEL_UNIT.key(), "The drawing's unit; from its size")
            .among(Arrays.stream(LengthUnit.values()).map(LengthUnit::word).toList()),
        text(
            Keys.MODEL_SHA256.key(),
            "The checksum that the drawing should have, as a study keeps it"));
  }

  private static List<Parameter> map(Catalog catalog) {
    List<Parameter> own =
        List.of(
            number(
                Keys.UNTIL.key(),
                "ms",
                0,
                LONGEST_MS,
                "End of the map, from the file's start; about 50 ms after the direct sound"),
            band(Keys.MAP_BAND, "Band of the map; from the arrays and the noise"),
            service(Keys.MAPPER, "Method of mapping", catalog).orElse("path-fit"),
            number(
                Keys.DISTANCE.key(),
                "m",
                0.1,
                1000,
                "Distance between the arrays; from the file or the direct sound"),
            service(Keys.WALL_FINDER, "Method of finding walls", catalog).orElse("mirror"));
    return Stream.concat(own.stream(), drawing().stream()).toList();
  }

  /** The options of a survey. */
  public static List<Parameter> survey(Catalog catalog) {
    return List.of(
        service(Keys.SURVEYOR, "Method of finding one room from many positions", catalog)
            .orElse("joint"));
  }

  /** The options of the room parameters. */
  public static List<Parameter> bands() {
    return List.of(
        choice(Keys.BANDS.key(), "Bands of the room parameters", "octave", "third")
            .orElse("octave"),
        flag(Keys.BASS.key(), "List the bands around 63 Hz also where they lack figures"),
        text(
            Keys.REFERENCE.key(),
            "The same source's response in a free field, with the same gains; it gives the strength"
                + " G"),
        number(
            Keys.REFERENCE_DISTANCE.key(),
            "m",
            0.1,
            100,
            "The distance at which that was measured; 10"),
        flag(Keys.BINAURAL.key(), "The two channels are the ears of a head; this gives the IACC"),
        flag(
            Keys.STAGE.key(),
            "The microphone stood 1 m from the source; this gives the stage support"));
  }

  /** The options that name the two profiles. */
  public static List<Parameter> profiles(Catalog catalog) {
    List<String> ids = catalog.profileIds();
    return List.of(
        text(
                Keys.MIC.key(),
                "Microphone profile, by id or file; from the input where it holds the geometry")
            .among(ids),
        text(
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
    List<Parameter> parameters = options.stream().map(EngineOptions::withAnyId).toList();
    List<String> keys = options.stream().map(Parameter::key).toList();
    return new Arguments(Setting.mention(""), parameters, settings.only(keys::contains));
  }

  private static Parameter withAnyId(Parameter option) {
    return SERVICES.containsKey(option.key())
        ? text(option.key(), "").orElse(option.defaultValue())
        : option;
  }

  /** Refuses a key that no stage and no installed service has. */
  public static void checkKeys(Catalog catalog, Settings settings) {
    List<String> known =
        Stream.concat(
                Arrays.stream(Engine.Stage.values()).flatMap(stage -> of(stage, catalog).stream()),
                Stream.of(
                        survey(catalog),
                        bands(),
                        OutputOptions.figures(),
                        OutputOptions.treatment(),
                        OutputOptions.report())
                    .flatMap(List::stream))
            .map(Parameter::key)
            .toList();
    for (String key : settings.values().keySet()) {
      if (known.contains(key)) {
        continue;
      }
      if (!key.contains(".")) {
        throw new InputException(
            format(
                "The setting %s is not known.%s A service's parameter is written ID.PARAMETER.",
                Text.quote(key), Text.suggestion(key, known)));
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
            format(
                "The setting %s is for a service %s that is not installed. If it comes from a"
                    + " plug-in, put that into the drop-ins folder.",
                Text.quote(key), Text.quote(id)));
      }
      new Arguments(
          id + ".",
          services.stream().flatMap(service -> service.parameters().stream()).toList(),
          settings.under(id));
    }
  }

  /** A choice among the installed services of the kind that {@link #SERVICES} gives the key. */
  private static Parameter service(Setting<String> key, String description, Catalog catalog) {
    return choice(key.key(), description).among(ids(catalog, SERVICES.get(key.key())));
  }

  private static Parameter excluded(Setting<String> key, int highest, String channels) {
    String description = channels + " to leave out, counted from 1";
    return Parameter.of(key.key(), Parameter.Type.NUMBERS, "", 1, highest, description);
  }

  private static Parameter band(Setting<Range> key, String description) {
    return Parameter.of(key.key(), Parameter.Type.RANGE, "Hz", LOWEST_HZ, HIGHEST_HZ, description);
  }

  private static Parameter order(Setting<Integer> key, int lowest, String array) {
    String description = "Harmonic order of the " + array + "; from its geometry";
    return integer(key.key(), lowest, Limits.ORDER, description);
  }

  private static List<String> ids(Catalog catalog, Class<? extends Service> kind) {
    return catalog.all(kind).stream().map(entry -> entry.descriptor().id()).toList();
  }
}
