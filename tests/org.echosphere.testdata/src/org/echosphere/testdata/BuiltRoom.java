package org.echosphere.testdata;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Session;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Wall;
import org.echosphere.contracts.Claims;
import org.echosphere.contracts.DrawingScore;
import org.echosphere.contracts.RouteScore;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/** One of the shared rooms that are not convex. Its folder's name ends with its hardware. */
public record BuiltRoom(Path folder) {
  /**
   * The hardware: {@code em32} with a monitor, {@code array}, {@code tetramic} or {@code ambix}.
   */
  public String hardware() {
    String ending = FileNames.name(folder).replaceFirst(".*-", "");
    return List.of("array", "tetramic", "ambix").contains(ending) ? ending : "em32";
  }

  /** Whether its microphone has four capsules. */
  public boolean hasFourCapsules() {
    return List.of("tetramic", "ambix").contains(hardware());
  }

  /** The room's map, with the profiles and some more settings. */
  public ReflectionMap map(Engine engine, Settings more) {
    return open(engine).map(profiles().with(more), Progress.NONE);
  }

  /**
   * Its map with a drawing, from a place that is 0.3 m off and with 5 ms more latency, which is
   * taken off again.
   */
  public ReflectionMap mapIn(Path drawing, Engine engine, long seed) throws IOException {
    return DrawingScore.map(
        engine,
        open(engine).measurement(profiles()),
        profiles().with(Keys.MODEL, drawing.toString()),
        placement().origin(),
        seed);
  }

  /** Its own drawing. */
  public Path drawing() {
    return folder.resolve("model.obj");
  }

  /** Where the microphone stood in that. */
  public Placement placement() throws IOException {
    return new Placement(
        vector(facts().get("microphone_m")),
        Rotation.fromYawPitchRoll(facts().get("yaw_deg").getAsDouble(), 0, 0));
  }

  /** Where the loudspeaker did. */
  public Vector3 loudspeaker() throws IOException {
    return vector(facts().get("loudspeaker_m"));
  }

  private JsonObject facts() throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("room.json"))).getAsJsonObject();
  }

  private Settings profiles() {
    return hardware().equals("array")
        ? Settings.of("mic", "em32", "speaker", folder.resolve("loudspeaker.json").toString())
        : Settings.of("mic", hardware());
  }

  private Session open(Engine engine) {
    Path responses = folder.resolve("responses");
    return engine.open(
        List.of(Files.exists(responses) ? responses : folder.resolve("responses.wav")));
  }

  /** How near a surface must be to the true one. */
  public Claims.Tolerance tolerance() {
    double loose = hasFourCapsules() ? 2 : 1;
    return new Claims.Tolerance(
        loose * (FileNames.name(folder).startsWith("theatre") ? 0.3 : 0.15), loose * 5);
  }

  /** The score of the room's map, with no settings but the profiles. */
  public RouteScore score(Engine engine, Documents documents) throws IOException {
    return RouteScore.of(map(engine, Settings.NONE), truth(documents), tolerance());
  }

  /** The paths, routes and surfaces as the room was built. */
  public RouteScore.Truth truth(Documents documents) throws IOException {
    JsonObject room = facts();
    List<JsonObject> walls =
        room.getAsJsonArray("walls").asList().stream().map(JsonElement::getAsJsonObject).toList();
    List<JsonElement> names = walls.stream().map(wall -> wall.get("name")).toList();
    List<Reflection> paths = documents.readReflections(folder.resolve("truth.csv"));
    return new RouteScore.Truth(
        IntStream.range(0, paths.size())
            .mapToObj(
                i ->
                    paths
                        .get(i)
                        .via(
                            room.getAsJsonArray("routes").get(i).getAsJsonArray().asList().stream()
                                .map(names::indexOf)
                                .toList()))
            .toList(),
        walls.stream()
            .map(
                wall ->
                    new Wall(
                            vector(wall.get("normal")).direction(),
                            wall.get("distance_m").getAsDouble())
                        .withContacts(List.of(vector(wall.get("point_m")))))
            .toList(),
        room.get("volume_m3").getAsDouble());
  }

  static Vector3 vector(JsonElement numbers) {
    return Vector3.of(
        numbers.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray());
  }
}
