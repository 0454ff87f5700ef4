package org.echosphere.io.hdf;

import static org.echosphere.io.hdf.ChecksummedBlocks.NOWHERE;
import static org.echosphere.io.hdf.ChecksummedBlocks.number;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds a dataset's chunks. jhdf reads the trees. The array indices of HDF5 1.10 (appendix C of the
 * format's specification) are read here, because jhdf 0.13 numbers their chunks by the present
 * shape, and stops at the first one that was not written.
 */
final class ChunkIndex {
  /**
   * Where a chunk is stored.
   *
   * @param skipped a bit for each filter that was not applied to it
   */
  record Place(long address, long bytes, BitSet skipped) {}

  /** A block starts with its signature, its version and its client. */
  private static final int PREFIX = 6;

  private final ChecksummedBlocks blocks;
  private final int[] chunk;
  private final long chunkBytes;
  private final long[] largest;
  private final Function<int[], Optional<Place>> finder;

  ChunkIndex(DatasetBase dataset, int[] chunk, long chunkBytes) {
    HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
    blocks = new ChecksummedBlocks(storage);
    this.chunk = chunk;
    this.chunkBytes = chunkBytes;
    largest = dataset.getMaxSize();
    DataLayoutMessage message = dataset.getHeader().getMessageOfType(DataLayoutMessage.class);
    if (!(message instanceof ChunkedDataLayoutMessageV4 layout)) {
      long tree = ((ChunkedDataLayoutMessage) message).getBTreeAddress();
      finder =
          listed(
              tree == NOWHERE
                  ? List.of()
                  : BTreeV1.createDataBTree(storage, tree, chunk.length).getChunks());
      return;
    }
    long start = layout.getAddress();
    DatasetInfo info =
        new DatasetInfo(Math.toIntExact(chunkBytes), dataset.getDimensionsAsLong(), chunk);
    finder =
        start == NOWHERE
            ? listed(List.of())
            : switch (layout.getIndexingType()) {
              case 1 -> listed(new SingleChunkIndex(layout, info).getAllChunks());
              case 2 ->
                  origin ->
                      Optional.of(
                          new Place(
                              start + ordinal(origin) * chunkBytes, chunkBytes, new BitSet()));
              case 3 -> origin -> inFixedArray(start, ordinal(origin));
              case 4 -> origin -> inExtensibleArray(start, ordinal(origin));
              default -> listed(new BTreeIndex(storage, start, info).getAllChunks());
            };
  }

  /** The chunk that starts at a position; empty if it was never written. */
  Optional<Place> find(int[] origin) {
    return finder.apply(origin);
  }

  private static Function<int[], Optional<Place>> listed(Collection<Chunk> chunks) {
    Map<String, Place> places = new HashMap<>();
    for (Chunk one : chunks) {
      Place place = new Place(one.getAddress(), one.getSize(), one.getFilterMask());
      places.put(Arrays.toString(one.getChunkOffset()), place);
    }
    return origin -> Optional.ofNullable(places.get(Arrays.toString(origin)));
  }

  /** Chunks are numbered within the largest shape, with an unlimited axis as the slowest. */
  private long ordinal(int[] origin) {
    long ordinal =
        IntStream.range(0, chunk.length)
            .filter(axis -> largest[axis] < 0)
            .map(axis -> origin[axis] / chunk[axis])
            .sum();
    for (int axis = 0; axis < chunk.length; axis++) {
      if (largest[axis] >= 0) {
        ordinal =
            Math.multiplyExact(ordinal, Math.ceilDiv(largest[axis], chunk[axis]))
                + origin[axis] / chunk[axis];
      }
    }
    return ordinal;
  }

  private Optional<Place> inFixedArray(long start, long ordinal) {
    ByteBuffer header = blocks.at(start, 8L + blocks.lengthBytes() + blocks.addressBytes());
    int size = header.get(6);
    long page = 1L << header.get(7);
    long count = number(header, 8, blocks.lengthBytes());
    long data = blocks.address(header, 8L + blocks.lengthBytes());
    int head = PREFIX + blocks.addressBytes();
    if (data == NOWHERE) {
      return Optional.empty();
    }
    if (count <= page) {
      return entry(blocks.at(data, head + count * size), head + ordinal * size, size);
    }
    long bitmap = Math.ceilDiv(Math.ceilDiv(count, page), 8);
    return isSet(blocks.at(data, head + bitmap), head, ordinal / page)
        ? paged(data + head + bitmap + 4, page, count, ordinal, size)
        : Optional.empty();
  }

  private Optional<Place> inExtensibleArray(long start, long ordinal) {
    int pointer = blocks.addressBytes();
    ByteBuffer header = blocks.at(start, 12L + 6L * blocks.lengthBytes() + pointer);
    int size = header.get(6);
    int bits = header.get(7);
    int own = header.get(8);
    int smallest = header.get(9);
    int directBlocks = 2 * (header.get(10) - 1);
    int directGroups = 2 * Integer.numberOfTrailingZeros(header.get(10));
    long page = 1L << header.get(11);
    int groups = 1 + bits - Integer.numberOfTrailingZeros(smallest);
    long indexAddress = blocks.address(header, 12L + 6L * blocks.lengthBytes());
    if (indexAddress == NOWHERE) {
      return Optional.empty();
    }
    long pointers = PREFIX + pointer + (long) own * size;
    ByteBuffer index =
        blocks.at(indexAddress, pointers + (long) pointer * (directBlocks + groups - directGroups));
    if (ordinal < own) {
      return entry(index, PREFIX + pointer + ordinal * size, size);
    }
    // Group g holds 2^g times the smallest block's entries, in 2^(g/2) blocks.
    int group = 63 - Long.numberOfLeadingZeros((ordinal - own) / smallest + 1);
    long within = ordinal - own - smallest * ((1L << group) - 1);
    long count = (long) smallest << (group + 1) / 2;
    int head = PREFIX + pointer + Math.ceilDiv(bits, 8);
    long data;
    if (group < directGroups) {
      int earlier = IntStream.range(0, group).map(g -> 1 << g / 2).sum();
      data = blocks.address(index, pointers + pointer * (earlier + within / count));
    } else {
      long address =
          blocks.address(index, pointers + (long) pointer * (directBlocks + group - directGroups));
      if (address == NOWHERE) {
        return Optional.empty();
      }
      long bitmap = count > page ? Math.ceilDiv(count / page, 8) << group / 2 : 0;
      ByteBuffer second = blocks.at(address, head + bitmap + ((long) pointer << group / 2));
      data =
          count > page && !isSet(second, head, within / page)
              ? NOWHERE
              : blocks.address(second, head + bitmap + pointer * (within / count));
    }
    if (data == NOWHERE) {
      return Optional.empty();
    }
    return count > page
        ? paged(data + head + 4, page, count, within % count, size)
        : entry(blocks.at(data, head + count * size), head + within % count * size, size);
  }

  private Optional<Place> paged(long first, long page, long count, long ordinal, int size) {
    long before = ordinal / page;
    return entry(
        blocks.at(first + before * (page * size + 4), Math.min(page, count - before * page) * size),
        ordinal % page * size,
        size);
  }

  private static boolean isSet(ByteBuffer block, int start, long bit) {
    return (block.get(Math.toIntExact(start + bit / 8)) & 0x80 >> (int) (bit % 8)) != 0;
  }

  /** An entry holds an address and, if the dataset is filtered, a size and a filter mask. */
  private Optional<Place> entry(ByteBuffer block, long at, int size) {
    long address = blocks.address(block, at);
    int sizeBytes = size - blocks.addressBytes() - 4;
    if (address == NOWHERE) {
      return Optional.empty();
    }
    if (sizeBytes < 0) {
      return Optional.of(new Place(address, chunkBytes, new BitSet()));
    }
    long bytes = number(block, at + blocks.addressBytes(), sizeBytes);
    BitSet skipped = BitSet.valueOf(new long[] {number(block, at + size - 4, 4)});
    return Optional.of(new Place(address, bytes, skipped));
  }
}
