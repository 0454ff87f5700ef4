package org.echosphere.api.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.internal.FileNames;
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
    List<Pinned> pinned) {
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
            used.flatMap(profile -> profile.files().stream()))
        .flatMap(Function.identity())
        .toList();
  }

  /** With other settings. */
  public Study with(Settings changed) {
    return new Study(inputs, scene, profiles, changed, maps, pinned);
  }

  /** With the other kind of result. */
  public Study withMaps(boolean map) {
    return new Study(inputs, scene, profiles, settings, map, pinned);
  }

  /** With other pinned results. */
  public Study withPinned(List<Pinned> results) {
    return new Study(inputs, scene, profiles, settings, maps, results);
  }

  /** With one more profile, or a changed one. */
  public Study withProfile(String id, HardwareProfile profile) {
    Map<String, HardwareProfile> all = new HashMap<>(profiles);
    all.put(id, profile);
    return new Study(inputs, scene, all, settings, maps, pinned);
  }

  /**
   * With each missing input replaced by the file of the same content in or up to two levels below a
   * folder, if there is one.
   */
  public Study relocated(Path folder) {
    return new Study(
        inputs.stream()
            .map(
                input ->
                    Files.exists(input.file)
                        ? input
                        : search(input, folder, 2)
                            .map(file -> new Input(file.toAbsolutePath(), input.sha256))
                            .orElse(input))
            .toList(),
        scene,
        profiles,
        settings,
        maps,
        pinned);
  }

  private static Optional<Path> search(Input input, Path folder, int depth) {
    List<Path> children = Files.isReadable(folder) ? FileNames.children(folder) : List.of();
    return children.stream()
        .filter(file -> FileNames.extension(file).equals(FileNames.extension(input.file)))
        .sorted(
            Comparator.comparing(file -> !FileNames.name(file).equals(FileNames.name(input.file))))
        .filter(input::matches)
        .findFirst()
        .or(
            () ->
                children.stream()
                    .filter(child -> depth > 0 && Files.isDirectory(child))
                    .flatMap(child -> search(input, child, depth - 1).stream())
                    .findFirst());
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
            "The study's input "
                + input.file
                + " is missing. Put it back, or show where it is now with "
                + Setting.mention("inputs-in")
                + ".");
      }
    }
    return inputs.stream()
        .filter(input -> !input.matches(input.file))
        .map(
            input ->
                FileNames.name(input.file)
                    + " has changed since the study was saved: its checksum differs.")
        .toList();
  }
}
