package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.tests.DrawingTest.box;
import static org.echosphere.tests.DrawingTest.vector;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.SCENES;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Progress;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.echosphere.testdata.MeasuredSeat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Surveys in a drawing of the room, measured and simulated. */
class DrawnSurveyTest {
  @TempDir private Path folder;

  @Test
  void theMeasuredLabAsAPlainBoxPlacesItsLoudspeakers() throws IOException {
    List<Path> files =
        Stream.of("S000-300", "S060-150", "S120-200", "S180-200", "S240-150", "S300-200")
            .map(name -> shared("measured/lab/early/" + name + ".wav"))
            .toList();
    Path campaign = Files.createDirectory(folder.resolve("lab"));
    for (Path file : files) {
      Files.copy(file, campaign.resolve(FileNames.name(file)));
    }
    JsonObject survey =
        run(
                "room",
                campaign,
                "--mic frl-open7 --json --mic-at 4.1,2.9,1.4 --model",
                box(folder, new Vector3(9.7, 5.5, 2.7)))
            .json();
    assertEquals(
        0,
        Math.IEEEremainder(survey.getAsJsonObject("model").get("yaw_deg").getAsDouble(), 360),
        5);
    for (JsonElement position : survey.getAsJsonArray("positions")) {
      String name = position.getAsJsonObject().get("name").getAsString();
      Vector3 stated =
          toward(-Integer.parseInt(name.substring(1, 4)), 0)
              .times(Integer.parseInt(name.substring(5, 8)) / 100.0);
      assertEquals(
          0,
          vector(position.getAsJsonObject().get("loudspeaker_m")).minus(stated).length(),
          0.3,
          name);
    }
  }

  @Test
  void theMeasuredBoothAsAPlainBoxKeepsItsDistancesAndPlacesMostLoudspeakers() throws IOException {
    List<MeasuredSeat> seats = MeasuredSeat.of(shared("measured/b-format"), "AudioBooth");
    RoomSurvey survey =
        ENGINE.survey(
            seats.stream().map(seat -> seat.position(ENGINE, seat.distance())).toList(),
            settings("mic=fuma mic-at=2.27,2.73,1.12")
                .with(Keys.MODEL, box(folder, new Vector3(4.11, 4.98, 2.1)).toString()),
            Progress.NONE);
    Placement found = survey.drawing().orElseThrow().placement();
    Placement stated =
        new Placement(new Vector3(2.07, 2.93, 1.02), Rotation.fromYawPitchRoll(27, 0, 0));
    double[] errors =
        IntStream.range(0, seats.size())
            .mapToDouble(
                i ->
                    found
                        .toDrawing(requireNonNull(survey.positions().get(i).loudspeaker()))
                        .minus(stated.toDrawing(seats.get(i).loudspeaker()))
                        .length())
            .sorted()
            .toArray();
    System.out.println("The booth's loudspeakers are off by " + Arrays.toString(errors));
    assertTrue(errors[6] < 0.3 && errors[8] < 0.5, Arrays.toString(errors));
  }

  @Test
  void aTableGivesThePlacesOfASurveyInTheDrawingsAxes() throws IOException {
    Vector3 loudspeaker = new Vector3(11.4, 4.7, 1.6);
    List<Vector3> places = List.of(new Vector3(4.6, 2.9, 1.3), new Vector3(7, 6, 1.2));
    StringBuilder table = new StringBuilder("file,mic_x_m,mic_y_m,mic_z_m\n");
    for (Vector3 place : places) {
      assertEquals(
          0,
          run(
                  "simulate",
                  SCENES.resolve("chapel.json"),
                  "--set duration_ms=55 --set mic_position_m="
                      + place.x()
                      + ","
                      + place.y()
                      + ","
                      + place.z(),
                  "--out",
                  folder.resolve(place.x() + ".wav"))
              .status());
      table.append(place.x() + ".wav," + (place.x() + 0.2) + "," + (place.y() - 0.2) + ",1.4\n");
    }
    JsonArray positions =
        run(
                "room",
                Files.writeString(folder.resolve("positions.csv"), table),
                "--mic em32 --json --model",
                SCENES.resolve("chapel.obj"))
            .json()
            .getAsJsonArray("positions");
    for (int i = 0; i < places.size(); i++) {
      assertEquals(
          0,
          vector(positions.get(i).getAsJsonObject().get("microphone_m"))
              .minus(places.get(i))
              .length(),
          0.1);
      assertEquals(
          0,
          vector(positions.get(i).getAsJsonObject().get("loudspeaker_m"))
              .minus(loudspeaker)
              .length(),
          0.2);
    }
  }
}
