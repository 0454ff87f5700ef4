package org.echosphere.mapping.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;

/**
 * Cuts the response into overlapping frames, and lets a stage work on each. Every third frame is
 * disjoint, so those run in parallel. Frames that overlap keep their order, so the result does not
 * depend on the threads.
 */
final class TimeFrames {
  private static final Comparator<Ray> BY_TIME =
      Comparator.comparingDouble(Ray::time).thenComparingDouble(ray -> ray.gain().re());

  private final Baseband baseband;
  private final DiffuseFieldModes microphone;
  private final DiffuseFieldModes loudspeaker;
  private final Runnable checkCancelled;
  private final List<Frame> frames = new ArrayList<>();

  /**
   * A frame starts at a sample, and owns the rays in its core. It fits a margin on either side too,
   * so that no cluster is split.
   */
  record Frame(int start, int coreStart, int coreEnd, double margin) {
    boolean owns(Ray ray) {
      return owns(ray.time());
    }

    boolean owns(double time) {
      return time >= coreStart && time < coreEnd;
    }

    boolean fits(Ray ray) {
      return ray.time() >= coreStart - margin && ray.time() < coreEnd + margin;
    }

    List<Ray> owned(List<Ray> rays) {
      return rays.stream().filter(this::owns).toList();
    }

    List<Ray> fitted(List<Ray> rays) {
      return rays.stream().filter(this::fits).toList();
    }
  }

  /** Frames whose cores cover some samples. {@code checkCancelled} may cancel. */
  TimeFrames(
      Baseband baseband,
      DiffuseFieldModes microphone,
      DiffuseFieldModes loudspeaker,
      Range samples,
      Runnable checkCancelled) {
    this.baseband = baseband;
    this.microphone = microphone;
    this.loudspeaker = loudspeaker;
    this.checkCancelled = checkCancelled;
    int first = (int) samples.low();
    int last = (int) samples.high();
    int size = baseband.frame();
    int core = 3 * size / 8;
    for (int start = first; start <= last; start += core) {
      frames.add(new Frame(start - size / 4, start, Math.min(start + core, last + 1), size / 16.0));
    }
  }

  Baseband baseband() {
    return baseband;
  }

  /** Throws if the user has cancelled. */
  void checkCancelled() {
    checkCancelled.run();
  }

  /** The fit after some work on the rays of each chosen frame. */
  FitState sweep(FitState fit, Predicate<Frame> chosen, BiConsumer<Frame, FrameFit> work) {
    ChannelSignals residual = fit.residual().copy();
    List<Ray> rays = new CopyOnWriteArrayList<>(fit.rays());
    inTurn(chosen, frame -> visit(frame, fit.model(), rays, residual, work));
    return new FitState(fit.data(), fit.model(), rays.stream().sorted(BY_TIME).toList(), residual);
  }

  /** Does some work on each chosen frame, by thirds. Each waits only for those that it overlaps. */
  private void inTurn(Predicate<Frame> chosen, Consumer<Frame> work) {
    Map<Frame, CompletableFuture<Frame>> finished = new LinkedHashMap<>();
    IntStream.range(0, frames.size())
        .boxed()
        .sorted(Comparator.comparingInt(index -> index % 3))
        .map(frames::get)
        .filter(chosen)
        .forEachOrdered(frame -> finished.put(frame, new CompletableFuture<>()));
    List<Frame> order = List.copyOf(finished.keySet());
    AtomicInteger next = new AtomicInteger();
    order.parallelStream()
        .forEach(
            any -> {
              int turn = next.getAndIncrement();
              Frame frame = order.get(turn);
              try {
                order.stream()
                    .limit(turn)
                    .filter(earlier -> Math.abs(earlier.start - frame.start) < baseband.frame())
                    .forEach(earlier -> requireNonNull(finished.get(earlier)).join());
                work.accept(frame);
              } finally {
                requireNonNull(finished.get(frame)).complete(frame);
              }
            });
  }

  private void visit(
      Frame frame,
      PathModel model,
      List<Ray> rays,
      ChannelSignals residual,
      BiConsumer<Frame, FrameFit> work) {
    checkCancelled();
    List<Ray> before = rays.stream().filter(frame::fits).sorted(BY_TIME).toList();
    FrameFit fit = open(frame, model, before, residual);
    ChannelSignals taken = fit.residual().signals().copy();
    work.accept(frame, fit);
    // A ray that has left every core could never be revisited.
    List.copyOf(fit.atoms()).stream()
        .filter(atom -> frames.stream().noneMatch(other -> other.owns(atom.ray())))
        .forEach(fit::remove);
    List<Ray> after = fit.atoms().stream().map(PathAtom::ray).toList();
    if (!after.equals(before)) {
      taken.addAt(0, -1, fit.residual().signals());
      residual.addAt(frame.start, -1, fit.model().field().unwhiten(taken).map(Fourier::inverse));
      rays.removeIf(frame::fits);
      rays.addAll(after);
    }
  }

  private FrameFit open(Frame frame, PathModel model, List<Ray> rays, ChannelSignals residual) {
    ChannelSignals modal =
        spectra(frame, residual).mixed(microphone.mixing(), loudspeaker.mixing());
    DiffuseField field = DiffuseField.of(modal, microphone, loudspeaker, baseband.fade());
    Range recorded = new Range(baseband.toTime(0), baseband.toTime(baseband.endMs()));
    return new FrameFit(
        new FrameModel(model, field, frame.start, recorded), rays, field.whiten(modal));
  }

  /** Looks at each chosen frame, without changing the fit. */
  <R> List<R> inspect(FitState fit, Predicate<Frame> chosen, BiFunction<Frame, FrameFit, R> look) {
    return frames.stream().filter(chosen).toList().parallelStream()
        .map(
            frame ->
                look.apply(
                    frame, open(frame, fit.model(), frame.fitted(fit.rays()), fit.residual())))
        .toList();
  }

  /** The frames that own rays. */
  List<Frame> occupied(FitState fit) {
    return frames.stream().filter(fit::occupies).toList();
  }

  /** The fit of these rays to these signals, with its residual computed afresh. */
  FitState rebuilt(FitState.Levelled data, PathModel model, List<Ray> rays) {
    ChannelSignals residual = data.signals().copy();
    inTurn(
        frame -> rays.stream().anyMatch(frame::owns),
        frame -> {
          ChannelSignals sum = residual.map(signal -> new ComplexVector(baseband.frame()));
          frame.owned(rays).forEach(ray -> model.atom(ray, frame.start).addTo(sum, 1));
          residual.addAt(frame.start, -1, sum.map(Fourier::inverse));
        });
    return new FitState(data, model, rays, residual);
  }

  /** A frame's spectra of the elements' signals. */
  ChannelSignals spectra(Frame frame, ChannelSignals signals) {
    return signals.map(signal -> Fourier.forward(signal.slice(frame.start, baseband.frame())));
  }
}
