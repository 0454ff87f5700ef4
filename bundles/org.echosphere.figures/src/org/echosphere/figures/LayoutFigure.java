package org.echosphere.figures;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Surface;
import org.echosphere.math.Direction;

/** Where an array's elements are, with their channel numbers. */
public record LayoutFigure(String id, Hardware hardware) implements Figure {
  @Override
  public String title() {
    return "Elements of " + hardware.profile().name();
  }

  @Override
  public void paint(Surface surface) {
    List<Element> elements = hardware.array().elements();
    if (elements.isEmpty()) {
      String note = "Encoded channels have no positions.";
      surface.text(note, Palette.MUTED, surface.width() / 2, surface.height() / 2, 0.5);
      return;
    }
    Panorama panorama = Panorama.within(surface.width(), surface.height(), 22);
    panorama.paintAxes(surface, true);
    List<PlotArea> taken = new ArrayList<>();
    for (Element element : elements) {
      Direction direction = element.direction();
      taken.add(new PlotArea(panorama.across(direction) - 1, panorama.down(direction) - 2, 2, 4));
    }
    for (int i = 0; i < elements.size(); i++) {
      Direction direction = elements.get(i).direction();
      double x = panorama.across(direction);
      double y = panorama.down(direction);
      PlotArea.dot(
          surface, elements.get(i).radiusMetres() == 0 ? Palette.RED : Palette.BLUE, x, y, 3);
      boolean atRight = x > panorama.box().right() - 22;
      String number =
          hardware.channelNumber(i) + (elements.get(i).radiusMetres() == 0 ? " (centre)" : "");
      double width = surface.textWidth(number);
      double top = Math.clamp(y, panorama.box().top() + 7, panorama.box().bottom() - 7) - 5;
      PlotArea label = new PlotArea(atRight ? x - 4 - width : x + 4, top, width, 10);
      // A number that would run into another, or into a dot, is left out.
      if (taken.stream()
          .anyMatch(
              other ->
                  other.left() < label.right() + 2
                      && label.left() < other.right() + 2
                      && other.top() < label.bottom()
                      && label.top() < other.bottom())) {
        continue;
      }
      taken.add(label);
      surface.text(number, Palette.INK, label.left(), label.up(0.5), 0);
    }
  }
}
