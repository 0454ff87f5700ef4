package org.echosphere.cli.internal;

import java.util.List;
import java.util.function.Predicate;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.report.Exporter;

/** Finds typed parameters of services that took no part in a result. */
final class IdleSettings {
  private IdleSettings() {}

  /** A warning for each. A result holds the parameters of every service that made it. */
  static List<String> warnings(
      Catalog catalog, Settings typed, Result result, Predicate<Descriptor> exports) {
    return typed.values().keySet().stream()
        .filter(key -> key.contains(".") && result.settings().get(key).isEmpty())
        .filter(
            key ->
                catalog.all(Exporter.class).stream()
                    .map(Catalog.Entry::descriptor)
                    .noneMatch(exporter -> exporter.hasSetting(key) && exports.test(exporter)))
        .map(
            key ->
                "The setting "
                    + key
                    + " had no effect, because "
                    + key.substring(0, key.indexOf('.'))
                    + " took no part.")
        .toList();
  }
}
