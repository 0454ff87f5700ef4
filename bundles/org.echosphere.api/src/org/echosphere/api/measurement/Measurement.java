package org.echosphere.api.measurement;

/** Impulse responses, with whatever their file says about them. */
public record Measurement(
    String name, double sampleRateHz, Responses responses, Metadata metadata) {
  /** The length in milliseconds. */
  public double durationMs() {
    return toMs(responses.length());
  }

  /** Samples as milliseconds. */
  public double toMs(double samples) {
    return samples * 1000 / sampleRateHz;
  }

  /** Milliseconds as the nearest count of samples. */
  public int toSamples(double ms) {
    return (int) Math.round(ms * sampleRateHz / 1000);
  }

  /** This measurement with other responses. */
  public Measurement with(Responses others) {
    return new Measurement(name, sampleRateHz, others, metadata);
  }

  /** This measurement with other metadata. */
  public Measurement with(Metadata other) {
    return new Measurement(name, sampleRateHz, responses, other);
  }
}
