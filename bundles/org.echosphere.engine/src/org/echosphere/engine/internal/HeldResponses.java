package org.echosphere.engine.internal;

import org.echosphere.api.measurement.Responses;

/** Keeps the start of a measurement in memory, as much as the heap comfortably holds. */
final class HeldResponses {
  private static final long MOST_BYTES = 128L << 20;

  private HeldResponses() {}

  static int samplesThatFit(Responses responses) {
    return (int)
        (Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 8)
            / (4L * responses.drivers() * responses.microphones()));
  }

  static Responses of(Responses source) {
    int held = Math.clamp(samplesThatFit(source), 1, source.length());
    Responses head = Responses.of(source.read(0, held));
    return Responses.of(
        source.drivers(),
        source.microphones(),
        source.length(),
        (start, count) -> (start + count <= held ? head : source).read(start, count));
  }
}
