package org.echosphere.io.text.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Octaves;
import org.echosphere.api.Text;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.Reflectance;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** Surfaces and positions as rows of cells. */
final class RoomTables {
  private RoomTables() {}

  /** For people. The first six columns are those of a plain plane. */
  static List<List<String>> readable(List<Wall> walls) {
    List<Integer> centres =
        walls.stream()
            .flatMap(wall -> wall.reflectance().stream())
            .flatMap(known -> known.centresHz().stream())
            .distinct()
            .sorted()
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of(
                    "Wall",
                    "Distance (m)",
                    "Normal x",
                    "Normal y",
                    "Normal z",
                    "Confidence",
                    "Name",
                    "Kind",
                    "±Distance (m)",
                    "±Normal (°)",
                    "Early energy (%)"),
                centres.stream().map(centre -> centre + " Hz (dB)"))
            .toList());
    for (Wall wall : walls) {
      Direction normal = wall.normal();
      rows.add(
          Stream.concat(
                  Stream.of(
                      "W" + rows.size(),
                      Text.fixed(wall.distanceMetres(), 2),
                      Text.fixed(normal.x(), 3),
                      Text.fixed(normal.y(), 3),
                      Text.fixed(normal.z(), 3),
                      wall.confidence().map(ReflectionTable::probability).orElse(""),
                      Text.shorten(wall.name().orElse("")),
                      wall.kind().word(),
                      cell(wall.uncertainty().map(Wall.Uncertainty::distanceMetres), 2),
                      cell(wall.uncertainty().map(Wall.Uncertainty::normalDeg), 1),
                      cell(wall.earlyShare().map(share -> 100 * share), 0)),
                  centres.stream()
                      .map(
                          centre ->
                              at(wall, Reflectance::levels, centre)
                                  .map(
                                      level ->
                                          Text.fixed(level, 1)
                                              + " ±"
                                              + cell(at(wall, Reflectance::intervals, centre), 1))
                                  .orElse("–")))
              .toList());
    }
    return List.copyOf(rows);
  }

  /** For programs: the same columns whatever was found. */
  static List<List<String>> plain(List<Wall> walls) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of(
                    "wall",
                    "name",
                    "kind",
                    "normal_x",
                    "normal_y",
                    "normal_z",
                    "distance_m",
                    "distance_95_m",
                    "normal_95_deg",
                    "confidence",
                    "early_share",
                    "reflection_holds_directivity"),
                Octaves.CENTRES_HZ.stream()
                    .flatMap(
                        centre ->
                            Stream.of(
                                "reflection_" + centre + "_db", "reflection_" + centre + "_95_db")))
            .toList());
    for (Wall wall : walls) {
      Direction normal = wall.normal();
      rows.add(
          Stream.concat(
                  Stream.of(
                      "W" + rows.size(),
                      wall.name().orElse(""),
                      wall.kind().word(),
                      Text.fixed(normal.x(), 5),
                      Text.fixed(normal.y(), 5),
                      Text.fixed(normal.z(), 5),
                      Text.fixed(wall.distanceMetres(), 3),
                      cell(wall.uncertainty().map(Wall.Uncertainty::distanceMetres), 3),
                      cell(wall.uncertainty().map(Wall.Uncertainty::normalDeg), 2),
                      wall.confidence().map(ReflectionTable::probability).orElse(""),
                      cell(wall.earlyShare(), 3),
                      wall.reflectance()
                          .map(known -> String.valueOf(known.holdsDirectivity()))
                          .orElse("")),
                  Octaves.CENTRES_HZ.stream()
                      .flatMap(
                          centre ->
                              Stream.of(
                                  cell(at(wall, Reflectance::levels, centre), 2),
                                  cell(at(wall, Reflectance::intervals, centre), 2))))
              .toList());
    }
    return List.copyOf(rows);
  }

  static List<List<String>> positions(RoomSurvey survey) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Position",
                    "Loudspeaker x, y, z (m)",
                    "Distance (m)",
                    "Known",
                    "Latency (ms)",
                    "Paths with a route")));
    for (RoomSurvey.Position position : survey.positions()) {
      Vector3 source = position.loudspeaker();
      String name = Text.shorten(position.name());
      rows.add(
          source == null
              ? List.of(name, "left out", "", "", "", "")
              : List.of(
                  name,
                  Arrays.stream(source.toArray())
                      .mapToObj(value -> Text.fixed(value, 2))
                      .collect(Collectors.joining(", ")),
                  Text.fixed(source.minus(position.microphone()).length(), 2),
                  Geometry.inWords(position.distanceFrom()),
                  Text.fixed(position.latencyMs(), 1),
                  String.valueOf(
                      position.reflections().stream()
                          .filter(path -> path.walls() != null)
                          .count())));
    }
    return List.copyOf(rows);
  }

  private static Optional<Double> at(Wall wall, Function<Reflectance, Octaves> part, int centre) {
    return wall.reflectance().map(part).map(octaves -> octaves.levelsDb().get(centre));
  }

  private static String cell(Optional<Double> value, int decimals) {
    return value.map(known -> Text.fixed(known, decimals)).orElse("");
  }
}
