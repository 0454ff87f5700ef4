package org.echosphere.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Session;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.Shoebox;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.RandomRooms;
import org.echosphere.contracts.Score;
import org.echosphere.math.Direction;
import org.echosphere.standalone.Standalone;
import org.echosphere.testdata.Known;

/**
 * Prints the accuracy figures of every installed mapper between mirrors and on measured directions.
 */
public final class Accuracy {
  private Accuracy() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) throws IOException {
    Engine engine = Standalone.engine();
    SurveyAccuracy.print(engine);
    for (Catalog.Entry<ReflectionMapper> mapper : engine.catalog().all(ReflectionMapper.class)) {
      Settings chosen = Settings.of("mapper", mapper.descriptor().id());
      Bench.row("%n%s", mapper.descriptor().id());
      simulated(engine, "paper-room", chosen.with("until", 80), Known.PAPER_ROOM);
      simulated(engine, "studio", chosen.with("until", 33), Known.STUDIO);
      List<Score> rooms =
          IntStream.range(0, 20)
              .mapToObj(seed -> RandomRooms.score(engine, RandomRooms.scene(seed), chosen))
              .toList();
      double matched = rooms.stream().mapToInt(score -> score.matches().size()).sum();
      Bench.row(
          "20 random rooms: %d of 500, %d false; 95%% intervals hold (DOA, DOR, delay) %s",
          rooms.stream().mapToInt(Score::hits).sum(),
          rooms.stream().mapToInt(Score::falsePaths).sum(),
          IntStream.range(0, 3)
              .mapToObj(
                  kind ->
                      Text.fixed(
                          100
                              * rooms.stream().mapToInt(score -> score.covered()[kind]).sum()
                              / matched,
                          1))
              .toList());
      for (String name :
          List.of(
              "measured/SOFiA_A3_struct.mat",
              "measured/SOFiA_A2_struct.mat",
              "simulated/four-at-once")) {
        List<Reflection> strong =
            map(
                    engine,
                    name,
                    name.startsWith("simulated")
                        ? chosen.with(Known.profilesIn(Bench.data(name)))
                        : chosen)
                .stream()
                .filter(path -> path.levelDb() >= -12)
                .toList();
        Bench.row(
            "%s: %d within 12 dB; errors %s°",
            name,
            strong.size(),
            IntStream.of(45, 15, -15, -45)
                .mapToObj(azimuth -> error(strong.stream(), azimuth, 0))
                .toList());
      }
      List<Reflection> control = map(engine, "measured/DRIR_CR1_VSA_50RS_L.sofa", chosen);
      double direct =
          control.stream()
              .max(Comparator.comparingDouble(Reflection::levelDb))
              .orElseThrow()
              .delayMs();
      Bench.row(
          "WDR control room: errors %s°",
          Known.CONTROL_ROOM.stream()
              .map(
                  known ->
                      error(
                          control.stream()
                              .filter(
                                  path ->
                                      Math.abs(path.delayMs() - direct - known.afterMs()) <= 0.3),
                          known.doa()))
              .toList());
      for (int azimuth : new int[] {0, 30}) {
        Bench.row(
            "Open array, source at -%d°: error %s°",
            azimuth,
            error(
                map(
                        engine,
                        Text.format(
                            "measured/RLRVarAcLab_Absorptive_000_S%03d-200_R1_FRL10cm.wav",
                            azimuth),
                        chosen.with("mic", "frl-open7"))
                    .stream()
                    .filter(path -> path.levelDb() == 0),
                -azimuth,
                0));
      }
    }
  }

  private static List<Reflection> map(Engine engine, String name, Settings settings) {
    return engine.open(List.of(Bench.data(name))).map(settings, Progress.NONE).reflections();
  }

  private static String error(Stream<Reflection> paths, double azimuth, double elevation) {
    return error(paths, Direction.fromAzimuthElevation(azimuth, elevation));
  }

  private static String error(Stream<Reflection> paths, Direction doa) {
    return paths
        .map(path -> path.doa().angleDeg(doa))
        .min(Double::compare)
        .map(angle -> Text.fixed(angle, 1))
        .orElse("none");
  }

  private static void simulated(Engine engine, String name, Settings chosen, Shoebox room) {
    Path folder = Bench.data("simulated/" + name);
    Session session = engine.open(List.of(folder));
    Settings settings = chosen.with(Known.profilesIn(folder));
    ReflectionMap map = session.map(settings, Progress.NONE);
    List<Reflection> truth = Standalone.documents().readReflections(folder.resolve("truth.csv"));
    Score score =
        Score.of(
            map.reflections(),
            truth,
            (int)
                truth.stream()
                    .filter(
                        path ->
                            path.delayMs() <= Double.parseDouble(chosen.get("until").orElseThrow()))
                    .count());
    List<List<Wall>> pairs =
        room.walls().stream()
            .map(
                wall ->
                    List.of(
                        wall,
                        map.walls().stream()
                            .max(
                                Comparator.comparingDouble(
                                    found -> found.normal().dot(wall.normal())))
                            .orElseThrow()))
            .toList();
    Bench.row(
        "%s: %d of %d, %d false; DOA error median %.3f°, rms %.3f°, Cramér-Rao bound %.3f° rms; %d"
            + " walls, within %.1f cm and %.2f°; intervals hold %s",
        name,
        score.hits(),
        score.wanted(),
        score.falsePaths(),
        score.medianDoaErrorDeg(),
        Math.sqrt(
            score.matches().stream()
                .mapToDouble(match -> Math.pow(match.doaErrorDeg(), 2))
                .average()
                .orElseThrow()),
        CramerRao.doaRmsDeg(
            session.setup(settings, Progress.NONE),
            Range.parse(map.settings().get("map-band").orElseThrow()),
            truth.subList(0, score.wanted())),
        map.walls().size(),
        100
            * pairs.stream()
                .mapToDouble(
                    pair -> Math.abs(pair.get(0).distanceMetres() - pair.get(1).distanceMetres()))
                .max()
                .orElseThrow(),
        pairs.stream()
            .mapToDouble(pair -> pair.get(0).normal().angleDeg(pair.get(1).normal()))
            .max()
            .orElseThrow(),
        Arrays.toString(score.covered()));
  }
}
