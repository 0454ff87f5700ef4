package org.echosphere.io.text.internal;

import com.google.gson.JsonObject;
import java.util.List;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.math.Vector3;

/** A survey's positions as JSON. */
final class SurveyFormat {
  private SurveyFormat() {}

  static JsonObject write(RoomSurvey.Position position) {
    JsonObject entry = new JsonObject();
    entry.addProperty("name", position.name());
    entry.addProperty("used", position.isUsed());
    entry.add("microphone_m", WallFormat.vector(position.microphone(), 4));
    Vector3 loudspeaker = position.loudspeaker();
    if (loudspeaker != null) {
      entry.add("loudspeaker_m", WallFormat.vector(loudspeaker, 4));
      entry.add(
          "distance_m", JsonText.number(loudspeaker.minus(position.microphone()).length(), 4));
      entry.addProperty("distance_from", position.distanceFrom());
      entry.add("latency_ms", JsonText.number(position.latencyMs(), 3));
    }
    if (!position.remark().isEmpty()) {
      entry.addProperty("remark", position.remark());
    }
    entry.add("reflections", JsonText.array(position.reflections(), ResultFormat::reflection));
    return entry;
  }

  static RoomSurvey.Position read(JsonNode node, int walls) {
    List<Reflection> reflections = node.list("reflections", ResultFormat::readReflection);
    ResultFormat.checkRoutes(node, reflections, walls);
    return new RoomSurvey.Position(
        node.get("name").text(),
        WallFormat.readVector(node.get("microphone_m")),
        node.find("loudspeaker_m").map(WallFormat::readVector).orElse(null),
        node.text("distance_from", ""),
        node.number("latency_ms", 0),
        reflections,
        node.text("remark", ""));
  }
}
