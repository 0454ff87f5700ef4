package org.echosphere.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.analyze;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.errorDeg;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.samples;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.simulate;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Session;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.Scene;
import org.echosphere.contracts.Score;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Profiles: their calibration, their files and their mistakes. */
class HardwareTest {
  private static final Direction SOURCE = toward(30, 20);
  @TempDir private Path folder;

  private static Analysis withProfile(Measurement measurement, String id, String calibration) {
    HardwareProfile profile = ENGINE.catalog().profile(id);
    return ENGINE
        .open(measurement)
        .with(Map.of("own", profile.with(profile.parameters().with(settings(calibration)))))
        .analyze(settings("mic=own count=1"), Progress.NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"em32", "ambix"})
  void anArrayTurnedLeftReportsRoomDirections(String id) {
    assertEquals(
        0,
        errorDeg(
            withProfile(simulate("mic=" + id, path(10, SOURCE)), id, "rotation_deg=90,0,0"),
            toward(120, 20)),
        1.5);
  }

  @Test
  void calibrationUndoesOrderGainDelayAndPolarity() {
    Measurement clean = simulate("mic=tetramic", path(10, SOURCE));
    float[][] ideal = samples(clean)[0];
    float[][] late = clean.responses().readPadded(-6, clean.responses().length())[0];
    for (int i = 0; i < ideal[0].length; i++) {
      ideal[0][i] *= 10;
      ideal[3][i] *= -1;
    }
    Measurement recorded =
        clean.with(Responses.of(new float[][][] {{ideal[2], ideal[0], ideal[3], late[1]}}));
    assertEquals(
        0,
        errorDeg(
            withProfile(
                recorded,
                "tetramic",
                "channel_order=2,4,1,3 gain_db=20,0,0,0 delay_ms=0,0.25,0,0 inverted=3"),
            analyze(clean, "count=1").reflections().getFirst().doa()),
        0.01);
  }

  @Test
  void aMeasuredProfileAgreesWithItsAnalyticModel() {
    Measurement measurement =
        ENGINE
            .simulate(
                new Scene(
                    Settings.of(
                        "mic",
                        fixture("rigid.json").toString(),
                        "duration_ms",
                        "20",
                        "sample_rate_hz",
                        "16000",
                        "error_db",
                        "-40"),
                    List.of(path(6, SOURCE), path(9, toward(250, -45))),
                    Map.of()),
                Progress.NONE)
            .measurement();
    Session session = ENGINE.open(measurement);
    Settings measured = Settings.of("mic", fixture("measured.json").toString());
    for (Function<Settings, Result> run :
        List.<Function<Settings, Result>>of(
            settings -> session.analyze(settings.with("count", 2), Progress.NONE),
            settings -> session.map(settings, Progress.NONE))) {
      Score score =
          Score.of(run.apply(measured).reflections(), run.apply(Settings.NONE).reflections(), 2);
      assertEquals(List.of(2, 0), List.of(score.hits(), score.falsePaths()));
      score.matches().forEach(match -> assertEquals(0, match.doaErrorDeg(), 1));
    }
  }

  @Test
  void velocityDriveRisesSixDecibelsAnOctaveAgainstVoltage() {
    HardwareProfile profile = ENGINE.catalog().profile("cubelet");
    DoubleUnaryOperator ratio =
        frequency ->
            ENGINE
                    .hardware(profile.with(profile.parameters().with("drive", "velocity")), 0)
                    .array()
                    .modalResponse(new Wave(frequency, 343), 2)
                    .energy()
                / ENGINE
                    .hardware(profile, 0)
                    .array()
                    .modalResponse(new Wave(frequency, 343), 2)
                    .energy();
    assertEquals(4, ratio.applyAsDouble(2000) / ratio.applyAsDouble(1000), 1e-9);
  }

  private Path profile(String keys, String table, Charset charset) throws IOException {
    Files.writeString(folder.resolve("élements.csv"), table.replace('|', '\n'), charset);
    return Files.writeString(
        folder.resolve("p.json"),
        (charset.equals(StandardCharsets.UTF_16LE) ? "\uFEFF" : "")
            + "{\"format\": 1, \"model\": \"open-sphere\", "
            + keys
            + "\"elements\": \"élements.csv\"}",
        charset);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "azimuth_deg,elevation_deg,radius_m|90,0,0.05|0,54.736,0.05",
        "\uFEFFMy array||Channel;AZIMUTH (deg);Colatitude [deg];Radius (mm)\r"
            + "|2;0;35,264;50\r"
            + "|;;;|1;90,0;90;50|",
        "x\ty\tz\tname|0\t0.05\t0\ta|0.028867\t0\t0.040825\tb",
        "azimuth_rad elevation_rad radius_cm|  1.570796  0 5|0 0.955323 5",
        "\"azimuth\",\"elevation\",\"radius\"|\"90°\",\"0\",\"0,05\"|0,\"54,736\",.05"
      })
  void elementTablesReadAsPeopleSaveThem(String table) throws IOException {
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16)) {
      List<Element> elements = DOCUMENTS.readProfile(profile("", table, charset)).elements();
      assertEquals(2, elements.size());
      assertEquals(0, elements.getFirst().position().minus(new Vector3(0, 0.05, 0)).length(), 1e-5);
      assertEquals(
          0, elements.getLast().position().minus(toward(0, 54.736).times(0.05)).length(), 1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "\"radious_m\": 1,#azimuth,elevation|0,0#Did you mean 'radius_m'",
        "\"radius_m\": 1,#azimuth,elevation|0,120#colatitude_deg",
        "\"radius_m\": 1,#0,0|90,0#no header row",
        "\"radius_m\": 1,#azimuth,elevation|12,5,40,5#semicolons",
        "\"radius_m\": 1,#channel,azimuth,elevation|1,0,0|3,5,5#missing or repeated",
        "\"radius_m\": 1, \"radius_m\": 2,#azimuth,elevation|0,0#twice",
        "\"radius_m\": 0,05,#azimuth,elevation|0,0#line 1",
        "\"note\": \"\",#azimuth,elevation|0,0#radius_m is missing",
        "\"radius_m\": 1, \"exclude\": [2],#azimuth,elevation|0,0#channels are 1 to 1"
      })
  void aFaultyProfileIsRefusedWithItsCause(String keys, String table, String cause)
      throws IOException {
    run("profile", profile(keys, table, UTF_8)).assertRefusal(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "0.05#0,0|1.57,0|3.14,0|4.71,0|0,1.57|0,-1.57#radians",
        "42#0,0|90,0|180,0|270,0|0,90|0,-90#millimetres",
        "0.05#0,0|90,0|180,0|270,0|0,90|0,-90|360,0#Elements 1 and 7 are duplicates"
      })
  void likelyMistakesAreWarnedOf(String radius, String rows, String warning) throws IOException {
    assertContains(
        run("profile", profile("\"radius_m\": " + radius + ",", "azimuth,elevation|" + rows, UTF_8))
            .out(),
        warning);
  }
}
