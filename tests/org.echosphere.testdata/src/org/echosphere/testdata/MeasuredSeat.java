package org.echosphere.testdata;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/**
 * One of the shared responses in measured B-format, with what its authors state.
 *
 * @param loudspeaker from the microphone, in its axes
 */
public record MeasuredSeat(Path file, Vector3 loudspeaker, List<Wall> walls) {
  /** The responses of one room, given the folder of them all. */
  public static List<MeasuredSeat> of(Path folder, String room) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("truth.json")))
        .getAsJsonObject()
        .entrySet()
        .stream()
        .filter(entry -> entry.getKey().startsWith(room))
        .map(entry -> of(folder.resolve(entry.getKey()), entry.getValue().getAsJsonObject()))
        .toList();
  }

  /** This seat as one position of a survey. */
  public MeasuredPosition position(Engine engine, Settings own) {
    return new MeasuredPosition(file.toString(), () -> engine.open(List.of(file)), own, null, 0);
  }

  /** The setting that gives its loudspeaker's distance. */
  public Settings distance() {
    return Settings.NONE.with(Keys.DISTANCE, loudspeaker.length());
  }

  private static MeasuredSeat of(Path file, JsonObject stated) {
    return new MeasuredSeat(
        file,
        BuiltRoom.vector(stated.get("loudspeaker_m")),
        stated.getAsJsonArray("walls").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(
                wall ->
                    new Wall(
                        BuiltRoom.vector(wall.get("normal")).direction(),
                        wall.get("distance_m").getAsDouble()))
            .toList());
  }
}
