package org.echosphere.mapping.internal;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.PathClassifier;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Gaussian;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Classifies paths by their levels. A mirror gives back a good part of the sound, and scatter does
 * not.
 */
@Component
public final class MirrorLevelClassifier implements PathClassifier {
  /** At this reflection coefficient a path is as likely scatter as not. */
  private static final double EVEN_DB = -12;

  /** Below this clearance a path may be a bunch of scatter, however strong it is. */
  private static final double CLEAR_DB = 14;

  /** Each of these changes the odds by a factor of e. */
  private static final double STEP_DB = 2;

  /** Errors of the model, and the scatter around a path, lie within this time of it. */
  private static final double NEAR_MS = 2.5;

  /** Scatter comes in clusters. Each nearby path at most this much weaker suggests scatter. */
  private static final double PEERS_DB = 6;

  private static final double PER_PEER_DB = 0.7;

  /** The distances that the direct sound's delay may stand for. */
  private static final Range USUAL_METRES = new Range(1, 30);

  /**
   * The direct sound's delay is within this of its first peak, besides its way across the arrays.
   */
  private static final double DIRECT_WITHIN_MS = 0.5;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "mirror-level",
        "Level against a mirror's",
        "Takes a path as specular if it is clear of the background, and nearly as loud as a"
            + " mirror's",
        "");
  }

  @Override
  public List<Reflection> classify(
      List<Reflection> paths,
      Setup setup,
      WallFinder.@Nullable Distance distance,
      boolean fromStart,
      Arguments arguments) {
    double metresPerMs = setup.speedOfSound() / 1000;
    double peakMs = setup.survey().directMs();
    double metres =
        distance != null
            ? distance.metres()
            : Math.clamp(peakMs * metresPerMs, USUAL_METRES.low(), USUAL_METRES.high());
    double withinMs = setup.leadMs() + DIRECT_WITHIN_MS;
    Reflection direct =
        Reflection.direct(paths)
            .filter(path -> fromStart || Math.abs(path.delayMs() - peakMs) < withinMs)
            .orElse(null);
    double travelMs = metres / metresPerMs;
    return paths.stream()
        .map(
            path ->
                path.kind().isPresent() ? path : judged(path, path.equals(direct), paths, travelMs))
        .toList();
  }

  /** One path's kind, given how long the direct sound travelled. */
  private static Reflection judged(
      Reflection path, boolean isDirect, List<Reflection> paths, double directMs) {
    double clear = logistic(path.clearanceDb().orElse(Double.POSITIVE_INFINITY) - CLEAR_DB);
    if (isDirect) {
      return path.judged(Reflection.Kind.DIRECT, Math.min(Reflection.CERTAIN, clear));
    }
    // Any earlier path may be a source, and this one its reflection.
    double mirrorDb = Double.NEGATIVE_INFINITY;
    int peers = -1; // The loop counts the path itself too.
    for (Reflection other : paths) {
      double laterMs = path.delayMs() - other.delayMs();
      if (other.delayMs() < path.delayMs() + NEAR_MS) {
        double spreadingDb = 20 * Math.log10(1 + Math.max(0, laterMs) / directMs);
        mirrorDb = Math.max(mirrorDb, other.levelDb() - spreadingDb);
      }
      if (Math.abs(laterMs) < NEAR_MS && other.levelDb() > path.levelDb() - PEERS_DB) {
        peers++;
      }
    }
    return path.judged(clear * logistic(path.levelDb() - mirrorDb - EVEN_DB - peers * PER_PEER_DB));
  }

  private static double logistic(double decibels) {
    return Gaussian.logistic(decibels / STEP_DB);
  }

  @Override
  public List<Reflection> listed(List<Reflection> paths, Range bandHz, Arguments arguments) {
    return ArrivalClusters.of(paths, bandHz);
  }
}
