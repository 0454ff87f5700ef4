package org.echosphere.ui;

import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Surface;
import org.echosphere.figures.Palette;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Shows a figure, or a sentence where there is none. A click gives it the keyboard. */
public final class FigureCanvas extends Canvas {
  private @Nullable Figure figure;
  private String absence = "";

  /** An empty canvas. */
  public FigureCanvas(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED);
    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.MouseDown, event -> setFocus());
    addListener(
        SWT.Traverse,
        event ->
            event.doit =
                event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
  }

  /** Shows a figure. */
  public void show(Figure shown) {
    figure = shown;
    redraw();
  }

  /** Says why there is no figure. */
  public void explain(String sentence) {
    figure = null;
    absence = sentence;
    redraw();
  }

  private void paint(GC gc) {
    Point size = getSize();
    gc.setBackground(SwtSurface.colour(this, Palette.PAPER));
    gc.fillRectangle(0, 0, size.x, size.y);
    Surface surface = SwtSurface.over(this, gc);
    Figure shown = figure;
    if (shown != null) {
      shown.paint(surface);
    } else {
      surface.text(absence, Palette.MUTED, size.x / 2.0, size.y / 2.0, 0.5);
    }
  }
}
