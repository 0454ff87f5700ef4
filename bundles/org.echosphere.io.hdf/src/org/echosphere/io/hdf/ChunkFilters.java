package org.echosphere.io.hdf;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.jhdf.ObjectHeader;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.echosphere.api.InputException;

/**
 * A dataset's filters. jhdf has the codecs, but applies all to every chunk and checks no checksum.
 */
record ChunkFilters(List<FilterInfo> pipeline) {
  private static final int FLETCHER = 3;
  private static final int LZF = 32_000;
  private static final Map<Integer, String> NAMES =
      Map.of(
          4,
          "szip",
          5,
          "n-bit",
          6,
          "scale-offset",
          307,
          "bzip2",
          32001,
          "Blosc",
          32015,
          "Zstandard");

  /**
   * The filters in a dataset's header.
   *
   * @param what the dataset, for the refusal of a filter that is not known
   */
  static ChunkFilters of(ObjectHeader header, String what) {
    List<FilterInfo> pipeline =
        header.hasMessageOfType(FilterPipelineMessage.class)
            ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
            : List.of();
    for (FilterInfo filter : pipeline) {
      try {
        FilterManager.getPipeline(List.of(filter));
      } catch (HdfFilterException unknown) {
        throw new InputException(
            what
                + " is packed with "
                + NAMES.getOrDefault(filter.getId(), "the HDF5 filter " + filter.getId())
                + ", which cannot be decoded here. Rewrite the file with h5repack -f GZIP=4.",
            unknown);
      }
    }
    return new ChunkFilters(pipeline);
  }

  byte[] decode(byte[] stored, BitSet skipped) {
    byte[] bytes = stored;
    for (int i = pipeline.size() - 1; i >= 0; i--) {
      if (!skipped.get(i)) {
        bytes =
            switch (pipeline.get(i).getId()) {
              case FLETCHER -> verified(bytes);
              case LZF -> expanded(bytes, pipeline.get(i).getData()[2]);
              default -> FilterManager.getPipeline(List.of(pipeline.get(i))).decode(bytes);
            };
      }
    }
    return bytes;
  }

  /** jhdf would take LZF data that are as long as their chunk for plain ones. */
  private static byte[] expanded(byte[] packed, int size) {
    byte[] bytes = new byte[size];
    try {
      ChunkDecoderFactory.safeInstance().decodeChunk(packed, 0, packed.length, bytes, 0, size);
    } catch (LZFException e) {
      throw new IllegalArgumentException("a chunk's LZF data are broken", e);
    }
    return bytes;
  }

  /**
   * The data before their Fletcher-32 checksum, whose two sums are of big-endian words modulo
   * 65535.
   */
  private static byte[] verified(byte[] bytes) {
    int length = bytes.length - 4;
    long first = 0;
    long second = 0;
    for (int i = 0; i < length; i += 2) {
      first =
          (first + ((bytes[i] & 0xFF) << 8 | (i + 1 < length ? bytes[i + 1] & 0xFF : 0))) % 0xFFFF;
      second = (second + first) % 0xFFFF;
    }
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (stored.getChar(length) % 0xFFFF != first || stored.getChar(length + 2) % 0xFFFF != second) {
      throw new IllegalArgumentException("a chunk fails its checksum");
    }
    return Arrays.copyOf(bytes, length);
  }
}
