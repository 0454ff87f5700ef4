package org.echosphere.api.room;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.api.drawing.Placement;
import org.echosphere.math.Vector3;

/**
 * How a result lies in the user's drawing.
 *
 * @param alternatives other placements that the sound allows as well, as in a symmetric room
 * @param unheard the names of drawn surfaces whose first reflection should have been clear, and is
 *     missing
 * @param surfaces for figures, the drawn surfaces that sound can reach, in the result's axes.
 *     Results do not store them
 */
public record DrawingFit(
    Placement placement, List<Placement> alternatives, List<String> unheard, List<Wall> surfaces) {
  /** Copies the lists. */
  public DrawingFit {
    alternatives = List.copyOf(alternatives);
    unheard = List.copyOf(unheard);
    surfaces = List.copyOf(surfaces);
  }

  /** A point of the result as the drawing's coordinates, for people. */
  public String words(Vector3 point) {
    return Arrays.stream(placement.toDrawing(point).toArray())
        .mapToObj(metres -> Text.fixed(metres, 2))
        .collect(Collectors.joining(", ", "(", ") m"));
  }

  /** Where the room, with some surfaces, departs from the drawing; in sentences. */
  List<String> differences(List<Wall> walls) {
    Optional<String> moved =
        walls.stream()
            .filter(wall -> wall.drawn().isPresent())
            .max(
                Comparator.comparingDouble(
                    wall -> Math.abs(wall.drawn().orElseThrow().movedMetres())))
            .map(
                wall ->
                    format(
                        "No surface that sound met is over %.0f cm from where it is drawn.",

                        // From whole millimetres, as a result stores them.
                        Math.ceil(
                            Math.rint(1000 * Math.abs(wall.drawn().orElseThrow().movedMetres()))
                                / 10)));
    Optional<String> silent =
        Optional.of(unheard)
            .filter(names -> !names.isEmpty())
            .map(
                names ->
                    names.stream()
                        .map(Text::shorten)
                        .collect(
                            Collectors.joining(
                                ", ", "The drawing predicts a reflection in vain from: ", ".")));
    return Stream.concat(moved.stream(), silent.stream()).toList();
  }
}
