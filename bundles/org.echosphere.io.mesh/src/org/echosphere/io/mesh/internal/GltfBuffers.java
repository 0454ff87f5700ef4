package org.echosphere.io.mesh.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;

/** The JSON of a glTF or GLB file, and the numbers that its accessors lead to. */
final class GltfBuffers {
  private static final int MAGIC = 0x46546C67;
  private static final int HEADER = 12;
  private static final int BYTE = 5120;
  private static final int UNSIGNED_BYTE = 5121;
  private static final int SHORT = 5122;
  private static final int UNSIGNED_SHORT = 5123;
  private static final int UNSIGNED_INT = 5125;
  private static final int FLOAT = 5126;

  private final Path file;
  private final GltfNode root;
  private final Map<Integer, ByteBuffer> buffers = new HashMap<>();
  private final List<ByteBuffer> chunks = new ArrayList<>();
  private long loaded;

  GltfBuffers(Path file) {
    this.file = file;
    ByteBuffer bytes = MeshFile.content(file);
    if (bytes.limit() >= HEADER && bytes.getInt(0) == MAGIC) {
      for (bytes.position(HEADER);
          chunks.isEmpty() || chunks.size() < 2 && bytes.hasRemaining(); ) {
        int length = bytes.remaining() < Long.BYTES ? -1 : (int) bytes.getLong();
        if (length < 0 || length > bytes.remaining()) {
          throw new InputException(
              FileNames.name(file) + " ends within its chunk " + (chunks.size() + 1) + ".");
        }
        chunks.add(bytes.slice(bytes.position(), length));
        bytes.position(bytes.position() + length);
      }
    }
    root =
        GltfNode.parse(
            UTF_8.decode(chunks.isEmpty() ? bytes : chunks.getFirst()).toString(),
            FileNames.name(file));
  }

  GltfNode root() {
    return root;
  }

  /** The numbers of an accessor that has some in each row. */
  double[] numbers(int index, int width) {
    GltfNode accessor = root.item("accessors", index);
    if (accessor.has("sparse")
        || !accessor.text("type").equals(width == 1 ? "SCALAR" : "VEC" + width)) {
      throw accessor.fault("is sparse, or not of the type that its use needs");
    }
    GltfNode view = root.item("bufferViews", accessor.count("bufferView"));
    ByteBuffer bytes =
        buffers.computeIfAbsent(view.count("buffer"), this::buffer).order(ByteOrder.LITTLE_ENDIAN);
    int type = accessor.count("componentType");
    int size =
        switch (type) {
          case BYTE, UNSIGNED_BYTE -> 1;
          case SHORT, UNSIGNED_SHORT -> 2;
          case UNSIGNED_INT, FLOAT -> 4;
          default -> throw accessor.fault("has the unknown componentType " + type);
        };
    int rows = accessor.count("count");
    Limits.check(accessor.place(), rows, 3L * Limits.TRIANGLES, "rows");
    long stride = Math.max(view.count("byteStride", 0), width * size);
    long start = (long) view.count("byteOffset", 0) + accessor.count("byteOffset", 0);
    if (start + (rows - 1) * stride + (long) width * size > bytes.limit()) {
      throw accessor.fault("reaches past the end of its buffer");
    }
    boolean signed = type == BYTE || type == SHORT;
    double full =
        accessor.text("normalized").equals("true") && size < 4
            ? (1 << Byte.SIZE * size - (signed ? 1 : 0)) - 1
            : 1;
    return IntStream.range(0, rows * width)
        .mapToDouble(
            i -> number(bytes, (int) (start + i / width * stride) + i % width * size, type) / full)
        .toArray();
  }

  private static double number(ByteBuffer bytes, int at, int type) {
    return switch (type) {
      case BYTE -> bytes.get(at);
      case UNSIGNED_BYTE -> Byte.toUnsignedInt(bytes.get(at));
      case SHORT -> bytes.getShort(at);
      case UNSIGNED_SHORT -> Short.toUnsignedInt(bytes.getShort(at));
      case UNSIGNED_INT -> Integer.toUnsignedLong(bytes.getInt(at));
      default -> bytes.getFloat(at);
    };
  }

  private ByteBuffer buffer(int index) {
    GltfNode buffer = root.item("buffers", index);
    String uri = buffer.text("uri");
    if (uri.isEmpty() && chunks.size() < 2) {
      throw buffer.fault("has no uri");
    }
    try {
      ByteBuffer bytes =
          uri.isEmpty()
              ? chunks.getLast()
              : uri.startsWith("data:")
                  ? ByteBuffer.wrap(Base64.getDecoder().decode(uri.substring(uri.indexOf(',') + 1)))
                  : MeshFile.content(
                      beside(buffer, URLDecoder.decode(uri.replace("+", "%2B"), UTF_8)));
      loaded += bytes.limit();
      Limits.check(root.place(), loaded, Limits.MESH_BYTES, "or more bytes in its buffers");
      return bytes;
    } catch (IllegalArgumentException e) {
      throw new InputException(buffer.place() + " has a broken uri.", e);
    }
  }

  /** A file in this one's own folder, which no link leads out of. */
  private Path beside(GltfNode buffer, String name) {
    Path other = FileNames.resolve(FileNames.folder(file), name);
    if (!FileNames.folder(other).equals(FileNames.folder(file))
        || !Files.isRegularFile(other, LinkOption.NOFOLLOW_LINKS)) {
      throw buffer.fault(
          "names " + Text.quote(name) + ", which is no file beside it. Only those are read");
    }
    return other;
  }
}
