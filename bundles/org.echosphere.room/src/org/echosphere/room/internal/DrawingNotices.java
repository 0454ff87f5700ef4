package org.echosphere.room.internal;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Notice;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;

/** What the user must know of a fit to a drawing. */
final class DrawingNotices {
  private static final int MOST_LISTED = 3;
  private static final double INEXACT_METRES = 0.12;

  private DrawingNotices() {}

  static Notice misfit(Site site) {
    boolean outside =
        site.microphone().filter(place -> !site.drawing().bounds().contains(place, 0)).isPresent();
    return Notice.of(
            "model-mismatch",
            "Too few of the reflections fit the drawing, so it names nothing. %s %s",
            site.drawing().summary(),
            outside
                ? Keys.MIC_AT + " lies outside it."
                : site.microphone().isPresent()
                    ? "Check that it is this room's, and " + Keys.MIC_AT + "."
                    : "Check that it is this room's, and give " + Keys.MIC_AT + ".")
        .about(Keys.MODEL);
  }

  /** Other answers, and surfaces far from their drawn places. */
  static List<Notice> of(DrawnRoom room, List<Placement> alternatives) {
    Notice inexact =
        Notice.of(
                "model-inexact",
                "Surfaces are up to %.2f m from where they are drawn. Check that the drawing is"
                    + " this room's.",
                room.movedMetres())
            .about(Keys.MODEL);
    return Stream.concat(
            ambiguity(alternatives).stream(),
            Stream.of(inexact).filter(any -> room.movedMetres() > INEXACT_METRES))
        .toList();
  }

  private static List<Notice> ambiguity(List<Placement> alternatives) {
    String others =
        alternatives.stream()
            .limit(MOST_LISTED)
            .map(
                other ->
                    format(
                        "(%.1f, %.1f, %.1f) m turned by %.0f°",
                        other.origin().x(),
                        other.origin().y(),
                        other.origin().z(),
                        Math.rint(other.yawDeg()) % 360))
            .collect(Collectors.joining(", or "));
    return alternatives.isEmpty()
        ? List.of()
        : List.of(
            Notice.of(
                    "model-ambiguous",
                    "The sound fits the drawing as well with the microphone at %s. So the drawing's"
                        + " names are not used. Give %s more exactly, or measure away from the"
                        + " room's middle.",
                    others,
                    Keys.MIC_AT)
                .about(Keys.MIC_AT));
  }

  /** A loudspeaker out of sight, or at another distance than the user or the file says. */
  static List<Notice> ofSource(PlacedPosition placed, double metres) {
    WallFinder.Distance told = placed.stated().distance();
    if (placed.isHidden()) {
      return List.of(
          Notice.of(
              "no-direct-sound",
              "The first arrival is a reflection: by the drawing, the loudspeaker is out of the"
                  + " microphone's sight."));
    }
    return told.isFrom(DistanceOrigin.DIRECT_DELAY)
            || Math.abs(told.metres() / metres - 1) < DistanceSearch.AGREE
        ? List.of()
        : List.of(
            Notice.of(
                    "distance-disagrees",
                    "The drawing puts the loudspeaker %.2f m away, but the %s says %.2f m. The"
                        + " walls use the first.",
                    metres,
                    told.from(),
                    told.metres())
                .about(Keys.DISTANCE));
  }
}
