package org.echosphere.contracts;

import static java.util.Objects.requireNonNull;
import static org.echosphere.contracts.ServiceContract.test;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Session;
import org.echosphere.api.hardware.ProfileLibrary;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.Wall;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.standalone.Standalone;
import org.junit.jupiter.api.DynamicTest;

/**
 * What the services that work on a whole measurement must do. They are tested through an engine in
 * which they are installed, such as that of {@link Standalone}.
 */
public final class RoomContract {
  /** The direct sound and the floor bounce: 3 m and 5 m, as a 3-4-5 triangle gives them. */
  private static final List<Reflection> PATHS =
      List.of(
          new Reflection(3000 / 343.0, 0, Direction.FRONT, Direction.FRONT.opposite()),
          new Reflection(5000 / 343.0, -6, new Direction(3, 0, -4), new Direction(-3, 0, -4)));

  private static final Settings SYSTEM =
      Settings.of(
          "mic",
          "em32",
          "speaker",
          "dodecahedron",
          "duration_ms",
          "22",
          "sample_rate_hz",
          "16000",
          "error_db",
          "-30");

  private RoomContract() {}

  /** The tests of a mapper. */
  public static Stream<DynamicTest> of(ReflectionMapper mapper, Engine engine) {
    Settings settings = Settings.of("mapper", mapper.descriptor().id());
    return ServiceContract.with(
        mapper,
        test(
            mapper,
            "finds two clear paths and no others",
            () -> {
              Score score =
                  Score.of(
                      engine.open(measurement(engine)).map(settings, Progress.NONE).reflections(),
                      PATHS,
                      2);
              assertEquals(List.of(2, 0), List.of(score.hits(), score.falsePaths()));
            }),
        test(
            mapper,
            "stops when it is cancelled",
            () -> {
              Session session = engine.open(measurement(engine));
              session.setup(settings, Progress.NONE);
              AtomicInteger reports = new AtomicInteger();
              assertThrows(
                  CancellationException.class,
                  () ->
                      session.map(
                          settings,
                          (stage, share) -> {
                            if (reports.incrementAndGet() > 2) {
                              throw new CancellationException();
                            }
                          }));
            }));
  }

  /** The tests of a health check. */
  public static Stream<DynamicTest> of(HealthCheck check, Engine engine) {
    return ServiceContract.with(
        check,
        test(
            check,
            "passes a healthy measurement",
            () ->
                assertEquals(
                    List.of(),
                    check.check(
                        engine.open(measurement(engine)).setup(Settings.NONE, Progress.NONE)))));
  }

  /** The tests of a simulator. */
  public static Stream<DynamicTest> of(Simulator simulator, Engine engine) {
    Supplier<Measurement> run =
        () ->
            engine
                .simulate(
                    new Scene(
                        SYSTEM.with("simulator", simulator.descriptor().id()), PATHS, Map.of()),
                    Progress.NONE)
                .measurement();
    return ServiceContract.with(
        simulator,
        test(
            simulator,
            "repeats itself, and puts a path at its delay",
            () -> {
              Measurement first = run.get();
              assertArrayEquals(first.responses().read(0, 300), run.get().responses().read(0, 300));
              assertEquals(
                  PATHS.getFirst().delayMs(),
                  first.toMs(
                      Statistics.argMax(
                          engine
                              .open(first)
                              .setup(Settings.NONE, Progress.NONE)
                              .survey()
                              .energy())),
                  0.5);
            }));
  }

  /** The tests of a profile library. */
  public static Stream<DynamicTest> of(ProfileLibrary library, Engine engine) {
    return ServiceContract.with(
        library,
        test(
            library,
            "holds profiles that resolve directions",
            () ->
                library
                    .ids()
                    .forEach(
                        id -> assertTrue(engine.hardware(library.load(id), 0).order() >= 1, id))));
  }

  /** The tests of a wall finder. */
  public static Stream<DynamicTest> of(WallFinder finder) {
    return ServiceContract.with(
        finder,
        test(
            finder,
            "puts the floor 2 m below",
            () -> {
              WallFinder.Room room =
                  finder.find(
                      PATHS, new WallFinder.Distance(3, "option"), 343, Waves.defaults(finder));
              List<Wall> walls = requireNonNull(room.geometry()).walls();
              assertEquals(1, walls.size());
              assertEquals(2, walls.getFirst().distanceMetres(), 0.01);
              assertEquals(-90, walls.getFirst().normal().elevationDeg(), 0.1);
              assertEquals(List.of(0), room.reflections().getLast().walls());
            }),
        test(
            finder,
            "finds nothing in nothing",
            () ->
                assertNull(finder.find(List.of(), null, 343, Waves.defaults(finder)).geometry())));
  }

  /** The tests of a surveyor. */
  public static Stream<DynamicTest> of(RoomSurveyor surveyor) {
    return ServiceContract.with(
        surveyor,
        test(
            surveyor,
            "gives the floor from the origin of the positions, and leaves a silent one out",
            () -> {
              WallFinder.Distance distance = new WallFinder.Distance(3, "option");
              RoomSurvey room =
                  surveyor.survey(
                      List.of(
                          new RoomSurveyor.Heard("a", new Vector3(0, 0, 0.5), PATHS, distance, 343),
                          new RoomSurveyor.Heard("b", Vector3.ZERO, List.of(), null, 343),
                          new RoomSurveyor.Heard(
                              "c", new Vector3(1, 1, 0.5), PATHS, distance, 343)),
                      Waves.defaults(surveyor),
                      Progress.NONE);
              assertEquals(
                  List.of(true, false, true),
                  room.positions().stream().map(RoomSurvey.Position::isUsed).toList());
              assertEquals(1, room.walls().size());
              assertEquals(1.5, room.walls().getFirst().distanceMetres(), 0.01);
            }));
  }

  /** The tests of a room parameter. */
  public static Stream<DynamicTest> of(RoomParameter parameter) {
    DoubleFunction<RoomParameter.Reading> over =
        seconds -> {
          double[] remaining =
              IntStream.rangeClosed(0, (int) (1000 * seconds))
                  .mapToDouble(ms -> Math.pow(10, -0.006 * ms))
                  .toArray();
          return parameter.measure(
              new BandDecay(
                      new Range(707, 1414),
                      1e-3,
                      remaining,
                      1 / (6 * Math.log(10)),
                      Arrays.stream(remaining).map(share -> (1 - share) / 3).toArray(),
                      "")
                  .with(BandDecay.Origin.STAGE)
                  .withNoise(1e-9)
                  .withStrength(2)
                  .with(new BandDecay.Interaural(0.5, 0.2)),
              Waves.defaults(parameter));
        };
    return ServiceContract.with(
        parameter,
        test(
            parameter,
            "does not depend on how far a clean decay was measured",
            () ->
                assertEquals(
                    over.apply(1).value().orElseThrow(),
                    over.apply(2).value().orElseThrow(),
                    1e-3)),
        test(
            parameter,
            "gives a reason and no value for 30 ms of a long decay",
            () ->
                assertTrue(
                    over.apply(0.03).value().isEmpty() && !over.apply(0.03).reason().isBlank())));
  }

  private static Measurement measurement(Engine engine) {
    return engine.simulate(new Scene(SYSTEM, PATHS, Map.of()), Progress.NONE).measurement();
  }
}
