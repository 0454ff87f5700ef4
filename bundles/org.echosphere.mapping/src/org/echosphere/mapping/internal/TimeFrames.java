package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;

/**
 * Cuts the response into overlapping frames, and lets a stage work on each. Every third frame is
 * disjoint, so those run in parallel, with a result that does not depend on the threads.
 */
final class TimeFrames {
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

  /** The rays that a frame gave back for those that it fits. */
  private record Visit(Frame frame, List<Ray> after) {}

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
    List<Ray> rays = new ArrayList<>(fit.rays());
    for (int third = 0; third < 3; third++) {
      List<Visit> visits =
          third(third).stream().filter(chosen).toList().parallelStream()
              .map(frame -> visit(frame, fit.model(), rays, residual, work))
              .toList();
      for (Visit visit : visits) {
        rays.removeIf(visit.frame::fits);
      }
      visits.forEach(visit -> rays.addAll(visit.after));
    }
    return new FitState(fit.data(), fit.model(), rays, residual);
  }

  private Visit visit(
      Frame frame,
      PathModel model,
      List<Ray> rays,
      ChannelSignals residual,
      BiConsumer<Frame, FrameFit> work) {
    checkCancelled();
    List<Ray> before = frame.fitted(rays);
    FrameFit fit = open(frame, model, before, residual);
    work.accept(frame, fit);
    // A ray that has left every core could never be revisited.
    List<Ray> after =
        fit.atoms().stream()
            .map(PathAtom::ray)
            .filter(ray -> frames.stream().anyMatch(other -> other.owns(ray)))
            .toList();
    replace(residual, frame, model, before, after);
    return new Visit(frame, after);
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
    for (int third = 0; third < 3; third++) {
      third(third).parallelStream()
          .forEach(frame -> replace(residual, frame, model, List.of(), frame.owned(rays)));
    }
    return new FitState(data, model, rays, residual);
  }

  /** A frame's spectra of the elements' signals. */
  ChannelSignals spectra(Frame frame, ChannelSignals signals) {
    return signals.map(signal -> Fourier.forward(signal.slice(frame.start, baseband.frame())));
  }

  private List<Frame> third(int phase) {
    return IntStream.range(0, frames.size())
        .filter(i -> i % 3 == phase)
        .mapToObj(frames::get)
        .toList();
  }

  private void replace(
      ChannelSignals residual, Frame frame, PathModel model, List<Ray> before, List<Ray> after) {
    if (before.equals(after)) {
      return;
    }
    ChannelSignals change = residual.map(vector -> new ComplexVector(baseband.frame()));
    before.stream()
        .filter(ray -> !after.contains(ray))
        .forEach(ray -> model.atom(ray, frame.start).addTo(change, 1));
    after.stream()
        .filter(ray -> !before.contains(ray))
        .forEach(ray -> model.atom(ray, frame.start).addTo(change, -1));
    residual.addAt(frame.start, 1, change.map(Fourier::inverse));
  }
}
