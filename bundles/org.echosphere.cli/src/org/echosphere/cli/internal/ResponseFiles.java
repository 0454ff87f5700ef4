package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.Shoebox;
import org.jspecify.annotations.Nullable;

/** Writes responses as one file, or as a folder with one WAV for each driver and the profiles. */
record ResponseFiles(CommandContext context, String target, OutputFiles outputs) {
  private static final int BLOCK = 4096;

  /** The writer. Asking for it early refuses a target that has none. */
  ResponseWriter writer() {
    String id =
        OutputTargets.isFolder(target) ? "wav" : FileNames.extension(CommandOptions.path(target));
    return context.catalog().get(ResponseWriter.class, id).service();
  }

  void write(Measurement measurement, @Nullable Shoebox room) {
    if (OutputTargets.isFolder(target)) {
      writeFolder(measurement, room, CommandOptions.path(target));
    } else {
      outputs.write(CommandOptions.path(target), file -> writer().write(measurement, room, file));
    }
  }

  private void writeFolder(Measurement measurement, @Nullable Shoebox room, Path folder) {
    ResponseWriter writer = writer();
    Responses all = measurement.responses();
    IntFunction<Path> driver =
        index ->
            folder.resolve("responses").resolve("driver" + (index + 1) + "." + writer.extension());
    if (Files.exists(driver.apply(all.drivers()))) {
      throw new InputException(
          folder
              + " holds responses of more drivers than there are now, which would be read with the"
              + " new ones. Choose another folder.");
    }
    writeProfile(measurement.metadata().microphone(), folder.resolve("microphone.json"));
    writeProfile(measurement.metadata().loudspeaker(), folder.resolve("loudspeaker.json"));
    // Responses are read for all drivers at once, so as many as fit in memory share a pass.
    long fitting = Runtime.getRuntime().maxMemory() / (16L * all.microphones() * all.length());
    int each = (int) Math.clamp(fitting, 1L, all.drivers());
    for (int first = 0; first < all.drivers(); first += each) {
      float[][][] samples = drivers(all, first, Math.min(each, all.drivers() - first));
      for (int d = 0; d < samples.length; d++) {
        Measurement one = measurement.with(Responses.of(new float[][][] {samples[d]}));
        outputs.write(driver.apply(first + d), file -> writer.write(one, room, file));
      }
    }
  }

  private void writeProfile(Metadata.End end, Path file) {
    HardwareProfile profile = end.profile();
    Path absolute = file.toAbsolutePath().normalize();
    // A profile that was read from this very file is already there.
    if (profile != null
        && profile.sources().stream()
            .noneMatch(source -> source.toAbsolutePath().normalize().equals(absolute))) {
      outputs.write(file, context.documents().profileText(profile).getBytes(UTF_8));
    }
  }

  private static float[][][] drivers(Responses all, int first, int count) {
    float[][][] samples = new float[count][all.microphones()][all.length()];
    for (int start = 0; start < all.length(); start += BLOCK) {
      float[][][] block = all.read(start, Math.min(BLOCK, all.length() - start));
      for (int d = 0; d < count; d++) {
        for (int m = 0; m < all.microphones(); m++) {
          System.arraycopy(
              block[first + d][m], 0, samples[d][m], start, block[first + d][m].length);
        }
      }
    }
    return samples;
  }
}
