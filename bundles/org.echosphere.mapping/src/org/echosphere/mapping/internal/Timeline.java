package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.echosphere.api.Progress;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;

/**
 * The rays found so far and what they leave unexplained, over the whole response. It is worked on
 * in overlapping frames; every third frame is disjoint, so those run in parallel, with a result
 * that does not depend on the threads.
 */
final class Timeline {
  private final Baseband baseband;
  private final Progress progress;
  private final int first;
  private final int last;
  private final List<Frame> frames = new ArrayList<>();
  private List<Ray> rays = new ArrayList<>();
  private Signals residual;
  private PathModel model;
  private double share;

  /**
   * A frame starts at a sample, and owns the rays in its core. It fits a margin on either side too,
   * so that no cluster is split.
   */
  record Frame(int start, int coreStart, int coreEnd, double margin) {
    boolean owns(Ray ray) {
      return ray.time() >= coreStart && ray.time() < coreEnd;
    }

    boolean fits(Ray ray) {
      return ray.time() >= coreStart - margin && ray.time() < coreEnd + margin;
    }
  }

  /** A timeline on which rays are sought from sample {@code first} to {@code last}. */
  Timeline(Baseband baseband, PathModel model, int first, int last, Progress progress) {
    this.baseband = baseband;
    this.model = model;
    this.first = first;
    this.last = last;
    this.progress = progress;
    int size = baseband.frame();
    int core = 3 * size / 8;
    for (int start = first - 2; start <= last + 1; start += core) {
      frames.add(new Frame(start - size / 4, start, start + core, size / 16.0));
    }
    residual = baseband.signals().copy();
  }

  Baseband baseband() {
    return baseband;
  }

  PathModel model() {
    return model;
  }

  List<Ray> rays() {
    return rays;
  }

  Signals residual() {
    return residual;
  }

  int first() {
    return first;
  }

  int last() {
    return last;
  }

  void reach(double progressShare) {
    share = progressShare;
    checkIn();
  }

  /** Reports progress, which is also where a cancellation takes effect. */
  void checkIn() {
    progress.report("Fitting paths", share);
  }

  /**
   * Lets some work change the rays of each chosen frame. {@code between} runs before each third of
   * the frames.
   */
  void sweep(Predicate<Frame> chosen, Runnable between, BiConsumer<Frame, FrameFit> work) {
    for (int third = 0; third < 3; third++) {
      between.run();
      int phase = third;
      List<Frame> batch =
          IntStream.range(0, frames.size())
              .filter(i -> i % 3 == phase)
              .mapToObj(frames::get)
              .filter(chosen)
              .toList();
      List<Ray> next =
          new ArrayList<>(
              rays.stream()
                  .filter(ray -> batch.stream().noneMatch(frame -> frame.fits(ray)))
                  .toList());
      batch.parallelStream().map(frame -> visit(frame, work)).toList().forEach(next::addAll);
      rays = next;
    }
  }

  private List<Ray> visit(Frame frame, BiConsumer<Frame, FrameFit> work) {
    checkIn();
    Signals before = spectra(frame);
    FrameFit fit =
        new FrameFit(model, frame.start, rays.stream().filter(frame::fits).toList(), before.copy());
    work.accept(frame, fit);
    before.addAt(0, -1, fit.residual());
    residual.addAt(frame.start, -1, before.map(Fourier::inverse));
    // A ray that has left every core could never be revisited.
    fit.atoms().stream()
        .filter(atom -> isLost(atom.ray()))
        .forEach(atom -> subtract(frame, List.of(atom), -1));
    return fit.atoms().stream().map(Atom::ray).filter(ray -> !isLost(ray)).toList();
  }

  private boolean isLost(Ray ray) {
    return ray.time() < frames.getFirst().coreStart || ray.time() >= frames.getLast().coreEnd;
  }

  /** Looks at each frame that owns rays, without changing it. */
  <T> List<T> inspect(BiFunction<Frame, FrameFit, T> look) {
    return frames.parallelStream()
        .filter(frame -> rays.stream().anyMatch(frame::owns))
        .map(
            frame ->
                look.apply(
                    frame,
                    new FrameFit(
                        model,
                        frame.start,
                        rays.stream().filter(frame::fits).toList(),
                        spectra(frame))))
        .toList();
  }

  /** Takes another model, and computes the residual afresh from the data. */
  void rebuild(PathModel changed) {
    model = changed;
    residual = baseband.signals().copy();
    for (int third = 0; third < 3; third++) {
      int phase = third;
      IntStream.range(0, frames.size())
          .filter(i -> i % 3 == phase)
          .parallel()
          .mapToObj(frames::get)
          .forEach(
              frame ->
                  subtract(
                      frame,
                      rays.stream()
                          .filter(frame::owns)
                          .map(ray -> model.atom(ray, frame.start))
                          .toList(),
                      1));
    }
  }

  private void subtract(Frame frame, List<Atom> atoms, double sign) {
    if (atoms.isEmpty()) {
      return;
    }
    Signals sum = residual.map(vector -> new ComplexVector(baseband.frame()));
    atoms.forEach(atom -> atom.addTo(sum, sign));
    residual.addAt(frame.start, -1, sum.map(Fourier::inverse));
  }

  private Signals spectra(Frame frame) {
    return residual.map(signal -> Fourier.forward(signal.slice(frame.start, baseband.frame())));
  }

  /** For each sample, the energy in some signals, on the scale of a frame's spectra. */
  double[] envelope(Signals signals) {
    ComplexVector power = signals.correlate(signals);
    return IntStream.range(0, power.size())
        .mapToDouble(t -> power.re(t) * baseband.frame())
        .toArray();
  }
}
