package org.echosphere.api.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.Scene;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work that can be saved, opened again and run from the command line.
 *
 * @param scene what to simulate, where there are no inputs
 * @param profiles the profiles that the settings name, other than installed ones
 * @param maps whether the study's result is the map, and not the analysis of one window
 */
public record Study(
    List<Input> inputs,
    @Nullable Scene scene,
    Map<String, HardwareProfile> profiles,
    Settings settings,
    boolean maps,
    List<Pinned> pinned,
    Stand stand,
    Series series) {
  /** The extension of study files. */
  public static final String EXTENSION = "echosphere";

  /** A file and the SHA-256 of its content, in hexadecimal. */
  public record Input(Path file, String sha256) {
    /** A file as it is now. */
    public static Input of(Path file) {
      try (DigestInputStream in =
          new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
        in.transferTo(OutputStream.nullOutputStream());
        return new Input(
            file.toAbsolutePath().normalize(),
            HexFormat.of().formatHex(in.getMessageDigest().digest()));
      } catch (IOException e) {
        throw InputException.ofFile(file, "read", e);
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("Every Java platform has SHA-256", e);
      }
    }

    /** Whether a file has the content that was saved. */
    public boolean matches(Path candidate) {
      return Files.isRegularFile(candidate) && of(candidate).sha256.equals(sha256);
    }
  }

  /** A result kept for comparison. */
  public record Pinned(String label, Result result) {}

  /** Copies the collections. */
  public Study {
    inputs = List.copyOf(inputs);
    profiles = Map.copyOf(profiles);
    pinned = List.copyOf(pinned);
  }

  /** A study of one measurement. */
  public Study(
      List<Input> inputs,
      @Nullable Scene scene,
      Map<String, HardwareProfile> profiles,
      Settings settings,
      boolean maps,
      List<Pinned> pinned) {
    this(inputs, scene, profiles, settings, maps, pinned, Stand.NONE, Series.NONE);
  }

  /** A new study of files. */
  public static Study of(List<Path> files, Settings settings) {
    return new Study(
        files.stream().map(Input::of).toList(), null, Map.of(), settings, false, List.of());
  }

  /** A new study of a simulated scene. */
  public static Study of(Scene scene, Settings settings) {
    return new Study(List.of(), scene, Map.of(), settings, false, List.of());
  }

  /** The input files. */
  public List<Path> files() {
    return inputs.stream().map(Input::file).toList();
  }

  /** Every file that the study reads, with those of its profiles. */
  public List<Path> allFiles() {
    Stream<HardwareProfile> used =
        Stream.concat(
            profiles.values().stream(),
            scene == null ? Stream.empty() : scene.profiles().values().stream());
    return Stream.of(
            files().stream(),
            Keys.files(settings).stream(),
            Stream.ofNullable(scene).flatMap(own -> Keys.files(own.settings()).stream()),
            series.others().stream().flatMap(other -> other.allFiles().stream()),
            used.flatMap(profile -> profile.files().stream()))
        .flatMap(Function.identity())
        .toList();
  }

  /** With other settings. */
  public Study with(Settings changed) {
    return new Study(inputs, scene, profiles, changed, maps, pinned, stand, series);
  }

  /** With the other kind of result. */
  public Study withMaps(boolean map) {
    return new Study(inputs, scene, profiles, settings, map, pinned, stand, series);
  }

  /** With other pinned results. */
  public Study withPinned(List<Pinned> results) {
    return new Study(inputs, scene, profiles, settings, maps, results, stand, series);
  }

  /** With one more profile, or a changed one. */
  public Study withProfile(String id, HardwareProfile profile) {
    Map<String, HardwareProfile> all = new HashMap<>(profiles);
    all.put(id, profile);
    return new Study(inputs, scene, all, settings, maps, pinned, stand, series);
  }

  /** With another name or place for the measurement that is shown. */
  public Study with(Stand changed) {
    return new Study(inputs, scene, profiles, settings, maps, pinned, changed, series);
  }

  /** With other measurements or names. */
  public Study with(Series changed) {
    return new Study(inputs, scene, profiles, settings, maps, pinned, stand, changed);
  }

  /** With the survey of all measurements as its result, or not. */
  public Study withSurveys(boolean survey) {
    return with(new Series(series.others(), series.index(), series.named(), survey, series.pair()));
  }

  /** Each measurement as a study of its own, in order. */
  public List<Study> measurements() {
    List<Study> all = new ArrayList<>(series.others());
    all.add(series.index(), with(Series.NONE).withPinned(List.of()));
    return List.copyOf(all);
  }

  /** This study with other measurements, of which one is shown. With fewer, none are compared. */
  public Study withMeasurements(List<Study> all, int shown) {
    List<Study> others = new ArrayList<>(all);
    return others
        .remove(shown)
        .withPinned(pinned)
        .with(
            new Series(
                others,
                shown,
                series.named(),
                series.surveys(),
                series.pair().filter(any -> others.size() >= series.others().size())));
  }

  /** The shown measurement's name. */
  public String name() {
    if (!stand.name().isEmpty()) {
      return stand.name();
    }
    if (inputs.isEmpty()) {
      return Scene.PAPER.equals(scene) ? "The paper's room" : "Simulated scene";
    }
    Path first = files().getFirst();
    return FileNames.name(inputs.size() == 1 ? first : FileNames.folder(first));
  }

  /** The survey of all measurements, by the method that the shown one's settings name. */
  public RoomSurvey survey(Engine engine, Documents documents, Progress progress) {

    List<String> ids =
        engine.catalog().all(RoomSurveyor.class).stream()
            .map(entry -> entry.descriptor().id() + ".")
            .toList();
    Settings own =
        settings.only(
            key ->
                key.equals(Keys.SURVEYOR.key())
                    || Keys.OF_DRAWING.stream().anyMatch(one -> one.key().equals(key))
                    || ids.stream().anyMatch(key::startsWith));
    return engine.survey(positions(engine, documents), own, progress).withWarnings(verifyAll());
  }

  /** Each measurement, ready to be opened with its own settings. */
  public List<MeasuredPosition> positions(Engine engine, Documents documents) {
    return measurements().stream()
        .map(
            one ->
                new MeasuredPosition(
                    one.name(),
                    () -> OpenStudy.of(one, engine, documents, Progress.NONE).session(),
                    engine.catalog().applicable(one.settings),
                    one.stand.microphone(),
                    one.stand.yawDeg()))
        .toList();
  }

  /** The warnings of {@link #verify} for all measurements. */
  public List<String> verifyAll() {
    return measurements().stream().map(Study::verify).reduce(List.of(), Warnings::concat);
  }

  /** A new study of a survey's measurements, which start from the same settings. */
  public static Study of(
      List<MeasuredPosition.Entry> entries,
      Engine engine,
      Settings settings,
      Map<String, HardwareProfile> profiles) {
    List<Study> all = new ArrayList<>();
    for (MeasuredPosition.Entry entry : entries) {
      List<Input> inputs = engine.files(entry.input()).stream().map(Input::of).toList();
      Study one =
          new Study(inputs, null, profiles, settings.with(entry.settings()), true, List.of());
      all.add(one.with(new Stand(entry.name(), entry.microphone(), entry.yawDeg())));
    }
    return all.getFirst().withMeasurements(all, 0).withSurveys(true);
  }

  /**
   * With each missing input replaced by the file of the same content in or up to two levels below a
   * folder, if there is one.
   */
  public Study relocated(Path folder) {
    List<Input> found = inputs.stream().map(input -> relocated(input, folder)).toList();
    List<Study> others = series.others().stream().map(other -> other.relocated(folder)).toList();
    Series moved =
        new Series(others, series.index(), series.named(), series.surveys(), series.pair());
    Settings placed =
        settings
            .get(Keys.MODEL)
            .flatMap(
                name ->
                    settings
                        .get(Keys.MODEL_SHA256)
                        .map(
                            sum ->
                                relocated(
                                    new Input(FileNames.resolve(Path.of(""), name), sum), folder)))
            .map(model -> settings.with(Keys.MODEL, model.file.toString()))
            .orElse(settings);
    return new Study(found, scene, profiles, placed, maps, pinned, stand, moved);
  }

  private static Input relocated(Input input, Path folder) {
    Optional<Path> found = Files.exists(input.file) ? Optional.empty() : search(input, folder, 2);
    return found.map(file -> new Input(file.toAbsolutePath(), input.sha256)).orElse(input);
  }

  private static Optional<Path> search(Input input, Path folder, int depth) {
    List<Path> children = Files.isReadable(folder) ? FileNames.children(folder) : List.of();
    String name = FileNames.name(input.file);
    Optional<Path> found =
        children.stream()
            .filter(file -> FileNames.extension(file).equals(FileNames.extension(input.file)))
            .sorted(Comparator.comparing(file -> !FileNames.name(file).equals(name)))
            .filter(input::matches)
            .findFirst();
    if (found.isPresent() || depth == 0) {
      return found;
    }
    return children.stream()
        .filter(Files::isDirectory)
        .flatMap(child -> search(input, child, depth - 1).stream())
        .findFirst();
  }

  /**
   * One warning for each input whose content has changed since the study was saved.
   *
   * @throws InputException if an input is missing
   */
  public List<String> verify() {
    for (Input input : inputs) {
      if (!Files.exists(input.file)) {
        throw new InputException(
            Text.format(
                "The study's input %s is missing. Put it back, or show where it is now with %s.",
                input.file, Setting.mention("inputs-in")));
      }
    }
    String text = "%s has changed since the study was saved: its checksum differs.";
    return Warnings.of(
        inputs.stream()
            .filter(input -> !input.matches(input.file))
            .map(input -> Subject.Kind.FILES.of(FileNames.name(input.file)))
            .map(file -> Notice.of("changed-input", text, file).about(file))
            .toList());
  }
}
