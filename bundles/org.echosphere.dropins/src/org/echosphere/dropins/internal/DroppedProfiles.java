package org.echosphere.dropins.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.ProfileLibrary;

/** The profiles in the drop-in folders. A file's name, in lower case, is its id. */
final class DroppedProfiles implements ProfileLibrary {
  private final Documents documents;
  private volatile Map<String, HardwareProfile> profiles = Map.of();
  private volatile List<String> problems = List.of();

  DroppedProfiles(Documents documents) {
    this.documents = documents;
  }

  void match(List<Path> files) {
    Map<String, HardwareProfile> read = new TreeMap<>();
    List<String> failed = new ArrayList<>();
    for (Path file : files) {
      try {
        String id = FileNames.stem(file).toLowerCase(Locale.ROOT);
        if (read.putIfAbsent(id, documents.readProfile(file)) != null) {
          failed.add(
              "The profile " + file + " is hidden by one of the same name in an earlier folder.");
        }
      } catch (InputException e) {
        failed.add(
            "The dropped-in profile " + FileNames.name(file) + " is not used: " + e.getMessage());
      }
    }
    profiles = read;
    problems = failed;
  }

  List<String> problems() {
    return problems;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "dropins", "Dropped-in profiles", "The .json files in the drop-ins folders", "");
  }

  @Override
  public List<String> ids() {
    return List.copyOf(profiles.keySet());
  }

  @Override
  public HardwareProfile load(String id) {
    HardwareProfile profile = profiles.get(id);
    if (profile == null) {
      throw new InputException(
          "The profile " + Text.quote(id) + " was removed from the drop-ins folder.");
    }
    return profile;
  }
}
