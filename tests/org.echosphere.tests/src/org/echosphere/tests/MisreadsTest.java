package org.echosphere.tests;

import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Session;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.Scene;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of mistake that must be noticed, and clean files on which none may be. */
class MisreadsTest {
  private static final Reflection[] PATHS = {
    path(8, toward(70, 20)), new Reflection(11, -5, toward(200, -30), toward(10, 50))
  };
  @TempDir private Path folder;

  private static List<String> health(Session session, Settings settings) {
    Setup setup = session.setup(settings, Progress.NONE);
    return ENGINE.catalog().all(HealthCheck.class).stream()
        .flatMap(check -> check.service().check(setup).stream())
        .toList();
  }

  /** A seeded room on an Ambisonic microphone whose orders differ in level and delay. */
  private static Measurement ambisonic(int seed, String convention, int order) {
    Random random = new Random(seed);
    double[] gains = random.doubles(order + 1, -2, 2).map(db -> Math.pow(10, db / 20)).toArray();
    double[] lags = random.doubles(order + 1, -0.05, 0.05).toArray();
    gains[0] = 1;
    lags[0] = 0;
    List<Reflection> paths =
        IntStream.range(0, 1 + seed % 9)
            .mapToObj(
                k ->
                    new Reflection(
                        6 + (k == 0 ? 0 : random.nextDouble(1, 22)),
                        k == 0 ? 0 : random.nextDouble(-15, -2),
                        direction(random, k == 0 ? 60 : 90),
                        null))
            .toList();
    HardwareProfile unit =
        new HardwareProfile(
            "Unit",
            "ambisonics",
            Settings.of(
                    "convention",
                    convention,
                    "gain_db",
                    byChannel(order, n -> 20 * Math.log10(gains[n])),
                    "delay_ms",
                    byChannel(order, n -> lags[n]))
                .with("order", order),
            List.of());
    return ENGINE
        .simulate(
            new Scene(
                settings("mic=unit duration_ms=32 sample_rate_hz=24000")
                    .with("error_db", -25 - seed % 40)
                    .with("seed", seed),
                paths,
                Map.of("unit", unit)),
            Progress.NONE)
        .measurement()
        .with(Metadata.NONE);
  }

  private static String byChannel(int order, IntToDoubleFunction byOrder) {
    return IntStream.range(0, Harmonics.count(order))
        .mapToObj(k -> Text.fixed(byOrder.applyAsDouble(Harmonics.orderOf(k)), 5))
        .collect(Collectors.joining(","));
  }

  /** The checks were made with the first seeds in view, and the others never. */
  @ParameterizedTest
  @ValueSource(ints = {0, 5000})
  void twoHundredRealisticAmbisonicFilesGetNoWarning(int first) {
    List<String> warnings = new ArrayList<>();

    for (int seed = first; seed < first + 200; seed++) {
      String convention = List.of("ambix", "fuma", "n3d").get(seed % 3);
      for (String warning :
          health(
              ENGINE.open(ambisonic(seed, convention, Math.max(1, seed % 4))),
              settings("mic=" + convention))) {
        warnings.add(seed + ": " + warning);
      }
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void theMeasuredFilesGetNoWarning() throws IOException {
    List<String> warnings = new ArrayList<>();
    try (Stream<Path> files = Files.walk(shared("measured"))) {
      List<Path> arrays =
          files
              .filter(
                  file -> file.toString().matches(".*(\\.sofa|\\.mat|FRL10cm\\.wav|early.*\\.wav)"))
              .sorted()
              .toList();
      assertTrue(arrays.size() >= 35);
      arrays.forEach(
          file ->
              health(
                      ENGINE.open(List.of(file)),
                      settings(file.toString().endsWith("wav") ? "mic=frl-open7" : ""))
                  .forEach(warning -> warnings.add(file + ": " + warning)));
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void theTwoFormatsAreToldApartInSeededRooms() {
    int noticed = 0;

    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Reflection[] paths =
          IntStream.range(0, 6)
              .mapToObj(
                  k ->
                      new Reflection(
                          5 + 2.3 * k,
                          -2.0 * k,
                          new Direction(
                              random.nextGaussian(), random.nextGaussian(), random.nextGaussian()),
                          null))
              .toArray(Reflection[]::new);
      Measurement capsules = Lab.simulate("mic=ambeo", paths);
      assertEquals(List.of(), health(ENGINE.open(capsules), settings("mic=ambeo")));
      noticed +=
          health(ENGINE.open(capsules), settings("mic=ambix")).toString().contains("like A-format")
              ? 1
              : 0;
      noticed +=
          health(
                      ENGINE.open(ambisonic(9 * seed + 5, seed % 2 == 0 ? "ambix" : "fuma", 1)),
                      settings("mic=ambeo"))
                  .toString()
                  .contains("looks like B-format")
              ? 1
              : 0;
    }

    System.out.println("Formats told apart: " + noticed + " of 40");
    assertTrue(noticed >= 36, noticed + " of 40");
  }

  private List<Path> monoFiles(Measurement measurement, String names) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : names.split(" ")) {
      files.add(
          Lab.writeWav(
              folder.resolve(name + ".wav"),
              measurement.sampleRateHz(),
              Lab.samples(measurement)[0][files.size()]));
    }
    return files;
  }

  @ParameterizedTest
  @CsvSource({
    "lf rf lb rb, true",
    "HallLFU HallRFD HallLBD HallRBU, true",
    "take2-FLU-48k take2-FRD-48k take2-BLD-48k take2-BRU-48k, true",
    "ch1 ch2 ch9 ch10, true",
    "one two three four, false"
  })
  void namesOrNumbersGiveTheOrderAndOtherFilesStayAsTyped(String names, boolean typedBackward)
      throws IOException {
    List<Path> files = monoFiles(Lab.simulate("mic=ambeo", PATHS), names);
    Session session = ENGINE.open(typedBackward ? files.reversed() : files);
    Analysis result = session.analyze(settings("mic=ambeo"), Progress.NONE);
    assertEquals(0, Lab.errorDeg(result, PATHS[0].doa()), 3);
    assertEquals(
        Optional.of(names.replace(" ", ".wav,") + ".wav"), result.settings().get("channels"));
    assertEquals(
        result.reflections(),
        session
            .analyze(
                settings("mic=ambeo").with(result.settings().only("channels"::equals)),
                Progress.NONE)
            .reflections());
  }

  @Test
  void aLoopbackInFrontIsDroppedAndChannelsKeepTheirNumbers() {
    Measurement plain = Lab.simulate("", PATHS);
    float[][] channels =
        Stream.concat(
                Stream.<float[]>of(Lab.samples(plain)[0][9]), Arrays.stream(Lab.samples(plain)[0]))
            .toArray(float[][]::new);
    Arrays.fill(channels[6], 0);
    Measurement wider = plain.with(Responses.of(new float[][][] {channels}));
    assertContains(Lab.analyze(wider, "exclude-mics=1").warnings(), "channel 7 seems dead");
    for (String choice : List.of("exclude-mics=1,7", "channels=2-33 exclude-mics=7")) {
      assertEquals(0, Lab.errorDeg(Lab.analyze(wider, choice), PATHS[0].doa()), 0.5);
    }
    assertRefused(() -> Lab.analyze(wider, "exclude-mics=3,7"), "--channels");
    assertRefused(() -> Lab.analyze(wider, "channels=2-34"), "1 to 33");
    assertRefused(() -> Lab.analyze(wider, "channels=1-31,5"), "twice");
  }

  @ParameterizedTest
  @ValueSource(strings = {"em32", "ambix", "ambeo"})
  void crosstalkIsLeftOutOnEveryKindOfArray(String mic) {
    Random gains = new Random(1);
    Measurement leaky =
        Lab.edited(
            Lab.simulate("mic=" + mic, PATHS),
            samples ->
                Arrays.stream(samples[0]).forEach(channel -> channel[4] += 2 + gains.nextFloat()));
    Analysis result = Lab.analyze(leaky, "");
    assertContains(result.warnings(), "crosstalk");
    assertEquals(8, result.reflections().getFirst().delayMs(), 0.1);
    assertFalse(
        Lab.analyze(
                Lab.simulate("mic=" + mic, path(0.5, toward(70, 20)), path(4, toward(9, 0))), "")
            .warnings()
            .toString()
            .contains("crosstalk"));
  }

  @Test
  void directionsThatDoNotExplainTheirSoundAreNotClaimed() {
    Measurement together =
        Lab.simulate(
            "", path(8, toward(0, 0)), path(8, toward(100, 20)), path(8, toward(230, -30)));
    Analysis result = Lab.analyze(together, "smoothing=none");
    assertContains(result.warnings(), "not explained");
    assertTrue(result.reflections().stream().noneMatch(Reflection::isClaimed));
  }

  @Test
  void atTheLimitOfTheCountOnlyRightDirectionsAreClaimed() {
    Reflection[] three = {
      path(8, toward(30, 10)), path(10.5, toward(120, -35)), path(15, toward(250, 40))
    };
    Analysis result = Lab.analyze(Lab.simulate("mic=ambeo", three), "window=7:17");
    assertContains(result.warnings(), "at its limit");
    result.reflections().stream()
        .filter(Reflection::isClaimed)
        .forEach(
            found ->
                assertTrue(
                    Stream.of(three).anyMatch(truth -> truth.doa().angleDeg(found.doa()) < 15),
                    found.toString()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"em32", "frl-open7", "ambix"})
  void aCutStartIsNamedAndNotTakenForCrosstalk(String mic) {
    Measurement whole = Lab.simulate("mic=" + mic, PATHS);
    Measurement cut = whole.with(Responses.of(whole.responses().read(whole.toSamples(8) - 1, 250)));
    String warnings = Lab.analyze(cut, "").warnings().toString();
    assertContains(warnings, "cut off");
    assertFalse(warnings.contains("crosstalk") || warnings.contains("aligned"), warnings);
  }

  /** A random direction, lowered to some elevation, since a source overhead earns a warning. */
  private static Direction direction(Random random, double highestDeg) {
    Direction any =
        new Direction(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    return Direction.fromAzimuthElevation(
        any.azimuthDeg(), Math.min(any.elevationDeg(), highestDeg));
  }
}
