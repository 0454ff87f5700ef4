package org.echosphere.io.hdf;

import io.jhdf.HdfFile;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.message.FillValueMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Text;

/** A dataset that is stored in chunks, of which only the needed ones are read. */
record ChunkedArray(
    Path file,
    String path,
    int[] shape,
    int[] chunk,
    StoredArray.Encoding encoding,
    ChunkFilters filters)
    implements NumberArray {
  private static final int LARGE_CHUNK = 4 << 20;

  /** netCDF marks what was never written with 9.97e36. */
  private static final double MARK = 1e30;

  double chunkBytes() {
    return Arrays.stream(chunk).asDoubleStream().reduce(encoding.bytes(), (a, b) -> a * b);
  }

  @Override
  public void read(int[] offset, int[] size, Sink sink) {
    HdfArrays.with(file, hdf -> read(hdf, offset, size, sink));
  }

  private DatasetBase read(HdfFile hdf, int[] offset, int[] size, Sink sink) {
    int[] first = each(axis -> offset[axis] / chunk[axis]);
    int[] counts = each(axis -> (offset[axis] + size[axis] - 1) / chunk[axis] - first[axis] + 1);
    int[] index = first.clone();
    DatasetBase dataset = (DatasetBase) hdf.getDatasetByPath(path);
    ChunkIndex places = new ChunkIndex(dataset, chunk, (long) chunkBytes());
    ChecksummedBlocks blocks = new ChecksummedBlocks(hdf.getHdfBackingStorage());
    List<Runnable> copies = new ArrayList<>();
    do {
      int[] origin = each(axis -> index[axis] * chunk[axis]);
      Optional<ChunkIndex.Place> place = places.find(origin);
      Supplier<byte[]> bytes =
          () -> place.isPresent() ? decoded(blocks, place.get()) : filled(dataset);
      copies.add(() -> copy(bytes.get(), origin, offset, size, sink));
    } while (StoredArray.advance(index, first, counts));
    // Inflating is most of the work. Large chunks go one at a time, to bound the memory.
    (chunkBytes() < LARGE_CHUNK ? copies.parallelStream() : copies.stream()).forEach(Runnable::run);
    return dataset;
  }

  private byte[] decoded(ChecksummedBlocks blocks, ChunkIndex.Place place) {
    ByteBuffer buffer = blocks.raw(place.address(), place.bytes());
    byte[] stored = new byte[buffer.remaining()];
    buffer.get(stored);
    byte[] bytes = filters.decode(stored, place.skipped());
    if (bytes.length != (long) chunkBytes()) {
      throw new IllegalArgumentException("a chunk has the wrong size");
    }
    return bytes;
  }

  /** A chunk that was never written holds the fill value. */
  private byte[] filled(DatasetBase dataset) {
    byte[] bytes = new byte[(int) chunkBytes()];
    for (FillValueMessage message : dataset.getHeader().getMessagesOfType(FillValueMessage.class)) {
      ByteBuffer fill = message.isFillValueDefined() ? message.getFillValue() : null;
      for (int at = 0;
          fill != null && fill.remaining() == encoding.bytes() && at < bytes.length;
          at += encoding.bytes()) {
        fill.get(fill.position(), bytes, at, encoding.bytes());
      }
    }
    double[] value = new double[1];
    encoding.decode(ByteBuffer.wrap(bytes).order(encoding.order()), value, 1);
    if (!(Math.abs(value[0]) < MARK)) {
      throw new InputException(
          FileNames.name(file)
              + " is incomplete: parts of "
              + Text.shorten(dataset.getName())
              + " were never written.");
    }
    return bytes;
  }

  private void copy(byte[] bytes, int[] origin, int[] offset, int[] size, Sink sink) {
    int[] from = each(axis -> Math.max(0, offset[axis] - origin[axis]));
    int[] to = each(axis -> Math.min(chunk[axis], offset[axis] + size[axis] - origin[axis]));
    int[] whole = new int[shape.length];
    Sink shifted =
        (position, values, count) -> {
          for (int axis = 0; axis < whole.length; axis++) {
            whole[axis] = origin[axis] + position[axis];
          }
          sink.accept(whole, values, count);
        };
    try {
      new StoredArray(chunk, encoding, () -> new ByteArrayInputStream(bytes))
          .read(from, each(axis -> to[axis] - from[axis]), shifted);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int[] each(IntUnaryOperator byAxis) {
    return IntStream.range(0, shape.length).map(byAxis).toArray();
  }
}
