package org.echosphere.api.room;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Service;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Site;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Finds one room from the reflections of many positions. */
@ConsumerType
public interface RoomSurveyor extends Service {
  /**
   * What was heard at one position.
   *
   * @param name how messages call it
   * @param reflections sorted by delay, with DOAs in the room's axes. They include doubtful paths
   * @param distance to the loudspeaker; null if it must be worked out
   */
  record Heard(
      String name,
      Vector3 microphone,
      List<Reflection> reflections,
      WallFinder.@Nullable Distance distance,
      double speedOfSound) {
    /** Copies the list. */
    public Heard {
      reflections = List.copyOf(reflections);
    }
  }

  /**
   * The walls from the origin of the microphone's places, and one position for each that was heard,
   * in the same order. The engine adds the settings, and the walls' names and spectra.
   */
  RoomSurvey survey(List<Heard> positions, Arguments arguments, Progress progress);

  /**
   * This method in a room whose drawing is known.
   *
   * @throws InputException if it cannot use one
   */
  default RoomSurveyor at(Site site) {
    throw new InputException("The surveyor " + descriptor().id() + " cannot use a drawing.");
  }
}
