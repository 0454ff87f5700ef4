package org.echosphere.mapping.internal;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;

/** Translates between the fit's rays and the reflections that users and wall finders see. */
final class RayConversion {
  /** A prediction is looked for within this many samples, however sure or unsure it is. */
  private static final Range LEEWAY = new Range(0.25, 3);

  /** An octave is given if the band reaches this share of its centre. */
  private static final double PAST_BAND = 0.8;

  /** An array's centre is not known to a third of a millimetre, which no fit can see. */
  private static final double CENTRE_MS = 0.001;

  private final Baseband baseband;
  private final PathModel model;
  private final double offset;

  RayConversion(Baseband baseband, PathModel model) {
    this.baseband = baseband;
    this.model = model;
    offset = model.onset();
  }

  /** The reflections for rays that are sorted by time. */
  List<Reflection> reflections(List<ConfidenceIntervals.Rated> rays) {
    return rays.stream().map(rated -> reflection(rated, rays.getFirst())).toList();
  }

  private Reflection reflection(ConfidenceIntervals.Rated rated, ConfidenceIntervals.Rated first) {
    Ray ray = rated.ray();
    double common = Math.hypot(first.time(), CENTRE_MS * baseband.samplesPerMs());
    double time = Math.hypot(rated.time(), rated.equals(first) ? 0 : common);
    Reflection.Uncertainty uncertainty =
        new Reflection.Uncertainty(
            time / baseband.samplesPerMs(), rated.levelDb(), rated.doaDeg(), rated.dorDeg());
    double delayMs = baseband.toMs(ray.time() + offset);
    double levelDb = Statistics.decibels(model.power(ray));
    Direction dor = model.hasDor() ? ray.dor() : null;
    Reflection reflection =
        new Reflection(delayMs, levelDb, ray.doa(), dor, uncertainty, null)
            .withClearance(Statistics.decibels(rated.clearance()))
            .heardAt(delayMs)
            .withOctaves(octaves(ray))
            .withPhase(Math.atan2(ray.gain().im(), ray.gain().re()));
    return ray.origin() == Ray.Origin.ROOM ? reflection.asPredicted() : reflection;
  }

  /**
   * The ray's level in each octave of which the band holds a good part, from its smooth spectrum.
   */
  private Octaves octaves(Ray ray) {
    double[] frequencies = baseband.frequenciesHz();
    double middleHz = frequencies[frequencies.length / 2];
    SortedMap<Integer, Double> levels = new TreeMap<>();
    for (int centre : Octaves.CENTRES_HZ) {
      if (baseband.bandHz().low() <= centre && baseband.bandHz().high() >= PAST_BAND * centre) {
        double power =
            DoubleStream.of(-1 / 3.0, 0, 1 / 3.0)
                .map(octaves -> Math.log(centre * Math.pow(2, octaves) / middleHz))
                .map(pitch -> Math.exp(2 * (ray.tilt() + ray.bend() * pitch) * pitch))
                .sum();
        levels.put(centre, Statistics.decibels(power * ray.gain().power()));
      }
    }
    return new Octaves(levels);
  }

  /** The ray to look for where a reflection is predicted. */
  Ray ray(Reflection predicted) {
    Reflection.Uncertainty doubt = predicted.uncertainty();
    double samples = doubt == null ? 1 : doubt.delayMs() * baseband.samplesPerMs();
    double leeway = Math.clamp(samples, LEEWAY.low(), LEEWAY.high());
    Direction dor = Objects.requireNonNullElse(predicted.dor(), Direction.FRONT);
    return Ray.plain(baseband.toTime(predicted.delayMs()) - offset, predicted.doa(), dor, leeway);
  }
}
