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
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.Wall;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Vector3;
import org.echosphere.room.internal.observed.CommonLatency;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.observed.DistanceTriangulation;

/**
 * Fits one room to a survey, and leaves out the positions that contradict it. A few positions give
 * a first room. Every loudspeaker is located in that, and the positions that agree are then fitted
 * together.
 */
final class SurveyFit {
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
  private final double toleranceDeg;
  private final Progress progress;

  /** The fit's origin. The user's may be far away, where a wall's tilt would swamp its distance. */
  private final Vector3 middle;

  private final Map<Integer, DirectPath> stated = new TreeMap<>();
  private final Map<Integer, String> leftOut = new TreeMap<>();

  SurveyFit(List<RoomSurveyor.Heard> heard, double toleranceDeg, Progress progress) {
    this.heard = heard;
    this.toleranceDeg = toleranceDeg;
    this.progress = progress;
    middle = Vector3.mean(heard.stream().map(RoomSurveyor.Heard::microphone).toList());
    for (int i = 0; i < heard.size(); i++) {
      int index = i;
      RoomSurveyor.Heard one = heard.get(i);
      MirrorWallFinder.directPath(one.reflections(), one.distance(), one.speedOfSound())
          .ifPresentOrElse(
              directPath -> stated.put(index, directPath),
              () -> leftOut.put(index, "It has no clear direct sound."));
    }
    List<Integer> delayed =
        stated.keySet().stream().filter(index -> heard.get(index).distance() == null).toList();
    CommonLatency.metres(
            delayed.stream().map(stated::get).toList(),
            delayed.stream()
                .map(
                    index ->
                        DistanceTriangulation.rough(
                            stated.get(index), heard.get(index).reflections()))
                .toList())
        .ifPresent(
            latency ->
                delayed.forEach(
                    index ->
                        stated.put(
                            index,
                            stated
                                .get(index)
                                .at(stated.get(index).distance().metres() - latency))));
  }

  RoomSurvey survey(double weakestDb) {
    Map<Integer, SourceLocation> located = agreeing();
    List<RoomSurvey.Position> results = new ArrayList<>();
    List<Wall> walls = List.of();
    List<String> unplaced = new ArrayList<>();
    if (!located.isEmpty()) {
      List<ArrayPosition> positions =
          located.values().stream().map(SourceLocation::position).toList();
      RoomSearch.Outcome outcome = searched(List.copyOf(located.values()));
      RoomFindings findings = new RoomFindings(positions, outcome);
      RoomPosterior free =
          new RoomFit(positions.stream().map(ArrayPosition::withFreeDistance).toList())
              .fit(outcome.room().fits(), outcome.room().modelError());
      List<Integer> reported = findings.reported(weakestDb);
      walls =
          findings.walls(reported).stream().map(wall -> wall.seenFrom(middle.times(-1))).toList();
      for (int index : located.keySet()) {
        int position = results.size();
        if (heard.get(index).distance() == null && !DistanceSearch.isPinned(free, position)) {
          unplaced.add(heard.get(index).name());
        }
        results.add(
            used(
                index,
                positions.get(position).directPath(),
                findings.source(position),
                findings.reflections(position, reported)));
      }
    }
    leftOut.forEach(
        (index, reason) ->
            results.add(
                index,
                RoomSurvey.Position.leftOut(
                    heard.get(index).name(), heard.get(index).microphone(), reason)));
    return new RoomSurvey(Settings.NONE, walls, results, unplaced(unplaced));
  }

  /** The likeliest room. Beyond some number, more positions only refine its walls. */
  private RoomSearch.Outcome searched(List<SourceLocation> all) {
    List<SourceLocation> voters = new ArrayList<>(all);
    if (voters.size() > VOTERS) {
      Collections.shuffle(voters, new Random(1));
      voters.subList(VOTERS, voters.size()).clear();
    }
    RoomSearch search =
        search(
            new RoomFit(voters.stream().map(SourceLocation::position).toList()),
            "Fitting the room",
            0.6);
    RoomSearch.Outcome outcome =
        new FaceTrials(search)
            .run(
                search.retuned(
                    search.fit().settle(fits(voters), all.getFirst().room().modelError())));
    if (voters.size() == all.size()) {
      return outcome;
    }
    List<SourceLocation> relocated =
        all.parallelStream()
            .map(location -> SourceLocation.at(location.position(), outcome.room()))
            .toList();
    RoomFit fit = new RoomFit(relocated.stream().map(SourceLocation::position).toList());
    return new RoomSearch.Outcome(
        new RoomHypothesis(
            fit.fit(fits(relocated), outcome.room().modelError()),
            outcome.room().faces(),
            outcome.room().score()),
        outcome.confidences(),
        List.of());
  }

  /** Each position's fit, with the walls back where the common room has them. */
  private static List<PositionFit> fits(List<SourceLocation> located) {
    return located.stream()
        .map(
            location -> location.local().with(location.local().model().in(location.room().model())))
        .toList();
  }

  private RoomSearch search(RoomFit fit, String stage, double share) {
    return new RoomSearch(fit, toleranceDeg, () -> progress.report(stage, share));
  }

  /** The positions that belong, located in a sketch that is made without the others. */
  private Map<Integer, SourceLocation> agreeing() {
    Map<Integer, ArrayPosition> guesses = new TreeMap<>();
    stated.forEach(
        (index, directPath) -> guesses.put(index, firstGuess(heard.get(index), directPath)));
    Map<Integer, SourceLocation> located = agreeing(new TreeMap<>(guesses));
    // The room of those that belong tells best what is wrong with the others.
    List<Integer> others = guesses.keySet().stream().filter(leftOut::containsKey).toList();
    located.values().stream()
        .findFirst()
        .ifPresent(any -> leftOut.putAll(outliers(located(guesses, others, any.room()))));
    return located;
  }

  private Map<Integer, SourceLocation> agreeing(Map<Integer, ArrayPosition> guesses) {
    while (!guesses.isEmpty()) {
      List<Integer> indices = List.copyOf(guesses.keySet());
      int count = Math.min(SKETCHERS, indices.size());
      List<Integer> sketchers =
          IntStream.range(0, count).mapToObj(i -> indices.get(i * indices.size() / count)).toList();
      Map<Integer, SourceLocation> located =
          located(guesses, indices, sketch(sketchers.stream().map(guesses::get).toList()));
      if (indices.size() == 1 || outliers(located).isEmpty()) {
        return located;
      }
      // Outliers may have bent the sketch. So the judge is the one position's room that suits the
      // others best.
      RoomHypothesis typical =
          sketchers.stream()
              .map(index -> sketch(List.of(guesses.get(index))))
              .map(
                  room ->
                      Map.entry(
                          room,
                          located(guesses, sketchers, room).values().stream()
                              .mapToDouble(SourceLocation::unroutedShare)
                              .sum()))
              .min(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
      Map<Integer, String> outliers = outliers(located(guesses, indices, typical));
      if (outliers.isEmpty() || outliers.size() == indices.size()) {
        return located;
      }
      leftOut.putAll(outliers);
      guesses.keySet().removeAll(outliers.keySet());
    }
    return Map.of();
  }

  /** The positions that a room of their own explains clearly better, each with the cause. */
  private Map<Integer, String> outliers(Map<Integer, SourceLocation> located) {
    List<Integer> worstFirst =
        located.keySet().stream()
            .sorted(Comparator.comparingDouble(index -> -located.get(index).unroutedShare()))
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
                  PositionOutliers.of(
                      located.get(index),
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
  private ArrayPosition firstGuess(RoomSurveyor.Heard one, DirectPath directPath) {
    OptionalDouble own = DistanceTriangulation.rough(directPath, one.reflections());
    double metres = directPath.distance().metres();
    boolean delayed = directPath.distance().isFrom(DistanceOrigin.DIRECT_DELAY);
    boolean off =
        own.isPresent()
            && Math.abs(Math.log(own.getAsDouble() / metres))
                > (delayed ? Math.log(FAR_OFF) / 2 : Math.log(FAR_OFF));
    return ArrayPosition.of(
        one.microphone().minus(middle),
        one.reflections(),
        off
            ? directPath.at(own.getAsDouble())
            : !delayed
                ? directPath
                : directPath.at(directPath.isPlausible() ? metres : DirectPath.USUAL_METRES));
  }

  private RoomHypothesis sketch(List<ArrayPosition> positions) {
    RoomSearch search = search(new RoomFit(positions), "Sketching the room", 0.1);
    return new FaceTrials(search).improved(search.sketched());
  }

  private Map<Integer, SourceLocation> located(
      Map<Integer, ArrayPosition> guesses, List<Integer> indices, RoomHypothesis room) {
    return new TreeMap<>(
        indices.parallelStream()
            .collect(
                Collectors.toMap(
                    index -> index,
                    index -> SourceLocation.of(guesses.get(index), stated.get(index), room))));
  }

  private RoomSurvey.Position used(
      int index, DirectPath directPath, Vector3 source, List<Reflection> reflections) {
    RoomSurveyor.Heard one = heard.get(index);
    WallFinder.Distance told = one.distance();
    return new RoomSurvey.Position(
        one.name(),
        one.microphone(),
        one.microphone().plus(source),
        directPath.distance().from(),
        directPath.direct().delayMs() - directPath.ms(source.length()),
        reflections,
        told == null || told.equals(directPath.distance())
            ? ""
            : format(
                "Its reflections put the loudspeaker %.2f m away, but the %s gives a distance of"
                    + " %.2f m. The room uses the first.",
                source.length(), told.from(), told.metres()));
  }

  private static List<String> unplaced(List<String> names) {
    String text =
        "The reflections do not fix the distance to %d of the loudspeakers, such as that of %s."
            + " With latency in the files, their places and the surfaces may be far off. Give the"
            + " distances in a table of positions.";
    return names.isEmpty()
        ? List.of()
        : Warnings.of(
            Notice.of("distance-unknown", text, names.size(), Text.shorten(names.getFirst()))
                .about(Subject.Kind.POSITIONS.of(names.toArray())));
  }
}
