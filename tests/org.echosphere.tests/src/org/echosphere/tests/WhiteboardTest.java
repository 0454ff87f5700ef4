package org.echosphere.tests;

import static org.echosphere.tests.Lab.CONTEXT;
import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.analyze;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.errorDeg;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.path;
import static org.echosphere.tests.Lab.run;
import static org.echosphere.tests.Lab.settings;
import static org.echosphere.tests.Lab.simulate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Progress;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** Services that come, go, clash and fail. */
class WhiteboardTest {
  private static final Measurement WAVE = simulate("", path(10, Direction.FRONT));
  private final List<ServiceRegistration<Smoothing>> registered = new ArrayList<>();

  private void publish(String id, int ranking, UnaryOperator<ComplexMatrix> effect) {
    registered.add(
        CONTEXT.registerService(
            Smoothing.class,
            new Smoothing() {
              @Override
              public Descriptor descriptor() {
                return Descriptor.of(id, "Test", "A test", "");
              }

              @Override
              public ComplexMatrix refine(ComplexMatrix matrix, Arguments arguments) {
                return effect.apply(matrix);
              }
            },
            FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, ranking))));
  }

  @AfterEach
  void withdraw() {
    registered.forEach(ServiceRegistration::unregister);
    registered.clear();
  }

  @Test
  void aServiceThatLeavesInTheMiddleOfARunFinishesIt() {
    publish(
        "leaving",
        0,
        matrix -> {
          withdraw();
          return matrix;
        });
    assertEquals(0, errorDeg(analyze(WAVE, "smoothing=frequency+leaving"), Direction.FRONT), 1);
    assertRefused(() -> analyze(WAVE, "smoothing=leaving"), "not installed");
  }

  @Test
  void theFirstOfTwoWithOneIdWinsUnlessTheOtherRanksHigher() {
    publish("twin", 0, matrix -> matrix);
    Smoothing first = ENGINE.catalog().get(Smoothing.class, "twin").service();
    publish("twin", 0, matrix -> matrix);
    assertSame(first, ENGINE.catalog().get(Smoothing.class, "twin").service());
    assertContains(run("list").out(), "'twin' from org.echosphere.tests is hidden");
    publish("modal", 1, matrix -> matrix);
    assertEquals("org.echosphere.tests", ENGINE.catalog().get(Smoothing.class, "modal").bundle());
  }

  @Test
  void aFailingServiceIsNamedAndTheRestWork() {
    publish("Bad Id", 0, matrix -> matrix);
    publish(
        "throwing",
        0,
        matrix -> {
          throw new ArithmeticException("boom");
        });
    assertContains(ENGINE.catalog().problems(), "org.echosphere.tests", "Bad Id");
    Lab.Outcome outcome = run("analyze --smoothing throwing", fixture("wave.sofa"));
    assertEquals(1, outcome.status());
    assertContains(outcome.err(), "'throwing'", "org.echosphere.tests", "boom");
    assertEquals(0, run("analyze", fixture("wave.sofa")).status());
  }

  @Test
  void aChangeRecomputesOnlyWhatDependsOnIt() {
    AtomicInteger smoothings = new AtomicInteger();
    AtomicInteger reads = new AtomicInteger();
    publish(
        "counting",
        0,
        matrix -> {
          smoothings.incrementAndGet();
          return matrix;
        });
    Session session =
        ENGINE.open(
            WAVE.with(
                Responses.of(
                    1,
                    32,
                    WAVE.responses().length(),
                    (start, count) -> {
                      reads.incrementAndGet();
                      return WAVE.responses().read(start, count);
                    })));
    session.analyze(settings("smoothing=frequency+counting"), Progress.NONE);
    int readsAtFirst = reads.get();
    session.analyze(settings("smoothing=frequency+counting estimator=mvdr count=2"), Progress.NONE);
    assertEquals(1, smoothings.get());
    session.analyze(settings("smoothing=time+counting"), Progress.NONE);
    assertEquals(List.of(2, readsAtFirst), List.of(smoothings.get(), reads.get()));
    assertEquals(
        Optional.of("8:13"),
        session
            .analyze(settings("smoothing=time+counting window=8:13"), Progress.NONE)
            .settings()
            .get("window"));
    assertEquals(3, smoothings.get());
  }
}
