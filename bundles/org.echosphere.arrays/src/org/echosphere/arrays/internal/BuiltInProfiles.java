package org.echosphere.arrays.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Descriptor;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.ProfileLibrary;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The profiles in this bundle's {@code profiles} folder. */
@Component
public final class BuiltInProfiles implements ProfileLibrary {
  private static final List<String> IDS =
      List.of(
          "ambeo",
          "ambix",
          "cubelet",
          "dodecahedron",
          "em32",
          "em64",
          "frl-open7",
          "fuma",
          "h2n",
          "h3vr",
          "n3d",
          "nt-sf1",
          "paper-mic",
          "paper-speaker",
          "sps200",
          "tetramic",
          "zm1");
  private final Documents documents;

  /** A library that parses with this service. */
  @Activate
  public BuiltInProfiles(@Reference Documents documents) {
    this.documents = documents;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "built-in",
        "Built-in profiles",
        "The paper's arrays, common devices and the Ambisonic conventions",
        "");
  }

  @Override
  public List<String> ids() {
    return IDS;
  }

  @Override
  public HardwareProfile load(String id) {
    try (InputStream in = BuiltInProfiles.class.getResourceAsStream("/profiles/" + id + ".json")) {
      return documents.parseProfile(
          new String(requireNonNull(in, id).readAllBytes(), UTF_8), id, Path.of(""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
