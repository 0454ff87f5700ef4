package org.echosphere.room.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.DistanceOrigin;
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

  /** How many positions decide which walls there are. More would only repeat their evidence. */
  private static final int VOTERS = 40;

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
      Findings findings = new Findings(stations, searched(List.copyOf(seated.values())));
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

  /** The likeliest room. Beyond some number, more positions only refine its walls. */
  private RoomSearch.Outcome searched(List<Seating> all) {
    List<Seating> voters = new ArrayList<>(all);
    if (voters.size() > VOTERS) {
      Collections.shuffle(voters, new Random(1));
      voters.subList(VOTERS, voters.size()).clear();
    }
    RoomSearch search =
        search(
            new RoomFit(voters.stream().map(Seating::station).toList()), "Fitting the room", 0.6);
    RoomSearch.Outcome outcome =
        search.run(
            search.retuned(search.fit().settle(views(voters), all.getFirst().room().slack())));
    if (voters.size() == all.size()) {
      return outcome;
    }
    List<Seating> reseated =
        all.parallelStream().map(seating -> Seating.at(seating.station(), outcome.room())).toList();
    RoomFit fit = new RoomFit(reseated.stream().map(Seating::station).toList());
    return new RoomSearch.Outcome(
        new Hypothesis(fit.fit(views(reseated), outcome.room().slack()), outcome.room().score()),
        outcome.confidences(),
        outcome.leeways(),
        List.of());
  }

  /** Each position's view, with the walls back where the common room has them. */
  private static List<View> views(List<Seating> seated) {
    return seated.stream()
        .map(seating -> seating.view().with(seating.view().layout().in(seating.room().layout())))
        .toList();
  }

  private RoomSearch search(RoomFit fit, String stage, double share) {
    return new RoomSearch(fit, mostSlackDeg, () -> progress.report(stage, share));
  }

  /** The positions that belong, seated in a sketch that is made without the others. */
  private Map<Integer, Seating> agreeing() {
    Map<Integer, Station> guesses = new TreeMap<>();
    stated.forEach((index, bearing) -> guesses.put(index, firstGuess(heard.get(index), bearing)));
    while (!guesses.isEmpty()) {
      List<Integer> indices = List.copyOf(guesses.keySet());
      int count = Math.min(SKETCHERS, indices.size());
      List<Integer> sketchers =
          IntStream.range(0, count).mapToObj(i -> indices.get(i * indices.size() / count)).toList();
      Map<Integer, Seating> seated =
          seated(guesses, indices, sketch(sketchers.stream().map(guesses::get).toList()));
      if (indices.size() == 1 || dissenters(seated).isEmpty()) {
        return seated;
      }
      // Dissenters may have bent the sketch. So the judge is the one position's room that suits the
      // others best.
      Hypothesis typical =
          sketchers.stream()
              .map(index -> sketch(List.of(guesses.get(index))))
              .map(
                  room ->
                      Map.entry(
                          room,
                          seated(guesses, sketchers, room).values().stream()
                              .mapToDouble(Seating::unroutedShare)
                              .sum()))
              .min(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
      Map<Integer, String> dissenters = dissenters(seated(guesses, indices, typical));
      if (dissenters.isEmpty() || dissenters.size() == indices.size()) {
        return seated;
      }
      leftOut.putAll(dissenters);
      guesses.keySet().removeAll(dissenters.keySet());
    }
    return Map.of();
  }

  /** The positions that a room of their own explains clearly better, each with the cause. */
  private Map<Integer, String> dissenters(Map<Integer, Seating> seated) {
    List<Integer> worstFirst =
        seated.keySet().stream()
            .sorted(Comparator.comparingDouble(index -> -seated.get(index).unroutedShare()))
            .toList();

    Map<Integer, String> found = new TreeMap<>();
    int batch = worstFirst.size() <= SKETCHERS ? SKETCHERS : PASSED;
    for (int from = 0, before = -1;
        from < worstFirst.size() && found.size() > before;
        from += batch) {
      progress.report("Checking the positions", 0.4);
      before = found.size();
      worstFirst.subList(from, Math.min(worstFirst.size(), from + batch)).parallelStream()
          .flatMap(
              index ->
                  Dissent.of(
                      seated.get(index),
                      heard.get(index).microphone(),
                      fit -> search(fit, "Checking the positions", 0.4))
                      .map(cause -> Map.entry(index, cause))
                      .stream())
          .toList()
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
    boolean delayed = bearing.distance().isFrom(DistanceOrigin.DIRECT_DELAY);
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

  private Hypothesis sketch(List<Station> stations) {
    return search(new RoomFit(stations), "Sketching the room", 0.1).sketched();
  }

  private Map<Integer, Seating> seated(
      Map<Integer, Station> guesses, List<Integer> indices, Hypothesis room) {
    return new TreeMap<>(
        indices.parallelStream()
            .collect(
                Collectors.toMap(
                    index -> index,
                    index -> Seating.of(guesses.get(index), stated.get(index), room))));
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
