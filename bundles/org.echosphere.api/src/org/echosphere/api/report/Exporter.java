package org.echosphere.api.report;

import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a report in one format. Its id is the extension of its files. */
@ConsumerType
public interface Exporter extends Service {
  /** The whole file. */
  byte[] export(Report report);

  /** Whether it holds only figures, so that a folder of outputs gets one file for each. */
  default boolean drawsFigures() {
    return false;
  }
}
