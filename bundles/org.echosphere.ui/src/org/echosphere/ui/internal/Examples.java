package org.echosphere.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Taper;
import org.echosphere.api.room.Scene;

/** The simulated rooms that the start page offers. */
final class Examples {
  private Examples() {}

  /** One of them, with the work of making its study. */
  record Example(String title, String sentence, Function<Documents, Study> study) {}

  /** The paper's first experiment, with the count left automatic. */
  private static final Settings OF_THE_PAPER =
      Settings.NONE
          .with(Keys.SMOOTHING, "modal")
          .with(Keys.WINDOW, new Range(7, 29))
          .with(Keys.TAPER, Taper.WELCH)
          .with(Keys.FREQUENCY, 1600.0)
          .with(Keys.MIC_ORDER, 2);

  /** The paper, and the scenes that the installation has. Another host has none. */
  static List<Example> all() {
    Path folder = Path.of(System.getProperty("echosphere.home", ""), "examples");
    Settings drawn =
        Settings.NONE
            .with(Keys.MODEL, folder.resolve("chapel.obj").toAbsolutePath().toString())
            .with(Keys.MIC_AT, "4.5, 3, 1.5");
    return Stream.of(
            scene(
                "A living room",
                "Which reflection is too loud, and where does the absorber go?",
                folder.resolve("lived-in.json"),
                Settings.NONE),
            scene(
                "A chapel, with its drawing",
                "Each reflection named by the surfaces of a CAD model",
                folder.resolve("chapel.json"),
                drawn),
            scene(
                "A studio",
                "A loudspeaker array adds the directions of radiation",
                folder.resolve("studio.json"),
                Settings.NONE),
            Stream.of(
                new Example(
                    "The paper's room",
                    "Modal smoothing separates reflections that arrive together",
                    documents -> Study.of(Scene.PAPER, OF_THE_PAPER))))
        .flatMap(Function.identity())
        .toList();
  }

  private static Stream<Example> scene(
      String title, String sentence, Path file, Settings settings) {
    return Stream.of(file)
        .filter(Files::isRegularFile)
        .map(
            there ->
                new Example(
                    title,
                    sentence,
                    documents ->
                        Study.of(documents.readScene(there), settings)
                            .withMaps(true)
                            .with(new Stand(title, null, 0))));
  }
}
