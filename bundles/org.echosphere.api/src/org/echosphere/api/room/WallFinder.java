package org.echosphere.api.room;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Service;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Site;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Finds walls from reflections. */
@ConsumerType
public interface WallFinder extends Service {
  /** The geometry, and the same reflections with the walls that each met. */
  record Room(@Nullable Geometry geometry, List<Reflection> reflections, List<String> warnings) {
    /** Copies the lists. */
    public Room {
      reflections = List.copyOf(reflections);
      warnings = Warnings.copyOf(warnings);
    }
  }

  /** The distance between the arrays, and the id of its {@link DistanceOrigin}. */
  record Distance(double metres, String from) {
    /** A distance with its origin. */
    public Distance(double metres, DistanceOrigin origin) {
      this(metres, origin.id());
    }

    /** Whether it has this origin. */
    public boolean isFrom(DistanceOrigin origin) {
      return from.equals(origin.id());
    }
  }

  /**
   * Finds the walls.
   *
   * @param reflections sorted by delay
   * @param distance null if it must be worked out
   */
  Room find(
      List<Reflection> reflections,
      @Nullable Distance distance,
      double speedOfSound,
      Arguments arguments);

  /** The same, with reports of progress, through which the search can be cancelled. */
  default Room find(
      List<Reflection> reflections,
      @Nullable Distance distance,
      double speedOfSound,
      Arguments arguments,
      Progress progress) {
    return find(reflections, distance, speedOfSound, arguments);
  }

  /**
   * The paths that there would be in the rooms that these reflections suggest, for a mapper to look
   * for in the signals. Each has the uncertainty of its prediction. One that has a confidence over
   * 0.5 may also take the place of a path that was found, if it explains the signals as well.
   *
   * @param reflections sorted by delay
   * @param distance null if it must be worked out
   */
  default List<Reflection> predict(
      List<Reflection> reflections,
      @Nullable Distance distance,
      double speedOfSound,
      double untilMs,
      Arguments arguments) {
    return List.of();
  }

  /** The same, with reports of progress. */
  default List<Reflection> predict(
      List<Reflection> reflections,
      @Nullable Distance distance,
      double speedOfSound,
      double untilMs,
      Arguments arguments,
      Progress progress) {
    return predict(reflections, distance, speedOfSound, untilMs, arguments);
  }

  /**
   * This method in a room whose drawing is known.
   *
   * @throws InputException if it cannot use one
   */
  default WallFinder at(Site site) {
    throw new InputException("The wall finder " + descriptor().id() + " cannot use a drawing.");
  }
}
