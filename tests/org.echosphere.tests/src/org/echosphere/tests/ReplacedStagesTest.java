package org.echosphere.tests;

import static org.echosphere.tests.Lab.CONTEXT;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.ROOT;
import static org.echosphere.tests.Lab.analyze;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.edited;
import static org.echosphere.tests.Lab.errorDeg;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.simulate;
import static org.echosphere.tests.Lab.toward;
import static org.echosphere.tests.Lab.writeWav;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.engine.Session;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Encoding;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.Scene;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** The stages of a map as a plug-in or a setting changes them, on a simulated room. */
class ReplacedStagesTest {
  private static final Measurement ROOM =
      ENGINE
          .simulate(
              Scene.of(
                  settings(
                      "mic=em32 room_m=6,4,3 speaker_position_m=1.5,1.7,1.2"
                          + " mic_position_m=4.2,2.3,1.4 duration_ms=30 sample_rate_hz=24000"
                          + " error_db=-40")),
              Progress.NONE)
          .measurement();

  private static <T> void with(Class<T> kind, T service, Runnable work) {
    ServiceRegistration<T> registration =
        CONTEXT.registerService(
            kind, service, FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, 1)));
    try {
      work.run();
    } finally {
      registration.unregister();
    }
  }

  @Test
  void aKeptMapIsMadeAgainWhenItsEstimatorIsReplaced() {
    Session session = ENGINE.open(simulate("", path(10, Direction.FRONT)));
    Settings sliding = settings("mapper=sliding-window");
    assertEquals(0, errorDeg(session.map(sliding, Progress.NONE), Direction.FRONT), 1);
    Direction aside = toward(8, 0);
    with(
        DirectionEstimator.class,
        new DirectionEstimator() {
          @Override
          public Descriptor descriptor() {
            return Descriptor.of("music", "Aside", "Always a little to the left", "");
          }

          @Override
          public Estimate estimate(CrossSpectrum cross, int count, Arguments arguments) {
            return new Estimate(List.of(aside), null);
          }
        },
        () -> assertEquals(0, errorDeg(session.map(sliding, Progress.NONE), aside), 1));
  }

  @Test
  void theSearchForWallsCanBeCancelled() {
    Session session = ENGINE.open(ROOM);
    assertEquals(6, session.map(Settings.NONE, Progress.NONE).walls().size());
    // The paths are kept now, so all that reports after the reading is the wall finder.
    assertThrows(
        CancellationException.class,
        () ->
            session.map(
                Settings.NONE,
                (stage, share) -> {
                  if (share > 0.5) {
                    throw new CancellationException();
                  }
                }));
  }

  @Test
  void aPlugInsEncodedModelGetsTheCareOfTheBuiltInOne() {
    ArrayModel ambisonics = ENGINE.catalog().get(ArrayModel.class, "ambisonics").service();
    Measurement wide =
        edited(
            simulate("mic=ambix", path(10, toward(30, 20))),
            samples ->
                Arrays.stream(samples[0], 4, 16).forEach(channel -> Arrays.fill(channel, 0)));
    HardwareProfile profile = new HardwareProfile("Own", "own-encoder", Settings.NONE, List.of());
    with(
        ArrayModel.class,
        new ArrayModel() {
          @Override
          public Descriptor descriptor() {
            return new Descriptor(
                "own-encoder", "Own", "Encoded", "", ambisonics.descriptor().parameters());
          }

          @Override
          public SphericalArray build(HardwareProfile own, Arguments arguments, int channels) {
            return ambisonics.build(own, arguments, channels);
          }

          @Override
          public Optional<Encoding> encoding(HardwareProfile own) {
            return Optional.of(Encoding.AMBIX);
          }
        },
        () -> {
          Analysis result =
              ENGINE
                  .open(wide)
                  .with(Map.of("own", profile))
                  .analyze(settings("mic=own"), Progress.NONE);
          assertContains(result.notices().stream().map(Notice::code).toList(), "silent-orders");
          assertEquals(0, errorDeg(result, toward(30, 20)), 1);
        });
  }

  @Test
  void noticesAreWrittenBesideTheWarningsAndComeBackFromAStudy(@TempDir Path folder)
      throws IOException {
    Analysis result = analyze(edited(ROOM, samples -> Arrays.fill(samples[0][6], 0)), "");
    JsonObject json = JsonParser.parseString(DOCUMENTS.resultText(result)).getAsJsonObject();
    JsonObject first = json.getAsJsonArray("notices").get(0).getAsJsonObject();
    assertEquals(json.getAsJsonArray("warnings").get(0), first.get("text"));
    assertEquals(
        "\"dead-channel\"\"channels\"[\"7\"]",
        "" + first.get("code") + first.get("subject") + first.get("names"));
    Path study =
        Files.writeString(
            folder.resolve("a.echosphere"),
            DOCUMENTS.studyText(
                Study.of(Scene.PAPER, Settings.NONE)
                    .withPinned(List.of(new Study.Pinned("", result))),
                folder));
    Notice read = DOCUMENTS.readStudy(study).pinned().getFirst().result().notices().getFirst();
    assertEquals(
        List.of("dead-channel", Subject.Kind.CHANNELS.of(7)), List.of(read.code(), read.subject()));
  }

  @Test
  void compareListsTheFallOfATreatedFloor(@TempDir Path folder) throws IOException {
    List<Path> scenes = new ArrayList<>();
    for (double floor : new double[] {0.8, 0.4}) {
      scenes.add(
          Files.writeString(
              folder.resolve(floor + ".json"),
              """
              {"mic": "em32", "room_m": [6, 4, 3], "speaker_position_m": [1.5, 1.7, 1.2],
               "mic_position_m": [4.2, 2.3, 1.4], "duration_ms": 30, "sample_rate_hz": 24000,
               "error_db": -40, "reflection": [0.8, 0.8, 0.8, 0.8, FLOOR, 0.8]}
              """
                  .replace("FLOOR", "" + floor)));
    }
    Path table = folder.resolve("changes.csv");
    JsonObject json = run("compare --json", scenes.get(0), scenes.get(1), "--out", table).json();
    Function<String, Double> change =
        end ->
            json.getAsJsonArray("changes").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(row -> row.get("what").getAsString().endsWith(end))
                .findFirst()
                .orElseThrow()
                .get("change")
                .getAsDouble();
    assertEquals(20 * Math.log10(0.5), change.apply("(dB): floor"), 0.3);
    assertEquals(0, change.apply("(dB): ceiling"), 0.3);
    assertEquals(
        "\uFEFFkind,what,before,after,change,change_95", Files.readAllLines(table).getFirst());
    run("compare", scenes.get(0), scenes.get(1), "--out", folder.resolve("a.png"))
        .assertRefusal(".csv");
  }

  @Test
  void aStudysParametersAreThoseOfAllItsMeasurements(@TempDir Path folder) throws IOException {
    List<Study> all = new ArrayList<>();
    for (double seconds : new double[] {0.4, 0.8}) {
      float[] decay = new float[16_000];
      IntStream.range(0, decay.length)
          .forEach(
              i ->
                  decay[i] =
                      (float)
                          (Math.cos(Math.PI * i / 8) * Math.pow(10, -3 * i / 16_000.0 / seconds)));
      all.add(
          Study.of(
              List.of(writeWav(folder.resolve(seconds + ".wav"), 16_000, decay)), Settings.NONE));
    }
    Path study =
        Files.writeString(
            folder.resolve("a.echosphere"),
            DOCUMENTS.studyText(all.getFirst().withMeasurements(all, 0), folder));
    assertEquals(
        0.6,
        run("parameters --json", study)
            .json()
            .getAsJsonObject("parameters")
            .getAsJsonObject("t20_s")
            .get("1000")
            .getAsDouble(),
        0.01);
  }

  @Test
  void noBundleHasFriendsOrExportsWhatIsInternal() {
    List<String> exports =
        Stream.of(CONTEXT.getBundles())
            .filter(
                bundle ->
                    bundle.getSymbolicName().startsWith("org.echosphere.")
                        && !bundle.getSymbolicName().contains("test"))
            .map(bundle -> bundle.getHeaders().get(Constants.EXPORT_PACKAGE))
            .filter(Objects::nonNull)
            .toList();
    assertTrue(exports.size() > 4);
    assertEquals(
        List.of(),
        exports.stream()
            .filter(header -> header.contains("x-friends") || header.contains("internal"))
            .toList());
  }

  @Test
  void theManualListsEveryCodeThatTheSourceGives() throws IOException {
    Pattern code =
        Pattern.compile("(?:Notice\\s*\\.of|notice|aboutCount)\\(\\s*(?:profile, )?\"([a-z-]+)\"");
    Set<String> given = new TreeSet<>(Set.of(Notice.UNCODED));
    try (Stream<Path> files = Files.walk(ROOT.resolve("bundles"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        code.matcher(Files.readString(file)).results().forEach(found -> given.add(found.group(1)));
      }
    }
    assertEquals(
        given,
        Pattern.compile("`([a-z][a-z-]+)`(?=[^|]*\\|[^|]*\\|$)", Pattern.MULTILINE)
            .matcher(Files.readString(ROOT.resolve("docs/warnings.md")))
            .results()
            .map(found -> found.group(1))
            .collect(Collectors.toCollection(TreeSet::new)));
  }
}
