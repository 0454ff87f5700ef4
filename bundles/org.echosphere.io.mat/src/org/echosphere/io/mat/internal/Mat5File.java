package org.echosphere.io.mat.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.api.Text.format;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;
import org.echosphere.io.hdf.StoredArray;

/**
 * Lists the variables of a version 5 file without loading them. The libraries for this format
 * allocate whatever a header claims and hold whole variables, which the limits here rule out.
 */
final class Mat5File {
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final long UNKNOWN = -1;
  private static final int HEADER_BYTES = 128;
  private static final int LONGEST_LABEL = 1 << 20;

  /** A field of up to the first size is kept, and larger ones up to the second for a whole file. */
  private static final int SMALL_BYTES = 1 << 12;

  private static final int KEPT_BYTES = 1 << 22;

  /**
   * Octave overstates a matrix by 4 bytes for each char array of 3 or 4 letters in several rows
   * within it.
   */
  private static final int OVERSTATED = 1024;

  /** The size of each data type; 0 for those that are no numbers. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8, 0, 0, 1, 2, 4};

  private static final Map<Integer, String> CLASSES =
      Map.of(
          1,
          "a cell array",
          2,
          "a struct array",
          3,
          "a MATLAB class object",
          5,
          "a sparse matrix",
          16,
          "a function handle");

  /** A data element: its type, and where its content starts and ends in the stream. */
  private record Tag(int type, long start, long size, long next) {}

  /** What is left of the bytes that one file's large fields may keep. */
  private static final class Allowance {
    private long bytes = KEPT_BYTES;

    boolean take(long wanted) {
      bytes -= wanted;
      return bytes >= 0;
    }
  }

  private final ByteOrder order;
  private final StoredArray.Opener opener;
  private final InputStream in;
  private final List<MatVariable> found;
  private final Allowance allowance;
  private long position;

  private Mat5File(
      ByteOrder order,
      StoredArray.Opener opener,
      InputStream in,
      List<MatVariable> found,
      Allowance allowance) {
    this.order = order;
    this.opener = opener;
    this.in = in;
    this.found = found;
    this.allowance = allowance;
  }

  static List<MatVariable> variables(Path file, ByteOrder order) throws IOException {
    List<MatVariable> found = new ArrayList<>();
    Allowance allowance = new Allowance();
    long size = Files.size(file);
    long at = HEADER_BYTES;
    for (int element = 0; at + 8 <= size; element++) {
      Limits.check(FileNames.name(file), element, MatVariable.MOST, "or more variables");
      long start = at;
      Tag tag;
      try (InputStream in = StoredArray.openAt(file, start)) {
        tag = new Mat5File(order, () -> in, in, found, allowance).tag(size - start + OVERSTATED);
      }
      boolean packed = tag.type == COMPRESSED;
      if (packed && 8 + tag.size > size - start) {
        throw cutShort();
      }
      StoredArray.Opener opener =
          () ->
              packed
                  ? new BufferedInputStream(
                      new InflaterInputStream(StoredArray.openAt(file, start + 8)), 1 << 15)
                  : StoredArray.openAt(file, start);
      // Deflate packs at most 1032 to 1, which bounds what a compressed element can claim.
      try (InputStream in = opener.open()) {
        long end =
            new Mat5File(order, opener, in, found, allowance)
                .matrix(packed ? 1032 * tag.size : size - start, "", 0);
        at += packed ? 8 + tag.size : end;
      }
    }
    return found;
  }

  /**
   * Reads one matrix element, which is a struct's field if {@code path} names it. Returns its end.
   */
  private long matrix(long limit, String path, int depth) throws IOException {
    if (depth > Limits.NESTING || found.size() > MatVariable.MOST) {
      throw new IOException(
          format(
              "it has more than %d levels of structs or %d variables",
              Limits.NESTING, MatVariable.MOST));
    }
    Tag whole = tag(limit + OVERSTATED);
    if (whole.type != MATRIX) {
      throw damaged();
    }
    long stated = whole.start + whole.size;
    long lastEnd = whole.size > 0 ? content(Math.min(limit, stated), path, depth) : UNKNOWN;
    boolean overstated =
        lastEnd > whole.start && lastEnd < stated && stated - lastEnd <= OVERSTATED;
    if (!overstated && stated > limit) {
      throw cutShort();
    }
    return overstated ? lastEnd : whole.next;
  }

  /** Reads a matrix's content. Returns where its numbers or its last field end, if it has any. */
  private long content(long end, String path, int depth) throws IOException {
    ByteBuffer flags = element(end);
    ByteBuffer dimensions = element(end);
    if (flags.limit() < 4) {
      throw damaged();
    }
    int type = flags.getInt(0) & 0xFF;
    if (type == 17) {
      // An opaque object has its name in place of dimensions, then its type system and its class.
      element(end);
      String kind = "a MATLAB class object, " + Text.shorten(label(element(end)));
      found.add(new MatVariable(depth > 0 ? path : label(dimensions), kind, null));
      return UNKNOWN;
    }
    int rank = dimensions.limit() / 4;
    int[] shape =
        IntStream.range(0, rank).map(axis -> dimensions.getInt(4 * (rank - 1 - axis))).toArray();
    if (rank < 2 || rank > Limits.NESTING || Arrays.stream(shape).anyMatch(size -> size < 0)) {
      throw damaged();
    }
    String name = path + label(element(end));
    if (name.isEmpty()) {
      return UNKNOWN;
    }
    if (type == 2 && Arrays.stream(shape).allMatch(size -> size == 1)) {
      return fields(end, name, depth);
    } else if ((flags.getInt(0) & 0x800) != 0) {
      found.add(new MatVariable(name, "complex numbers", null));
    } else if (type == 4 || type >= 6 && type <= 15) {
      Tag data = tag(end);
      numbers(data, name, shape, type == 4);
      return data.next;
    } else {
      found.add(new MatVariable(name, CLASSES.getOrDefault(type, "of an unknown class"), null));
    }
    return UNKNOWN;
  }

  private long fields(long end, String name, int depth) throws IOException {
    ByteBuffer width = element(end);
    ByteBuffer names = element(end);
    int step = width.limit() < 4 ? 0 : width.getInt(0);
    long lastEnd = UNKNOWN;
    for (int at = 0; step > 0 && step <= names.limit() - at; at += step) {
      skipTo(Math.max(position, lastEnd));
      lastEnd = matrix(end, name + "." + label(names.slice(at, step)), depth + 1);
    }
    return lastEnd;
  }

  private void numbers(Tag data, String name, int[] shape, boolean text) throws IOException {
    int bytes = data.type >= 0 && data.type < TYPE_BYTES.length ? TYPE_BYTES[data.type] : 0;
    if (bytes == 0) {
      throw damaged();
    }
    boolean floating = data.type == 7 || data.type == 9;
    boolean signed = List.of(1, 3, 5, 12).contains(data.type);
    StoredArray.Encoding encoding = new StoredArray.Encoding(bytes, floating, signed, order);
    int[] sizes = text ? new int[] {1, (int) (data.size / bytes)} : shape;
    StoredArray array = new StoredArray(sizes, encoding, opener(data, name.contains(".")));
    if (Math.abs(array.count() * bytes - data.size) >= bytes) {
      throw new IOException(
          "the variable " + Text.quote(name) + " claims another size than it holds");
    }
    found.add(new MatVariable(name, text ? MatVariable.TEXT : MatVariable.NUMERIC, array));
  }

  /**
   * A struct's field is kept if it is not large, or each read would inflate all fields before it
   * again.
   */
  private StoredArray.Opener opener(Tag data, boolean field) throws IOException {
    if (field && (data.size <= SMALL_BYTES || allowance.take(data.size))) {
      byte[] kept = bytes((int) data.size).array();
      return () -> new ByteArrayInputStream(kept);
    }
    StoredArray.Opener source = opener;
    return () -> openAt(source, data.start);
  }

  private static InputStream openAt(StoredArray.Opener source, long start) throws IOException {
    InputStream stream = source.open();
    try {
      stream.skipNBytes(start);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
    return stream;
  }

  private Tag tag(long limit) throws IOException {
    int word = bytes(4).getInt();
    boolean small = word >>> 16 != 0;
    long size = small ? word >>> 16 : Integer.toUnsignedLong(bytes(4).getInt());
    if (small && size > 4 || position + size > limit) {
      throw cutShort();
    }
    return new Tag(
        small ? word & 0xFFFF : word, position, size, position + (small ? 4 : (size + 7) / 8 * 8));
  }

  private ByteBuffer element(long limit) throws IOException {
    Tag tag = tag(limit);
    if (tag.size > LONGEST_LABEL) {
      throw damaged();
    }
    ByteBuffer content = bytes((int) tag.size);
    skipTo(tag.next);
    return content;
  }

  private ByteBuffer bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  private void skipTo(long target) throws IOException {
    in.skipNBytes(target - position);
    position = target;
  }

  private static String label(ByteBuffer bytes) {
    return UTF_8.decode(bytes).toString().split("\0", 2)[0];
  }

  private static IOException cutShort() {
    return new IOException(
        "it is cut short or damaged, since an element claims more bytes than are left");
  }

  private static IOException damaged() {
    return new IOException("its structure is damaged");
  }
}
