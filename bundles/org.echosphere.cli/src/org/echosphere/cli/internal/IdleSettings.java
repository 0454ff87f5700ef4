package org.echosphere.cli.internal;

import java.util.List;
import java.util.function.Predicate;
import org.echosphere.api.Notice;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.report.Exporter;

/** Finds typed parameters of services that took no part in a result. */
final class IdleSettings {
  private IdleSettings() {}

  /** A warning for each. A result holds the parameters of every service that made it. */
  static List<String> warnings(
      Catalog catalog, Settings typed, Result result, Predicate<Catalog.Entry<Exporter>> exports) {
    return Warnings.of(
        typed.values().keySet().stream()
            .filter(key -> key.contains(".") && result.settings().get(key).isEmpty())
            .filter(
                key ->
                    catalog.all(Exporter.class).stream()
                        .noneMatch(
                            exporter ->
                                exporter.descriptor().hasSetting(key) && exports.test(exporter)))
            .map(
                key ->
                    Notice.of(
                            "idle-setting",
                            "The setting %s had no effect, because %s took no part.",
                            key,
                            key.substring(0, key.indexOf('.')))
                        .about(Subject.Kind.SETTINGS.of(key)))
            .toList());
  }
}
