package org.echosphere.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Wall;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Tape;
import org.echosphere.api.treatment.Treatment;
import org.echosphere.api.treatment.Verdict;
import org.echosphere.contracts.RouteScore;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Bounds;
import org.echosphere.math.geometry.FresnelZone;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Polygon;
import org.echosphere.testdata.BuiltRoom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits, bounce points and panels. It prints the figures of docs/accuracy.md. */
class TreatmentTest {
  private static final String BOX =
      "mic=em32 room_m=6,4,3 speaker_position_m=2,2,1.2 mic_position_m=4.2,1.7,1.3 duration_ms=40"
          + " sample_rate_hz=24000 error_db=-50";

  @TempDir Path folder;

  private static Advice advice(Session session, String settings) {
    return session.advise(
        session.map(Lab.settings(settings), Progress.NONE), Lab.settings(settings), Progress.NONE);
  }

  private static Session box(String more) {
    return Lab.ENGINE.open(
        Lab.ENGINE.simulate(Scene.of(Lab.settings(BOX + more)), Progress.NONE).measurement());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theEndsOfAZonesAxesAreADetourOfHalfAWavelength(int seed) {
    Random random = new Random(seed);
    Vector3 source =
        new Vector3(random.nextDouble(-4, 0), random.nextDouble(), random.nextDouble(0.2, 3));
    Vector3 receiver =
        new Vector3(random.nextDouble(0, 4), random.nextDouble(), random.nextDouble(0.2, 3));
    Plane floor = new Plane(Direction.UP.opposite(), 0);
    Vector3 point = floor.crossing(floor.mirror(source), receiver);
    double wavelength = random.nextDouble(0.1, 2);
    FresnelZone zone =
        FresnelZone.of(
            point,
            floor.normal(),
            point.minus(source).direction(),
            point.minus(source).length(),
            receiver.minus(point).length(),
            wavelength);
    for (int step = 0; step < 8; step++) {
      Vector3 rim =
          zone.centre()
              .plus(zone.major().times(Math.cos(step) * zone.lengthMetres() / 2))
              .plus(zone.minor().times(Math.sin(step) * zone.widthMetres() / 2));
      assertEquals(
          wavelength / 2,
          rim.minus(source).length()
              + receiver.minus(rim).length()
              - receiver.minus(floor.mirror(source)).length(),
          1e-9);
    }
  }

  @Test
  void aBareCeilingGetsOnePanelWhereItsMirrorImageSays() {
    Advice advice = advice(box(" reflection=0.2,0.2,0.2,0.2,0.2,0.95"), "");
    assertEquals(Verdict.Outcome.BROKEN, advice.verdicts().getFirst().outcome());
    Treatment bounce = advice.treatments().getFirst();
    // The loudspeaker is 1.8 m below the ceiling, and the microphone 1.7 m.
    assertEquals(
        0,
        bounce.point().minus(new Vector3(-2.2 * 1.7 / 3.5, 0.3 * 1.7 / 3.5, 1.7)).length(),
        0.02);
    double path = Math.hypot(Math.hypot(2.2, 0.3), 3.5);
    assertEquals(
        10 + 20 * Math.log10(0.95 * Math.sqrt(2.2 * 2.2 + 0.09 + 0.01) / path),
        bounce.excess().neededDb(),
        0.5);
    assertEquals(Math.sqrt(0.343 * path), bounce.zone().widthMetres(), 0.03);
    assertEquals(1, advice.panels().size());
    assertEquals(
        List.of(Verdict.Outcome.MET, Verdict.Outcome.UNCERTAIN),
        Stream.of("limit=15:-4", "limit=15:-4 until=14")
            .map(
                limit ->
                    advice(box(" reflection=0.2,0.2,0.2,0.2,0.2,0.95"), limit)
                        .verdicts()
                        .getFirst()
                        .outcome())
            .toList());
  }

  @Test
  void tapesRunFromTheNearestWallsAndPanelsStayInTheRoom() {
    Advice advice = advice(box(" reflection=0.8"), "down-to=125");
    Treatment floor =
        advice.treatments().stream()
            .filter(one -> one.normal().z() < -0.9)
            .findFirst()
            .orElseThrow();
    assertEquals(
        List.of("right wall", "front wall"), floor.tapes().stream().map(Tape::from).toList());
    assertArrayEquals(
        new double[] {2 - 0.3 * 1.2 / 2.5, 4 - 2.2 * 1.2 / 2.5},
        floor.tapes().stream().mapToDouble(Tape::metres).toArray(),
        0.03);
    Bounds room = new Bounds(new Vector3(-4.2, -1.7, -1.3), new Vector3(1.8, 2.3, 1.7));
    assertTrue(
        advice.panels().stream()
            .flatMap(panel -> panel.corners().stream())
            .allMatch(corner -> room.contains(corner, 0.03)));
  }

  /** For each true single bounce over the limit, whether a treatment lies within 15 cm of it. */
  private static List<Boolean> hits(
      Session session, ReflectionMap map, List<Reflection> truth, List<Wall> walls) {
    List<Treatment> found = session.advise(map, map.settings(), Progress.NONE).treatments();
    Reflection direct = truth.getFirst();
    Vector3 source = direct.doa().times(0.343 * direct.delayMs());
    return walls.stream()
        .filter(
            wall ->
                truth.stream()
                    .anyMatch(
                        path ->
                            path.doa().angleDeg(wall.mirror(source).direction()) < 0.3
                                && Math.abs(0.343 * path.delayMs() - wall.mirror(source).length())
                                    < 0.02
                                && path.delayMs() < direct.delayMs() + 15
                                && path.levelDb() > direct.levelDb() - 10))
        .map(
            wall ->
                found.stream()
                    .anyMatch(
                        one ->
                            one.point()
                                    .minus(wall.crossing(wall.mirror(source), Vector3.ZERO))
                                    .length()
                                < 0.15))
        .toList();
  }

  @Test
  void nineInTenBouncePointsAreWithinFifteenCentimetres() throws IOException {
    List<Boolean> hits = new ArrayList<>();
    for (String name :
        Stream.concat(
                IntStream.rangeClosed(1, 6).mapToObj(i -> "room" + i + "-monitor"),
                IntStream.rangeClosed(1, 4).mapToObj(i -> "room" + i + "-array"))
            .toList()) {
      Session session =
          Lab.ENGINE.open(
              List.of(
                  Lab.shared(
                      "lived-in/"
                          + name
                          + (name.endsWith("array") ? "/responses" : "/responses.wav"))));
      hits.addAll(
          hits(
              session,
              LivedIn.map(name),
              Lab.DOCUMENTS.readReflections(Lab.shared("lived-in/" + name + "/truth.csv")),
              LivedIn.walls(name)));
    }
    for (String name :
        List.of(
            "chapel2-em32", "ell2-em32", "theatre2-em32", "ell1-tetramic", "furnished2-ambix")) {
      BuiltRoom room = new BuiltRoom(Lab.shared("built/" + name));
      RouteScore.Truth truth = room.truth(Lab.DOCUMENTS);
      hits.addAll(
          hits(
              Lab.ENGINE.open(List.of(room.folder().resolve("responses.wav"))),
              room.map(Lab.ENGINE, Settings.NONE),
              truth.paths(),
              truth.walls()));
    }
    long near = hits.stream().filter(hit -> hit).count();
    System.out.println("Bounce points: " + near + " of " + hits.size());
    assertTrue(hits.size() > 20 && near >= 0.9 * hits.size(), hits.toString());
  }

  @Test
  void severalPositionsShareAPanel() {
    List<MeasuredPosition> positions =
        Stream.of("2,2,1.2", "2,1.2,1.2", "2.4,2.7,1.4")
            .map(
                place ->
                    new MeasuredPosition(
                        place,
                        () ->
                            box(
                                " reflection=0.35,0.35,0.35,0.35,0.3,0.95 speaker_position_m="
                                    + place),
                        Settings.NONE,
                        null,
                        0))
            .toList();
    RoomSurvey survey = Lab.ENGINE.survey(positions, Settings.NONE, Progress.NONE);
    Advice advice = Lab.ENGINE.advise(survey, Settings.of("absorb", "Ceiling=20"));
    assertEquals(List.of(3, 1), List.of(advice.treatments().size(), advice.panels().size()));
    Polygon panel = new Polygon(advice.panels().getFirst().corners());
    assertTrue(advice.treatments().stream().allMatch(one -> panel.contains(one.point())));
    Lab.assertContains(advice.verdicts().getFirst().text(), "Failed at 3 of 3");
    assertEquals(Verdict.Outcome.MET, advice.trial().orElseThrow().verdicts().getFirst().outcome());
  }

  @ParameterizedTest
  @CsvSource({"0,MET,No echo", "1,BROKEN,about 12", "5,BROKEN,every 120 ms"})
  void lateEchoesAndFlutterAreFlagged(int echoes, Verdict.Outcome outcome, String words) {
    Random random = new Random(5);
    float[][] channels = new float[4][16_000];
    for (int i = 160; i < 16_000; i++) {
      double pulse = (i - 160) % 1920 == 0 && i / 1920 <= echoes ? i == 160 ? 1 : 1.3 : 0;
      for (int c = 0; c < 4; c++) {
        channels[c][i] =
            (float)
                ((c % 3 == 0 ? pulse : 0)
                    + (c == 0 ? 0.012 : 0.007)
                        * random.nextGaussian()
                        * Math.pow(10, -3 * i / 16_000.0 / 0.7));
      }
    }
    Verdict verdict =
        advice(
                Lab.ENGINE.open(
                    new Measurement(
                        "hall", 16_000, Responses.of(new float[][][] {channels}), Metadata.NONE)),
                "mic=ambix")
            .verdicts()
            .stream()
            .filter(one -> one.criterion().equals("echo"))
            .findFirst()
            .orElseThrow();
    assertEquals(outcome, verdict.outcome(), verdict.text());
    Lab.assertContains(verdict.text(), words);
  }

  @Test
  void aReportKeepsUsersTextAsTextAndAStudyKeepsItsCover() throws IOException {
    Path input =
        Lab.writeWav(folder.resolve("box.wav"), box(" reflection=0.8").measurement(Settings.NONE));
    Path study = folder.resolve("a.echosphere");
    String text = "<script>&007";
    assertEquals(
        0,
        Lab.run(
                "treat --mic em32 --limit 10:-6 --project "
                    + text
                    + " --client 007 --author "
                    + text
                    + " --comments "
                    + text,
                input,
                "--out",
                study)
            .status());
    Lab.Outcome again =
        Lab.run(
            "run --json",
            study,
            "--out",
            folder.resolve("a.html"),
            "--out",
            folder.resolve("a.obj"));
    assertEquals("10:-6", again.json().getAsJsonObject("settings").get("limit").getAsString());
    String page = Files.readString(folder.resolve("a.html"));
    Lab.assertContains(
        page,
        "<h1>&lt;script&gt;&amp;007</h1>",
        "<dd>007</dd>",
        "Recommended absorbers",
        "6.00 m",
        "Speed of sound</td><td class=\"text\">343 m/s");
    assertFalse(page.contains("<script"));
    Lab.assertContains(Files.readString(folder.resolve("a.obj")), "g panel_P1");
    Lab.run("treat --mic em32 --absorb celing", input)
        .assertRefusal("--absorb", "Did you mean 'ceiling'");
    Lab.run("treat --mic em32 --limit 15:10", input).assertRefusal("--limit", "15:-10");
    Lab.run("treat --mic em32 --logo " + input, input, "--out", folder.resolve("b.html"))
        .assertRefusal("--logo", "no PNG");
    Lab.run("treat --mic em32", input, "--out", folder.resolve("b.wav"))
        .assertRefusal("--absorb is missing");
  }
}
