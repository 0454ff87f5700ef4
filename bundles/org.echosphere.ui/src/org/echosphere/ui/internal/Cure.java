package org.echosphere.ui.internal;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Notice;
import org.echosphere.api.Setting;
import org.echosphere.api.Subject;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.ui.internal.forms.SettingLabels;

/** Where the user can act on a warning: at a setting, or else in a view. */
record Cure(boolean setting, String id) {
  /** The settings for warnings that name none, by the start of their codes. */
  private static final Map<String, Setting<?>> BY_CODE =
      Map.ofEntries(
          Map.entry("model-ambiguous", Keys.MIC_AT),
          Map.entry("model-mismatch", Keys.MODEL),
          Map.entry("model-misfit", Keys.MIC),
          Map.entry("profile-", Keys.MIC),
          Map.entry("assumed-hardware", Keys.MIC),
          Map.entry("ambisonic-", Keys.MIC),
          Map.entry("a-format-", Keys.MIC),
          Map.entry("b-format-", Keys.MIC),
          Map.entry("distance-", Keys.DISTANCE),
          Map.entry("file-distance-", Keys.DISTANCE),
          Map.entry("placeholder-distance", Keys.DISTANCE),
          Map.entry("no-direct-sound", Keys.MODEL),
          Map.entry("end-past-file", Keys.UNTIL),
          Map.entry("hidden-paths", Keys.UNTIL),
          Map.entry("source-overhead", Keys.MOUNTING),
          Map.entry("count-", Keys.COUNT),
          Map.entry("band-", Keys.BAND),
          Map.entry("window-", Keys.WINDOW),
          Map.entry("implausible-temperature", Keys.TEMPERATURE));

  static Cure of(Notice notice) {
    Subject subject = notice.subject();
    if (subject.kind() == Subject.Kind.SETTINGS && !subject.names().isEmpty()) {
      return new Cure(true, subject.names().getFirst());
    }
    Optional<Cure> known =
        BY_CODE.entrySet().stream()
            .filter(entry -> notice.code().startsWith(entry.getKey()))
            .map(entry -> at(entry.getValue()))
            .findFirst();
    return known.orElseGet(
        () ->
            switch (subject.kind()) {
              case CHANNELS -> at(Keys.EXCLUDE_MICS);
              case DRIVERS -> at(Keys.EXCLUDE_DRIVERS);
              case PROFILES -> new Cure(false, "hardware");
              case POSITIONS -> new Cure(false, "positions");
              case PARAMETERS -> new Cure(false, "decay");
              case SURFACES -> new Cure(false, "surfaces");
              default ->
                  new Cure(
                      false,
                      Stream.of("directivity-", "model-", "not-in-model")
                              .anyMatch(notice.code()::startsWith)
                          ? "surfaces"
                          : "response");
            });
  }

  private static Cure at(Setting<?> setting) {
    return new Cure(true, setting.key());
  }

  /** The words of its button; none if the view is not installed. */
  Optional<String> label(PartLayout layout) {
    return setting
        ? Optional.of("Set “" + SettingLabels.of(id) + "”")
        : layout.views().stream()
            .map(Catalog.Entry::descriptor)
            .filter(view -> view.id().equals(id))
            .map(view -> "See " + view.name())
            .findFirst();
  }

  void go(PartLayout layout) {
    if (setting) {
      layout.revealSetting(id);
    } else {
      layout.reveal(id);
    }
  }
}
