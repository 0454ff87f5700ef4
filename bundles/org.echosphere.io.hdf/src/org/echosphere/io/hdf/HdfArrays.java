package org.echosphere.io.hdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;
import org.jspecify.annotations.Nullable;

/** HDF5 datasets as arrays that are read on demand. jhdf reads the file's structure. */
public final class HdfArrays {

  private HdfArrays() {}

  /** Opens a file for some work, and turns jhdf's many failures into one that names the file. */
  public static <T> T with(Path file, Work<T> work) {
    try (HdfFile hdf = new HdfFile(file)) {
      return work.apply(hdf);
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // A damaged length makes jhdf ask for an absurd array, which fails without using the heap.
      String cause = Text.shorten(Objects.toString(e.getMessage(), "its structure is broken"));
      String fault = " is cut short, damaged or not HDF5 (" + cause + "). Copy or export it again.";
      throw new InputException(FileNames.name(file) + fault, e);
    }
  }

  /** Work on an open file. */
  @FunctionalInterface
  public interface Work<T> {
    /** Does the work. */
    T apply(HdfFile hdf) throws IOException;
  }

  /** Whether a node is a dataset with plain numbers stored in it. */
  public static boolean isNumeric(@Nullable Node node) {
    return node instanceof Dataset dataset
        && (dataset.getDataType() instanceof FloatingPoint
            || dataset.getDataType() instanceof FixedPoint)
        && (dataset instanceof ChunkedDataset
            ? dataset.getSize() > 0 && isStarted((DatasetBase) dataset)
            : !dataset.isEmpty());
  }

  private static boolean isStarted(DatasetBase chunked) {
    DataLayoutMessage layout = chunked.getHeader().getMessageOfType(DataLayoutMessage.class);
    return ChecksummedBlocks.NOWHERE
        != (layout instanceof DataLayoutMessage.ChunkedDataLayoutMessageV4 newer
            ? newer.getAddress()
            : ((DataLayoutMessage.ChunkedDataLayoutMessage) layout).getBTreeAddress());
  }

  /** An attribute as text; empty if it is absent. */
  public static String text(@Nullable Node node, String name) {
    Attribute attribute = node == null ? null : HdfAttributes.find(node, name).orElse(null);
    Object data = attribute == null || attribute.isEmpty() ? null : attribute.getData();
    return Objects.toString(data instanceof Object[] many && many.length > 0 ? many[0] : data, "")
        .strip();
  }

  /** A numeric dataset. The array stays usable after the file is closed. */
  public static NumberArray of(Path file, Dataset dataset) throws IOException {
    int[] shape = dataset.isScalar() ? new int[] {1} : dataset.getDimensions();
    DataType type = dataset.getDataType();
    boolean floating = type instanceof FloatingPoint;
    String what = FileNames.name(file) + ": " + Text.shorten(dataset.getName());
    if (!isNumeric(dataset)
        || Integer.bitCount(type.getSize()) != 1
        || type.getSize() > 8
        || floating && type.getSize() < 4) {
      throw new InputException(what + " holds no plain numbers.");
    }
    boolean signed = type instanceof FixedPoint integer && integer.isSigned();
    ByteOrder order = ((OrderedDataType) type).getByteOrder();
    var encoding = new StoredArray.Encoding(type.getSize(), floating, signed, order);
    if (dataset instanceof ChunkedDataset chunked) {
      ChunkFilters filters = ChunkFilters.of(((DatasetBase) dataset).getHeader(), what);
      int[] chunk = chunked.getChunkDimensions();
      ChunkedArray array =
          new ChunkedArray(file, dataset.getPath(), shape, chunk, encoding, filters);
      Limits.checkMemory(
          FileNames.name(file) + ": one chunk of " + dataset.getName(),
          4 * array.chunkBytes(),
          "Rewrite it with smaller chunks (nccopy -c)");
      return array;
    }
    if (dataset instanceof ContiguousDataset contiguous) {
      long start = contiguous.getDataAddress() + dataset.getHdfFile().getUserBlockSize();
      StoredArray array = new StoredArray(shape, encoding, () -> StoredArray.openAt(file, start));
      if (start + array.count() * encoding.bytes() > Files.size(file)) {
        throw new InputException(
            FileNames.name(file)
                + " is cut short: "
                + Text.shorten(dataset.getName())
                + " claims more data than the file holds.");
      }
      return array;
    }
    ByteBuffer buffer = ((DatasetBase) dataset).getDataBuffer();
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return new StoredArray(shape, encoding, () -> new ByteArrayInputStream(bytes));
  }
}
