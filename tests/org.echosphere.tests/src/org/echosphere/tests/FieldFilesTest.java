package org.echosphere.tests;

import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.shared;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows of the shared data's field/README.md. */
class FieldFilesTest {
  private static final double[][] PATHS = {{10, 30, 10}, {12.5, 120, -35}, {17, 250, 40}};

  private static Lab.Outcome outcome(String command) {
    return run(
        Stream.of((command + " --json").split(" "))
            .map(word -> Files.exists(shared("field/" + word)) ? shared("field/" + word) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          map capsules --mic ambeo | 3 | room_FLU.wav,room_FRD.wav,room_BLD.wav,room_BRU.wav |
          map stems/room_W.wav stems/room_Y.wav stems/room_Z.wav stems/room_X.wav --mic ambix | 3 | |
          map stems --mic ambix | 3 | room_W.wav,room_Y.wav,room_Z.wav,room_X.wav |
          map b-format.wav --mic h3vr | 0 | looks like B-format |
          map a-format.wav --mic ambix | 0 | looks like A-format |
          analyze a-format.wav --mic ambeo | 2 | | looks like
          map hot.wav --mic fuma | 3 | | n3d
          map skew.wav --mic fuma | 3 | | doubtful
          map order1-in-16.wav --mic ambix | 3 | 5 to 16 are silent |
          map dead-y.wav --mic ambix | | channel 2 is silent |
          map loopback.wav --mic em32 --exclude-mics 33 | 3 | "1-32" |
          map part1.wav part2.wav --mic ambix | 3 | part1.wav,part2.wav |
          map treble-only.wav --mic frl-open7 | 3 | | inverted
          map b-format.flac --mic ambix | 3 | |
          map b-format.caf --mic ambix | 3 | |
          map b-format.aif --mic ambix | 3 | |
          map b-format.w64 --mic ambix | 3 | |
          map colatitude.mat | 3 | |
          analyze cardioid.mat --window 9:19 | 3 | |
          map two-radii.mat | 3 | | evenly
          map sofia-struct.mat | 3 | |
          map long-comment.sofa | 3 | |
          map two-long-notes.sofa | 3 | |
          map growable.sofa | 3 | |
          map placeholder.sofa | 3 | default |
          map emitter-offset.sofa | 3 | "distance_m":3.43,"distance_from":"file" |
          analyze not-rigid.sofa --window 9:19 | 3 | open array |
          map radians.sofa --mic em32 | 3 | |
          map room-coordinates.sofa | 3 | room coordinates |
          map states-fuma.sofa | 3 | |
          map ring.sofa --measurement 1 | 3 | "dor":null |
          analyze crosstalk.sofa --count 3 | 3 | crosstalk |
          map cut-at-peak.sofa | | cut off |
          map each-aligned.sofa | 0 | aligned by itself |
          """)
  void eachGivesItsRightResult(
      String command, @Nullable Integer paths, @Nullable String present, @Nullable String absent) {
    JsonObject result = outcome(command).json();
    assertTrue(present == null || result.toString().contains(present), result.toString());
    assertTrue(absent == null || !result.toString().contains(absent), result.toString());
    if (paths == null) {
      return;
    }
    List<JsonObject> claimed =
        result.getAsJsonArray("reflections").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(path -> !path.get("kind").getAsString().equals("scattered"))
            .toList();
    assertEquals(paths.intValue(), claimed.size(), result.toString());
    for (int i = 0; i < claimed.size(); i++) {
      JsonObject doa = claimed.get(i).getAsJsonObject("doa");
      assertEquals(i == 0 ? "direct" : "specular", claimed.get(i).get("kind").getAsString());
      assertEquals(PATHS[i][0], claimed.get(i).get("delay_ms").getAsDouble(), 0.3);
      assertEquals(
          0,
          toward(PATHS[i][1], PATHS[i][2])
              .angleDeg(
                  toward(
                      doa.get("azimuth_deg").getAsDouble(),
                      doa.get("elevation_deg").getAsDouble())),
          5);
    }
  }

  @Test
  void theRefusalsNameTheirCause() {
    outcome("map radians.sofa").assertRefusal("be radians");
    outcome("map ring.sofa").assertRefusal("6 measurements", "separate loudspeakers");
  }
}
