package org.echosphere.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.toward;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Service;
import org.echosphere.api.Setting;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.ResponseReader.Certainty;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.contracts.ElementContract;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.ServiceRegistration;

/** What the engine promises to another lab's services. */
class ExtensionPointsTest {
  private static final Measurement FIVE =
      Lab.simulate(
          "",
          path(8, toward(0, 0)),
          path(9, toward(70, 30)),
          path(10, toward(150, -30)),
          path(11, toward(220, 20)),
          path(12, toward(290, -50)));
  private final List<ServiceRegistration<?>> registered = new ArrayList<>();

  private <T extends Service> void publish(Class<T> kind, T service) {
    registered.add(Lab.CONTEXT.registerService(kind, service, null));
  }

  @AfterEach
  void withdraw() {
    registered.forEach(ServiceRegistration::unregister);
  }

  private static Descriptor named(String id, Parameter... parameters) {
    return Descriptor.of(id, "Test", "A test", "", parameters);
  }

  private record Scaling(double factor, List<Integer> sizes) implements Smoothing {
    @Override
    public Descriptor descriptor() {
      return named("scaling");
    }

    @Override
    public Snapshots select(Snapshots snapshots, Arguments arguments) {
      sizes.add(snapshots.matrices().getFirst().rows());
      return snapshots;
    }

    @Override
    public ComplexMatrix refine(ComplexMatrix matrix, Arguments arguments) {
      sizes.add(matrix.rows());
      return matrix.times(factor);
    }
  }

  /** The four 3 × 3 corners of the contract's grid. */
  private static final class Corners implements Smoothing {
    @Override
    public Descriptor descriptor() {
      return named("corners");
    }

    @Override
    public CrossSpectrum reshape(CrossSpectrum spectrum, Arguments arguments) {
      List<ComplexMatrix> picks =
          IntStream.of(0, 1, 4, 5)
              .mapToObj(
                  first ->
                      ComplexMatrix.of(
                          9,
                          16,
                          (row, element) ->
                              new Complex(element == first + row + row / 3 ? 1 : 0, 0)))
              .toList();
      return spectrum.reshaped(
          picks.stream()
              .map(pick -> pick.times(spectrum.matrix()).times(pick.adjoint()))
              .reduce(ComplexMatrix::plus)
              .orElseThrow(),
          picks.getFirst(),
          4);
    }
  }

  private record Dialect(String id, Certainty certainty, List<Integer> drivers)
      implements ResponseReader {
    @Override
    public Descriptor descriptor() {
      return named(id);
    }

    @Override
    public List<String> extensions() {
      return List.of("sofa");
    }

    @Override
    public Certainty recognises(Path file) {
      return certainty;
    }

    @Override
    public Measurement read(List<Path> files, Arguments arguments, int chosenDrivers) {
      drivers.add(chosenDrivers);
      return FIVE;
    }
  }

  @Test
  void theDefaultPeakSearchRefinesAtAnyScale() {
    Direction truth = toward(41.3, 17.9);
    for (double scale : new double[] {1e-9, 1, 1e9}) {
      SpatialSpectrum spectrum = direction -> scale / (1.0001 - direction.dot(truth));
      assertEquals(0, spectrum.peaks(1).getFirst().angleDeg(truth), 0.02);
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-4", "1", "1e4"})
  void aSchemeSeesOnlyRealDataAndItsScaleDoesNotMatter(double factor) {
    Scaling scheme = new Scaling(factor, new ArrayList<>());
    publish(Smoothing.class, scheme);
    assertEquals(
        5,
        Lab.analyze(FIVE, "smoothing=frequency+scaling window=6:14 mic-order=3")
            .reflections()
            .size());
    assertEquals(List.of(16, 16), scheme.sizes);
  }

  @Test
  void aSchemeMayChangeTheSizeOfTheMatrix() throws Throwable {
    Corners scheme = new Corners();
    publish(Smoothing.class, scheme);
    for (DynamicTest test : ElementContract.of(scheme, ENGINE).toList()) {
      test.getExecutable().execute();
    }
    assertThrows(
        AssertionError.class,
        ElementContract.of(ENGINE.catalog().get(Smoothing.class, "none").service(), ENGINE)
            .toList()
            .getLast()
            .getExecutable());
  }

  @Test
  void anExporterGetsItsParameters(@TempDir Path folder) throws IOException {
    publish(
        Exporter.class,
        new Exporter() {
          @Override
          public Descriptor descriptor() {
            return named("rep", Parameter.integer("times", 1, 9, "Repeats").orElse(1));
          }

          @Override
          public byte[] export(Report report, Arguments arguments) {
            return "x".repeat(arguments.integer("times")).getBytes(UTF_8);
          }
        });
    Path file = folder.resolve("a.rep");
    Path study = folder.resolve("a.echosphere");
    run("analyze", fixture("wave.sofa"), "--out", file);
    assertEquals("x", Files.readString(file));
    assertEquals(
        "[]",
        run(
                "analyze --json --mic-model rigid-sphere --set rep.times=3",
                fixture("wave.sofa"),
                "--out",
                file,
                "--out",
                study)
            .json()
            .get("warnings")
            .toString());
    assertEquals("xxx", Files.readString(file));
    run("run", study, "--out", folder);
    assertEquals("xxx", Files.readString(folder.resolve("result.rep")));
    run("analyze --set rep.times=10", fixture("wave.sofa"), "--out", file)
        .assertRefusal("rep.times");
    assertContains(
        run("analyze --json --set rep.times=3", fixture("wave.sofa")).out(),
        "rep.times had no effect");
  }

  @Test
  void anIdleParameterIsWarnedOfInABatchToo(@TempDir Path folder) throws IOException {
    Path table = folder.resolve("table.csv");
    run("batch --set path-fit.false-alarms=2", fixture("wave.sofa"), "--out", table);
    assertContains(Files.readString(table), "path-fit.false-alarms had no effect");
    assertEquals(
        "[]",
        run(
                "map --json --mic-model rigid-sphere --set path-fit.false-alarms=2",
                fixture("wave.sofa"))
            .json()
            .get("warnings")
            .toString());
  }

  @Test
  void aReaderIsToldTheDrivers() {
    Dialect reader = new Dialect("dialect", Certainty.CERTAINLY, new ArrayList<>());
    publish(ResponseReader.class, reader);
    Lab.read(fixture("wave.sofa"), "speaker=dodecahedron");
    Lab.read(fixture("wave.sofa"), "");
    assertEquals(List.of(12, 0), reader.drivers);
  }

  @ParameterizedTest
  @CsvSource({
    "a-lab, NO, '', 0, false",
    "z-lab, CERTAINLY, '', 1, false",
    "a-lab, POSSIBLY, '', 1, true",
    "z-lab, POSSIBLY, '', 0, true",
    "z-lab, NO, reader=z-lab, 1, false",
    "a-lab, CERTAINLY, reader=sofa, 0, false"
  })
  void theSurestReaderWinsUnlessOneIsChosen(
      String id, Certainty certainty, String chosen, int reads, boolean warns) {
    Dialect reader = new Dialect(id, certainty, new ArrayList<>());
    publish(ResponseReader.class, reader);
    List<String> warnings = Lab.analyze(fixture("wave.sofa"), settings(chosen)).warnings();
    assertEquals(reads, reader.drivers.size());
    assertEquals(warns, warnings.toString().contains("--reader"));
  }

  @Test
  void aChosenReaderTakesAnyExtension(@TempDir Path folder) throws IOException {
    Path file = Files.copy(fixture("wave.sofa"), folder.resolve("wave.dat"));
    assertEquals(0, run("analyze --reader sofa", file).status());
    run("analyze --reader sopha", file).assertRefusal("not installed", "sofa");
  }

  @Test
  void anErrorCarriesItsKeyAndAFrontWordsIt() {
    InputException error =
        assertThrows(InputException.class, () -> Lab.analyze(FIVE, "window=500:600"));
    assertEquals(Optional.of("window"), error.key());
    assertEquals(
        "Give Window, or a--window.",
        Setting.reworded("Give " + Keys.WINDOW + ", or a--window.", key -> Optional.of("Window")));
  }
}
