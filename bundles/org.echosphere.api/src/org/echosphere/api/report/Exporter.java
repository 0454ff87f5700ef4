package org.echosphere.api.report;

import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a report in one format. Its id is the extension of its files. */
@ConsumerType
public interface Exporter extends Service {
  /** The whole file, with the default parameters. An exporter without parameters overrides this. */
  default byte[] export(Report report) {
    return export(report, Arguments.of(descriptor(), Settings.NONE));
  }

  /** The whole file. An exporter with parameters overrides this one instead. */
  default byte[] export(Report report, Arguments arguments) {
    return export(report);
  }

  /** How its files end, after the dot, if that is not its id. */
  default String extension() {
    return descriptor().id();
  }

  /** Why it cannot write a result, as a sentence. A folder of outputs then goes without it. */
  default Optional<String> refusal(Result result) {
    return Optional.empty();
  }

  /** Whether it holds only figures, so that a folder of outputs gets one file for each. */
  default boolean drawsFigures() {
    return false;
  }
}
