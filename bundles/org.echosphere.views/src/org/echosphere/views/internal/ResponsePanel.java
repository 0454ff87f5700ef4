package org.echosphere.views.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.report.Surface;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.treatment.Advice;
import org.echosphere.figures.Chart;
import org.echosphere.figures.Charts;
import org.echosphere.figures.EarlyResponse;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.Palette;
import org.echosphere.figures.ResponseCurves;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ToolItem;
import org.jspecify.annotations.Nullable;

/** The controls and gestures of the response view. */
final class ResponsePanel {
  private static final int GRIP = 6;
  private static final double SHORTEST_MS = 0.5;

  private final Workspace workspace;
  private final ChartPanel panel;
  private final ViewControls controls;
  private final ToolItem decibels;
  private final ToolItem octave;
  private List<?> drawnFrom = List.of();
  private int octaveHz;
  private @Nullable ResponseCurves curves;

  /** How far before their delays the reflections are marked. */
  private double lateMs;

  /** What the user zoomed to; null to fit the result. */
  private @Nullable Range zoom;

  private Range span = new Range(0, 1);
  private @Nullable Measurement measurement;
  private @Nullable Drag drag;

  /** A map's time counts from its direct sound. All times in this class are the file's. */
  private Optional<EarlyResponse> early = Optional.empty();

  /** A gesture: where it began, and what the pointer's travel in milliseconds does. */
  private static final class Drag {
    final int startPixel;
    final DoubleConsumer effect;
    boolean moved;

    Drag(int startPixel, DoubleConsumer effect) {
      this.startPixel = startPixel;
      this.effect = effect;
    }
  }

  ResponsePanel(Composite parent, Workspace workspace) {
    this.workspace = workspace;
    panel = new ChartPanel(parent);
    controls = new ViewControls(parent);
    decibels =
        controls.button(SWT.CHECK, "dB", "Energy in decibels, or else pressure", this::redraw);
    decibels.setSelection(true);
    controls.button(SWT.PUSH, "+", "Zoom in", () -> zoom(0.6, focus()));
    controls.button(SWT.PUSH, "−", "Zoom out", () -> zoom(1 / 0.6, focus()));
    controls.button(SWT.PUSH, "Fit", "Show the early response (Home)", () -> view(null));
    List<String> bands =
        Stream.concat(Stream.of(0), Octaves.CENTRES_HZ.stream()).map(ResponsePanel::band).toList();
    octave = controls.choice("Filter the response by octave", () -> bands, this::chooseBand);
    panel.overlay(this::paintSelection);
    Control plot = panel.plot();
    plot.addListener(SWT.MouseDown, this::press);
    plot.addListener(SWT.MouseMove, this::move);
    plot.addListener(SWT.MouseUp, this::release);
    plot.addListener(
        SWT.MouseWheel, event -> zoom(Math.pow(0.8, Math.signum(event.count)), timeAt(event.x)));
    plot.addListener(SWT.KeyDown, this::key);
  }

  void show(WorkspaceState state) {
    controls.showChoice(octave, band(octaveHz));
    Setup setup = state.setup();
    if (setup == null) {
      zoom = null;
      measurement = null;
      curves = null;
      drawnFrom = List.of();
      panel.explain(state.busy() ? "Reading…" : "No measurement.");
      return;
    }
    measurement = setup.measurement();
    // The axis holds still during a drag, or the window would run away from the pointer.
    span = zoom != null ? zoom : drag != null ? span : Charts.timeSpan(setup, state.result());
    ResponseCurves known = curves;
    ResponseCurves now =
        known != null && known.setup().equals(setup) && known.octaveHz() == octaveHz
            ? known
            : octaveHz == 0 ? ResponseCurves.of(setup) : ResponseCurves.of(setup, octaveHz);
    curves = now;
    lateMs = Optional.ofNullable(state.result()).map(now::lateMs).orElse(0.0);
    Emphasis emphasis = state.insight().emphasis();
    Advice advice = state.insight().advice();
    List<?> inputs =
        Arrays.asList(now, state.result(), span, decibels.getSelection(), emphasis, advice);
    if (!inputs.equals(drawnFrom)) {
      Chart plain =
          now.chart(span, decibels.getSelection(), state.result(), state.truth(), emphasis);
      early =
          Optional.ofNullable(state.result())
              .filter(ReflectionMap.class::isInstance)
              .flatMap(map -> EarlyResponse.of(setup, map));
      panel.show(
          early
              .map(
                  counted ->
                      advice != null
                              && decibels.getSelection()
                              && octaveHz == 0
                              && state.result() instanceof ReflectionMap map
                          ? counted.advised(plain, map, advice)
                          : counted.counted(plain))
              .orElse(plain));
    }
    drawnFrom = inputs;
    panel.plot().redraw();
    if (drag == null) {
      controls.say(
          window()
              .map(window -> describe(window.low(), window.high()))
              .orElse(
                  advice == null
                      ? ""
                      : advice.trial().isPresent()
                          ? "Red: the limit. Green: treated"
                          : "Red: the limit"));
    }
  }

  private double originMs() {
    return early.map(EarlyResponse::originMs).orElse(0.0);
  }

  private double timeAt(int pixel) {
    return panel.horizontalAt(pixel) + originMs();
  }

  private int across(double timeMs) {
    return panel.across(timeMs - originMs());
  }

  private static String band(int centreHz) {
    return centreHz == 0 ? "All bands" : centreHz + " Hz";
  }

  private void chooseBand(int index) {
    octaveHz = index == 0 ? 0 : Octaves.CENTRES_HZ.get(index - 1);
    redraw();
  }

  private void redraw() {
    show(workspace.state());
  }

  /** The window as last asked for, which may be ahead of the result. */
  private Optional<Range> window() {
    WorkspaceState state = workspace.state();
    Study study = state.study();
    if (study == null || study.maps() || study.series().surveys()) {
      return Optional.empty();
    }
    return study
        .settings()
        .get(Keys.WINDOW)
        .filter(
            window -> window.low() >= 0 && window.width() >= 0 && Double.isFinite(window.high()))
        .or(
            () ->
                Optional.ofNullable(state.result())
                    .flatMap(result -> result.settings().get(Keys.WINDOW)));
  }

  private double duration() {
    return Optional.ofNullable(measurement).map(Measurement::durationMs).orElse(1.0);
  }

  private double focus() {
    return window().map(Range::centre).filter(span::contains).orElse(span.centre());
  }

  private void setWindow(double one, double other) {
    double end = Math.floor(100 * duration()) / 100;
    double low = Math.clamp(Math.min(one, other), 0, Math.max(0, end - SHORTEST_MS));
    double high = Math.min(end, Math.max(Math.max(one, other), low + SHORTEST_MS));
    workspace.set(
        Keys.WINDOW.key(),
        new Range(Math.rint(100 * low) / 100, Math.rint(100 * high) / 100).toString());
    controls.say(describe(low, high));
  }

  private static String describe(double lowMs, double highMs) {
    return format("Window %.2f to %.2f ms", lowMs, highMs);
  }

  /** A range moved, but not past either end of the response. */
  private Range shifted(Range range, double by) {
    double low = Math.clamp(range.low() + by, 0, Math.max(0, duration() - range.width()));
    return new Range(low, Math.min(duration(), low + range.width()));
  }

  private void slide(Range window, double by) {
    setWindow(shifted(window, by).low(), shifted(window, by).high());
  }

  private void view(@Nullable Range wanted) {
    zoom = wanted;
    redraw();
  }

  private void zoom(double factor, double about) {
    double width = Math.min(duration(), Math.max(1, span.width() * factor));
    view(shifted(new Range(0, width), about - (about - span.low()) * width / span.width()));
  }

  private void press(Event event) {
    double time = timeAt(event.x);
    Range window = window().orElse(null);
    Range seen = span;
    DoubleConsumer effect;
    if (event.button != 1 || window == null) {
      effect = by -> view(shifted(seen, -by));
    } else if (isAt(event, window.low())) {
      effect = by -> setWindow(window.low() + by, window.high());
    } else if (isAt(event, window.high())) {
      effect = by -> setWindow(window.low(), window.high() + by);
    } else {
      effect = window.contains(time) ? by -> slide(window, by) : by -> setWindow(time, time + by);
    }
    drag = new Drag(event.x, effect);
  }

  private boolean isAt(Event event, double time) {
    return Math.abs(event.x - across(time)) <= GRIP;
  }

  private void move(Event event) {
    Drag gesture = drag;
    if (gesture != null) {
      gesture.moved |= Math.abs(event.x - gesture.startPixel) > 2;
      if (gesture.moved) {
        gesture.effect.accept(timeAt(event.x) - timeAt(gesture.startPixel));
      }
      return;
    }
    int cursor = window().map(window -> cursor(event, window)).orElse(SWT.CURSOR_ARROW);
    panel.plot().setCursor(event.display.getSystemCursor(cursor));
    controls.say(format("%.2f ms", panel.horizontalAt(event.x)));
  }

  private int cursor(Event event, Range window) {
    if (isAt(event, window.low()) || isAt(event, window.high())) {
      return SWT.CURSOR_SIZEWE;
    }
    return window.contains(timeAt(event.x)) ? SWT.CURSOR_HAND : SWT.CURSOR_CROSS;
  }

  /** A click selects the reflection there, and another click the next one at the same delay. */
  private void release(Event event) {
    Drag gesture = drag;
    drag = null;
    Result result = workspace.state().result();
    if (gesture == null || gesture.moved || result == null) {
      zoom = gesture == null ? zoom : span;
      return;
    }
    List<Integer> near =
        workspace.state().insight().emphasis().filter().shown(result).stream()
            .filter(i -> isAt(event, result.reflections().get(i).delayMs() - lateMs))
            .toList();
    workspace.select(
        near.isEmpty()
            ? -1
            : near.get((near.indexOf(workspace.state().selected()) + 1) % near.size()));
  }

  private void key(Event event) {
    double step =
        (event.keyCode == SWT.ARROW_RIGHT ? 1 : event.keyCode == SWT.ARROW_LEFT ? -1 : 0)
            * span.width()
            / 100;
    if (step != 0) {
      Range window = window().orElse(null);
      if (window == null) {
        view(shifted(span, 5 * step));
        return;
      }
      zoom = span;
      if ((event.stateMask & SWT.SHIFT) != 0) {
        setWindow(window.low(), window.high() + step);
      } else {
        slide(window, step);
      }
    } else if (event.character == '+' || event.character == '-') {
      zoom(event.character == '+' ? 0.6 : 1 / 0.6, focus());
    } else if (event.keyCode == SWT.HOME) {
      view(null);
    } else {
      ViewControls.step(workspace, event.keyCode, SWT.ARROW_DOWN, SWT.ARROW_UP);
    }
  }

  private void paintSelection(Surface surface) {
    WorkspaceState state = workspace.state();
    Result result = state.result();
    Range window = window().orElse(null);
    if (window != null) {
      paintTime(surface, Palette.GREEN, window.low());
      paintTime(surface, Palette.GREEN, window.high());
    }
    if (result != null && state.selected() >= 0) {
      Reflection path = result.reflections().get(state.selected());
      paintTime(surface, Palette.SELECTED, path.delayMs() - lateMs);
    }
  }

  private void paintTime(Surface surface, int colour, double timeMs) {
    double x = across(timeMs);
    surface.line(colour, 2, x, 0, x, surface.height());
  }
}
