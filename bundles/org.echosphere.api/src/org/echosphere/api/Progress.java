package org.echosphere.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Where long work reports how far it is, and learns that it should stop. */
@ConsumerType
@FunctionalInterface
public interface Progress {
  /** Ignores reports and never cancels. */
  Progress NONE = (stage, share) -> {};

  /**
   * Reports the share of the work that is done, from 0 to 1. It may be called from any thread.
   *
   * @throws java.util.concurrent.CancellationException to stop the work; let it pass
   */
  void report(String stage, double share);
}
