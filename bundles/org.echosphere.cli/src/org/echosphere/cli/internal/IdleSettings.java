package org.echosphere.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.echosphere.api.Notice;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.report.Exporter;

/** Finds parameters on the command line whose services took no part in a result. */
final class IdleSettings {
  private IdleSettings() {}

  /** A warning for each. A result holds the parameters of every service that made it. */
  static List<String> warnings(
      Catalog catalog, Settings typed, Result result, Predicate<Catalog.Entry<Exporter>> exports) {
    List<Notice> notices = new ArrayList<>();
    for (String key : typed.values().keySet()) {
      if (key.contains(".")
          && result.settings().get(key).isEmpty()
          && catalog.all(Exporter.class).stream()
              .noneMatch(one -> one.descriptor().hasSetting(key) && exports.test(one))) {
        String pattern = "The setting %s had no effect, because %s took no part.";
        Notice notice = Notice.of("idle-setting", pattern, key, key.substring(0, key.indexOf('.')));
        notices.add(notice.about(Subject.Kind.SETTINGS.of(key)));
      }
    }
    return Warnings.of(notices);
  }
}
