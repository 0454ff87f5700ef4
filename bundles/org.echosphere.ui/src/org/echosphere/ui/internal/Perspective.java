package org.echosphere.ui.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.engine.Study;
import org.echosphere.ui.AnalysisView;
import org.jspecify.annotations.Nullable;

/** The arrangements of the window. */
enum Perspective {
  /** The start page alone. */
  START("Start", "", StoredLayout.of(StoredLayout.ACROSS, 100, StoredLayout.of(Parts.START, 100))),

  /** A large room, beside its reflections and surfaces. */
  ROOMS(
      "Rooms",
      "layout-rooms-1.txt",
      framed(
          StoredLayout.of(
              StoredLayout.ACROSS,
              88,
              region(
                  AnalysisView.Region.MAP,
                  54,
                  "room",
                  "response",
                  "directions",
                  "decay",
                  "differences"),
              StoredLayout.of(
                  StoredLayout.DOWN,
                  46,
                  region(AnalysisView.Region.TABLE, 50, "reflections", "positions"),
                  region(AnalysisView.Region.DETAIL, 50, "surfaces", "treatment")))),
      "eigenvalues",
      "hardware",
      "comparison"),

  /** The window, the eigenvalues and the spatial spectrum. */
  METHODS(
      "Methods",
      "layout-1.txt",
      framed(
          StoredLayout.of(
              StoredLayout.DOWN,
              88,
              StoredLayout.of(
                  StoredLayout.ACROSS,
                  43,
                  region(AnalysisView.Region.TIME, 54),
                  region(AnalysisView.Region.TABLE, 46)),
              StoredLayout.of(
                  StoredLayout.ACROSS,
                  57,
                  region(AnalysisView.Region.MAP, 54),
                  region(AnalysisView.Region.DETAIL, 46)))),
      "treatment",
      "differences");

  private final String label;
  private final String file;
  private final StoredLayout usual;
  private final List<String> omitted;

  Perspective(String label, String file, StoredLayout usual, String... omitted) {
    this.label = label;
    this.file = file;
    this.usual = usual;
    this.omitted = List.of(omitted);
  }

  /** Where a study opens. */
  static Perspective of(@Nullable Study study) {
    return study == null ? START : study.maps() || study.series().surveys() ? ROOMS : METHODS;
  }

  String label() {
    return label;
  }

  StoredLayout usual() {
    return usual;
  }

  /** The user's own layout, if a whole one was kept. */
  StoredLayout kept() {
    return Optional.of(file)
        .filter(any -> this != START)
        .flatMap(StoredLayout::kept)
        .filter(
            kept ->
                kept.names()
                    .toList()
                    .containsAll(List.of(Parts.MEASUREMENTS, Parts.SETTINGS, Parts.MESSAGES)))
        .orElse(usual);
  }

  void keep(StoredLayout layout) {
    if (this != START) {
      layout.keep(file);
    }
  }

  /** Whether a view that the layout does not place is added to its region. */
  boolean takes(String viewId) {
    return this != START && !omitted.contains(viewId);
  }

  /** Views between the study on the left and the findings below. */
  private static StoredLayout framed(StoredLayout views) {
    return StoredLayout.of(
        StoredLayout.ACROSS,
        100,
        StoredLayout.of(
            StoredLayout.DOWN,
            22,
            StoredLayout.of(Parts.ID + "study", 26, StoredLayout.of(Parts.MEASUREMENTS, 1)),
            StoredLayout.of(Parts.ID + "form", 74, StoredLayout.of(Parts.SETTINGS, 1))),
        StoredLayout.of(StoredLayout.DOWN, 78, views, StoredLayout.of(Parts.MESSAGES, 12)));
  }

  private static StoredLayout region(AnalysisView.Region region, int weight, String... views) {
    return StoredLayout.of(
        Parts.ID + region.name(),
        weight,
        Stream.of(views)
            .map(id -> StoredLayout.of(Parts.VIEW_PREFIX + id, 1))
            .toArray(StoredLayout[]::new));
  }
}
