package org.echosphere.api.room;

import java.util.Arrays;
import java.util.Optional;

/** How the distance between the loudspeaker and the microphone is known. */
public enum DistanceOrigin {
  OPTION("option", "as given"),
  FILE("file", "as the file says"),
  TABLE("table", "table"),
  DIRECT_DELAY("direct-delay", "by its delay"),
  TRIANGULATION("triangulation", "by the reflections");

  private final String id;
  private final String words;

  DistanceOrigin(String id, String words) {
    this.id = id;
    this.words = words;
  }

  /** The origin with an id; none for a plug-in's own. */
  public static Optional<DistanceOrigin> of(String id) {
    return Arrays.stream(values()).filter(origin -> origin.id.equals(id)).findFirst();
  }

  /** The word that results use. */
  public String id() {
    return id;
  }

  /** The words for people. */
  public String words() {
    return words;
  }
}
