package org.echosphere.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.engine.Session;
import org.echosphere.standalone.Standalone;
import org.echosphere.testdata.Known;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * What one step of a drag costs on the studio scene: eigenvalues, paired directions and the maps.
 */
@State(Scope.Thread)
public class WindowBenchmark {
  private IntFunction<Analysis> analysis =
      step -> {
        throw new IllegalStateException("Not prepared");
      };
  private int step;

  /** Reads the scene. */
  @org.openjdk.jmh.annotations.Setup
  public void prepare() throws IOException, ReflectiveOperationException {
    Path studio = Bench.data("simulated/studio");
    Session session = Standalone.engine().open(List.of(studio.resolve("responses")));
    analysis =
        position ->
            session.analyze(
                Known.profilesIn(studio)
                    .with(
                        "window", new Range(8 + position / 10.0, 18 + position / 10.0).toString()),
                Progress.NONE);
  }

  /** Slides a window of 10 ms from the direct sound into the dense reflections. */
  @Benchmark
  public Analysis drag() {
    step = (step + 7) % 100;
    return analysis.apply(step);
  }
}
