package example.plugin;

import java.util.stream.Stream;
import org.echosphere.api.Settings;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.contracts.ArrayModelContract;
import org.echosphere.contracts.EstimatorContract;
import org.echosphere.contracts.ServiceContract;
import org.echosphere.contracts.SmoothingContract;
import org.echosphere.math.SphereGrid;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ContractsTest {
  @TestFactory
  Stream<DynamicTest> smoothing() {
    return SmoothingContract.of(new HannSmoothing());
  }

  @TestFactory
  Stream<DynamicTest> estimator() {
    return EstimatorContract.of(new MinimumNorm());
  }

  @TestFactory
  Stream<DynamicTest> arrayModel() {
    return ArrayModelContract.of(
        new DualSphere(),
        new HardwareProfile(
            "Test",
            "dual-sphere",
            Settings.of("radius_m", "0.08"),
            SphereGrid.spiral(12).stream().map(Element::toward).toList()));
  }

  @TestFactory
  Stream<DynamicTest> view() {
    return ServiceContract.of(new EchogramView());
  }
}
