package org.echosphere.figures;

import java.util.List;
import java.util.function.IntFunction;
import org.echosphere.api.report.Surface;
import org.echosphere.api.treatment.Panel;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * Draws absorbers in a room, and as the microphone sees them. One whose place is a guess is dashed.
 */
final class PanelDrawing {
  private static final int COLOUR = Palette.GREEN;

  /** Seen from the microphone an edge is a curve, which is drawn in this many pieces. */
  private static final int PIECES = 24;

  private PanelDrawing() {}

  static void paint(Surface surface, Projection camera, Panel panel) {
    List<Vector3> corners = panel.corners();
    surface.fill(COLOUR, panel.wall() < 0 ? 0.1 : 0.3, camera.project(corners));
    for (int i = 0; i < corners.size(); i++) {
      double[] edge = camera.project(corners.get(i), corners.get((i + 1) % corners.size()));
      if (panel.wall() < 0) {
        SurfaceDrawing.dashed(surface, COLOUR, edge);
      } else {
        surface.line(COLOUR, 2.5, edge);
      }
    }
  }

  static void name(Projection camera, List<Panel> panels, Labels labels) {
    for (int i = 0; i < panels.size(); i++) {
      double[] at = camera.project(Vector3.mean(panels.get(i).corners()));
      labels.write("P" + (i + 1), COLOUR, at[0], at[1]);
    }
  }

  static void paint(Surface surface, Panorama panorama, List<Panel> panels) {
    for (int p = 0; p < panels.size(); p++) {
      List<Vector3> corners = panels.get(p).corners();
      IntFunction<Direction> way =
          k -> {
            Vector3 from = corners.get(k / PIECES % corners.size());
            return from.plus(
                    corners
                        .get((k / PIECES + 1) % corners.size())
                        .minus(from)
                        .times((double) (k % PIECES) / PIECES))
                .direction();
          };
      for (int k = 0; k < PIECES * corners.size(); k += panels.get(p).wall() < 0 ? 2 : 1) {
        Direction from = way.apply(k);
        Direction to = way.apply(k + 1);
        // A piece that leaves the picture on one side comes back on the other.
        if (Math.abs(panorama.across(to) - panorama.across(from)) < panorama.box().width() / 2) {
          surface.line(
              COLOUR,
              2,
              panorama.across(from),
              panorama.down(from),
              panorama.across(to),
              panorama.down(to));
        }
      }
      Direction label = corners.getFirst().plus(Vector3.mean(corners)).direction();
      surface.text("P" + (p + 1), COLOUR, panorama.across(label), panorama.down(label), 0.5);
    }
  }
}
