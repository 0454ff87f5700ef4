package org.echosphere.contracts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.Service;
import org.junit.jupiter.api.DynamicTest;

/** What every service must do, whatever its kind. The other contracts include it. */
public final class ServiceContract {
  private ServiceContract() {}

  /** The tests. */
  public static Stream<DynamicTest> of(Service service) {
    return Stream.of(
        test(
            service,
            "describes itself",
            () -> {
              Descriptor descriptor = service.descriptor();
              assertEquals(descriptor, service.descriptor());
              assertFalse(
                  descriptor.name().isBlank()
                      || descriptor.description().isBlank()
                      || descriptor.description().contains("\n"),
                  "a name and one line of description");
              assertEquals(
                  descriptor.parameters().size(),
                  descriptor.parameters().stream().map(Parameter::key).distinct().count(),
                  "distinct keys");
              for (Parameter parameter : descriptor.parameters()) {
                assertEquals(
                    parameter.defaultValue(),
                    parameter.check(parameter.key(), parameter.defaultValue()),
                    "an acceptable default");
              }
            }));
  }

  static DynamicTest test(
      Service service, String fact, org.junit.jupiter.api.function.Executable body) {
    return dynamicTest(service.descriptor().id() + " " + fact, body);
  }

  static Stream<DynamicTest> with(Service service, DynamicTest... tests) {
    return Stream.concat(of(service), Stream.of(tests));
  }
}
