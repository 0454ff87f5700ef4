package org.echosphere.api.room;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * One room from several measurements. Places are given from the origin of the microphone's
 * positions, and directions of arrival in the same axes.
 */
public record RoomSurvey(
    Settings settings,
    List<Wall> walls,
    List<Position> positions,
    List<String> warnings,
    Optional<DrawingFit> drawing)
    implements RoomResult {
  /** Copies the lists. */
  public RoomSurvey {
    walls = List.copyOf(walls);
    positions = List.copyOf(positions);
    warnings = Warnings.copyOf(warnings);
  }

  /** A survey without a drawing. */
  public RoomSurvey(
      Settings settings, List<Wall> walls, List<Position> positions, List<String> warnings) {
    this(settings, walls, positions, warnings, Optional.empty());
  }

  /**
   * One measurement's part in the survey.
   *
   * @param loudspeaker null if the position was left out
   * @param distanceFrom as in {@link Geometry}; empty if the position was left out
   * @param latencyMs the direct sound's delay less its time of flight
   * @param remark why it was left out or corrected, as a sentence; or empty
   */
  public record Position(
      String name,
      Vector3 microphone,
      @Nullable Vector3 loudspeaker,
      String distanceFrom,
      double latencyMs,
      List<Reflection> reflections,
      String remark) {
    /** Copies the list. */
    public Position {
      reflections = List.copyOf(reflections);
    }

    /** A position that takes no part. */
    public static Position leftOut(String name, Vector3 microphone, String reason) {
      return new Position(name, microphone, null, "", 0, List.of(), reason);
    }

    /** Whether the room rests on it. */
    public boolean isUsed() {
      return loudspeaker != null;
    }

    /** Some walls as this position's microphone sees them, unless it was left out. */
    public Optional<Geometry> geometry(List<Wall> walls) {
      return Optional.ofNullable(loudspeaker)
          .map(
              source ->
                  new Geometry(
                      source.minus(microphone),
                      distanceFrom,
                      walls.stream().map(wall -> wall.seenFrom(microphone)).toList()));
    }
  }

  /** None: each position has its own. */
  @Override
  public List<Reflection> reflections() {
    return List.of();
  }

  @Override
  public RoomSurvey withWarnings(List<String> more) {
    return new RoomSurvey(settings, walls, positions, Warnings.concat(more, warnings), drawing);
  }

  @Override
  public RoomSurvey withWalls(List<Wall> described) {
    return new RoomSurvey(
        settings, described, positions, SurfaceRenaming.warnings(this, described), drawing);
  }

  @Override
  public RoomShape shape() {
    return new RoomShape(
        walls,
        positions.stream()
            .filter(Position::isUsed)
            .flatMap(
                position ->
                    Stream.of(position.microphone(), requireNonNull(position.loudspeaker())))
            .toList());
  }

  @Override
  public List<String> summary() {
    return Stream.concat(
            Stream.of(
                format(
                    "The room rests on %d of %d position%s.",
                    positions.stream().filter(Position::isUsed).count(),
                    positions.size(),
                    positions.size() == 1 ? "" : "s")),
            Stream.concat(
                drawing.stream().flatMap(fit -> fit.differences(walls).stream()),
                shape().summary().stream()))
        .toList();
  }
}
