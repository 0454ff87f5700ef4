package org.echosphere.contracts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;

/**
 * Found paths against the truth. A hit is within 5° at both ends and 0.3 ms; any other path is
 * false.
 *
 * @param hits among the first {@code wanted} true paths
 * @param matches every hit, also those after the wanted ones
 */
public record Score(int hits, int wanted, int falsePaths, List<Match> matches) {
  /** A true path and the one found for it. */
  public record Match(Reflection truth, Reflection found) {
    /** The error of the DOA. */
    public double doaErrorDeg() {
      return truth.doa().angleDeg(found.doa());
    }

    /** The error of the DOR; 0 if either has none. */
    public double dorErrorDeg() {
      Direction expected = truth.dor();
      Direction actual = found.dor();
      return expected == null || actual == null ? 0 : expected.angleDeg(actual);
    }

    /** The error of the delay, signed. */
    public double delayErrorMs() {
      return found.delayMs() - truth.delayMs();
    }
  }

  /** Copies the list. */
  public Score {
    matches = List.copyOf(matches);
  }

  /** Pairs each true path, in order of delay, with the nearest found one that is still free. */
  public static Score of(List<Reflection> found, List<Reflection> truth, int wanted) {
    List<Reflection> free = new ArrayList<>(found);
    List<Match> matches = new ArrayList<>();
    int hits = 0;
    for (int i = 0; i < truth.size(); i++) {
      Reflection path = truth.get(i);
      Optional<Match> best =
          free.stream()
              .map(candidate -> new Match(path, candidate))
              .filter(
                  match ->
                      Math.abs(match.delayErrorMs()) <= 0.3
                          && match.doaErrorDeg() <= 5
                          && match.dorErrorDeg() <= 5)
              .min(Comparator.comparingDouble(Match::doaErrorDeg));
      best.ifPresent(
          match -> {
            free.remove(match.found);
            matches.add(match);
          });
      hits += best.isPresent() && i < wanted ? 1 : 0;
    }
    return new Score(hits, wanted, free.size(), matches);
  }

  /** The median error of the hits' DOAs. */
  public double medianDoaErrorDeg() {
    return Statistics.median(matches.stream().mapToDouble(Match::doaErrorDeg).toArray());
  }

  /**
   * How many hits have the truth within their 95% interval: for the DOA, the DOR, and the delay
   * after the first hit.
   */
  public int[] covered() {
    int[] covered = new int[3];
    for (Match match : matches) {
      Reflection.Uncertainty interval = match.found.uncertainty();
      if (interval == null) {
        continue;
      }
      covered[0] += match.doaErrorDeg() <= interval.doaDeg() ? 1 : 0;
      covered[1] += match.dorErrorDeg() <= interval.dorDeg() ? 1 : 0;
      covered[2] +=
          Math.abs(match.delayErrorMs() - matches.getFirst().delayErrorMs()) <= interval.delayMs()
              ? 1
              : 0;
    }
    return covered;
  }
}
