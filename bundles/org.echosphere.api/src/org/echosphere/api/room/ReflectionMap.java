package org.echosphere.api.room;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ImageSources;
import org.jspecify.annotations.Nullable;

/**
 * The result for the whole early response.
 *
 * @param geometry null if the loudspeaker could not be placed
 * @param explainedEnergy the share, from 0 to 1, that the paths explain
 * @param trustedUntilMs the time after which paths are likely to be missing or false
 */
public record ReflectionMap(
    Settings settings,
    List<Reflection> reflections,
    @Nullable Geometry geometry,
    OptionalDouble explainedEnergy,
    OptionalDouble trustedUntilMs,
    List<String> warnings)
    implements RoomResult {
  /** A reflection within this much of the direct sound is a strong one. */
  private static final double STRONG_DB = 20;

  /** Copies the lists. */
  public ReflectionMap {
    reflections = List.copyOf(reflections);
    warnings = Warnings.copyOf(warnings);
  }

  /** This result with the settings of earlier stages in front. */
  public ReflectionMap after(Settings earlier) {
    return new ReflectionMap(
        earlier.with(settings), reflections, geometry, explainedEnergy, trustedUntilMs, warnings);
  }

  @Override
  public ReflectionMap withWarnings(List<String> more) {
    return new ReflectionMap(
        settings,
        reflections,
        geometry,
        explainedEnergy,
        trustedUntilMs,
        Warnings.concat(more, warnings));
  }

  /** How far the map can be relied on, in sentences. */
  @Override
  public List<String> summary() {
    List<String> sentences = new ArrayList<>();
    long specular =
        reflections.stream()
            .filter(path -> path.kind().equals(Optional.of(Reflection.Kind.SPECULAR)))
            .count();
    if (reflections.stream().allMatch(path -> path.kind().isPresent())) {
      sentences.add(
          reflections.stream().noneMatch(Reflection::isClaimed)
              ? "No path is claimed."
              : format(
                  "Found %s%d specular reflection%s and %d surface%s.",
                  direct().isPresent() ? "the direct sound, " : "",
                  specular,
                  specular == 1 ? "" : "s",
                  walls().size(),
                  walls().size() == 1 ? "" : "s"));
    }
    strongest().ifPresent(sentences::add);
    // In the digits that a file holds, so that a stored map says the same.
    explainedEnergy.ifPresent(
        share ->
            sentences.add(
                format(
                    "%d paths explain %.1f%% of the energy in the band.",
                    reflections.size(), Math.rint(1e4 * share) / 100)));
    if (reflections.stream().anyMatch(Reflection::isClaimed)) {
      trustedUntilMs.ifPresent(
          time -> sentences.add(format("The map is trusted until %.1f ms.", time)));
    }
    if (geometry != null) {
      sentences.add(
          format(
              "The loudspeaker is %.2f m away, %s.",
              geometry.source().length(), Geometry.inWords(geometry.distanceFrom())));
    }
    drawing()
        .ifPresent(
            fit -> {
              sentences.add(
                  format(
                      "In the drawing, the microphone is at %s, turned by %.0f°, and the"
                          + " loudspeaker at %s.",
                      fit.words(Vector3.ZERO),
                      Math.rint(fit.placement().yawDeg()) % 360,
                      fit.words(requireNonNull(geometry).source())));
              sentences.addAll(fit.differences(walls()));
            });
    sentences.addAll(shape().summary());
    return sentences;
  }

  private Optional<String> strongest() {
    return direct()
        .flatMap(
            direct ->
                reflections.stream()
                    .filter(path -> path.isClaimed() && !path.equals(direct))
                    .max(Comparator.comparingDouble(Reflection::levelDb))
                    .map(
                        path ->
                            format(
                                "The strongest reflection%s comes %.1f ms after the direct sound,"
                                    + " at %s dB.",
                                path.walls() == null ? "" : " (" + routeOf(path) + ")",
                                path.delayMs() - direct.delayMs(),
                                Text.fixed(path.levelDb() - direct.levelDb(), 0))));
  }

  /** The walls; none without a geometry. */
  @Override
  public List<Wall> walls() {
    return geometry == null ? List.of() : geometry.walls();
  }

  @Override
  public ReflectionMap withWalls(List<Wall> described) {
    return geometry == null
        ? this
        : new ReflectionMap(
            settings,
            reflections,
            geometry.with(described),
            explainedEnergy,
            trustedUntilMs,
            SurfaceRenaming.warnings(this, described));
  }

  @Override
  public RoomShape shape() {
    return new RoomShape(
        walls(),
        geometry == null ? List.of(Vector3.ZERO) : List.of(Vector3.ZERO, geometry.source()));
  }

  @Override
  public Optional<DrawingFit> drawing() {
    return Optional.ofNullable(geometry).flatMap(Geometry::drawing);
  }

  /** A place for each strong reflection that is listed without a route. */
  public List<BounceGuess> guesses() {
    Reflection direct = direct().orElse(null);
    if (direct == null || geometry == null) {
      return List.of();
    }
    Vector3 source = geometry.source();
    double metresPerMs = settings.get(Keys.SPEED_OF_SOUND).orElse(Wave.DEFAULT_SPEED) / 1000;
    List<BounceGuess> guesses = new ArrayList<>();
    for (int index : listed()) {
      Reflection path = reflections.get(index);
      if (path.walls() == null
          && path.levelDb() > direct.levelDb() - STRONG_DB
          && path.delayMs() > direct.delayMs() + Reflection.TOGETHER_MS) {
        double length = source.length() + (path.delayMs() - direct.delayMs()) * metresPerMs;
        guesses.add(
            new BounceGuess(
                index,
                ImageSources.singleBounce(source, path.doa(), length),
                path.doa().times(length).minus(source).direction()));
      }
    }
    return guesses;
  }
}
