package org.echosphere.engine.internal.setup;

import org.echosphere.api.measurement.Responses;

/** Keeps the start of a measurement in memory, as much as the heap comfortably holds. */
final class BufferedResponses {

  private BufferedResponses() {}

  static Responses of(Responses source) {
    int held = Math.clamp(Responses.samplesThatFit(source), 1, source.length());
    Responses head = Responses.of(source.read(0, held));
    return Responses.of(
        source.drivers(),
        source.microphones(),
        source.length(),
        (start, count) -> (start + count <= held ? head : source).read(start, count));
  }
}
