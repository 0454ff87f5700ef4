package org.echosphere.tests;

import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.fixture;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.Service;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.PathSeparator;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.ProfileLibrary;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.Excitation;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Repair;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.api.room.PathClassifier;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.SurfaceDescriber;
import org.echosphere.api.room.WallFinder;
import org.echosphere.contracts.ArrayModelContract;
import org.echosphere.contracts.ElementContract;
import org.echosphere.contracts.EstimatorContract;
import org.echosphere.contracts.FileContract;
import org.echosphere.contracts.RoomContract;
import org.echosphere.contracts.ServiceContract;
import org.echosphere.contracts.SmoothingContract;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every installed service, against its kind's one contract. */
class ContractsTest {
  private static <T extends Service> Stream<DynamicTest> each(
      Class<T> kind, int atLeast, Function<T, Stream<DynamicTest>> contract) {
    assertTrue(ENGINE.catalog().all(kind).size() >= atLeast, kind.getName());
    return ENGINE.catalog().all(kind).stream().map(Catalog.Entry::service).flatMap(contract);
  }

  @TestFactory
  Stream<DynamicTest> smoothing() {
    return each(Smoothing.class, 5, SmoothingContract::of);
  }

  @TestFactory
  Stream<DynamicTest> focusings() {
    return each(
        Focusing.class,
        3,
        focusing ->
            focusing.givesHarmonics()
                ? ServiceContract.of(focusing)
                : ElementContract.of(focusing, ENGINE));
  }

  @TestFactory
  Stream<DynamicTest> estimators() {
    return each(DirectionEstimator.class, 4, EstimatorContract::of);
  }

  @TestFactory
  Stream<DynamicTest> counters() {
    return each(SourceCounter.class, 3, EstimatorContract::of);
  }

  @TestFactory
  Stream<DynamicTest> arrayModels() {
    List<HardwareProfile> profiles =
        Stream.concat(
                ENGINE.catalog().profileIds().stream().map(ENGINE.catalog()::profile),
                Stream.of(DOCUMENTS.readProfile(fixture("measured.json")), ElementContract.GRID))
            .toList();
    return each(
        ArrayModel.class,
        5,
        model -> {
          List<HardwareProfile> own =
              profiles.stream()
                  .filter(profile -> profile.model().equals(model.descriptor().id()))
                  .toList();
          return Stream.of(own.getFirst(), own.getLast())
              .distinct()
              .flatMap(profile -> ArrayModelContract.of(model, profile));
        });
  }

  @TestFactory
  Stream<DynamicTest> readers(@TempDir Path scratch) {
    return each(
        ResponseReader.class,
        3,
        reader ->
            FileContract.of(reader, fixture("wave." + reader.extensions().getFirst()), scratch));
  }

  @TestFactory
  Stream<DynamicTest> writers(@TempDir Path scratch) {
    return each(
        ResponseWriter.class,
        2,
        writer ->
            FileContract.of(
                writer,
                ENGINE.catalog().get(ResponseReader.class, writer.descriptor().id()).service(),
                scratch));
  }

  @TestFactory
  Stream<DynamicTest> exporters() {
    return each(Exporter.class, 5, FileContract::of);
  }

  @TestFactory
  Stream<DynamicTest> mappers() {
    return each(ReflectionMapper.class, 2, mapper -> RoomContract.of(mapper, ENGINE));
  }

  @TestFactory
  Stream<DynamicTest> wallFinders() {
    return each(WallFinder.class, 1, RoomContract::of);
  }

  @TestFactory
  Stream<DynamicTest> surveyors() {
    return each(RoomSurveyor.class, 1, RoomContract::of);
  }

  @TestFactory
  Stream<DynamicTest> roomParameters() {
    return each(RoomParameter.class, 8, RoomContract::of);
  }

  @TestFactory
  Stream<DynamicTest> sweeps() {
    return Stream.concat(
        each(Excitation.class, 1, ServiceContract::of),
        each(Deconvolver.class, 1, ServiceContract::of));
  }

  @TestFactory
  Stream<DynamicTest> stages() {
    return Stream.of(
            Repair.class,
            PathSeparator.class,
            PathClassifier.class,
            SurfaceDescriber.class,
            DecayEstimator.class)
        .flatMap(kind -> each(kind, 1, ServiceContract::of));
  }

  @TestFactory
  Stream<DynamicTest> simulators() {
    return each(Simulator.class, 1, simulator -> RoomContract.of(simulator, ENGINE));
  }

  @TestFactory
  Stream<DynamicTest> healthChecks() {
    return each(HealthCheck.class, 5, check -> RoomContract.of(check, ENGINE));
  }

  @TestFactory
  Stream<DynamicTest> profileLibraries() {
    return each(ProfileLibrary.class, 1, library -> RoomContract.of(library, ENGINE));
  }
}
