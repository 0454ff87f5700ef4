package org.echosphere.engine.internal;

import static org.echosphere.api.Text.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.echosphere.api.Arguments;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.drawing.Drawing;
import org.echosphere.api.drawing.LengthUnit;
import org.echosphere.api.drawing.Mesh;
import org.echosphere.api.drawing.MeshReader;
import org.echosphere.api.drawing.MeshScale;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.drawing.UpAxis;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.setup.StageCache;
import org.echosphere.math.Vector3;

/** From the settings to a room's drawing. The last one is kept while its file stays as it is. */
final class DrawingStage {
  private final Catalog catalog;
  private final StageCache<Mesh> meshes = new StageCache<>();
  private final StageCache<Drawing> drawings = new StageCache<>();
  private final StageCache<Study.Input> checksums = new StageCache<>();

  DrawingStage(Catalog catalog) {
    this.catalog = catalog;
  }

  Optional<Site> site(Settings settings) {
    Arguments options = EngineOptions.arguments(EngineOptions.drawing(), settings);
    Optional<Vector3> microphone =
        options.get(Keys.MIC_AT).map(any -> Vector3.of(options.numbers(Keys.MIC_AT.key(), 3)));
    Optional<UpAxis> up =
        options.get(Keys.MODEL_UP).map(word -> UpAxis.valueOf(word.toUpperCase(Locale.ROOT)));
    Optional<LengthUnit> unit =
        options.get(Keys.MODEL_UNIT).map(word -> LengthUnit.valueOf(word.toUpperCase(Locale.ROOT)));
    try {
      return file(settings)
          .map(file -> mesh(file, settings))
          .map(
              mesh -> {
                MeshScale scale = MeshScale.of(mesh, unit, up, microphone);
                return new Site(
                    drawings.get(() -> Drawing.of(mesh, scale), mesh, scale), microphone);
              });
    } catch (InputException fault) {
      throw fault.about(Keys.MODEL.key());
    }
  }

  private static Optional<Path> file(Settings settings) {
    return settings.get(Keys.MODEL).map(name -> FileNames.resolve(Path.of(""), name));
  }

  private Mesh mesh(Path file, Settings settings) {
    List<Catalog.Entry<MeshReader>> readers = catalog.all(MeshReader.class);
    ChosenService<MeshReader> reader =
        readers.stream()
            .filter(entry -> entry.call(MeshReader::extensions).contains(FileNames.extension(file)))
            .findFirst()
            .map(entry -> ChosenService.of(entry, settings))
            .orElseThrow(
                () ->
                    new InputException(
                        format(
                            "%s is no drawing that can be read. Export it as one of: %s.",
                            FileNames.name(file),
                            readers.stream()
                                .flatMap(entry -> entry.call(MeshReader::extensions).stream())
                                .collect(Collectors.joining(", ")))));
    return meshes.get(
        () -> reader.call((service, arguments) -> service.read(file, arguments)),
        version(file),
        reader);
  }

  private static Object version(Path file) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new InputException(file + " is not a file.");
      }
      return List.of(file.toAbsolutePath(), Files.size(file), Files.getLastModifiedTime(file));
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
  }

  /** What was guessed of a drawing, as settings. */
  static Settings used(Optional<Site> site) {
    return site.map(known -> known.drawing().scale())
        .map(
            scale ->
                Settings.NONE
                    .with(Keys.MODEL_UP, scale.up().word())
                    .with(Keys.MODEL_UNIT, scale.unit().word()))
        .orElse(Settings.NONE);
  }

  /**
   * A warning if the drawing is not the one that a study was saved with, or if there is none to
   * place the microphone in.
   */
  List<Notice> warnings(Settings settings) {
    Path file = file(settings).orElse(null);
    if (file == null) {
      return settings.has(Keys.MIC_AT)
          ? List.of(
              Notice.of(
                      "idle-setting",
                      "%s had no effect, because no drawing is given with %s.",
                      Keys.MIC_AT,
                      Keys.MODEL)
                  .about(Keys.MIC_AT))
          : List.of();
    }
    Subject named = Subject.Kind.FILES.of(FileNames.name(file));
    return settings
        .get(Keys.MODEL_SHA256)
        .filter(
            sum ->
                !sum.equalsIgnoreCase(
                    checksums.get(() -> Study.Input.of(file), version(file)).sha256()))
        .map(
            any ->
                Notice.of(
                        "changed-input",
                        "%s has changed since the study was saved: its checksum differs.",
                        named)
                    .about(named))
        .stream()
        .toList();
  }
}
