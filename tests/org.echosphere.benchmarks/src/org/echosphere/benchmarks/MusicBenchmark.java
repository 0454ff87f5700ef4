package org.echosphere.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.engine.Catalog;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.standalone.Standalone;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** From a cross-spectrum matrix to six directions, on the baseline's kind of scenes. */
@State(Scope.Thread)
public class MusicBenchmark {
  static final int SOURCES = 6;
  static final int SCENES = 200;

  /** The microphone's order. */
  @Param({"2", "4", "7"})
  public int order;

  private final List<List<Direction>> truths = new ArrayList<>();
  private final List<ComplexMatrix> matrices = new ArrayList<>();
  private Function<ComplexMatrix, List<Direction>> music = matrix -> List.of();
  private int next;

  /** Modally smoothed matrices: an order-3 loudspeaker, and errors 30 dB down. */
  @org.openjdk.jmh.annotations.Setup
  public void prepare() throws IOException, ReflectiveOperationException {
    Catalog.Entry<DirectionEstimator> entry =
        Standalone.engine().catalog().get(DirectionEstimator.class, "music");
    Arguments arguments = Arguments.of(entry.descriptor(), Settings.NONE);
    music =
        matrix ->
            entry.service().estimate(CrossSpectrum.of(matrix, 16), SOURCES, arguments).directions();
    Random random = new Random(order);
    for (int scene = 0; scene < SCENES; scene++) {
      truths.add(scattered(random));
      ComplexMatrix gains =
          ComplexMatrix.of(
              SOURCES,
              SOURCES,
              (i, j) ->
                  i == j
                      ? Complex.polar(random.nextDouble(0.3, 1), 2 * Math.PI * random.nextDouble())
                      : Complex.ZERO);
      ComplexMatrix clean =
          ComplexMatrix.ofReal(Harmonics.at(order, truths.getLast()))
              .transpose()
              .times(gains)
              .times(ComplexMatrix.ofReal(Harmonics.at(3, scattered(random))));
      ComplexMatrix noise =
          ComplexMatrix.of(
              clean.rows(),
              clean.columns(),
              (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
      matrices.add(
          ComplexMatrix.meanOuterProduct(
              List.of(clean.plus(noise.times(Math.sqrt(1e-3 * clean.energy() / noise.energy()))))));
    }
  }

  /** One scene after another. */
  @Benchmark
  public List<Direction> music() {
    next = (next + 1) % SCENES;
    return music.apply(matrices.get(next));
  }

  /** For each true direction of each scene, the angle to the nearest estimate. */
  double[] errorsDeg() {
    return IntStream.range(0, SCENES)
        .boxed()
        .flatMapToDouble(
            scene -> {
              List<Direction> found = music.apply(matrices.get(scene));
              return truths.get(scene).stream()
                  .mapToDouble(
                      truth -> found.stream().mapToDouble(truth::angleDeg).min().orElse(180));
            })
        .toArray();
  }

  /**
   * The scenes as lines of numbers, for the baseline: the directions, then the matrix's real and
   * imaginary parts in turn.
   */
  List<String> asText() {
    return IntStream.range(0, SCENES)
        .mapToObj(
            scene -> {
              ComplexMatrix matrix = matrices.get(scene);
              return DoubleStream.concat(
                      truths.get(scene).stream()
                          .flatMapToDouble(truth -> Arrays.stream(truth.vector().toArray())),
                      IntStream.range(0, matrix.rows() * matrix.rows())
                          .mapToObj(i -> matrix.get(i / matrix.rows(), i % matrix.rows()))
                          .flatMapToDouble(entry -> DoubleStream.of(entry.re(), entry.im())))
                  .mapToObj(Double::toString)
                  .collect(Collectors.joining(" "));
            })
        .toList();
  }

  private static List<Direction> scattered(Random random) {
    while (true) {
      List<Direction> directions =
          Stream.generate(
                  () ->
                      new Direction(
                          random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
              .limit(SOURCES)
              .toList();
      if (directions.stream()
          .allMatch(
              one -> directions.stream().filter(other -> other.angleDeg(one) < 20).count() == 1)) {
        return directions;
      }
    }
  }
}
