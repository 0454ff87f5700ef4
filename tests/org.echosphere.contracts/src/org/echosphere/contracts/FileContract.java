package org.echosphere.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.contracts.ServiceContract.test;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Report;
import org.echosphere.api.report.Surface;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Shoebox;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.DynamicTest;

/** What every reader, writer and exporter must do. */
public final class FileContract {
  private static final String HOSTILE = "<script>=1+1&\"";

  private FileContract() {}

  /**
   * The tests of a reader, on a file that it reads with its default parameters. They write into
   * {@code scratch}.
   */
  public static Stream<DynamicTest> of(ResponseReader reader, Path sample, Path scratch) {
    Function<Path, Responses> read =
        file -> reader.read(List.of(file), Waves.defaults(reader), 0).responses();
    return ServiceContract.with(
        reader,
        test(
            reader,
            "gives the same samples in parts as whole",
            () -> {
              Responses responses = read.apply(sample);
              int half = responses.length() / 2;
              int driver = responses.drivers() - 1;
              int microphone = responses.microphones() - 1;
              float[] whole = responses.read(0, responses.length())[driver][microphone];
              assertTrue(reader.extensions().contains(FileNames.extension(sample)));
              assertArrayEquals(
                  Arrays.copyOfRange(whole, half, whole.length),
                  responses.read(half, whole.length - half)[driver][microphone]);
            }),
        test(
            reader,
            "refuses an empty, a cut and a foreign file by name",
            () -> {
              byte[] bytes = Files.readAllBytes(sample);
              byte[] noise = new byte[4096];
              new Random(3).nextBytes(noise);
              for (byte[] content :
                  List.of(new byte[0], Arrays.copyOf(bytes, bytes.length / 2), noise)) {
                Path file =
                    Files.write(scratch.resolve("broken." + FileNames.extension(sample)), content);
                assertTrue(
                    String.valueOf(
                            assertThrows(
                                    InputException.class,
                                    () -> {
                                      Responses responses = read.apply(file);
                                      responses.read(0, responses.length());
                                    })
                                .getMessage())
                        .contains("broken"));
              }
            }));
  }

  /** The tests of a writer, with a reader of its format. They write into {@code scratch}. */
  public static Stream<DynamicTest> of(ResponseWriter writer, ResponseReader reader, Path scratch) {
    return ServiceContract.with(
        writer,
        test(
            writer,
            "writes samples that read back exactly",
            () -> {
              float[][][] samples = {{{0, 1e-30f, -1, 3.5f}, {0.25f, 0, 0, -1e6f}, {1, 2, 3, 4}}};
              Path file = scratch.resolve("written." + writer.extension());
              writer.write(
                  new Measurement("Test", 44_100, Responses.of(samples), Metadata.NONE),
                  null,
                  file);
              Measurement read = reader.read(List.of(file), Waves.defaults(reader), 0);
              assertEquals(44_100, read.sampleRateHz());
              assertArrayEquals(samples, read.responses().read(0, 4));
            }));
  }

  /**
   * The tests of an exporter. One that refuses an analysis gets a room, whose wall has a hostile
   * name.
   */
  public static Stream<DynamicTest> of(Exporter exporter) {
    Function<List<Reflection>, byte[]> export =
        reflections -> {
          Result analysis =
              new Analysis(
                  Settings.NONE, List.of(0.0, -20.0), 1, reflections, null, null, List.of());
          return exporter.export(
              new Report(
                  HOSTILE,
                  exporter.refusal(analysis).isEmpty() ? analysis : room(4 + reflections.size()),
                  List.of(new Caption(HOSTILE + reflections.size()))));
        };
    List<Reflection> one = List.of(new Reflection(10, 0, Direction.FRONT, null));
    return ServiceContract.with(
        exporter,
        test(
            exporter,
            "writes what the report holds, the same each time",
            () -> {
              assertArrayEquals(export.apply(one), export.apply(one));
              assertFalse(Arrays.equals(export.apply(one), export.apply(List.of())));
            }),
        test(
            exporter,
            "keeps a user's text as text",
            () -> assertFalse(new String(export.apply(one), UTF_8).contains("<script>"))));
  }

  private static Result room(double lengthMetres) {
    Shoebox box =
        new Shoebox(new Vector3(lengthMetres, 4, 3), new Vector3(3, 2, 1), new Vector3(1, 2, 1));
    return new ReflectionMap(
        Settings.NONE,
        List.of(),
        new Geometry(
            new Vector3(2, 0, 0),
            "option",
            box.walls().stream().map(wall -> wall.withName(HOSTILE)).toList()),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        List.of());
  }

  private record Caption(String title) implements Figure {
    @Override
    public String id() {
      return "caption";
    }

    @Override
    public void paint(Surface surface) {
      surface.text(title, 0, 10, 10, 0);
    }
  }
}
