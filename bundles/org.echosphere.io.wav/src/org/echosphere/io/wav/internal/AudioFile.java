package org.echosphere.io.wav.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.echosphere.api.InputException;

/** One audio file, of whatever format its first bytes show. */
interface AudioFile {
  Path file();

  int channels();

  long sampleRateHz();

  long frames();

  /** Whether the header marks Furse-Malham B-format. */
  boolean bFormat();

  /** Whether the header left the length open, so that the file's size gave it. */
  boolean lengthGuessed();

  /** Samples by channel, with full scale at 1. Those past the end are zero. */
  float[][] samples(long start, int count);

  static AudioFile read(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      BinaryFile in = Id3Tags.inner(new BinaryFile(file, channel));
      return switch (in.size() < 12 ? "" : in.tag(0)) {
        case "RIFF", "RIFX", "RF64", "BW64" -> RiffHeaders.wave(in);
        case "riff" -> RiffHeaders.wave64(in);
        case "FORM" -> AiffCafHeaders.aiff(in);
        case "caff" -> AiffCafHeaders.caf(in);
        case "fLaC" -> FlacFile.read(in);
        default -> {
          if (in.start() > 0) {
            throw in.compressed("MP3 or the like");
          }
          throw in.fault(
              "is not a WAV file: it does not start with RIFF…WAVE. Nor is it W64, AIFF, CAF or"
                  + " FLAC");
        }
      };
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
  }
}
