package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.FourCapsules;
import org.echosphere.math.Direction;
import org.echosphere.testdata.BuiltRoom;
import org.echosphere.testdata.MeasuredSeat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tetrahedral microphones and first-order B-format. It prints the measured figures of
 * docs/accuracy.md.
 */
class FourCapsulesTest {
  private static ReflectionMap map(Measurement measurement, String settings) {
    return ENGINE.open(measurement).map(settings(settings), Progress.NONE);
  }

  /**
   * A pulse from a direction, and then a louder one from behind, by the convention's closed form.
   */
  private static Measurement pulses(Direction doa, String convention) {
    float[][] samples = new float[4][1200];
    Map.of(200, doa, 400, doa.opposite())
        .forEach(
            (at, way) -> {
              double first = convention.equals("n3d") ? Math.sqrt(3) : 1;
              double[] gains =
                  convention.equals("fuma")
                      ? new double[] {Math.sqrt(0.5), way.x(), way.y(), way.z()}
                      : new double[] {1, first * way.y(), first * way.z(), first * way.x()};
              IntStream.range(0, 4)
                  .forEach(channel -> samples[channel][at] = (float) (gains[channel] * at / 400));
            });
    return new Measurement(
        "pulses", 24_000, Responses.of(new float[][][] {samples}), Metadata.NONE);
  }

  @Test
  void builtRoomsGiveMostDuePathsAndSurfacesAndFewWrongClaims() throws IOException {
    List<FourCapsules.Scores> each = new ArrayList<>();
    for (Path folder : FileNames.children(shared("built"))) {
      BuiltRoom room = new BuiltRoom(folder);
      if (room.hasFourCapsules()) {
        each.add(
            FourCapsules.Scores.of(
                room.map(ENGINE, Settings.NONE), room.truth(DOCUMENTS), room.tolerance().metres()));
      }
    }
    FourCapsules.Scores all = each.stream().reduce(FourCapsules.Scores::plus).orElseThrow();
    assertTrue(
        all.claims().due().share() >= 0.65
            && all.claims().claimed().share() >= 0.9
            && all.intervals().share() >= 0.9
            && all.routes().dueSurfaces().share() >= 0.5
            && all.routes().givenSurfaces().share() >= 0.95,
        all.toString());
  }

  @Test
  void measuredBFormatHasItsDirectSoundInItsIntervalAndMostlyItsFloor() throws IOException {
    Path folder = shared("measured/b-format");
    List<MeasuredSeat> seats =
        Stream.concat(
                MeasuredSeat.of(folder, "AudioBooth").stream(),
                MeasuredSeat.of(folder, "MainChurch").stream())
            .toList();
    int held = 0;
    int floors = 0;
    for (MeasuredSeat seat : seats) {
      ReflectionMap map =
          Lab.map(
              seat.file(), settings("mic=fuma").with(Keys.DISTANCE, seat.loudspeaker().length()));
      Reflection direct = map.direct().orElseThrow();
      double coneDeg = requireNonNull(direct.uncertainty()).doaDeg();
      held +=
          coneDeg < 17 && direct.doa().angleDeg(seat.loudspeaker().direction()) <= coneDeg + 3
              ? 1
              : 0;
      floors +=
          map.walls().stream()
                  .anyMatch(
                      wall -> new Claims.Tolerance(0.3, 10).holds(wall, seat.walls().getLast()))
              ? 1
              : 0;
    }
    System.out.println(
        "Measured B-format: direct " + held + ", floor " + floors + " of " + seats.size());
    assertTrue(held >= 0.8 * seats.size() && floors > seats.size() / 2, held + ", " + floors);
  }

  @Test
  void aSurveyLearnsTheMicrophoneBetterThanEachPositionAlone() throws IOException {
    List<MeasuredSeat> seats = MeasuredSeat.of(shared("measured/b-format"), "MainChurch");
    List<MeasuredPosition> positions =
        seats.stream().map(seat -> seat.position(ENGINE, seat.distance())).toList();
    RoomSurvey survey = ENGINE.survey(positions, settings("mic=fuma"), Progress.NONE);
    double together = 0;
    double alone = 0;
    for (int i = 0; i < seats.size(); i++) {
      Direction truth = seats.get(i).loudspeaker().direction();
      ToDoubleFunction<List<Reflection>> squaredError =
          paths -> Math.pow(Reflection.direct(paths).orElseThrow().doa().angleDeg(truth), 2);
      together += squaredError.applyAsDouble(survey.positions().get(i).reflections());
      alone +=
          squaredError.applyAsDouble(
              positions
                  .get(i)
                  .session()
                  .get()
                  .hear(settings("mic=fuma"), Progress.NONE)
                  .paths()
                  .reflections());
    }
    String errors =
        format(
            "%.1f° together, %.1f° alone",
            Math.sqrt(together / seats.size()), Math.sqrt(alone / seats.size()));
    System.out.println("The church's direct sounds, rms: " + errors);
    assertTrue(together < 0.9 * alone, errors);
  }

  @Test
  void theConcertHallGivesMostFirstReflectionsOfItsWalls() throws IOException {
    long claimed = 0;
    for (MeasuredSeat seat : MeasuredSeat.of(shared("measured/b-format"), "Pori")) {
      ReflectionMap map = Lab.map(seat.file(), settings("mic=fuma"));
      double emittedMs = map.direct().orElseThrow().delayMs() - seat.loudspeaker().length() / 0.343;
      claimed +=
          seat.walls().stream()
              .map(wall -> wall.mirror(seat.loudspeaker()))
              .filter(
                  image ->
                      map.reflections().stream()
                          .anyMatch(
                              path ->
                                  path.isClaimed()
                                      && Math.abs(
                                              path.delayMs() - emittedMs - image.length() / 0.343)
                                          <= 2
                                      && path.doa().angleDeg(image.direction()) <= 20))
              .count();
    }
    System.out.println("Pori: " + claimed + " of 18");
    assertTrue(claimed >= 14, claimed + " of 18");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fuma", "ambix", "n3d"})
  void aDirectSoundFromAnywhereIsKept(String convention) {
    Random random = new Random(22);
    Stream.concat(
            Stream.of(toward(45, 35), toward(30, 40)),
            Stream.generate(
                    () ->
                        new Direction(
                            random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
                .limit(15))
        .forEach(
            doa -> {
              Reflection direct =
                  map(pulses(doa, convention), "mic=" + convention).direct().orElseThrow();
              assertEquals(200 / 24.0, direct.delayMs(), 0.1, doa.toString());
              assertEquals(0, direct.doa().angleDeg(doa), 1, doa.toString());
            });
  }

  @Test
  void theMountingTurnsTheDirectionsAndASourceOverheadSuggestsIt() {
    Measurement overhead = pulses(new Direction(0.1, 0.2, 1), "fuma");
    assertContains(map(overhead, "mic=fuma").warnings(), "--mounting end-fire");
    ReflectionMap turned = map(overhead, "mic=fuma mounting=end-fire");
    assertEquals(0, turned.direct().orElseThrow().doa().angleDeg(new Direction(1, 0.2, -0.1)), 1);
    assertTrue(
        turned.notices().stream().noneMatch(notice -> notice.code().equals("source-overhead")));
    assertEquals(
        0,
        map(pulses(toward(30, 20), "fuma"), "mic=fuma mounting=inverted")
            .direct()
            .orElseThrow()
            .doa()
            .angleDeg(toward(-30, -20)),
        1);
  }

  @ParameterizedTest
  @CsvSource({"0,silent-channel", "-1,correlated-channels"})
  void aZThatIsSilentOrRepeatsYGivesDelaysAndNoSurfaces(float shareOfY, String code) {
    Measurement faulty =
        Lab.edited(
            Lab.read(shared("measured/b-format/MainChurch/ls1.wav"), ""),
            samples ->
                IntStream.range(0, samples[0][3].length)
                    .forEach(i -> samples[0][3][i] = shareOfY * samples[0][2][i]));
    ReflectionMap map = map(faulty, "mic=fuma distance=5");
    assertContains(map.notices(), code);
    assertEquals(List.of(), map.walls());
    assertEquals(34.9, map.reflections().get(map.listed().getFirst()).delayMs(), 0.3);
  }

  @Test
  void aSurveyThatCannotFixItsDistancesSaysSo() {
    assertContains(
        Lab.run("room", shared("measured/b-format/MainChurch"), "--mic fuma --json")
            .json()
            .get("notices"),
        "distance-unknown");
  }
}
