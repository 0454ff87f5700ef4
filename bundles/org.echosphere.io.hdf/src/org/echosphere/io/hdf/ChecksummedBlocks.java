package org.echosphere.io.hdf;

import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** The structures of one open file, each checked against its checksum once. */
final class ChecksummedBlocks {
  /** The address of what was never written. */
  static final long NOWHERE = -1;

  private final HdfBackingStorage storage;
  private final Map<Long, ByteBuffer> checked = new HashMap<>();

  ChecksummedBlocks(HdfBackingStorage storage) {
    this.storage = storage;
  }

  int addressBytes() {
    return storage.getSizeOfOffsets();
  }

  int lengthBytes() {
    return storage.getSizeOfLengths();
  }

  ByteBuffer raw(long address, long bytes) {
    if (address < 0 || bytes < 0 || bytes > Math.min(Integer.MAX_VALUE, storage.size() - address)) {
      throw new IllegalArgumentException("a block lies outside the file");
    }
    return storage.readBufferFromAddress(address, (int) bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A structure of this size, verified against the four-byte checksum that follows it. */
  ByteBuffer at(long address, long bytes) {
    return checked.computeIfAbsent(
        address,
        key -> {
          ByteBuffer block = raw(address, bytes + 4);
          ChecksumUtils.validateChecksum(block);
          return block;
        });
  }

  long address(ByteBuffer block, long at) {
    long address = number(block, at, addressBytes());
    return address == -1L >>> 64 - 8 * addressBytes() ? NOWHERE : address;
  }

  /** A little-endian unsigned number. */
  static long number(ByteBuffer block, long at, int bytes) {
    long value = 0;
    for (int i = bytes - 1; i >= 0; i--) {
      value = value << 8 | block.get(Math.toIntExact(at + i)) & 0xFF;
    }
    return value;
  }
}
