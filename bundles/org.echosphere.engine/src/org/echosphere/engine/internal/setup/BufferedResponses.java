package org.echosphere.engine.internal.setup;

import java.util.function.BiFunction;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;

/** Keeps the start of a measurement in memory, as much as the heap comfortably holds. */
final class BufferedResponses {

  private BufferedResponses() {}

  static Measurement of(Measurement measurement) {
    Responses source = measurement.responses();
    int held = Math.clamp(Responses.samplesThatFit(source), 1, source.length());
    Responses head = Responses.of(source.read(0, held));
    BiFunction<Integer, Integer, float[][][]> reader =
        (start, count) -> (start + count <= held ? head : source).read(start, count);
    return measurement.with(
        Responses.of(source.drivers(), source.microphones(), source.length(), reader));
  }
}
