package org.echosphere.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.LivedInRooms;
import org.echosphere.contracts.Surveys;
import org.echosphere.standalone.Standalone;

/** Prints the figures of surveys: parts of the measured lab, and held-out simulated rooms. */
final class SurveyAccuracy {
  private static final int DRAWS = 10;

  private SurveyAccuracy() {}

  static void print(Engine engine) {
    Settings settings = Settings.of("mic", "frl-open7");
    List<MeasuredPosition> lab =
        Standalone.documents()
            .readPositions(Bench.data("measured/lab/early/positions.csv"))
            .stream()
            .map(entry -> entry.in(engine, Map.of()))
            .toList();
    for (int count : new int[] {4, 8, 30}) {
      List<RoomShape> rooms =
          IntStream.range(0, count == lab.size() ? 1 : DRAWS)
              .mapToObj(
                  draw -> {
                    List<MeasuredPosition> some = new ArrayList<>(lab);
                    if (count < some.size()) {
                      Collections.shuffle(some, new Random(1000 + draw));
                    }
                    return engine.survey(some.subList(0, count), settings, Progress.NONE).shape();
                  })
              .toList();
      Bench.row(
          "Lab, %d positions: boundaries %s, objects %s, over 5° from the axes %d; closed rooms %s",
          count,
          rooms.stream().map(room -> room.boundaries().size()).toList(),
          rooms.stream().map(room -> room.walls().size() - room.boundaries().size()).toList(),
          rooms.stream()
              .flatMap(room -> room.boundaries().stream())
              .filter(
                  wall ->
                      Arrays.stream(RoomShape.Side.values())
                          .allMatch(side -> side.toward(0).angleDeg(wall.normal()) > 5))
              .count(),
          rooms.stream()
              .flatMap(room -> room.size().stream())
              .map(
                  size ->
                      Text.format(
                          "%.2f × %.2f × %.2f",
                          size.lengthMetres(), size.widthMetres(), size.heightMetres()))
              .toList());
    }
    heldOut(engine);
  }

  private static void heldOut(Engine engine) {
    List<double[]> errors = new ArrayList<>();
    int rooms = 0;
    int leftOut = 0;
    for (int seed = 3000; seed < 3024; seed++) {
      if (LivedInRooms.isHall(seed) || LivedInRooms.hasArray(seed)) {
        continue;
      }
      Surveys truth = Surveys.of(engine, seed, Settings.NONE, 5, seed % 2 == 1, 20);
      RoomSurvey survey = engine.survey(truth.positions(), Settings.NONE, Progress.NONE);
      rooms++;
      leftOut += (int) survey.positions().stream().filter(position -> !position.isUsed()).count();
      for (Wall wall : survey.walls()) {
        Wall real =
            Collections.min(
                truth.walls(),
                Comparator.comparingDouble(other -> other.normal().angleDeg(wall.normal())));
        Wall.Uncertainty interval = wall.uncertainty().orElseThrow();
        errors.add(
            new double[] {
              Math.abs(real.distanceMetres() - wall.distanceMetres()),
              real.normal().angleDeg(wall.normal()),
              interval.distanceMetres(),
              interval.normalDeg()
            });
      }
    }
    Bench.row(
        "%d held-out surveys: %d surfaces, %d within 5 cm and 1°, worst %.3f m and %.2f°; intervals"
            + " hold %d and %d; %d positions left out",
        rooms,
        errors.size(),
        errors.stream().filter(error -> error[0] <= 0.05 && error[1] <= 1).count(),
        errors.stream().mapToDouble(error -> error[0]).max().orElseThrow(),
        errors.stream().mapToDouble(error -> error[1]).max().orElseThrow(),
        errors.stream().filter(error -> error[0] <= error[2]).count(),
        errors.stream().filter(error -> error[1] <= error[3]).count(),
        leftOut);
  }
}
