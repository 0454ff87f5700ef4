package org.echosphere.tests;

import static org.echosphere.api.Text.format;
import static org.echosphere.contracts.ElementContract.GRID;
import static org.echosphere.contracts.ElementContract.planeWaves;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Session;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.Scene;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Arrays that are not spheres. The signals come from the geometry alone, except with a loudspeaker
 * array.
 */
class FreeFieldTest {
  private static final List<Reflection> FOUR =
      List.of(
          new Reflection(8, 0, toward(20, 30), toward(200, -30)),
          new Reflection(9.5, -2, toward(110, 55), toward(80, 40)),
          new Reflection(11.2, -3, toward(205, 25), toward(320, 10)),
          new Reflection(13, -5, toward(295, 45), toward(150, -70)));
  private static final String WINDOW = "window=6:15 band=3000:4000 ";

  private static HardwareProfile of(Stream<Vector3> places) {
    return new HardwareProfile(
        "Own", "free-field", Settings.NONE, places.map(Element::at).toList());
  }

  private static Session open(HardwareProfile profile, List<Reflection> paths) {
    return ENGINE.open(planeWaves(profile, paths)).with(Map.of("own", profile));
  }

  private static Settings own(String more) {
    return settings(("mic=own " + more).strip());
  }

  private static void assertFinds(String what, List<Reflection> paths, Result result) {
    double worst =
        paths.stream().mapToDouble(path -> Lab.errorDeg(result, path.doa())).max().orElseThrow();
    System.out.println(format("Free field, %s: worst DOA error %.2f°", what, worst));
    assertEquals(0, worst, 3, result.reflections().toString());
    assertEquals(paths.size(), result.reflections().stream().filter(Reflection::isClaimed).count());
  }

  private static List<Reflection> turned(UnaryOperator<Direction> turn) {
    return FOUR.stream()
        .map(path -> new Reflection(path.delayMs(), path.levelDb(), turn.apply(path.doa()), null))
        .toList();
  }

  @Test
  void aPlanarGridMapsFourCoherentPaths() {
    Result map = open(GRID, FOUR).map(own(""), Progress.NONE);
    assertFinds("grid", FOUR, map);
    assertTrue(
        map.warnings().stream()
            .allMatch(warning -> warning.matches(".*(--distance|directivity|every octave).*")),
        map.warnings().toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anOffCentreCloudMapsThemOverTheWholeSphere(int seed) {
    Random random = new Random(seed);
    HardwareProfile cloud =
        of(
            Stream.generate(
                    () ->
                        new Vector3(
                            random.nextDouble(0.2, 0.32),
                            random.nextDouble(-0.2, -0.08),
                            random.nextDouble(0.1, 0.22)))
                .limit(24));
    List<Reflection> paths = turned(u -> u.x() < 0 ? u.opposite() : u);
    assertFinds("cloud", paths, open(cloud, paths).map(own(""), Progress.NONE));
    assertFinds("cloud, analyze", paths, open(cloud, paths).analyze(own(WINDOW), Progress.NONE));
  }

  @Test
  void aRingMapsThem() {
    HardwareProfile ring =
        of(IntStream.range(0, 16).mapToObj(k -> toward(22.5 * k, 0).times(0.06)));
    assertFinds("ring", FOUR, open(ring, FOUR).map(own(""), Progress.NONE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "focusing=signal-subspace",
        "focusing=manifold-interpolation",
        "smoothing=time",
        "smoothing=frequency+forward-backward",
        "estimator=mvdr",
        "counter=mdl",
        "counter=effective-rank"
      })
  void analyzeFindsThemOnTheGrid(String method) {
    assertFinds(method, FOUR, open(GRID, FOUR).analyze(own(WINDOW + method), Progress.NONE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"signal-subspace", "manifold-interpolation"})
  void modalSmoothingSeparatesThemAtOneDelay(String focusing) {
    List<Reflection> together =
        FOUR.stream()
            .map(path -> new Reflection(8, path.levelDb(), path.doa(), path.dor()))
            .toList();
    Measurement measurement =
        ENGINE
            .simulate(
                new Scene(
                    settings(
                        "mic=own speaker=dodecahedron duration_ms=20 sample_rate_hz=24000"
                            + " error_db=-40"),
                    together,
                    Map.of("own", GRID)),
                Progress.NONE)
            .measurement();
    assertFinds(
        "modal with " + focusing,
        together,
        Lab.analyze(measurement, "band=2000:3000 focusing=" + focusing));
  }

  @Test
  void theProfileDeclaresTheHalfSpace() {
    List<Reflection> below = turned(u -> new Direction(u.x(), u.y(), -u.z()));
    HardwareProfile hanging = GRID.with(settings("looks=down"));
    assertFinds("hanging grid", below, open(hanging, below).map(own(""), Progress.NONE));
    assertFinds(
        "hanging grid, analyze", below, open(hanging, below).analyze(own(WINDOW), Progress.NONE));
    assertRefused(() -> ENGINE.hardware(GRID.with(settings("looks=left")), 16), "along the plane");
    HardwareProfile upright =
        of(GRID.elements().stream().map(Element::position).map(p -> new Vector3(0, p.x(), p.y())));
    assertRefused(() -> open(upright, FOUR).map(own(""), Progress.NONE), "looks");
  }

  @Test
  void methodsThatNeedHarmonicsSaySo() {
    assertRefused(
        () -> open(GRID, FOUR).analyze(own(WINDOW + "estimator=esprit"), Progress.NONE),
        "harmonics");
    assertRefused(
        () -> open(GRID, FOUR).analyze(own(WINDOW + "focusing=plane-wave"), Progress.NONE),
        "--focusing");
  }
}
