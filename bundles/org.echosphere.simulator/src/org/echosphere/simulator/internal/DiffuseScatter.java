package org.echosphere.simulator.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;

/**
 * The sound that walls do not mirror, as seeded arrivals that carry its energy. Part of it forms a
 * halo just behind each early reflection. The rest is a diffuse tail, with Eyring's decay.
 */
final class DiffuseScatter {
  /** The share of an early reflection's scattered energy that stays near it. */
  private static final double HALO_SHARE = 0.4;

  private static final int HALO_BOUNCES = 2;
  private static final int HALO_ARRIVALS = 16;
  private static final double HALO_MS = 1.5;
  private static final double HALO_ANGLE = Math.toRadians(18);

  /** Enough bursts that no array resolves them, as far as a long response can afford them. */
  private static final double TAIL_ARRIVALS_PER_MS = 50;

  private static final int MOST_TAIL_ARRIVALS = 20_000;

  private final SceneSpace room;
  private final double metresPerMs;
  private final Random random;

  DiffuseScatter(SceneSpace room, double speedOfSound, long seed) {
    this.room = room;
    metresPerMs = speedOfSound / 1000;
    random = new Random(new SplittableRandom(seed).split().nextLong());
  }

  /** The scatter that goes with some specular paths; none if no wall scatters. */
  List<SpecularPaths.Image> around(
      List<SpecularPaths.Image> specular, double untilMs, int mostBounces) {
    if (room.materials().stream().allMatch(material -> material.scattering() == 0)) {
      return List.of();
    }
    List<SpecularPaths.Image> arrivals = new ArrayList<>();
    for (SpecularPaths.Image path : specular) {
      if (path.bounces() > 0 && path.bounces() <= HALO_BOUNCES) {
        addHalo(path, arrivals);
      }
    }
    addTail(
        specular.size() > 1 ? specular.get(1).delayMs() : specular.getFirst().delayMs(),
        untilMs,
        mostBounces,
        arrivals);
    return arrivals.stream().filter(arrival -> arrival.delayMs() <= untilMs).toList();
  }

  private void addHalo(SpecularPaths.Image path, List<SpecularPaths.Image> into) {
    OctaveSpectrum mirrored =
        path.met().stream()
            .map(wall -> room.materials().get(wall).mirrored())
            .reduce(OctaveSpectrum.FLAT, OctaveSpectrum::times);
    OctaveSpectrum spectrum =
        path.spectrum()
            .times(OctaveSpectrum.ofEnergy(band -> HALO_SHARE * (1 / mirrored.energy(band) - 1)));
    for (int i = 0; i < HALO_ARRIVALS; i++) {
      into.add(
          new SpecularPaths.Image(
              path.delayMs() - HALO_MS * Math.log(1 - random.nextDouble()),
              path.amplitude() * random.nextGaussian() / Math.sqrt(HALO_ARRIVALS),
              spectrum,
              near(path.doa()),
              near(path.dor()),
              path.met()));
    }
  }

  private void addTail(
      double fromMs, double untilMs, int mostBounces, List<SpecularPaths.Image> into) {
    double area = IntStream.range(0, room.materials().size()).mapToDouble(room::area).sum();
    OctaveSpectrum kept =
        mean(
            area,
            (material, band) ->
                material.coefficient() * material.coefficient() * material.kept().energy(band));
    OctaveSpectrum mirrored = mean(area, (material, band) -> material.mirrored().energy(band));
    int count =
        (int) Math.min(MOST_TAIL_ARRIVALS, Math.ceil(TAIL_ARRIVALS_PER_MS * (untilMs - fromMs)));
    // Images are 1/V apart, and each gives 1/r², so 4π/V arrives for each metre of path.
    double energy = 4 * Math.PI / room.volume() * metresPerMs * (untilMs - fromMs) / count;
    for (int i = 0; i < count; i++) {
      double delay = fromMs + (i + random.nextDouble()) * (untilMs - fromMs) / count;
      double bounces = delay * metresPerMs * area / (4 * room.volume());
      double share = bounces <= HALO_BOUNCES ? 1 - HALO_SHARE : 1;
      OctaveSpectrum spectrum =
          OctaveSpectrum.of(
              band ->
                  Statistics.decibels(
                      share
                          * Math.pow(kept.energy(band), bounces)
                          * (bounces > mostBounces
                              ? 1
                              : 1 - Math.pow(mirrored.energy(band), bounces))));
      into.add(
          new SpecularPaths.Image(
              delay,
              Math.sqrt(energy),
              spectrum,
              anywhere(),
              anywhere(),
              List.of(),
              Optional.of(new NoiseBurst(random.nextLong()))));
    }
  }

  private OctaveSpectrum mean(double area, ToDoubleBiFunction<WallMaterial, Integer> share) {
    return OctaveSpectrum.ofEnergy(
        band ->
            IntStream.range(0, room.materials().size())
                .mapToDouble(
                    wall ->
                        room.area(wall)
                            / area
                            * share.applyAsDouble(room.materials().get(wall), band))
                .sum());
  }

  private Direction near(Direction direction) {
    return direction.moved(HALO_ANGLE * random.nextGaussian(), HALO_ANGLE * random.nextGaussian());
  }

  private Direction anywhere() {
    return new Direction(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }
}
