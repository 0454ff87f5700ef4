package org.echosphere.api.treatment;

import static org.echosphere.api.Text.format;

import org.echosphere.api.Text;
import org.echosphere.api.room.RoomShape;

/**
 * A length along a surface, as a tape measure gives it.
 *
 * @param from the name of the surface at which it starts; empty for the point opposite the
 *     microphone
 * @param toward the side of the room to which it runs
 */
public record Tape(String from, RoomShape.Side toward, double metres) {
  /** The length and its start, for people. */
  public String words() {
    String way =
        switch (toward) {
          case FRONT -> "in front of";
          case BACK -> "behind";
          case LEFT -> "left of";
          case RIGHT -> "right of";
          case CEILING -> "above";
          case FLOOR -> "below";
        };
    return format(
        "%.2f m %s",
        metres, from.isEmpty() ? way + " the microphone" : "from " + Text.shorten(from));
  }
}
