package org.echosphere.room.internal;

import static org.echosphere.api.internal.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.Wall;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Vector3;

/**
 * Finds the room on which most positions agree, and says which do not. A few positions sketch it,
 * every one is then seated in it, and those that belong are fitted together.
 */
final class Consensus {
  /** How many positions sketch the room. */
  private static final int SKETCHERS = 8;

  /**
   * The positions that the sketch explains worst are tested, until this many in a row have passed.
   */
  private static final int PASSED = 4;

  /**
   * A first guess leaves the stated distance if the floor and the ceiling give one this much off.
   */
  private static final double FAR_OFF = 1.4;

  private final List<RoomSurveyor.Heard> heard;
  private final double mostSlackDeg;
  private final Progress progress;

  /** The fit's origin. The user's may be far away, where a wall's tilt would swamp its distance. */
  private final Vector3 middle;

  private final Map<Integer, Bearing> stated = new TreeMap<>();
  private final Map<Integer, String> leftOut = new TreeMap<>();

  Consensus(List<RoomSurveyor.Heard> heard, double mostSlackDeg, Progress progress) {
    this.heard = heard;
    this.mostSlackDeg = mostSlackDeg;
    this.progress = progress;
    middle = Vector3.mean(heard.stream().map(RoomSurveyor.Heard::microphone).toList());
    for (int i = 0; i < heard.size(); i++) {
      int index = i;
      RoomSurveyor.Heard one = heard.get(i);
      MirrorWalls.bearing(one.reflections(), one.distance(), one.speedOfSound())
          .ifPresentOrElse(
              bearing -> stated.put(index, bearing),
              () -> leftOut.put(index, "It has no clear direct sound."));
    }
  }

  RoomSurvey survey(double weakestDb) {
    Map<Integer, Seating> seated = agreeing();
    List<RoomSurvey.Position> positions = new ArrayList<>();
    List<Wall> walls = List.of();
    if (!seated.isEmpty()) {
      List<Station> stations = seated.values().stream().map(Seating::station).toList();
      Hypothesis sketch = seated.values().iterator().next().room();
      RoomFit fit = new RoomFit(stations);
      RoomSearch search = search(fit, "Fitting the room", 0.6);
      Findings findings =
          new Findings(
              stations,
              search.run(
                  search.retuned(
                      fit.settle(
                          seated.values().stream()
                              .map(
                                  seating ->
                                      seating
                                          .view()
                                          .with(seating.view().layout().in(sketch.layout())))
                              .toList(),
                          sketch.slack()))));
      List<Integer> reported = findings.reported(weakestDb);
      walls =
          findings.walls(reported).stream().map(wall -> wall.seenFrom(middle.times(-1))).toList();
      for (int index : seated.keySet()) {
        int station = positions.size();
        positions.add(
            used(
                index,
                stations.get(station).bearing(),
                findings.source(station),
                findings.reflections(station, reported)));
      }
    }
    leftOut.forEach(
        (index, reason) ->
            positions.add(
                index,
                RoomSurvey.Position.leftOut(
                    heard.get(index).name(), heard.get(index).microphone(), reason)));
    return new RoomSurvey(Settings.NONE, walls, positions, List.of());
  }

  private RoomSearch search(RoomFit fit, String stage, double share) {
    return new RoomSearch(fit, mostSlackDeg, () -> progress.report(stage, share));
  }

  /**
   * The positions that belong. A dissenter may have bent the sketch, so that is made again without
   * it.
   */
  private Map<Integer, Seating> agreeing() {
    Map<Integer, Station> guesses = new TreeMap<>();
    stated.forEach((index, bearing) -> guesses.put(index, firstGuess(heard.get(index), bearing)));
    while (!guesses.isEmpty()) {
      List<Integer> indices = List.copyOf(guesses.keySet());
      int count = Math.min(SKETCHERS, indices.size());
      RoomFit fit =
          new RoomFit(
              IntStream.range(0, count)
                  .mapToObj(i -> guesses.get(indices.get(i * indices.size() / count)))
                  .toList());
      Hypothesis sketch = search(fit, "Sketching the room", 0.1).grown(fit.empty());
      Map<Integer, Seating> seated =
          new TreeMap<>(
              indices.parallelStream()
                  .collect(
                      Collectors.toMap(
                          index -> index,
                          index -> Seating.of(guesses.get(index), stated.get(index), sketch))));
      Map<Integer, String> dissenters = indices.size() == 1 ? Map.of() : dissenters(seated);
      if (dissenters.isEmpty()) {
        return seated;
      }
      leftOut.putAll(dissenters);
      guesses.keySet().removeAll(dissenters.keySet());
    }
    return Map.of();
  }

  /**
   * The worst dissenters, and at most a third of the positions: the others may only seem so in a
   * bent sketch.
   */
  private Map<Integer, String> dissenters(Map<Integer, Seating> seated) {
    List<Integer> worstFirst =
        seated.keySet().stream()
            .sorted(Comparator.comparingDouble(index -> -seated.get(index).unroutedShare()))
            .toList();
    int most = Math.max(1, worstFirst.size() / 3);
    Map<Integer, String> found = new TreeMap<>();
    int batch = worstFirst.size() <= SKETCHERS ? SKETCHERS : PASSED;
    for (int from = 0, before = -1;
        from < worstFirst.size() && found.size() > before && found.size() < most;
        from += batch) {
      progress.report("Checking the positions", 0.4);
      before = found.size();
      worstFirst.subList(from, Math.min(worstFirst.size(), from + batch)).parallelStream()
          .flatMap(
              index ->
                  Dissent.of(seated.get(index), heard.get(index).microphone(), mostSlackDeg)
                      .map(cause -> Map.entry(index, cause))
                      .stream())
          .toList()
          .stream()
          .limit(most - before)
          .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
    }
    return found;
  }

  /** Any file may have latency, so a distance from the delay is no more than a start. */
  private Station firstGuess(RoomSurveyor.Heard one, Bearing bearing) {
    List<Reflection> later = bearing.later(one.reflections());
    OptionalDouble triangulated =
        Triangulation.distance(
            bearing.direct(),
            later.stream().filter(Reflection::isClaimed).toList(),
            one.speedOfSound());
    OptionalDouble own =
        triangulated.isPresent() ? triangulated : Triangulation.overLevelPlanes(bearing, later);
    double metres = bearing.distance().metres();
    boolean delayed = bearing.distance().from().equals(Bearing.FROM_DELAY);
    boolean off =
        own.isPresent()
            && Math.abs(Math.log(own.getAsDouble() / metres))
                > (delayed ? Math.log(FAR_OFF) / 2 : Math.log(FAR_OFF));
    return Station.of(
        one.microphone().minus(middle),
        one.reflections(),
        off
            ? bearing.at(own.getAsDouble())
            : !delayed
                ? bearing
                : bearing.at(bearing.isPlausible() ? metres : Bearing.USUAL_METRES));
  }

  private RoomSurvey.Position used(
      int index, Bearing bearing, Vector3 source, List<Reflection> reflections) {
    RoomSurveyor.Heard one = heard.get(index);
    WallFinder.Distance told = one.distance();
    return new RoomSurvey.Position(
        one.name(),
        one.microphone(),
        one.microphone().plus(source),
        bearing.distance().from(),
        bearing.direct().delayMs() - bearing.ms(source.length()),
        reflections,
        told == null || told.equals(bearing.distance())
            ? ""
            : format(
                "Its reflections put the loudspeaker %.2f m away, but the %s gives a distance of"
                    + " %.2f m. The room uses the first.",
                source.length(), told.from(), told.metres()));
  }
}
